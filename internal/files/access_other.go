//go:build unix && !linux

package files

func hasAccessList(string) bool { return false }
