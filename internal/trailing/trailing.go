// Package trailing says how a program reads the input that follows its term in a file.
//
// That input is a string of bits, whether the file spells them as characters or packs
// them. The driver that runs a program and the pass that makes the input part of the
// term both ask here, so they cannot disagree.
package trailing

import (
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
)

// Input returns what standard input would have to hold for p to read the same: under
// the bits convention a character for each bit, and otherwise bytes, highest bit first.
func Input(p *ast.Program) (input []byte) {
	switch wantsBits := p.IO == ast.IOBits; {
	case wantsBits == p.InputIsBits:
		return p.Input
	case wantsBits:
		for _, b := range p.Input {
			input = fmt.Appendf(input, "%08b", b)
		}
	default:
		// Bits that fill no byte are the padding of the term.
		for bits := range slices.Chunk(p.Input[len(p.Input)%8:], 8) {
			var b byte
			for _, bit := range bits {
				b = b<<1 | bit&1
			}
			input = append(input, b)
		}
	}
	return input
}
