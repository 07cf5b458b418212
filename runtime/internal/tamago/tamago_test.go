package tamago_test

import (
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime/internal/direct"
	"github.com/panlam/panlam/runtime/internal/tamago"
)

// What the interpreter prints is tested beside the lowering, in passes/internal/tamago.

// A scale is an empty reader that weighs the live heap.
type scale struct{ bytes int64 }

func (s *scale) Read([]byte) (int, error) {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	s.bytes = int64(stats.HeapAlloc)
	return 0, io.EOF
}

func TestFiltersStreamInConstantMemory(t *testing.T) {
	const size = 100_000
	for _, name := range []string{"shout.tamago", "words.tamago"} {
		p, err := grammar.Tamago(t.Context(), &ast.Source{Text: string(testkit.ReadFile(t, filepath.Join(testkit.Root(), "examples", name)))})
		if err == nil {
			_, err = passes.LowerTamago(t.Context(), p, "")
		}
		if err != nil {
			t.Fatal(err)
		}
		var before, after scale
		input := io.MultiReader(&before, strings.NewReader(strings.Repeat("a b\n", size/4)), &after)
		if ending, err := tamago.Run(t.Context(), p, input, io.Discard, direct.Options{}); ending.Exit != 0 || err != nil || after.bytes == 0 || after.bytes-before.bytes > size {
			t.Errorf("%s: the heap went from %d to %d bytes; exit %d, %v", name, before.bytes, after.bytes, ending.Exit, err)
		}
	}
}
