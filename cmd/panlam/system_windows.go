package main

import (
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

var (
	stopSignals      = []os.Signal{os.Interrupt, syscall.SIGTERM}
	closedPipeErrors = []error{windows.ERROR_BROKEN_PIPE, windows.ERROR_NO_DATA}
)

// enableColour asks a console to obey escape sequences.
func enableColour(terminal *os.File) bool {
	var mode uint32
	handle := windows.Handle(terminal.Fd())
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
