// Package lambada writes Lambada: a line for each definition, then the main term
// with its terminators and no newline. No name is ever defined twice.
package lambada

import (
	"slices"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

var spelling = naming.Spelling{
	Allows:   func(r rune) bool { return r != ' ' && unicode.IsPrint(r) },
	Avoids:   avoided,
	Alphabet: naming.Letters + "0123456789!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
}

type writer struct {
	*emit.Output
	names map[*ast.Symbol]string // of the definitions written so far
}

// Write writes the definitions and the main term.
func Write(out *emit.Output) {
	out.Reserve(8)
	p := *out.Program
	p.Defs = slices.DeleteFunc(slices.Clone(p.Defs), func(def ast.Def) bool { return def.Symbol == combinator.Iota.Symbol })
	w := writer{out, make(map[*ast.Symbol]string, len(p.Defs))}
	w.names[combinator.Iota.Symbol] = "u"
	for i, name := range naming.Definitions(out.Guard, &p, &spelling, "u") {
		w.term(p.Defs[i].Body)
		out.Text(name)
		out.Byte('\n')
		w.names[p.Defs[i].Symbol] = name
	}
	w.term(p.Main)
}

func (w *writer) term(t *ast.Term) {
	if w.Guard.Enter() {
		walk.Resume(w.Guard, func() { w.term(t) })
		return
	}
	defer w.Guard.Leave()
	if t.Kind() == ast.App {
		w.term(t.Fun())
		w.term(t.Arg())
	} else {
		name := w.names[t.Symbol()]
		if name == "" || t.Kind() != ast.Ref {
			w.RefuseNode(t)
		}
		w.Text(name)
	}
	w.Byte(' ')
}
