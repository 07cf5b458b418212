// Package pyruntime holds what the writer and the reader of Python modules must agree on.
package pyruntime

import "strings"

// Builtins are those that the runtime looks up after the program is defined, so
// a definition must not have their names.
var Builtins = strings.Fields(`BrokenPipeError KeyboardInterrupt MemoryError OSError bytes len list range set str tuple type`)
