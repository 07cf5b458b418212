package pylambda

import (
	"embed"
	"math/big"
	"slices"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/passes/internal/prelude"
)

//go:embed *.lam
var files embed.FS

// An encoding is one way to do integers. Its library defines the same capitalised
// operations as the other's, so the lowering need not know which it has.
type encoding struct {
	*prelude.Library
	// literal returns the term for a natural.
	literal func(*big.Int) *ast.Term
}

var binaryEncoding = sync.OnceValue(func() encoding {
	library := withTexts(prelude.Base().With(files, "core.lam"), prelude.Write)
	return encoding{library.With(files, "binary.lam"), prelude.Integer}
})

var churchEncoding = sync.OnceValue(func() encoding {
	numerals := prelude.Base().With(files, "core.lam", "numerals.lam")
	library := withTexts(numerals, func(text string, rest *ast.Term) *ast.Term {
		for _, b := range slices.Backward([]byte(text)) {
			rest = numerals.Call("write", numeral(numerals, big.NewInt(int64(b))), rest)
		}
		return rest
	}).With(files, "church.lam")
	return encoding{library, func(n *big.Int) *ast.Term { return library.Call("INT", numeral(library, n)) }}
})

// numeral spells a Church numeral in decimal.
//
//	123  =  CDIGITS (CDIGITS C1 C2) C3
func numeral(library *prelude.Library, n *big.Int) *ast.Term {
	digits := n.String()
	t := library.Call("C" + digits[:1])
	for _, digit := range digits[1:] {
		t = library.Call("CDIGITS", t, library.Call("C"+string(digit)))
	}
	return t
}

// withTexts adds the definitions that write fixed text, which lam has no way to spell.
func withTexts(library *prelude.Library, write func(text string, rest *ast.Term) *ast.Term) *prelude.Library {
	writer := func(text string) *ast.Term {
		return ast.NewLam(&ast.Symbol{Name: "next"}, write(text, ast.NewVar(0)))
	}
	library = library.Define("PRINT_TRUE", writer("True\n")).Define("PRINT_FALSE", writer("False\n")).Define("PRINT_ERROR", writer("error: "))
	for _, fault := range []struct{ name, message string }{
		{"DIVISION_BY_ZERO", "division by zero"},
		{"NEGATIVE_OPERAND", "negative operand of %"},
		{"NEGATIVE_EXPONENT", "negative exponent"},
		{"END_OF_INPUT", "end of input"},
		{"BAD_INPUT", "input is not an integer"},
	} {
		library = library.Define(fault.name, library.Call("PRINT_ERROR", write(fault.message+"\n", library.Call("fail"))))
	}
	return library
}
