// Package scan holds what the readers share: tokens, white space, the errors for
// what is out of place, and the running of a participle grammar.
//
// A notation that people write by hand has a Lexer, a Grammar whose rules are
// structs, and a conversion of those structs. Grammar.Read parses it, and
// never goes back: the next token chooses each alternative, so time is linear and
// a fault is at the first token that cannot continue the text. Where one token is
// too few, a rule looks ahead at more with (?= …) or (?! …), which hold only tokens.
//
// Rules refer to each other through Rule and Nested, where the parse counts its
// depth, changes stacks and notices cancellation. So every cycle of rules, and
// every repetition of rules, must pass through one. A level takes kilobytes of
// stack: write a run that may be long as a repetition, and fold it when converting.
//
// Lexers and conversions report a fault with walk.Fail.
package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
)

// A Kind is one of the constants below, or an ASCII character that stands for a
// mark or keyword of the format.
type Kind uint8

// The kinds of token that have no fixed text.
const (
	End Kind = iota
	Name
	Symbol
	Digits
	String
	Body
	// One kind for a set of marks is matched faster than a choice between them.
	Operator
	Comparison
	Connective
	Lead
	// unreadable stands where the lexer failed, and matches nothing.
	unreadable
)

// A Token is a piece of the text at a byte offset.
type Token struct {
	Text   string
	Offset int
	Kind   Kind
}

// A Cursor is a place in a text.
type Cursor struct {
	Source *ast.Source
	Offset int
}

// Rest returns the text from the cursor on.
func (c *Cursor) Rest() string { return c.Source.Text[c.Offset:] }

// Take returns the next width bytes as a token.
func (c *Cursor) Take(kind Kind, width int) Token {
	c.Offset += width
	return Token{Text: c.Source.Text[c.Offset-width : c.Offset], Offset: c.Offset - width, Kind: kind}
}

// Skip moves past white space, no-break spaces included, and past comments that
// run from opener, if there is one, to the end of the line.
func (c *Cursor) Skip(opener string) {
	text := c.Source.Text
	for c.Offset < len(text) {
		switch b := text[c.Offset]; {
		case b == ' ' || b == '\n':
			c.Offset++
		case opener != "" && b == opener[0] && strings.HasPrefix(c.Rest(), opener):
			c.SkipLine()
		case b > ' ' && b < utf8.RuneSelf:
			return
		default:
			r, width := utf8.DecodeRuneInString(c.Rest())
			if !unicode.IsSpace(r) {
				return
			}
			c.Offset += width
		}
	}
}

// SkipLine moves to the next newline, or to the end.
func (c *Cursor) SkipLine() {
	line, _, _ := strings.Cut(c.Rest(), "\n")
	c.Offset += len(line)
}

// A Class is a set of characters. It never holds the replacement character,
// which is what a byte that is not UTF-8 decodes to.
type Class struct {
	ascii [utf8.RuneSelf]bool
	has   func(rune) bool
}

// NewClass returns the set of characters for which has holds.
func NewClass(has func(rune) bool) *Class {
	class := &Class{has: has}
	for r := range class.ascii {
		class.ascii[r] = has(rune(r))
	}
	return class
}

// Span returns the length of the longest prefix of text within the class.
func (c *Class) Span(text string) (length int) {
	for length < len(text) {
		if b := text[length]; b < utf8.RuneSelf {
			if !c.ascii[b] {
				break
			}
			length++
			continue
		}
		r, width := utf8.DecodeRuneInString(text[length:])
		if r == utf8.RuneError || !c.has(r) {
			break
		}
		length += width
	}
	return length
}

// Unexpected returns the error for a character that no token can hold. It names
// the encoding or the editor where that is the likely cause.
func Unexpected(src *ast.Source, offset int) *ast.Diagnostic {
	r, width := utf8.DecodeRuneInString(src.Text[offset:])
	switch {
	case width == 0:
		return src.Errorf(offset, "unexpected end of the text")
	case r == utf8.RuneError && width == 1:
		return src.Errorf(offset, "the byte 0x%02X is not UTF-8: the file's encoding may be a legacy code page", src.Text[offset]).
			WithHint("save the file as UTF-8")
	case r == utf8.RuneError:
		return src.Errorf(offset, "unexpected replacement character U+FFFD: a change of encoding lost what stood here")
	case r == 0:
		return src.Errorf(offset, "unexpected NUL byte: the file is binary, or its encoding is damaged").
			WithHint("save the file as UTF-8")
	case r == '\ufeff':
		return src.Errorf(offset, "unexpected byte-order mark inside the text").WithHint("files were probably joined here; delete the mark")
	case r == '\t':
		return src.Errorf(offset, "unexpected tab").WithHint("use spaces here")
	case unicode.IsSpace(r) || !unicode.IsPrint(r):
		return src.Errorf(offset, "unexpected invisible character %U", r).WithHint("delete it, or type a plain space")
	case strings.ContainsRune("‘’“”–—", r):
		return src.Errorf(offset, "unexpected character %q (%U)", r, r).WithHint("a word processor may have replaced a plain quote or hyphen")
	case r == '»' && strings.HasSuffix(src.Text[:offset], "Î"):
		return src.Errorf(offset-len("Î"), `"Î»" is a λ that was opened in the wrong encoding and saved again`).WithHint(`write λ or \ instead`)
	case r >= utf8.RuneSelf:
		return src.Errorf(offset, "unexpected character %q (%U)", r, r)
	}
	return src.Errorf(offset, "unexpected character %q", r)
}

// Expected returns the error for a token that stands where wanted should.
func Expected(src *ast.Source, wanted string, found Token) *ast.Diagnostic {
	switch {
	case found.Kind == End && LastOffset(src) == 0:
		return src.Errorf(0, "expected %s, found the end of the text", wanted).WithHint("the text is empty")
	case found.Kind == End:
		return src.Errorf(LastOffset(src), "expected %s, found the end of the text", wanted)
	case found.Kind == '\n':
		return src.Errorf(found.Offset, "expected %s, found the end of the line", wanted)
	}
	return src.Errorf(found.Offset, "expected %s, found %s", wanted, Quote(found.Text))
}

// LastOffset returns the offset just after the last visible character.
func LastOffset(src *ast.Source) int { return len(strings.TrimRightFunc(src.Text, unicode.IsSpace)) }

// Quote quotes a name for a message, and shortens it if it is long.
func Quote(name string) string {
	const longest = 60
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:longest], "") + "…"
	}
	if strings.ContainsAny(name, `"\`) {
		return "'" + name + "'"
	}
	return strconv.Quote(name)
}
