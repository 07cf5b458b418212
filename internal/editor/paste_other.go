//go:build !linux && !darwin && !openbsd && !freebsd && !netbsd && !solaris

package editor

import "github.com/peterh/liner"

// newLiner leaves pastes alone, since here a liner does not read a stream of keys.
func newLiner() (state *liner.State, release func()) { return liner.NewLiner(), func() {} }
