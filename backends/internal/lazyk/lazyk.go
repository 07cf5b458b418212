// Package lazyk writes applications of combinators in Lazy K's four styles,
// without white space.
package lazyk

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A style spells application and each primitive; "" means that it cannot.
type style struct{ apply, s, k, i, iota string }

// WriteBackticks writes the style of Unlambda.
func WriteBackticks(out *emit.Output) { (&style{apply: "`", s: "s", k: "k", i: "i"}).prefix(out) }

// WriteJot writes the standard Jot code.
func WriteJot(out *emit.Output) { (&style{apply: "1", s: "11111000", k: "11100"}).prefix(out) }

// WriteIota writes the style of Iota.
func WriteIota(out *emit.Output) {
	if main := out.Program.Main; main.Kind() == ast.Ref && main.Symbol() == combinator.Iota.Symbol {
		// A lone i would be read as I.  ι = ι ι ι
		out.RefuseDefinitions()
		out.Text("**iii")
		return
	}
	(&style{apply: "*", iota: "i"}).prefix(out)
}

// WriteSKI writes the style of combinator calculus.
func WriteSKI(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(4)
	(&style{s: "S", k: "K", i: "I"}).juxtapose(out, out.Program.Main)
}

func (s *style) prefix(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	walk.Visit(out.Guard, out.Program.Main, func(t *ast.Term, _ int) bool {
		if t.Kind() == ast.App {
			out.Text(s.apply)
		} else {
			s.leaf(out, t)
		}
		return true
	})
}

func (s *style) juxtapose(out *emit.Output, t *ast.Term) {
	if out.Guard.Enter() {
		walk.Resume(out.Guard, func() { s.juxtapose(out, t) })
		return
	}
	defer out.Guard.Leave()
	if t.Kind() != ast.App {
		s.leaf(out, t)
		return
	}
	s.juxtapose(out, t.Fun())
	if t.Arg().Kind() != ast.App {
		s.leaf(out, t.Arg())
		return
	}
	out.Byte('(')
	s.juxtapose(out, t.Arg())
	out.Byte(')')
}

func (s *style) leaf(out *emit.Output, t *ast.Term) {
	var text string
	switch t.Symbol() {
	case combinator.S.Symbol:
		text = s.s
	case combinator.K.Symbol:
		text = s.k
	case combinator.I.Symbol:
		text = s.i
	case combinator.Iota.Symbol:
		text = s.iota
	}
	if text == "" || t.Kind() != ast.Ref {
		out.RefuseNode(t)
	}
	out.Text(text)
}
