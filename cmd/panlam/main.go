// Panlam converts programs between notations of the lambda calculus, runs them,
// and proves each translation equal to its source.
//
// This package holds flags, files and the terminal; the work is done by the root
// package and internal/session. Results go to standard output and everything else to standard error.
// A command returns an error, which execute prints and turns into an exit code.
package main

import (
	"os"

	"github.com/panlam/panlam/internal/watchdog"
)

func main() {
	watchdog.RelaxCollector()
	os.Exit(execute(os.Args[1:], newConsole(os.Stdin, os.Stdout, os.Stderr)))
}
