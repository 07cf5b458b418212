//go:build unix

package machine

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// mapRegion goes round Go's heap, which gives memory back late and cannot
// survive a refusal.
func mapRegion(words, capacity int) (region, error) {
	bytes, err := unix.Mmap(-1, 0, capacity*wordBytes, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return region{}, err
	}
	preferHugePages(bytes)
	return region{
		words: unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(bytes))), capacity)[:words],
		// Unmapping fails only for a slice that Mmap did not return.
		release: func() { _ = unix.Munmap(bytes) },
	}, nil
}
