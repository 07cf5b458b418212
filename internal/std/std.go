// Package std holds the built-in library, which is written in lc.
package std

import _ "embed"

// Text is the library's source.
//
//go:embed std.lc
var Text string
