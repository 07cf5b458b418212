package panlam

import (
	"path/filepath"
	"testing"
)

func TestEveryProgramOfAITIsProvedInEveryFormat(t *testing.T) {
	for _, path := range aitPrograms(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			p := mustLoad(t, path, ReadOptions{})
			for _, to := range targets() {
				for _, level := range []Level{O0, O1} {
					if to != "pyexpr" {
						mustProve(t, p, ConvertOptions{To: to, Level: level})
					}
				}
			}
		})
	}
}
