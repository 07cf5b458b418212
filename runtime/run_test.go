package runtime_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

// A lola program gives its action for 0, and what follows for 1.
const lolaLibrary = `let
	step = \action\next\n.n (K next) action; exit = step K; read = step (\x\y\z.y)
in `

// cats copy their input. In lola, c I a b is a b for a numeral, and b at the end.
var cats = map[ast.Convention]string{
	ast.IOLola: `Y (\cat.read (\c.c I (K (step c cat)) (exit 0)))`, ast.IOBytes: `I`, ast.IOBits: `I`, ast.IOLazyK: `I`,
}

func program(tb testing.TB, convention ast.Convention, term string) *ast.Program {
	tb.Helper()
	p := withLibrary(tb, lolaLibrary+term)
	p.IO = convention
	return p
}

func wantRun(t *testing.T, p *ast.Program, input, output string, exit int) {
	t.Helper()
	for name, run := range engines {
		var out strings.Builder
		got, err := run(t.Context(), p, strings.NewReader(input), &out)
		if err != nil || got != exit || out.String() != output {
			t.Errorf("%s wrote %q and exited with %d, error %v; want %q and %d", name, out.String(), got, err, output, exit)
		}
	}
}

func TestSharedLolaCases(t *testing.T) {
	for _, name := range []string{"cat", "exit3", "hello"} {
		path := testkit.SharedCases(t, "lola") + "/" + name
		input, _ := os.ReadFile(path + ".in")
		status, _ := os.ReadFile(path + ".status")
		exit, _ := strconv.Atoi(strings.TrimSpace(string(status)))
		p := readWith(t, grammar.LOLA, string(testkit.ReadFile(t, path+".lola")))
		wantRun(t, p, string(input), string(testkit.ReadFile(t, path+".out")), exit)
	}
}

func everyByte() string {
	var all []byte
	for b := range 256 {
		all = append(all, byte(b))
	}
	return string(all)
}

func TestConventions(t *testing.T) {
	const flip = `Y (\flip\l.l (\h\t\_.cons (h nil K) (flip t)) nil)`
	for _, c := range []struct {
		convention          ast.Convention
		term, input, output string
		exit                int
	}{
		{"", `step 65 (step 0 (step I (exit 3)))`, "", "A\x00\x01", 3},
		{ast.IOLola, `exit 65536`, "", "", 255},
		{ast.IOLola, `read (\c.step (succ c) (exit c))`, "A", "B", 65},
		{ast.IOLola, cats[ast.IOLola], everyByte(), everyByte(), 0},
		{ast.IOBytes, `I`, everyByte(), everyByte(), 0},
		{ast.IOBytes, `\l.cons (` + flip + ` (l K)) nil`, "\x0f", "\xf0", 0},
		// A list or a bit is known by what it does.
		{ast.IOBytes, `\l\s.I s (l K) (\x\y.I y)`, "ab", "a", 0},
		{ast.IOBits, `\l.cons (\x\y.I y) (cons (\x.I (K x)) nil)`, "", "10", 0},
		{ast.IOBits, flip, "0110\r\n01\n", "100110", 0},
		{ast.IOLazyK, `I`, everyByte(), everyByte(), 0},
		{ast.IOLazyK, `\l.cons (succ (l K)) (K (3 succ 256))`, "A", "B", 3},
		{ast.IOLazyK, `\l.cons (succ (65 (\l.l nil) l K)) I`, "A", "", 1},
	} {
		t.Run(c.term, func(t *testing.T) { wantRun(t, program(t, c.convention, c.term), c.input, c.output, c.exit) })
	}
}

func TestInputInTheFileComesFirst(t *testing.T) {
	for _, c := range []struct {
		convention              ast.Convention
		isBits                  bool
		embedded, input, output string
	}{
		{ast.IOBytes, false, "ab", "c", "abc"},
		{ast.IOBits, true, "01", "1", "011"},
		{ast.IOBits, false, "A", "1", "010000011"},
		{ast.IOBytes, true, "0000" + "01000001", "c", "Ac"},
	} {
		p := program(t, c.convention, `I`)
		p.Input, p.InputIsBits = []byte(c.embedded), c.isBits
		wantRun(t, p, c.input, c.output, 0)
	}
}

func TestABreachSuggestsTheOtherConventions(t *testing.T) {
	for _, c := range []struct {
		convention         ast.Convention
		term, output, want string
	}{
		{ast.IOLola, `step 65 (step cons I)`, "A", "not a write, a read or an exit"},
		{ast.IOLola, `step 256 (exit 0)`, "", "above 255"},
		{ast.IOLola, `exit K`, "", "exit code"},
		{ast.IOBytes, `K 3`, "", "not a list"},
		{ast.IOBytes, `K (cons K nil)`, "", "not a list of bits"},
		{ast.IOBits, `K (cons K (cons 2 nil))`, "0", "a bit"},
		{ast.IOLazyK, `K (cons 65 (cons K I))`, "A", "not a Church numeral"},
		{ast.IONone, `I`, "", "eval"},
	} {
		t.Run(c.term, func(t *testing.T) {
			var out strings.Builder
			_, err := runtime.Run(t.Context(), program(t, c.convention, c.term), nil, &out, ample)
			wantDiagnostic(t, err, ast.Invalid, c.want)
			wantDiagnostic(t, err, ast.Invalid, string(ast.CodeConventionBroken)+" "+string(c.convention))
			if out.String() != c.output {
				t.Errorf("wrote %q before the fault, want %q", out.String(), c.output)
			}
		})
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestOutputIsFlushedBeforeEachRead(t *testing.T) {
	for convention, cat := range cats {
		var out bytes.Buffer
		given := 0
		in := readerFunc(func(b []byte) (int, error) {
			if out.Len() != given {
				t.Errorf("%s: %d bytes were written when %d had been read", convention, out.Len(), given)
			}
			if given++; given > 5 {
				return 0, io.EOF
			}
			return copy(b, "1"), nil
		})
		if _, err := runtime.Run(t.Context(), program(t, convention, cat), in, &out, ample); err != nil || out.String() != "11111" {
			t.Errorf("%s: wrote %q, error %v", convention, out.String(), err)
		}
	}
}

func TestInputIsReadOnlyOnDemand(t *testing.T) {
	broken := errors.New("broken")
	for convention, deaf := range map[ast.Convention]string{
		ast.IOLola: `exit 0`, ast.IOBytes: `K nil`, ast.IOBits: `K nil`, ast.IOLazyK: `K (K 256)`,
	} {
		in := readerFunc(func([]byte) (int, error) {
			t.Errorf("%s: input was read", convention)
			return 0, io.EOF
		})
		if _, err := runtime.Run(t.Context(), program(t, convention, deaf), in, io.Discard, ample); err != nil {
			t.Errorf("%s: %v", convention, err)
		}
		_, err := runtime.Run(t.Context(), program(t, convention, cats[convention]), iotest.ErrReader(broken), io.Discard, ample)
		if !errors.Is(err, broken) {
			t.Errorf("%s: got error %v from broken input", convention, err)
		}
	}
}

func TestAClosedOutputEndsTheRun(t *testing.T) {
	closed := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	// The second never writes again, so only a timely flush can end it.
	for _, term := range []string{`Y (step 2)`, `step 2 omega`} {
		if _, err := runtime.Run(t.Context(), program(t, ast.IOLola, term), nil, closed, ample); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got error %v", term, err)
		}
	}
}

func TestTheTimeLimitEndsAWaitForInput(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.CloseWithError(nil)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	_, err := runtime.Run(ctx, program(t, ast.IOBytes, `I`), silent, io.Discard, ample)
	wantDiagnostic(t, err, ast.Limit, "time-limit")
}

func TestTheTimeLimitEndsABlockedWrite(t *testing.T) {
	// One writes for ever, one writes and then computes, and one has ended.
	for _, term := range []string{`Y (step 2)`, `step 2 omega`, `step 2 (exit 0)`} {
		unread, writer := io.Pipe()
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		_, err := runtime.Run(ctx, program(t, ast.IOLola, term), nil, writer, runtime.Limits{})
		wantDiagnostic(t, err, ast.Limit, "time-limit")
		cancel()
		unread.CloseWithError(nil)
	}
}

func TestAPanicInAStreamReachesTheCaller(t *testing.T) {
	panics := func([]byte) (int, error) { panic("the caller's own") }
	for name, c := range map[string]struct {
		in  io.Reader
		out io.Writer
	}{"reader": {readerFunc(panics), io.Discard}, "writer": {strings.NewReader("a"), writerFunc(panics)}} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if got := recover(); got != "the caller's own" {
					t.Errorf("recovered %v", got)
				}
			}()
			_, _ = runtime.Run(t.Context(), program(t, ast.IOBytes, `I`), c.in, c.out, ample)
		})
	}
}

func TestStreamsRunInConstantMemory(t *testing.T) {
	const length = 300_000
	input, tight := strings.Repeat("1", length), runtime.Limits{Memory: 256 << 10}
	check := func(convention ast.Convention, term string, want int) {
		var out bytes.Buffer
		if _, err := runtime.Run(t.Context(), program(t, convention, term), strings.NewReader(input), &out, tight); err != nil || out.Len() != want {
			t.Errorf("%s under %s: wrote %d bytes, error %v", term, convention, out.Len(), err)
		}
	}
	for convention, cat := range cats {
		check(convention, cat, length)
	}
	check(ast.IOBytes, `Y (\copy\l.l (\h\t\_.cons h (copy t)) nil)`, length)
	check(ast.IOBytes, `Y (\skip\l.l (\h\t\_.skip t) nil)`, 0)
	// A stream does not stay alive for being closed.
	check(ast.IOBits, `K (mul 3 65536 (cons K) nil)`, 3*65536)
	check(ast.IOLola, `mul 3 65536 (step 2) (exit 0)`, 3*65536)
}

// A long run goes on in native code, which has its own way with the input's numerals.
func TestALongRunCountsWithItsInput(t *testing.T) {
	text := strings.Repeat(everyByte(), 40)
	wantRun(t, program(t, ast.IOLazyK, `Y (\copy\l.l (\h\t.cons (h succ 0) (copy t)))`), text, text, 0)
}
