package scan

import (
	"iter"
	"reflect"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// MaxNesting is how many Nested rules may be unfinished at once.
	MaxNesting = 10_000
	// maxDepth is the same for all rules, and bounds the memory of the stacks.
	maxDepth = 250_000
	// A rule takes a dozen of participle's frames, and a browser allows a few thousand.
	rulesPerStack = 1 << 7
	tokensPerPart = 1 << 7
)

// A Rule is the type of a field that @@ fills with the rule T.
type Rule[T any] struct {
	// Of is nil if the text has no T here.
	Of *T
	// Offset is that of the first token.
	Offset int
}

// A Nested is a Rule that is a level of nesting, such as a pair of brackets.
type Nested[T any] Rule[T]

// Parse implements participle.Parseable.
func (r *Rule[T]) Parse(stream *lexer.PeekingLexer) error { return r.match(parseOf(stream), stream) }

// Parse implements participle.Parseable.
func (n *Nested[T]) Parse(stream *lexer.PeekingLexer) error {
	p := parseOf(stream)
	p.openers = append(p.openers, stream.Peek())
	err := (*Rule[T])(n).match(p, stream)
	p.openers = p.openers[:len(p.openers)-1]
	return err
}

func (Rule[T]) ebnf() string   { return parserOf[T]().String() }
func (Nested[T]) ebnf() string { return parserOf[T]().String() }

// A parse is the state of one call of Read.
type parse struct {
	guard   *walk.Guard
	source  *ast.Source
	wording *Wording
	// lexerFault is reported only if the parse gets as far as the unreadable token.
	lexerFault error
	// ended says that the lexer has given its last token.
	ended bool
	depth int
	// openers holds the first token of each unfinished Nested.
	openers []*lexer.Token
}

// parses finds each running parse by the address of its first token, since
// participle hands a rule nothing but the tokens.
var parses sync.Map

func firstToken(stream *lexer.PeekingLexer) *lexer.Token { return &stream.Range(0, 1)[0] }

func parseOf(stream *lexer.PeekingLexer) *parse {
	p, _ := parses.Load(firstToken(stream))
	return p.(*parse)
}

// Read returns the syntax of all the tokens. It reports a fault with walk.Fail.
func (*Grammar[G]) Read(g *walk.Guard, src *ast.Source, tokens Lexer, wording *Wording) *G {
	p := &parse{guard: g, source: src, wording: wording}
	return parseRoot[G](p, p.lex(tokens, ""))
}

// ReadInParts is Read for a root that is a run of items, where the token terminator,
// outside all brackets, always ends one. It yields a root for each few items, so
// that the tokens and structs of a long text are never all in memory.
func (*Grammar[G]) ReadInParts(g *walk.Guard, src *ast.Source, tokens Lexer, wording *Wording, terminator string) iter.Seq[*G] {
	return func(yield func(*G) bool) {
		for p := (&parse{guard: g, source: src, wording: wording}); !p.ended; {
			if !yield(parseRoot[G](p, p.lex(tokens, terminator))) {
				return
			}
		}
	}
}

func parseRoot[G any](p *parse, stream *lexer.PeekingLexer) *G {
	parses.Store(firstToken(stream), p)
	defer parses.Delete(firstToken(stream))
	root, err := parserOf[G]().ParseFromLexer(stream, allowTrailing)
	switch {
	case err != nil:
		p.fail(stream, reflect.TypeFor[G](), firstToken(stream), wanted(err))
	case !stream.Peek().EOF() || p.lexerFault != nil:
		p.fail(stream, reflect.TypeFor[G](), firstToken(stream), "<eof>")
	}
	return root
}

// lex reads the tokens of one part, up to the first fault. It stops at brackets that
// nest too deeply, so as not to store millions that will be refused.
func (p *parse) lex(tokens Lexer, terminator string) *lexer.PeekingLexer {
	count, brackets, isWhole := 0, 0, false
	next := func() Token {
		defer walk.Recover(&p.lexerFault)
		found := tokens.Next()
		if brackets > MaxNesting {
			walk.Fail(p.tooNested(found.Offset))
		}
		switch found.Text {
		case "(", "[", "{":
			brackets++
		case ")", "]", "}":
			brackets--
		}
		count++
		p.ended = found.Kind == End
		isWhole = count >= tokensPerPart && brackets == 0 && terminator != "" && found.Text == terminator
		return found
	}
	stream, _ := lexer.Upgrade(adapter(func() Token {
		p.guard.Tick()
		if isWhole || p.lexerFault != nil {
			return Token{Offset: len(p.source.Text)}
		}
		if token := next(); p.lexerFault == nil {
			return token
		}
		return Token{Kind: unreadable, Offset: len(p.source.Text)}
	}))
	return stream
}

var allowTrailing = participle.AllowTrailing(true)

// match parses a T. It returns participle.NextMatch if none starts here, and
// fails the whole parse if one starts and does not finish.
func (r *Rule[T]) match(p *parse, stream *lexer.PeekingLexer) error {
	first := stream.Peek()
	p.guard.Tick()
	p.checkNesting(stream)
	if p.depth++; p.depth > maxDepth {
		walk.Fail(p.source.Errorf(first.Pos.Offset, "the text has too many unfinished parts here").WithHint("%s", p.wording.NestingHint))
	}
	of, err := descend[T](p, stream)
	p.depth--
	p.checkNesting(stream)
	switch {
	case err == nil:
		r.Of, r.Offset = of, first.Pos.Offset
		return nil
	case stream.Peek() != first:
		p.fail(stream, reflect.TypeFor[T](), first, wanted(err))
	}
	return participle.NextMatch
}

func descend[T any](p *parse, stream *lexer.PeekingLexer) (*T, error) {
	if p.depth%rulesPerStack != 0 {
		return parserOf[T]().ParseFromLexer(stream, allowTrailing)
	}
	var err error
	of := walk.Continue(p.guard, func() (of *T) {
		of, err = parserOf[T]().ParseFromLexer(stream, allowTrailing)
		return of
	})
	return of, err
}

// checkNesting counts a Nested only once it has taken a token. Until then it is
// just being tried.
func (p *parse) checkNesting(stream *lexer.PeekingLexer) {
	if len(p.openers) > MaxNesting && p.openers[MaxNesting] != stream.Peek() {
		walk.Fail(p.tooNested(p.openers[MaxNesting].Pos.Offset))
	}
}

func (p *parse) tooNested(offset int) *ast.Diagnostic {
	return p.source.Errorf(offset, "the program is nested more than 10,000 deep").WithHint("%s", p.wording.NestingHint)
}
