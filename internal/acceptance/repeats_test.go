package acceptance

import (
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// repetitiveCat is over four million nodes of BLC, but few different ones. Each leaf of a
// full tree of applications is (λx.x) (λx.x), so the whole is the identity.
func repetitiveCat() string {
	text := "0100100010"
	for range 20 {
		text = "01" + text + text
	}
	return text
}

func TestAHugeTextPaysOnceForWhatItRepeats(t *testing.T) {
	p := mustParse(t, "cat.blc", repetitiveCat(), panlam.ReadOptions{IO: panlam.IOBytes})
	nodes := map[*ast.Term]bool{}
	walk.Visit(walk.NewGuard(t.Context()), termOf(p).Main, func(node *ast.Term, _ int) bool {
		seen := nodes[node]
		nodes[node] = true
		return !seen
	})
	if size := termOf(p).Main.Size(); size != 6<<20-1 || len(nodes) > 100 {
		t.Errorf("got %d nodes, of which %d differ", size, len(nodes))
	}
	lambada := mustProve(t, p, panlam.ConvertOptions{To: "lambada"}).Output
	if len(lambada) > 1000 {
		t.Errorf("the Lambada has %d bytes", len(lambada))
	}
	for _, program := range []*panlam.Program{p, mustParse(t, "cat.lambada", string(lambada), panlam.ReadOptions{IO: panlam.IOBytes})} {
		if output, _ := mustRun(t, program, "egg"); output != "egg" {
			t.Errorf("got %q", output)
		}
	}
	if back := mustProve(t, p, panlam.ConvertOptions{To: "blc"}).Output; strings.TrimSpace(string(back)) != repetitiveCat() {
		t.Error("the text does not come back as it was")
	}
}
