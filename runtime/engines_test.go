package runtime_test

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
	"github.com/panlam/panlam/runtime/internal/drive"
	"github.com/panlam/panlam/runtime/internal/machine"
)

type engine func(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer) (exit int, err error)

// engines are the ways to run a program. A tiny nursery is collected every few steps, so
// a barrier that is missed loses an object at once.
var engines = map[string]engine{
	"the usual machine": func(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer) (int, error) {
		return runtime.Run(ctx, p, in, out, ample)
	},
	"the loop with a tiny nursery":    cramped(false),
	"native code with a tiny nursery": cramped(true),
}

func cramped(native bool) engine {
	return func(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer) (int, error) {
		return drive.Run(ctx, p, in, out, machine.Limits{Memory: 1 << 28, Native: native, Cramped: true})
	}
}

func TestEveryEngineRunsTheExamplesAsTheInterpreterDoes(t *testing.T) {
	const input = "One egg,  two 卵\nand more\n"
	for _, name := range []string{"hello", "interpreter", "shout", "words"} {
		text := testkit.ReadFile(t, filepath.Join(testkit.Root(), "examples", name+".tamago"))
		source, err := grammar.Tamago(t.Context(), &ast.Source{Name: name, Text: string(text)})
		if err != nil {
			t.Fatal(err)
		}
		p, err := passes.LowerTamago(t.Context(), source, "")
		if err != nil {
			t.Fatal(err)
		}
		fast, err := passes.ForSpeed(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		var want strings.Builder
		exit, err := runtime.InterpretTamago(t.Context(), source, strings.NewReader(input), &want, 1<<30)
		if err != nil || want.Len() == 0 {
			t.Fatalf("%s wrote %q, error %v", name, want.String(), err)
		}
		wantRun(t, p, input, want.String(), exit)
		wantRun(t, fast, input, want.String(), exit)
	}
}
