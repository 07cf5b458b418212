package exit

import (
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

var (
	stopSignals      = []os.Signal{os.Interrupt, syscall.SIGTERM}
	closedPipeErrors = []error{windows.ERROR_BROKEN_PIPE, windows.ERROR_NO_DATA}
)
