// Package session is what a front end does between a user's request and the library:
// the eval sequence, the repl's language, a term to each line, the pairing of two
// programs with their options, and marking. It knows no terminal and no file system; it
// shows everything on a Screen, or marks on a Sheet.
package session

import (
	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/format"
)

// A Screen is where a front end shows things. An error from it ends the work.
type Screen interface {
	// Result shows a term or a value. The format may be nil for plain text.
	Result(text []byte, f *format.Format) error
	Step(panlam.Step) error
	// Picture shows a diagram in box characters.
	Picture([]byte) error
	// Verdict shows the answer to a comparison.
	Verdict(panlam.Judgement) error

	// The rest are not results, and may be shown apart from them.

	Diagnostics(...*panlam.Diagnostic)
	// Withheld says why the output of a conversion is not shown.
	Withheld(panlam.Judgement)
	// Say confirms what a command did.
	Say(text string)
	// Recognised says what a result is known as.
	Recognised(phrases []string)
}

// WithoutRepeats returns a Screen that shows each warning about a place just once, however
// many targets give rise to it.
func WithoutRepeats(s Screen) Screen { return unrepeating{s, map[string]bool{}} }

type unrepeating struct {
	Screen
	shown map[string]bool
}

func (u unrepeating) Diagnostics(all ...*panlam.Diagnostic) {
	for _, d := range all {
		if text := d.Error(); d.Line == 0 || !u.shown[text] {
			u.shown[text] = true
			u.Screen.Diagnostics(d)
		}
	}
}
