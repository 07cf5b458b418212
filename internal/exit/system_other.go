//go:build !unix && !windows

package exit

import "os"

var (
	// WebAssembly has no signals.
	stopSignals      []os.Signal
	closedPipeErrors []error
)
