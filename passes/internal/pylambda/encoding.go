package pylambda

import (
	"embed"
	"fmt"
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
	library := withTexts(prelude.Base().With(files, "core.lam"), "writeByte", prelude.Integer)
	return encoding{library.With(files, "binary.lam"), prelude.Integer}
})

var churchEncoding = sync.OnceValue(func() encoding {
	numerals := prelude.Base().With(files, "core.lam", "numerals.lam")
	natural := func(n *big.Int) *ast.Term { return numeral(numerals, n) }
	library := withTexts(numerals, "write", natural).With(files, "church.lam")
	return encoding{library, func(n *big.Int) *ast.Term { return library.Call("INT", natural(n)) }}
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

// withTexts adds the definitions that write fixed text, which lam has no way to
// spell. Each character is a definition too, so that the text can be read in the term:
//
//	CHAR_T      =  write 84
//	PRINT_TRUE  =  λnext.CHAR_T (CHAR_r (CHAR_u (CHAR_e (CHAR_10 next))))
func withTexts(library *prelude.Library, writeByte string, natural func(*big.Int) *ast.Term) *prelude.Library {
	names := map[byte]string{}
	write := func(text string, rest *ast.Term) *ast.Term {
		for _, b := range slices.Backward([]byte(text)) {
			if names[b] == "" {
				if names[b] = fmt.Sprintf("CHAR_%c", b); b < 'A' {
					names[b] = fmt.Sprintf("CHAR_%d", b)
				}
				library = library.Define(names[b], library.Call(writeByte, natural(big.NewInt(int64(b)))))
			}
			rest = library.Call(names[b], rest)
		}
		return rest
	}
	for _, text := range [][2]string{{"PRINT_TRUE", "True\n"}, {"PRINT_FALSE", "False\n"}, {"PRINT_ERROR", "error: "}} {
		body := ast.NewLam(next.name, write(text[1], ast.NewVar(0)))
		library = library.Define(text[0], body)
	}
	for _, fault := range [][2]string{
		{"DIVISION_BY_ZERO", "division by zero"},
		{"NEGATIVE_OPERAND", "negative operand of %"},
		{"NEGATIVE_EXPONENT", "negative exponent"},
		{"END_OF_INPUT", "end of input"},
		{"BAD_INPUT", "input is not an integer"},
	} {
		message := write(fault[1]+"\n", library.Call("fail"))
		library = library.Define(fault[0], library.Call("PRINT_ERROR", message))
	}
	return library
}
