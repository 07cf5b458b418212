//go:build !unix && !windows

package exit

import "os"

var (
	stopSignals      = []os.Signal{os.Interrupt}
	closedPipeErrors []error
)
