// Panlam converts programs between notations of the lambda calculus, runs them,
// and proves each translation equal to its source.
//
// This package holds flags, files and the terminal; the work is done by the root
// package. Results go to standard output and everything else to standard error.
// A command returns an error, which execute prints and turns into an exit code.
package main

import "os"

func main() {
	tuneCollector(lazyPercent)
	os.Exit(execute(os.Args[1:], newConsole(os.Stdin, os.Stdout, os.Stderr)))
}
