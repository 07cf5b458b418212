// Package blc writes binary lambda calculus: 00 begins an abstraction, 01 an
// application, and n+1 ones and a zero are the variable with index n.
package blc

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

// Write writes the term and its input with a character for each bit.
func Write(out *emit.Output) {
	out.Reserve(16)
	w := writer{out: out}
	w.term()
	for _, c := range out.Program.Input {
		if out.Program.InputIsBits {
			out.Byte(c)
			continue
		}
		for shift := 7; shift >= 0; shift-- {
			w.bit(c >> shift & 1)
		}
	}
}

// WritePacked writes the term, zeros up to a whole byte, and the input.
func WritePacked(out *emit.Output) {
	p := out.Program
	if p.InputIsBits && len(p.Input)%8 != 0 {
		walk.Fail(ast.Diagnose(ast.Invalid, "blc8 cannot hold the %d bits of input that follow the term, as they do not fill whole bytes", len(p.Input)).
			WithHint("convert to blc, or remove them and give them on standard input"))
	}
	out.Reserve(2)
	w := writer{out: out, packed: true}
	w.term()
	for w.count > 0 {
		w.bit(0)
	}
	for _, c := range p.Input {
		if p.InputIsBits {
			w.bit(c & 1)
		} else {
			out.Byte(c)
		}
	}
}

type writer struct {
	out    *emit.Output
	packed bool
	// held has count bits that do not yet fill a byte.
	held, count byte
}

func (w *writer) bit(bit byte) {
	if !w.packed {
		w.out.Byte('0' + bit)
		return
	}
	w.held = w.held<<1 | bit
	if w.count = (w.count + 1) % 8; w.count == 0 {
		w.out.Byte(w.held)
	}
}

func (w *writer) term() {
	w.out.RefuseDefinitions()
	walk.Visit(w.out.Guard, w.out.Program.Main, func(t *ast.Term, _ int) bool {
		switch t.Kind() {
		case ast.Lam:
			w.bit(0)
			w.bit(0)
		case ast.App:
			w.bit(0)
			w.bit(1)
		case ast.Var:
			for range t.Index() + 1 {
				w.bit(1)
			}
			w.bit(0)
		default:
			w.out.RefuseNode(t)
		}
		return true
	})
}
