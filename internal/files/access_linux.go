package files

import "golang.org/x/sys/unix"

// hasAccessList reports whether a file has permissions that its mode does not show.
func hasAccessList(path string) bool {
	_, err := unix.Getxattr(path, "system.posix_acl_access", nil)
	return err == nil
}
