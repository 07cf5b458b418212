//go:build unix

package exit

import (
	"os"
	"syscall"
)

var (
	// stopSignals would end the process in the middle of writing a file.
	stopSignals = []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE}

	closedPipeErrors = []error{syscall.EPIPE}
)
