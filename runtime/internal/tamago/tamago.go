// Package tamago interprets resolved Lambda Tamago directly. It defines what a
// program means, and shares no code with the lowering that is tested against it.
//
// Each function, and each expression that has to wait until it is needed, is translated
// to a routine: instructions over a frame of slots. Frames and what waits for their
// results lie on stacks of the interpreter's own, so recursion is bounded only by memory.
//
// As on the machine, nothing is kept that can no longer be used, so a program that streams
// runs in constant memory: a thunk or a closure holds just the variables that it uses, a
// frame forgets its dead slots before it waits, and a definition lives only as long as
// some routine that mentions it.
package tamago

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/runtime/internal/direct"
)

// lookAhead is how far into a line an error still takes the line's place.
const lookAhead = 1024

type interpreter struct {
	*direct.Run
	// slots holds the frames, of which the running one ends at top.
	slots []value
	top   int
	// waiting has an entry for each frame.
	waiting []continuation
	// calls led to what is running.
	calls *call

	library *ast.Source
	// retraction is what takes back a line, if the output can do that.
	retraction string
	// last is the last character written, or -1.
	last rune
}

// Run prints the entry of p.
func Run(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, options direct.Options) (direct.Ending, error) {
	return direct.Do(ctx, in, out, options, func(r *direct.Run) {
		it := &interpreter{Run: r, library: p.Library, last: -1}
		reads := p.Entry.Kind == syntax.DefineFunction && len(p.Entry.Last().Leading()) > 0
		if !reads {
			it.retraction = options.Retraction
		}
		it.print(it.plain(it.force(translate(r.Guard, p, it.input()))), !reads && it.retraction == "")
	})
}

func (it *interpreter) atLineStart() bool { return it.last < 0 || it.last == '\n' }

func (it *interpreter) print(text value, byLine bool) {
	for ; !text.isEmpty(); text = it.tail(text) {
		if byLine && it.atLineStart() {
			it.evaluateLine(text)
		}
		it.last = text.code()
		it.WriteCharacter(it.last)
	}
	if it.last != '\n' {
		it.WriteCharacter('\n')
	}
}

func (it *interpreter) evaluateLine(text value) {
	for range lookAhead - 1 {
		if text.isEmpty() || text.code() == '\n' {
			return
		}
		text = it.tail(text)
	}
}
