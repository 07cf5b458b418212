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
