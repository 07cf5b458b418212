// Package lam reads lambda terms with let, as in tromp/AIT.
//
// The outermost chain of lets becomes definitions. Any other let is a redex:
//
//	let x = e in b  =  (λx.b) e              if e does not mention x
//	let x = e in b  =  (λx.b) (Y (λx.e))     otherwise
//
// The indices in e depend on which case holds, which is known only at its end.
// The reader guesses the second, and if that ever misnumbers a variable, reads
// the text once more with the answers in hand.
package lam

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// value is the kind of frame for the right side of a binding.
const value scan.Kind = '='

type reader struct {
	*assemble.Builder
	tokens lexer
	// open holds the names of the bindings whose values are being read.
	open []scan.Token
	// misnumbered holds the offsets of the bindings for which the guess was wrong.
	misnumbered map[int]bool
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	r := reader{Builder: b, misnumbered: map[int]bool{}}
	r.read()
	if len(r.misnumbered) > 0 {
		b.Restart()
		r.read()
	}
}

func (r *reader) read() {
	r.tokens = lexer{scan.Cursor{Source: r.Source}}
	for token := r.tokens.Next(); ; token = r.tokens.Next() {
		for token.Kind == '\\' {
			r.Reach(token.Offset)
			r.Open(assemble.Lambda, r.Name(r.Expect(r.tokens.Next(), scan.Name, "a parameter")))
			if token = r.tokens.Next(); token.Kind == '.' {
				token = r.tokens.Next()
			}
		}
		r.Reach(token.Offset)
		switch token.Kind {
		case scan.Name:
			r.Add(r.Variable(r.Name(token)))
		case '(':
			r.Open(assemble.Group, nil)
		case ')':
			r.endTerm(token)
			r.EndGroup(token)
		case keywordLet:
			r.beginBinding(r.tokens.Next())
		case ';', keywordIn:
			r.endBinding(token)
		case '.':
			walk.Fail(r.Source.Errorf(token.Offset, `this "." follows no parameter`).
				WithHint(`each parameter needs its own backslash: write \x\y.e, not \x y.e`))
		case '=':
			walk.Fail(r.Source.Errorf(token.Offset, `this "=" belongs to no binding`).
				WithHint(`bindings follow "let", have no parameters, and are separated by ";"`))
		default:
			r.RefuseOpenGroup()
			r.endTerm(token)
			r.RefuseOpenGroup()
			r.Program.Main = r.Term
			return
		}
	}
}

// endTerm is EndTerm for a token that cannot end a binding.
func (r *reader) endTerm(token scan.Token) {
	if r.EndTerm(token); r.Inside() == value {
		walk.Fail(scan.Expected(r.Source, `";" or "in"`, token))
	}
}

func (r *reader) beginBinding(name scan.Token) {
	r.Expect(name, scan.Name, "a name to bind")
	r.Expect(r.tokens.Next(), '=', `"="`)
	r.open = append(r.open, name)
	if r.misnumbered[name.Offset] {
		r.Open(value, nil)
	} else {
		r.Open(value, r.Name(name))
	}
}

func (r *reader) endBinding(token scan.Token) {
	r.EndTerm(token)
	r.RefuseOpenGroup()
	if r.Inside() != value {
		r.Failf(token.Offset, `this %q belongs to no "let"`, token.Text)
	}
	bound := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	guessed := r.Frame().Name != nil
	name := r.Name(bound)
	recursive := guessed && name.Used()
	t := r.Close()
	if recursive {
		t = r.Apply(combinator.Y, ast.NewLam(&name.Symbol, t))
	} else if guessed && t.Loose() > 0 {
		r.misnumbered[bound.Offset] = true
	}
	if r.Inside() == assemble.Outside && r.Term == nil {
		name.Global = assemble.NewRef(bound)
		r.Define(name.Global, t, true)
	} else {
		r.Open(assemble.Lambda, name).Value = t
	}
	if token.Kind == ';' {
		if token = r.tokens.Next(); token.Kind != keywordIn {
			r.beginBinding(token)
		}
	}
}
