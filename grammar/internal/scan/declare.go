package scan

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Lexer returns the tokens of a text in turn, and then End for ever.
type Lexer interface{ Next() Token }

// A Grammar is a participle grammar with the root G over the Tokens of a Lexer.
// Its rules name the kinds Name, Symbol, Digits, String and Body, and match any
// other token by its text.
type Grammar[G any] struct {
	parser func() *participle.Parser[G]
	legend string
}

// Declare returns a Grammar that is built on first use. The legend explains its
// tokens.
func Declare[G any](legend string) *Grammar[G] {
	return &Grammar[G]{legend: legend, parser: sync.OnceValue(func() *participle.Parser[G] {
		return participle.MustBuild[G](participle.Lexer(kinds{}), participle.UseLookahead(2))
	})}
}

// EBNF returns the rules and the legend.
func (g *Grammar[G]) EBNF() string { return g.parser().String() + "\n" + g.legend }

// Parse returns the syntax tree of the tokens. It recurses as deeply as the
// rules nest.
func (g *Grammar[G]) Parse(src *ast.Source, tokens Lexer) (root *G, err error) {
	defer walk.Recover(&err)
	stream, err := lexer.Upgrade(adapter{tokens})
	if err != nil {
		return nil, err
	}
	root, err = g.parser().ParseFromLexer(stream)
	var fault participle.Error
	if errors.As(err, &fault) {
		return nil, src.Errorf(fault.Position().Offset, "%s", fault.Message())
	}
	return root, err
}

type kinds struct{}

func (kinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": lexer.TokenType(Name), "Symbol": lexer.TokenType(Symbol),
		"Digits": lexer.TokenType(Digits), "String": lexer.TokenType(String), "Body": lexer.TokenType(Body),
	}
}

func (kinds) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("a declared grammar takes its tokens from a Lexer")
}

type adapter struct{ tokens Lexer }

func (a adapter) Next() (lexer.Token, error) {
	token := a.tokens.Next()
	position := lexer.Position{Offset: token.Offset}
	if token.Kind == End {
		return lexer.EOFToken(position), nil
	}
	return lexer.Token{Type: lexer.TokenType(token.Kind), Value: token.Text, Pos: position}, nil
}
