// Package lcname says how the lc notation spells names, for its reader and its
// writers.
//
// A name is a word, such as is-zero or x', or a run of symbols, such as <=.
package lcname

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// FreeMark begins a comment that lists free variables. A listed name is taken
// as it stands: it is no numeral, no run of letters and no other dialect's keyword.
const FreeMark = "free variables:"

// IsLambda reports whether r is λ, in any of the mathematical alphabets.
func IsLambda(r rune) bool { return r >= 'λ' && strings.ContainsRune("λ𝛌𝜆𝝀𝝺𝞴", r) }

// IsItalic reports whether r is a mathematical italic, which stands for a plain letter.
func IsItalic(r rune) bool {
	return r == 'ℎ' || r >= '𝐴' && r <= '𝑧' || r >= '𝛢' && r <= '𝜛'
}

// IsLetter reports whether r is a letter that may stand in a name. Raised letters
// are left out, as they mean powers.
func IsLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return r|0x20 >= 'a' && r|0x20 <= 'z'
	}
	return unicode.IsLetter(r) && !IsLambda(r) && !strings.ContainsRune("ⁿⁱᵏᵐ", r)
}

// StartsWord reports whether a word may begin with r.
func StartsWord(r rune) bool { return IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// IsSuffix reports whether r belongs to the letter before it, as in x1, x' and x₁.
func IsSuffix(r rune) bool {
	return unicode.IsDigit(r) || r == '\'' || r == '′' || r >= '₀' && r <= '₉' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// InWord reports whether r may stand anywhere in a word but first.
func InWord(r rune) bool { return StartsWord(r) || IsSuffix(r) || r == '?' }

// WordLength returns the length of the word that text begins with, or 0. In LaTeX
// a dollar is no part of a word.
func WordLength(text string, latex bool) (length int) {
	for length < len(text) {
		r, width := utf8.DecodeRuneInString(text[length:])
		next, _ := utf8.DecodeRuneInString(text[length+width:])
		switch {
		case StartsWord(r):
		case r == '$' && !latex && (length > 0 || StartsWord(next)):
		case length > 0 && (InWord(r) || r == '-' && StartsWord(next)):
		default:
			return length
		}
		length += width
	}
	return length
}

// Marks are the runs of symbols that are no names, with the sign that each stands for.
var Marks = map[string]byte{
	"->": '.', "=>": '.', "→": '.', "↦": '.',
	"=": '=', "!=": '=', "<-": '=', "≡": '=', "≔": '=', "≜": '=',
}

// SymbolsLength returns the length of the run of symbols that text begins with, or
// 0. A comment ends a run, as does the spacing of LaTeX, and
// a mark such as → is a run of its own.
func SymbolsLength(text string, latex bool) (length int) {
	for length < len(text) {
		rest := text[length:]
		r, width := utf8.DecodeRuneInString(rest)
		switch {
		case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"),
			latex && strings.ContainsRune("$~&%", r):
			return length
		case r >= utf8.RuneSelf && Marks[rest[:width]] != 0:
			if length == 0 {
				return width
			}
			return length
		case !isSymbol(r) && (length == 0 || r != '\u200d' && r != '\ufe0f'): // these two shape emoji
			return length
		}
		length += width
	}
	return length
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.ContainsRune("+-*/<>=!&|^%@~?$", r)
	}
	return r != utf8.RuneError && (r == '·' || unicode.In(r, unicode.Sm, unicode.So))
}

// IsSymbols reports whether a name is a run of symbols.
func IsSymbols(name string) bool { return name != "" && SymbolsLength(name, false) == len(name) }

// IsDigits reports whether a name would be a numeral, if nothing gave it a meaning.
func IsDigits(name string) bool { return name != "" && strings.TrimLeft(name, "0123456789") == "" }

// Greek gives the letter for each command of LaTeX that prints one.
var Greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "varepsilon": 'ε', "epsilon": 'ϵ', "zeta": 'ζ', "eta": 'η',
	"theta": 'θ', "iota": 'ι', "kappa": 'κ', "mu": 'μ', "nu": 'ν', "xi": 'ξ', "pi": 'π', "rho": 'ρ', "sigma": 'σ',
	"tau": 'τ', "upsilon": 'υ', "varphi": 'φ', "phi": 'ϕ', "chi": 'χ', "psi": 'ψ', "omega": 'ω',
	"Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ', "Pi": 'Π', "Sigma": 'Σ', "Upsilon": 'Υ',
	"Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
}
