//go:build !(linux && amd64)

package native

// supported says that there is a translator for this platform.
const supported = false

func install([]byte) []byte { return nil }

func uninstall([]byte) {}

func call(uintptr, *State) {}
