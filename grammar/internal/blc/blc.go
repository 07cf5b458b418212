// Package blc reads binary lambda calculus: 00 begins an abstraction, 01 an
// application, and n+1 ones and a zero are the variable with index n. The term
// is closed, and what follows it is input.
package blc

import (
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	program struct {
		Term  term     `parser:"@@"`
		Input []string `parser:"@('0' | '1')*"`
	}
	term struct {
		Body *term    `parser:"'0' ('0' @@"`
		Fun  *term    `parser:"| '1' @@"`
		Arg  *term    `parser:"@@)"`
		Ones []string `parser:"| @'1'+ '0'"`
	}
)

var declared = scan.Declare[program](`
00 begins an abstraction and 01 an application; n ones and a zero are the
variable of the nth enclosing abstraction. Bits after the term are input.
In blc each bit is a character, and white space is ignored. In blc8 each byte
holds eight, highest first, and the input begins at the next whole byte.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

// A lexer yields bits, as the kinds '0' and '1'.
type lexer struct {
	scan.Cursor
	packed bool
	taken  int // bits of the packed byte at the cursor
}

func (l *lexer) bit() scan.Kind {
	text := l.Source.Text
	for l.Offset < len(text) {
		c := text[l.Offset]
		if l.packed {
			c = '0' + c>>(7-l.taken)&1
			l.taken++
			l.Offset, l.taken = l.Offset+l.taken>>3, l.taken&7
			return scan.Kind(c)
		}
		if c == '0' || c == '1' {
			l.Offset++
			return scan.Kind(c)
		}
		l.skipSpace()
	}
	return scan.End
}

func (l *lexer) skipSpace() {
	start := l.Offset
	if l.Skip(""); l.Offset == start {
		walk.Fail(scan.Unexpected(l.Source, start).WithHint("blc holds only 0 and 1; read a file of packed bytes as blc8").WithCode(ast.CodePackedBLC))
	}
}

// Read fills in b's program from the characters 0 and 1.
func Read(b *assemble.Builder) {
	bits := lexer{Cursor: scan.Cursor{Source: b.Source}}
	readTerm(b, &bits)
	for bit := bits.bit(); bit != scan.End; bit = bits.bit() {
		b.Program.Input = append(b.Program.Input, byte(bit))
		b.Program.InputIsBits = true
	}
}

// ReadPacked fills in b's program from bytes.
func ReadPacked(b *assemble.Builder) {
	bits := lexer{Cursor: scan.Cursor{Source: b.Source}, packed: true}
	if err := tryTerm(b, &bits); err != nil {
		// Lines and columns mean nothing in a binary file.
		var fault *ast.Diagnostic
		if errors.As(err, &fault) && fault.Line > 0 {
			placed := ast.Diagnose(fault.Severity, "after %d bits: %s", 8*bits.Offset+bits.taken, fault.Message)
			placed.File, placed.Hint, placed.Code = fault.File, fault.Hint, fault.Code
			err = placed
		}
		walk.Fail(err)
	}
	if input := b.Source.Text[bits.Offset+min(bits.taken, 1):]; input != "" {
		b.Program.Input = []byte(input)
	}
}

func tryTerm(b *assemble.Builder, bits *lexer) (err error) {
	defer walk.Recover(&err)
	readTerm(b, bits)
	return nil
}

func readTerm(b *assemble.Builder, bits *lexer) {
	for b.Term == nil || b.Inside() != assemble.Outside {
		first := bits.bit()
		start := bits.Offset - 1
		b.Reach(start)
		last, index := bits.bit(), 0
		for ; first == '1' && last == '1'; last = bits.bit() {
			index++
		}
		switch {
		case last == scan.End:
			b.Failf(scan.LastOffset(b.Source), "the bits end before the term does")
		case first == '0' && last == '0':
			b.Open(assemble.Lambda, nil)
		case first == '0':
			b.Open(assemble.Pair, nil)
		case index >= b.Depth():
			b.Failf(start, "variable %d is unbound: the abstractions around it number %d", index+1, b.Depth())
		default:
			b.Operand(ast.NewVar(index))
		}
	}
	b.Program.Main = b.Term
}
