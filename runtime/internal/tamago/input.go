package tamago

import "unicode/utf8"

// input returns the unread part of standard input, as a text.
func (it *interpreter) input() value {
	return later(func() value {
		first, found := it.Byte()
		switch {
		case !found:
			return noText
		case first < utf8.RuneSelf:
			return put(rune(first), it.input())
		}
		// The longest start of a character that goes wrong becomes one U+FFFD.
		encoded := []byte{first}
		for !utf8.FullRune(encoded) {
			next, found := it.Byte()
			if !found {
				return put(utf8.RuneError, noText)
			}
			encoded = append(encoded, next)
			if utf8.FullRune(encoded) && !utf8.Valid(encoded) {
				it.Unread()
			}
		}
		c, _ := utf8.DecodeRune(encoded)
		return put(c, it.input())
	})
}
