package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/wording"
)

// luambdaCaution finds the names that the parser of Luambda's specification cannot
// read. That is written in Lua, whose patterns go by bytes, so to reserve λ it
// reserves each of its two.
func luambdaCaution(text []byte) *ast.Diagnostic {
	const lambda = "λ"
	if bytes.Count(text, []byte(lambda))*2 == bytes.Count(text, []byte(lambda[:1]))+bytes.Count(text, []byte(lambda[1:])) {
		return nil
	}
	var names []*ast.Symbol
	seen := map[string]bool{}
	for name := range bytes.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("λ.() \n", r) }) {
		if !seen[string(name)] && (slices.Contains(name, lambda[0]) || slices.Contains(name, lambda[1])) {
			seen[string(name)] = true
			names = append(names, &ast.Symbol{Name: string(name)})
		}
	}
	return ast.Diagnose(ast.Warning, "the parser of Luambda's specification rejects a name that shares a byte with λ: %s", wording.Names(names)).
		WithHint("panlam reads the result; for that parser, use names in ASCII").WithCode(ast.CodeNameRejected)
}

// uniBytes is a size of packed term at which Tromp's uni is near to overrunning the memory
// that it starts with. It does not grow that while it loads a program.
const uniBytes = 16 << 10

// uniCaution returns the caution for a format with so many bits to the byte.
func uniCaution(bitsPerByte int) func([]byte) *ast.Diagnostic {
	return func(text []byte) *ast.Diagnostic {
		if len(text)*bitsPerByte < 8*uniBytes {
			return nil
		}
		return ast.Diagnose(ast.Note, "Tromp's uni may crash on a program of this size unless it is started as uni -xx, with more x for a larger one")
	}
}
