package scan

import (
	"errors"
	"io"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// participle would refuse a run of a million items, and has no option for one parser.
func init() { participle.MaxIterations = math.MaxInt }

// A Lexer returns the tokens of a text in turn, and then End for ever.
type Lexer interface{ Next() Token }

// A Grammar is a participle grammar with the root G over the Tokens of a Lexer.
// Its rules name a Kind by its constant, or End as EOF, and match a token
// of any kind by its text. They are built on first use.
type Grammar[G any] struct {
	backtracking func() *participle.Parser[G]
	legend       string
}

// Declare returns a Grammar. The legend explains its tokens.
func Declare[G any](legend string) *Grammar[G] {
	return &Grammar[G]{legend: legend, backtracking: sync.OnceValue(func() *participle.Parser[G] { return build[G](2) })}
}

func build[T any](lookahead int) *participle.Parser[T] {
	return participle.MustBuild[T](participle.Lexer(kinds{}), participle.UseLookahead(lookahead))
}

// parsers holds a *participle.Parser[T] for each type T of rule that has been used.
var parsers sync.Map

func parserOf[T any]() *participle.Parser[T] {
	parser, built := parsers.Load(reflect.TypeFor[T]())
	if !built {
		parser, _ = parsers.LoadOrStore(reflect.TypeFor[T](), build[T](0))
	}
	return parser.(*participle.Parser[T])
}

// EBNF returns the rules and the legend.
func (g *Grammar[G]) EBNF() string {
	var lines []string
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(t reflect.Type) {
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		if t.Kind() != reflect.Struct || seen[t] {
			return
		}
		seen[t] = true
		if rule, ok := reflect.Zero(t).Interface().(interface{ ebnf() string }); ok {
			for line := range strings.SplitSeq(plainNames(rule.ebnf()), "\n") {
				if !slices.Contains(lines, line) {
					lines = append(lines, line)
				}
			}
		}
		for field := range t.Fields() {
			visit(field.Type)
		}
	}
	visit(reflect.TypeFor[Rule[G]]())
	// A run that is captured whole is declared as an optional x+.
	return strings.ReplaceAll(strings.Join(lines, "\n"), `"+? `, `"* `) + "\n" + g.legend
}

var genericName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\w+)\[[\w./-]*\.(\w+)\]`) })

// plainNames writes Rule[item] and Nested[item] as Item, and list[item] as ItemList.
func plainNames(ebnf string) string {
	for genericName().MatchString(ebnf) {
		ebnf = genericName().ReplaceAllStringFunc(ebnf, func(name string) string {
			parts := genericName().FindStringSubmatch(name)
			if parts[1] == "Rule" || parts[1] == "Nested" {
				return capitalised(parts[2])
			}
			return capitalised(parts[2]) + capitalised(parts[1])
		})
	}
	return ebnf
}

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// Parse is for the tests that hold a loop to its declared grammar, which has no
// Rule or Nested. Unlike Read it may go back two tokens, and nothing guards it.
func (g *Grammar[G]) Parse(src *ast.Source, tokens Lexer) (root *G, err error) {
	defer walk.Recover(&err)
	stream, _ := lexer.Upgrade(adapter(tokens.Next))
	root, err = g.backtracking().ParseFromLexer(stream)
	var fault participle.Error
	if errors.As(err, &fault) {
		return nil, src.Errorf(fault.Position().Offset, "%s", fault.Message())
	}
	return root, err
}

type kinds struct{}

func (kinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": lexer.TokenType(Name), "Symbol": lexer.TokenType(Symbol), "Digits": lexer.TokenType(Digits),
		"String": lexer.TokenType(String), "Body": lexer.TokenType(Body), "Operator": lexer.TokenType(Operator),
		"Comparison": lexer.TokenType(Comparison), "Connective": lexer.TokenType(Connective), "Lead": lexer.TokenType(Lead),
	}
}

func (kinds) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("a declared grammar takes its tokens from a Lexer")
}

// An adapter gives participle our tokens, and never an error.
type adapter func() Token

func (next adapter) Next() (lexer.Token, error) {
	token := next()
	position := lexer.Position{Offset: token.Offset}
	if token.Kind == End {
		return lexer.EOFToken(position), nil
	}
	return lexer.Token{Type: lexer.TokenType(token.Kind), Value: token.Text, Pos: position}, nil
}

// A Capture is the type of a field that keeps a token with its place. A slice of
// them keeps the tokens of one capture, so a run is written @('-'+).
type Capture = lexer.Token

// TokenOf returns the token that was captured.
func TokenOf(c Capture) Token {
	if c.EOF() {
		return Token{Offset: c.Pos.Offset}
	}
	return Token{Text: c.Value, Offset: c.Pos.Offset, Kind: Kind(c.Type)}
}
