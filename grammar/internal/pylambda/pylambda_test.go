package pylambda

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	surface "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

const sample = `input n; while n > 0 and not (n == -3) { if n % 2 <= 0 { skip; } elif true { }
else { print n ^ 2 / 3; } n = n - 1; } print false or 1 * 2 + 3 >= 4; `

func read(tb testing.TB, text string) (_ *surface.Program, err error) {
	defer walk.Recover(&err)
	return Read(walk.NewGuard(tb.Context()), &ast.Source{Text: text}), nil
}

// A long text is parsed in parts, and the cuts fall at each of its statements in turn.
func TestLongTextsAreReadWhole(t *testing.T) {
	for n := range 40 {
		text := strings.Repeat("x = 1;", n) + strings.Repeat(sample, 5)
		if p, err := read(t, text); err != nil || len(p.Body) != n+15 {
			t.Fatalf("after %d assignments: %v", n, err)
		}
		for _, fault := range []string{"}", "#", "else { }"} {
			_, err := read(t, strings.Repeat("x = 1;", n)+fault+sample)
			if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Column != 6*n+1 {
				t.Fatalf("%s after %d assignments: %v", fault, n, err)
			}
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, megabytes := range []int{1, 10} {
		text := strings.Repeat(sample, megabytes<<20/len(sample))
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := read(b, text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
