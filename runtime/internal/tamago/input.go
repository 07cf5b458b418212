package tamago

import (
	"errors"
	"io"
	"unicode/utf8"
)

// input returns the unread part of standard input, as a text.
func (it *interpreter) input() *thunk {
	return lazy(func() value {
		first, found := it.readByte()
		if !found {
			return emptyText
		}
		// The longest start of a character that goes wrong becomes one U+FFFD.
		encoded := []byte{first}
		for !utf8.FullRune(encoded) {
			next, found := it.readByte()
			if !found {
				return put(utf8.RuneError, known(emptyText))
			}
			if encoded = append(encoded, next); utf8.FullRune(encoded) && !utf8.Valid(encoded) {
				check(it.in.UnreadByte())
			}
		}
		c, _ := utf8.DecodeRune(encoded)
		return put(c, it.input())
	})
}

func (it *interpreter) readByte() (b byte, found bool) {
	if it.in.Buffered() == 0 {
		check(it.out.Flush())
	}
	b, err := it.in.ReadByte()
	if errors.Is(err, io.EOF) {
		return 0, false
	}
	check(err)
	return b, true
}
