//go:build !(unix && amd64)

package native

// Supported says that there is a translator for this platform.
const Supported = false

func install([]byte) []byte { return nil }

func uninstall([]byte) {}

func call(uintptr, *State) {}
