//go:build linux || darwin || openbsd || freebsd || netbsd || solaris

package editor

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/peterh/liner"
)

// Once asked to, most terminals put marks round what is pasted.
const (
	markPastes, stopMarking = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd    = "\x1b[200~", "\x1b[201~"
)

// newLiner returns a liner that gets its keys through relayKeys, and a function to call
// before closing it.
func newLiner() (state *liner.State, release func()) {
	keys, relay, err := os.Pipe()
	if err != nil {
		return liner.NewLiner(), func() {}
	}
	// A liner sets the modes of descriptor 0, but reads what is os.Stdin as it is made.
	terminal := os.Stdin
	os.Stdin = keys
	state = liner.NewLiner()
	os.Stdin = terminal
	go func() {
		relayKeys(relay, terminal)
		_ = relay.Close() // which ends the input
	}()
	fmt.Print(markPastes)
	return state, func() { fmt.Print(stopMarking) }
}

// relayKeys copies what a terminal sends until either side fails, with a space for each
// tab that was pasted.
func relayKeys(to io.Writer, terminal io.Reader) {
	in, out := bufio.NewReader(terminal), bufio.NewWriter(to)
	for pasting := false; in.Buffered() > 0 || out.Flush() == nil; {
		key, err := in.ReadByte()
		switch {
		case err != nil:
			return
		case key == pasteStart[0] && !pasting && skip(in, pasteStart[1:], in.Buffered()):
			pasting = true
			continue
		// A paste is sure to end, so its mark is worth waiting for.
		case key == pasteEnd[0] && pasting && skip(in, pasteEnd[1:], len(pasteEnd)):
			pasting = false
			continue
		case key == '\t' && (pasting || textFollows(in)):
			key = ' '
		}
		_ = out.WriteByte(key) // Flush reports it
	}
}

// skip passes over a mark, if it is next. It looks at no more than most bytes.
func skip(in *bufio.Reader, mark string, most int) bool {
	next, _ := in.Peek(min(len(mark), most))
	if string(next) != mark {
		return false
	}
	_, err := in.Discard(len(mark))
	return err == nil
}

// textFollows tells a paste without marks: text came with the tab, faster than fingers.
func textFollows(in *bufio.Reader) bool {
	next, _ := in.Peek(in.Buffered())
	next = bytes.TrimLeft(next, "\t")
	const deleteKey = 0x7f
	return len(next) > 0 && next[0] >= ' ' && next[0] != deleteKey
}
