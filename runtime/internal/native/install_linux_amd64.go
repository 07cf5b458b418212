package native

import "golang.org/x/sys/unix"

// supported says that there is a translator for this platform.
const supported = true

// install returns an executable copy of text, or nil if the system refuses. The
// copy is never writable and executable at once.
func install(text []byte) []byte {
	installed, err := unix.Mmap(-1, 0, len(text), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return nil
	}
	copy(installed, text)
	if unix.Mprotect(installed, unix.PROT_READ|unix.PROT_EXEC) != nil {
		uninstall(installed)
		return nil
	}
	return installed
}

// Unmapping fails only for a slice that Mmap did not return.
func uninstall(text []byte) { _ = unix.Munmap(text) }

// call jumps to an address with s in the register state.
//
//go:noescape
func call(address uintptr, s *State)
