package machine

import "golang.org/x/sys/unix"

// preferHugePages saves most page faults. It is only advice, and may be refused.
func preferHugePages(bytes []byte) { _ = unix.Madvise(bytes, unix.MADV_HUGEPAGE) }
