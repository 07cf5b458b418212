package python

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/pyruntime"
)

// __peg_parser__ is a keyword of 3.9, and __debug__ cannot be bound.
var keywords = strings.Fields(`False None True and as assert async await break class continue def del elif else
		except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield
		__debug__ __peg_parser__`)

// letters holds scripts whose letters every CPython since 3.9 knows, and which
// do not combine with their neighbours when Python normalises a name.
var letters = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0041, Hi: 0x024f, Stride: 1}, // Latin
	{Lo: 0x0386, Hi: 0x052f, Stride: 1}, // Greek and Cyrillic
	{Lo: 0x05d0, Hi: 0x05ea, Stride: 1}, // Hebrew
	{Lo: 0x0621, Hi: 0x064a, Stride: 1}, // Arabic
	{Lo: 0x3041, Hi: 0x30fe, Stride: 1}, // kana
	{Lo: 0x4e00, Hi: 0x9fa5, Stride: 1}, // Han
	{Lo: 0xac00, Hi: 0xd7a3, Stride: 1}, // Hangul
}}

// allows leaves out λ, which a module could not print in a normal form.
func allows(r rune) bool {
	if r <= unicode.MaxASCII {
		return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
	}
	return r != 'λ' && unicode.Is(letters, r) && unicode.IsLetter(r) && norm.NFKC.IsNormalString(string(r))
}

func reservedByPython(name string) bool {
	return name[0] >= '0' && name[0] <= '9' || slices.Contains(keywords, name)
}

func reservedInModule(name string) bool {
	return reservedByPython(name) || name == "call" || name == "lazy"
}

func reservedAtTopLevel(name string) bool {
	return reservedInModule(name) || name[0] == '_' || slices.Contains(pyruntime.Builtins, name)
}

var (
	expressionNames = naming.Spelling{Allows: allows, Reserves: reservedByPython}
	parameterNames  = naming.Spelling{Allows: allows, Reserves: reservedInModule}
	definitionNames = naming.Spelling{Allows: allows, Reserves: reservedAtTopLevel, Alphabet: "ABCDEFGHIJKLMNOPQRSTUVWXYZ"}
)
