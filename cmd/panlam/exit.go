package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

// An exitCode is the error of a command that has already said what it had to.
type exitCode int

const (
	exitSuccess   exitCode = 0
	exitDifferent exitCode = 1
	exitInvalid   exitCode = 2
	exitUndecided exitCode = 3
	// These are what a shell reports for death by SIGINT and SIGPIPE.
	exitInterrupted exitCode = 130
	exitClosedPipe  exitCode = 141
)

func (c exitCode) Error() string { return fmt.Sprint("exit status ", int(c)) }

// asError returns nil for success.
func (c exitCode) asError() error {
	if c == exitSuccess {
		return nil
	}
	return c
}

// worse returns the code that takes precedence.
func (c exitCode) worse(other exitCode) exitCode {
	order := []exitCode{exitSuccess, exitUndecided, exitInvalid, exitDifferent, exitClosedPipe, exitInterrupted}
	if slices.Index(order, other) > slices.Index(order, c) {
		return other
	}
	return c
}

func exitCodeOf(err error) exitCode {
	var code exitCode
	var d *panlam.Diagnostic
	switch {
	case err == nil:
		return exitSuccess
	case errors.As(err, &code):
		return code
	case errors.As(err, &d) && d.Severity == panlam.Limit:
		return exitUndecided
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case isClosedPipe(err):
		return exitClosedPipe
	}
	return exitInvalid
}

func isExitCode(err error) bool { return errors.As(err, new(exitCode)) }

func isClosedPipe(err error) bool {
	return slices.ContainsFunc(closedPipeErrors, func(closed error) bool { return errors.Is(err, closed) })
}

// invalid returns an error of bad input or usage. The file may be "".
func invalid(file, format string, args ...any) *panlam.Diagnostic {
	return &panlam.Diagnostic{Severity: panlam.Invalid, File: file, Message: fmt.Sprintf(format, args...)}
}

func usageError(cmd *cobra.Command, format string, args ...any) error {
	return invalid("", format, args...).WithHint("see %s --help", cmd.CommandPath())
}

// recovered calls f, and turns a panic into an error.
func recovered(file string, f func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = &panlam.Diagnostic{Severity: panlam.Limit, File: file, Message: fmt.Sprint("internal error: ", fault),
				Hint: "this is a fault in panlam, not in the source"}
		}
	}()
	return f()
}
