package naming

import (
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

var oldScripts = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0041, Hi: 0x024f, Stride: 1}, // Latin
	{Lo: 0x0386, Hi: 0x052f, Stride: 1}, // Greek and Cyrillic
	{Lo: 0x05d0, Hi: 0x05ea, Stride: 1}, // Hebrew
	{Lo: 0x0621, Hi: 0x064a, Stride: 1}, // Arabic
	{Lo: 0x3041, Hi: 0x30fe, Stride: 1}, // kana
	{Lo: 0x4e00, Hi: 0x9fa5, Stride: 1}, // Han
	{Lo: 0xac00, Hi: 0xd7a3, Stride: 1}, // Hangul
}}

// IsOldLetter reports whether r is a letter that even an old interpreter knows.
func IsOldLetter(r rune) bool { return unicode.Is(oldScripts, r) && unicode.IsLetter(r) }

// RefuseBuiltin fails if t is a free variable that a host language would take for
// one of its own names.
func RefuseBuiltin(out *emit.Output, t *ast.Term, language string, isBuiltin func(string) bool) {
	if t.Kind() == ast.Free && isBuiltin(t.Name()) {
		walk.Fail(out.Program.Source.Errorf(t.Symbol().Offset, "the free variable %q might mean a built-in in %s", t.Name(), language).
			WithHint("bind the free variables").WithCode(ast.CodeFreeVariable))
	}
}
