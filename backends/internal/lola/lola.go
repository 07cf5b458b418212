// Package lola writes LOLA: a line for each definition, then the main function.
// A name is one character, and a longer one from the source becomes a comment.
package lola

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

// safeNames are the symbols that no variable can hide.
const safeNames = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!\"#$%&'()*+-./:;<=>?@[]^_`{|}~"

type writer struct {
	*emit.Output
	names map[*ast.Symbol]byte
}

// Write writes the definitions and the main function.
func Write(out *emit.Output) {
	out.Reserve(8)
	w := writer{out, chooseNames(out)}
	for _, def := range out.Program.Defs {
		out.Byte(w.names[def.Symbol])
		w.term(def.Body)
		if len(def.Symbol.Name) > 1 {
			quoted := strconv.QuoteToASCII(def.Symbol.Name)
			out.Text(" " + quoted[1:len(quoted)-1])
		}
		out.Byte('\n')
	}
	w.term(out.Program.Main)
	out.Byte('\n')
}

func chooseNames(out *emit.Output) map[*ast.Symbol]byte {
	names := map[*ast.Symbol]byte{}
	var taken [256]bool
	claim := func(symbol *ast.Symbol, c byte) {
		if names[symbol] == 0 && !taken[c] {
			names[symbol], taken[c] = c, true
		}
	}
	defs := out.Program.Defs
	hidden := hiddenLetters(out)
	for _, def := range slices.Backward(defs) {
		if name := def.Symbol.Name; len(name) == 1 && (strings.Contains(safeNames, name) || isLetter(name) && !hidden[def.Symbol]) {
			claim(def.Symbol, name[0])
		}
	}
	for _, def := range defs {
		if initial := strings.ToUpper(def.Symbol.Name); initial != "" && strings.Contains(safeNames, initial[:1]) {
			claim(def.Symbol, initial[0])
		}
	}
	for _, def := range defs {
		for i := 0; names[def.Symbol] == 0; i++ {
			if i == len(safeNames) {
				out.Refuse("so many definitions")
			}
			claim(def.Symbol, safeNames[i])
		}
	}
	return names
}

func isLetter(name string) bool { return len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' }

// hiddenLetters returns the definitions named by a lowercase letter that is a
// variable where one of their uses stands.
func hiddenLetters(out *emit.Output) map[*ast.Symbol]bool {
	p := out.Program
	if !slices.ContainsFunc(p.Defs, func(def ast.Def) bool { return isLetter(def.Symbol.Name) }) {
		return nil
	}
	hidden := map[*ast.Symbol]bool{}
	see := func(t *ast.Term, depth int) bool {
		if t.Kind() == ast.Ref && isLetter(t.Name()) && int(t.Name()[0]-'a') < depth {
			hidden[t.Symbol()] = true
		}
		return true
	}
	for _, def := range p.Defs {
		walk.Visit(out.Guard, def.Body, see)
	}
	walk.Visit(out.Guard, p.Main, see)
	return hidden
}

func (w *writer) term(t *ast.Term) {
	if w.Guard.Enter() {
		walk.Resume(w.Guard, func() { w.term(t) })
		return
	}
	defer w.Guard.Leave()
	switch t.Kind() {
	case ast.Lam:
		w.Byte('\\')
		w.term(t.Body())
	case ast.App:
		if t.Fun().Kind() == ast.Lam {
			w.RefuseNode(t.Fun())
		}
		w.term(t.Fun())
		w.term(t.Arg())
		w.Byte(',')
	case ast.Var:
		if t.Index() > 'z'-'a' {
			w.Refuse("a variable bound more than 26 abstractions away")
		}
		w.Byte('a' + byte(t.Index()))
	default:
		name := w.names[t.Symbol()]
		if name == 0 || t.Kind() != ast.Ref {
			w.RefuseNode(t)
		}
		w.Byte(name)
	}
}
