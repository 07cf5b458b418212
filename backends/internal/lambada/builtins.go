package lambada

import (
	"slices"
	"strings"
)

// The runtimes of olydis/lambada take a definition of certain names to be that of their
// own prelude, and put a built-in in its place.
var (
	replaced = strings.Fields(
		// In the TypeScript runtime,
		`i k s b c y Zero add sub mul div strEquals strFromN strEmpty msgBox ` +
			// which keeps them in an object, and so also finds what every object inherits.
			`constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
			__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ ` +
			// The compiler to JavaScript adds these.
			`Succ pow _qadd`)

	// The C# runtime adds these, but reads only an earlier syntax.
	onceReplaced = strings.Fields(`pred mod xor fst snd Pair True False not and or strIsEmpty strSkip strTake strHead strTail
		strAddFront strAddBack strCons strCutAt strToN strWhere strStartsWith _builtin_ _builtin__Type`)
)

// Replaced reports whether a runtime that reads today's syntax replaces a definition
// of this name.
func Replaced(name string) bool { return slices.Contains(replaced, name) }

func avoided(name string) bool { return Replaced(name) || slices.Contains(onceReplaced, name) }
