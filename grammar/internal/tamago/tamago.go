// Package tamago reads Lambda Tamago.
//
// The grammar is declared in syntax.go. The reader follows it by recursive
// descent, which is many times faster than participle, takes a list of any
// length, and can say what a mistake probably meant. Tests hold the two to the
// same language.
//
// Nesting is what has to be closed again: a bracket, "if" up to "else", and
// "let" up to "in". Whatever else recurses does so under a walk.Guard.
package tamago

import (
	"strings"

	"github.com/panlam/panlam/ast"
	tree "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

const (
	maxNesting = 10_000
	// maxRun bounds the operands that wait for the end of one expression, as in a
	// chain of lets, each of which makes the compiled term deeper.
	maxRun = walk.MaxNesting
)

type reader struct {
	guard  *walk.Guard
	source *ast.Source
	tokens lexer
	token  scan.Token
	// previousEnd is the offset just after the token before this one.
	previousEnd int
	// unclosed holds the tokens that opened the present levels of nesting.
	unclosed []scan.Token
	run      int
}

// Read returns the definitions of src. It reports a fault with walk.Fail.
func Read(g *walk.Guard, src *ast.Source) *tree.Program {
	r := reader{guard: g, source: src, tokens: lexer{Cursor: scan.Cursor{Source: src}}}
	program := &tree.Program{Source: src}
	for r.advance(); r.token.Kind != scan.End; {
		program.Definitions = append(program.Definitions, r.definition())
	}
	return program
}

// advance returns the present token and moves to the next.
func (r *reader) advance() scan.Token {
	r.guard.Tick()
	token := r.token
	r.previousEnd = token.Offset + len(token.Text)
	r.token = r.tokens.Next()
	return token
}

func (r *reader) at(text string) bool { return r.token.Text == text }

func (r *reader) accept(text string) bool {
	found := r.at(text)
	if found {
		r.advance()
	}
	return found
}

func (r *reader) expect(text string) {
	if !r.accept(text) {
		walk.Fail(r.expected(scan.Quote(text)))
	}
}

func (r *reader) expected(wanted string) *ast.Diagnostic {
	if r.token.Kind == scan.End && len(r.unclosed) > 0 {
		if opener := r.unclosed[len(r.unclosed)-1]; !reserved[opener.Text] {
			return r.source.Errorf(opener.Offset, "this %q is never closed", opener.Text)
		}
	}
	d := scan.Expected(r.source, wanted, r.token)
	if r.at("=") {
		d.Hint = "to compare, write a === b"
	}
	return d
}

// open takes the token text, which begins a level of nesting.
func (r *reader) open(text string) {
	if r.at(text) {
		if len(r.unclosed) == maxNesting {
			walk.Fail(r.source.Errorf(r.token.Offset, "the program is nested more than 10,000 deep").
				WithHint("move the inner parts into definitions of their own"))
		}
		r.unclosed = append(r.unclosed, r.token)
	}
	r.expect(text)
}

func (r *reader) close(text string) {
	r.expect(text)
	r.unclosed = r.unclosed[:len(r.unclosed)-1]
}

// each calls item for each of the separated items between two brackets. The
// last may have a separator too.
func (r *reader) each(opener, separator, closer string, item func()) {
	for r.open(opener); !r.at(closer); {
		if item(); !r.accept(separator) && !r.at(closer) {
			walk.Fail(r.expected(scan.Quote(separator) + " or " + scan.Quote(closer)))
		}
	}
	r.close(closer)
}

func node(kind tree.Kind, token scan.Token, parts ...*tree.Node) *tree.Node {
	return &tree.Node{Kind: kind, Offset: token.Offset, Name: token.Text, Parts: parts}
}

func (r *reader) binder() *tree.Node {
	if r.token.Kind != scan.Name {
		d := r.expected("a name")
		if reserved[r.token.Text] {
			d.Hint = scan.Quote(r.token.Text) + " is a reserved word"
		}
		walk.Fail(d)
	}
	return node(tree.Binder, r.advance())
}

func (r *reader) parameters() (binders []*tree.Node) {
	r.each("(", ",", ")", func() { binders = append(binders, r.binder()) })
	return binders
}

func (r *reader) definition() *tree.Node {
	if !r.accept("define") {
		walk.Fail(r.expected(`"define"`).WithHint("a program is made of definitions, such as: define main = 1 + 1;"))
	}
	head := r.head()
	r.expect("=")
	body := r.expression()
	if r.at("define") {
		walk.Fail(r.source.Errorf(r.previousEnd, `expected ";" at the end of the definition`))
	}
	if r.token.Kind != scan.End {
		r.expect(";")
	}
	definition := &tree.Node{Kind: tree.DefineValue, Offset: head.Offset, Name: head.Name, Parts: []*tree.Node{body}}
	if head.Kind == tree.Call {
		definition.Kind = tree.DefineFunction
		definition.Parts[0] = &tree.Node{Kind: tree.Fun, Offset: head.Offset, Parts: append(head.Parts, body)}
	}
	return definition
}

// head reads the left side of a definition: a Binder, or a Call of Binders.
func (r *reader) head() *tree.Node {
	switch {
	case r.token.Kind == keyword:
		return r.keywordCall(nil, r.binder)
	case r.at("not") || r.at("-"):
		return prefix(r.advance(), r.binder())
	}
	first := r.binder()
	switch {
	case r.at("("):
		first.Kind, first.Parts = tree.Call, r.parameters()
	case r.token.Kind == keyword:
		return r.keywordCall(first, r.binder)
	case r.token.Kind == scan.Name:
		return postfix(first, r.advance())
	case operators[r.token.Text].level > 0:
		return infix(first, r.advance(), r.binder())
	}
	return first
}

func call(signature string, at scan.Token, arguments ...*tree.Node) *tree.Node {
	return &tree.Node{Kind: tree.Call, Offset: at.Offset, Name: signature, Parts: arguments}
}

func prefix(operator scan.Token, operand *tree.Node) *tree.Node {
	return call(operator.Text+" _", operator, operand)
}

func postfix(operand *tree.Node, name scan.Token) *tree.Node {
	return call("_ "+name.Text, name, operand)
}

func infix(left *tree.Node, operator scan.Token, right *tree.Node) *tree.Node {
	return call(operators[operator.Text].signature, operator, left, right)
}

// keywordCall reads a run of keywords with their arguments. The receiver, which
// stood before the first, may be nil.
func (r *reader) keywordCall(receiver *tree.Node, argument func() *tree.Node) *tree.Node {
	whole := call("", r.token)
	var words []string
	if receiver != nil {
		words, whole.Parts = []string{"_"}, []*tree.Node{receiver}
	}
	for r.token.Kind == keyword {
		words = append(words, r.advance().Text, "_")
		whole.Parts = append(whole.Parts, argument())
	}
	whole.Name = strings.Join(words, " ")
	return whole
}
