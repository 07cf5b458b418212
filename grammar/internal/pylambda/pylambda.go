// Package pylambda reads PyLambda.
//
// The grammar is declared in syntax.go. The reader follows it by recursive
// descent, which takes a run of any length, and which BenchmarkRead sets beside
// participle. Tests hold the two to the same language.
//
// Blocks, parentheses and prefix operators nest. Their limit also bounds the
// recursion of the reader, and of every later walk of its tree.
package pylambda

import (
	"math/big"

	"github.com/panlam/panlam/ast"
	tree "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

const (
	maxNesting = 10_000
	// maxDigits keeps a literal, which nests once for each bit, within walk.MaxNesting.
	maxDigits = 100_000
)

type reader struct {
	guard           *walk.Guard
	tokens          lexer
	previous, token scan.Token
	depth           int
}

// Read returns the statements of src. It reports a fault with walk.Fail.
func Read(g *walk.Guard, src *ast.Source) *tree.Program {
	r := reader{guard: g, tokens: lexer{scan.Cursor{Source: src}}}
	r.advance()
	body := r.statements()
	if r.token.Kind != scan.End {
		walk.Fail(r.fault(r.token, `this "}" closes nothing`))
	}
	return &tree.Program{Source: src, Body: body}
}

// advance returns the present token and moves to the next.
func (r *reader) advance() scan.Token {
	r.guard.Tick()
	r.previous, r.token = r.token, r.tokens.Next()
	return r.previous
}

func (r *reader) accept(text string) bool {
	found := r.token.Text == text
	if found {
		r.advance()
	}
	return found
}

func (r *reader) fault(at scan.Token, format string, args ...any) *ast.Diagnostic {
	return r.tokens.Source.Errorf(at.Offset, format, args...)
}

func (r *reader) expected(wanted string) *ast.Diagnostic {
	src := r.tokens.Source
	d := scan.Expected(src, wanted, r.token)
	if r.token.Text == "=" {
		d.Hint = "to compare, write a == b"
	}
	return advise(advise(d, src.Text[r.previous.Offset:]), src.Text[r.token.Offset:])
}

// enter takes a token that begins a level of nesting.
func (r *reader) enter() scan.Token {
	if r.depth++; r.depth > maxNesting {
		walk.Fail(r.fault(r.token, "the program is nested more than 10,000 deep").WithHint("keep inner results in variables"))
	}
	return r.advance()
}

// leave takes the bracket that matches opener.
func (r *reader) leave(opener scan.Token, closer string) {
	r.depth--
	switch {
	case r.accept(closer):
	case r.token.Kind == scan.End || r.token.Text == ";":
		walk.Fail(r.fault(opener, "this %q is never closed", opener.Text))
	default:
		walk.Fail(r.expected("an operator or " + scan.Quote(closer)))
	}
}

func (r *reader) statements() (body []tree.Statement) {
	for r.token.Kind != scan.End && r.token.Text != "}" {
		if s := r.statement(); s != nil {
			body = append(body, s)
		}
	}
	return body
}

func (r *reader) statement() (s tree.Statement) {
	if r.token.Kind != scan.Name && r.token.Kind != keyword {
		walk.Fail(r.expected("a statement"))
	}
	first := r.advance()
	at := tree.Node{Offset: first.Offset}
	if first.Kind == keyword && r.token.Text == "=" {
		walk.Fail(r.fault(first, "%q is a reserved word, and cannot be a variable", first.Text))
	}
	switch first.Text {
	case "if":
		return r.conditional(at)
	case "while":
		return &tree.While{Node: at, Branch: r.branch()}
	case "elif", "else":
		walk.Fail(r.fault(first, `this %q follows no "if" or "elif" block`, first.Text))
	case "skip":
	case "print":
		s = &tree.Print{Node: at, Value: r.expression(1)}
	case "input":
		if r.token.Kind != scan.Name {
			walk.Fail(r.expected("a variable"))
		}
		s = &tree.Input{Node: at, Name: r.advance().Text}
	default:
		s = r.assignment(first)
	}
	r.endStatement()
	return s
}

func (r *reader) assignment(name scan.Token) tree.Statement {
	if name.Kind != scan.Name {
		walk.Fail(scan.Expected(r.tokens.Source, "a statement", name))
	}
	if !r.accept("=") {
		walk.Fail(r.expected(`"=" after ` + scan.Quote(name.Text)))
	}
	return &tree.Assign{Node: tree.Node{Offset: name.Offset}, Name: name.Text, Value: r.expression(1)}
}

func (r *reader) endStatement() {
	switch {
	case r.accept(";") || r.token.Kind == scan.End:
	case r.token.Text == ")":
		walk.Fail(r.fault(r.token, `this ")" closes nothing`))
	case r.token.Kind == mark && r.token.Text != "}":
		walk.Fail(r.expected(`";"`))
	default:
		// The next token is often on another line, so point to where the ";" belongs.
		walk.Fail(r.tokens.Source.Errorf(r.previous.Offset+len(r.previous.Text), `expected ";" before %s`, scan.Quote(r.token.Text)))
	}
}

func (r *reader) conditional(at tree.Node) tree.Statement {
	s := &tree.If{Node: at, Branches: []tree.Branch{r.branch()}}
	for r.accept("elif") {
		s.Branches = append(s.Branches, r.branch())
	}
	if r.accept("else") {
		if r.token.Text == "if" {
			walk.Fail(r.expected(`"{"`).WithHint(`write "elif" for "else if"`))
		}
		s.Else = r.block()
	}
	return s
}

func (r *reader) branch() tree.Branch {
	return tree.Branch{Condition: r.expression(1), Body: r.block()}
}

func (r *reader) block() []tree.Statement {
	if r.token.Text != "{" {
		walk.Fail(r.expected(`"{"`))
	}
	opener := r.enter()
	body := r.statements()
	r.leave(opener, "}")
	return body
}

// expression reads operands joined by operators of the given level or tighter.
func (r *reader) expression(level int) tree.Expression {
	at := tree.Node{Offset: r.token.Offset}
	first := r.operand()
	var links []tree.Link
	for levels[r.token.Text] >= level {
		operator := r.advance()
		links = append(links, tree.Link{
			Node: tree.Node{Offset: operator.Offset}, Operator: operator.Text, Operand: r.expression(levels[operator.Text] + 1),
		})
	}
	if links == nil {
		return first
	}
	return &tree.Chain{Node: at, First: first, Links: links}
}

func (r *reader) operand() tree.Expression {
	at := tree.Node{Offset: r.token.Offset}
	switch text := r.token.Text; {
	case text == "(":
		opener := r.enter()
		inner := r.expression(1)
		r.leave(opener, ")")
		return inner
	case text == "-" || text == "not":
		prefix := &tree.Prefix{Node: at, Operator: r.enter().Text, Operand: r.operand()}
		r.depth--
		return prefix
	case text == "true" || text == "false":
		return &tree.Boolean{Node: at, Value: r.advance().Text == "true"}
	case r.token.Kind == scan.Name:
		return &tree.Variable{Node: at, Name: r.advance().Text}
	case r.token.Kind != scan.Digits:
		walk.Fail(r.expected("a value"))
	case len(text) > maxDigits:
		walk.Fail(r.fault(r.token, "this number has more than 100,000 digits"))
	}
	value, _ := new(big.Int).SetString(r.advance().Text, 10)
	return &tree.Integer{Node: at, Value: value}
}
