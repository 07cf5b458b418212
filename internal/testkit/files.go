package testkit

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// RandomLuambda returns a closed term with so many variables.
func RandomLuambda(seed, leaves int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	var term func(leaves, depth int) string
	term = func(leaves, depth int) string {
		switch {
		case depth == 0 || leaves > 1 && random.IntN(5) < 2:
			return fmt.Sprintf("(λv%d.%s)", depth, term(leaves, depth+1))
		case leaves == 1:
			return fmt.Sprint("v", random.IntN(depth))
		}
		left := 1 + random.IntN(leaves-1)
		return "(" + term(left, depth) + " " + term(leaves-left, depth) + ")"
	}
	return term(leaves, 0)
}

// LuambdaFiles writes n numbered files into a new folder.
func LuambdaFiles(tb testing.TB, n int, text func(int) string) (folder string) {
	tb.Helper()
	folder = tb.TempDir()
	for i := range n {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%05d.luambda", i)), []byte(text(i)), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return folder
}
