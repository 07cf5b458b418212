package main

import (
	"fmt"
	"io"

	"github.com/schollz/progressbar/v3"
)

// A progress is a bar on the last line of a terminal. Elsewhere it does nothing.
type progress struct {
	bar      *progressbar.ProgressBar
	terminal *printer
	shown    bool
}

func newProgress(p *printer, total int) *progress {
	if !p.terminal || isDumbTerminal() {
		return &progress{}
	}
	// The bar only renders: it is drawn from here, in turn with the messages.
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(io.Discard), progressbar.OptionSetWidth(30),
		progressbar.OptionShowCount(), progressbar.OptionSetRenderBlankState(true))
	shown := &progress{bar: bar, terminal: p}
	shown.draw()
	return shown
}

const eraseLine = "\r\x1b[K"

func (p *progress) draw() {
	fmt.Fprint(p.terminal, eraseLine, p.bar.String())
	p.shown = true
}

func (p *progress) advance() {
	if p.bar != nil && p.bar.Add(1) == nil {
		p.draw()
	}
}

// hide makes room for a message.
func (p *progress) hide() {
	if p.shown {
		fmt.Fprint(p.terminal, eraseLine)
		p.shown = false
	}
}
