//go:build !unix && !windows

package main

import "os"

var (
	stopSignals      = []os.Signal{os.Interrupt}
	closedPipeErrors []error
)

func enableColour(*os.File) bool { return false }
