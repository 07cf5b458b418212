package python

import (
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/grammar/internal/tree"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// argument is the kind of frame for one argument of a call.
const argument scan.Kind = ','

// A global is a name that the file assigns to. As in Python, outside a lambda it
// means the assignment in force, and inside one the last of the file.
type global struct {
	last, current *ast.Term
	warned        bool
}

// A plainReader curries, and gives a lambda without parameters an unused one:
//
//	lambda x, y: e  =  λx.λy.e      f(a, b)  =  f a b
//	lambda: e       =  λ_.e         f()      =  f (λx.x)
type plainReader struct {
	parser
	globals map[*tree.Name]*global
}

func readPlain(b *tree.Builder) {
	r := plainReader{newParser(b, 0), map[*tree.Name]*global{}}
	// A fault in the text is left to the reading proper, which may meet an earlier one.
	var fault *ast.Diagnostic
	if err := r.declare(); err != nil && (!errors.As(err, &fault) || fault.Severity != ast.Invalid) {
		walk.Fail(err)
	}
	for token := r.next(); token.Kind != scan.End; token = r.next() {
		if token.Kind == scan.String {
			if token = r.next(); token.Kind != ';' {
				r.Expect(token, '\n', "the end of the line")
			}
		} else if token.Kind != '\n' && token.Kind != ';' {
			r.statement(token)
		}
	}
	if b.Program.Main == nil && len(b.Program.Defs) == 0 {
		walk.Fail(b.Source.Errorf(0, "the file has no definition and no expression").WithHint(onlyLambdas))
	}
}

// declare finds the last assignment to each name.
func (r *plainReader) declare() (err error) {
	defer walk.Recover(&err)
	ahead := r.parser
	var before scan.Token
	for token := ahead.next(); token.Kind != scan.End; before, token = token, ahead.next() {
		r.Limit(ahead.tokens.parentheses)
		if token.Kind == '=' && before.Kind == scan.Name && ahead.tokens.parentheses == 0 {
			r.globals[r.Name(before)] = &global{last: tree.NewRef(before)}
		}
	}
	return nil
}

func (r *plainReader) statement(token scan.Token) {
	if r.Program.Main != nil {
		walk.Fail(r.Source.Errorf(token.Offset, "this follows the expression that is the program").
			WithHint("only the last expression may go without a name; parentheses let one span several lines"))
	}
	var targets []scan.Token
	for ; token.Kind == scan.Name && r.tokens.take('='); token = r.next() {
		targets = append(targets, token)
	}
	t := r.expression(token)
	if targets == nil {
		r.Program.Main = t
	}
	for _, target := range targets {
		g := r.globals[r.Name(target)]
		if g.current = g.last; g.last.Symbol().Offset != target.Offset {
			g.current = tree.NewRef(target)
		}
		r.Define(g.current, t, true)
		t = g.current
	}
}

// expression reads from token to the end of the statement.
func (r *plainReader) expression(token scan.Token) (t *ast.Term) {
	for ; ; token = r.next() {
		switch starts := r.Term == nil; {
		case starts && token.Kind == scan.Name:
			r.Add(r.variable(token))
		case starts && token.Kind == keywordLambda:
			if r.parameters() == 0 {
				r.Open(tree.Lambda, r.unnamed())
			}
		case starts && token.Kind == '(':
			r.Open(tree.Group, nil)
		case starts:
			r.refuseUnclosed(token)
			walk.Fail(scan.Expected(r.Source, "a term", token))
		case token.Kind == '(':
			r.beginArgument(combinator.I.Body)
		case token.Kind == ',' || token.Kind == ')':
			r.endParenthesis(token)
		case token.Kind == '\n' || token.Kind == ';' || token.Kind == scan.End:
			r.EndTerm(token)
			r.refuseUnclosed(scan.Token{Kind: scan.End})
			t, r.Term = r.Term, nil
			return t
		default:
			r.refuseStray(token)
		}
	}
}

// unnamed returns a parameter that nothing can refer to.
func (r *plainReader) unnamed() *tree.Name { return &tree.Name{Symbol: ast.Symbol{Name: "_"}} }

// beginArgument follows a "(" or a ",". If the call ends there, it supplies
// instead, unless that is nil.
func (r *plainReader) beginArgument(instead *ast.Term) {
	if !r.tokens.take(')') {
		r.Open(argument, nil)
	} else if instead != nil {
		r.Add(instead)
	}
}

func (r *plainReader) endParenthesis(token scan.Token) {
	r.EndTerm(token)
	switch inside := r.Inside(); {
	case token.Kind == ',' && inside != argument:
		walk.Fail(r.Source.Errorf(token.Offset, "a tuple has no place in a lambda term").WithHint(onlyLambdas))
	case inside == tree.Outside:
		r.Failf(token.Offset, `this ")" closes nothing`)
	}
	opened := r.Frame().Offset
	if r.Add(r.Close()); token.Kind == ',' {
		r.Reach(opened)
		r.beginArgument(nil)
	}
}

func (r *plainReader) refuseUnclosed(token scan.Token) {
	if inside := r.Inside(); token.Kind == scan.End && (inside == tree.Group || inside == argument) {
		r.Failf(r.Frame().Offset, `this "(" is never closed`)
	}
}

// refuseStray fails at a token that cannot follow a term.
func (r *plainReader) refuseStray(token scan.Token) {
	if r.EndTerm(token); r.Inside() == tree.Outside {
		walk.Fail(scan.Expected(r.Source, `"(" or the end of the line`, token).WithHint(onlyLambdas))
	}
	walk.Fail(scan.Expected(r.Source, `")"`, token).
		WithHint(`the "(" on line %d is still open; f applied to x is written f(x)`, r.Source.Errorf(r.Frame().Offset, "").Line))
}

func (r *plainReader) variable(token scan.Token) *ast.Term {
	name := r.Name(token)
	if name.Bound() {
		return r.Variable(name)
	}
	switch g := r.globals[name]; {
	case g == nil:
		return r.Variable(name)
	case r.Depth() > 0:
		if g.current != nil && g.current != g.last && !g.warned {
			g.warned = true
			r.Note(ast.Warning, token.Offset, "%s is assigned again later; inside a lambda it is read as its last value", scan.Quote(token.Text))
		}
		return g.last
	case g.current == nil:
		walk.Fail(r.Source.Errorf(token.Offset, "%s is used before it is defined", scan.Quote(token.Text)).
			WithHint("only the body of a lambda can use a later definition"))
		return nil
	default:
		return g.current
	}
}
