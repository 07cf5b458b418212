//go:build !unix

package machine

func mapRegion(words, _ int) (region, error) { return region{words: make([]uint32, words)}, nil }
