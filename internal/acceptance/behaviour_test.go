package acceptance

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/testkit"
)

// A proof starts from the term that reading and preparing give. These tests start from
// the file, and end with the bytes that the program writes.

const ioHelpers = `let T = \a\b.a; F = \a\b.b; I = \a.a; cons = \h\t\f.f h t;
  succ = \n\f\x.f (n f x); twice = \n\f\x.n f (n f x); act = \what\rest\s.s (\_.rest) what;
`

func numeralText(n int) string {
	switch {
	case n == 0:
		return "F"
	case n%2 == 1:
		return "(succ " + numeralText(n-1) + ")"
	}
	return "(twice " + numeralText(n/2) + ")"
}

func bitsText(bits string) (list string) {
	for _, bit := range bits {
		list += "(cons " + map[rune]string{'0': "T", '1': "F"}[bit] + " "
	}
	return list + "F" + strings.Repeat(")", len(bits))
}

// An author writes random programs that keep to a convention, and end.
type author struct {
	*rand.Rand
	io panlam.Convention
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (a author) bits(n int) (bits string) {
	for range n {
		bits += pick(a.Rand, "0", "1")
	}
	return bits
}

func (a author) bytes(n int) (data []byte) {
	for range n {
		data = append(data, pick(a.Rand, 0, '\n', '\r', '0', '1', 128, 255, byte(a.IntN(256))))
	}
	return data
}

// item returns something to write, which may be one of the items read so far.
func (a author) item(read int) string {
	if read > 0 && a.IntN(2) == 0 {
		item := fmt.Sprint("x", a.IntN(read))
		if a.io == panlam.IOBytes {
			return pick(a.Rand, item, "("+item+" F)", "(cons F "+item+")")
		}
		return item
	}
	switch a.io {
	case panlam.IOBits:
		return pick(a.Rand, "T", "F")
	case panlam.IOBytes:
		return bitsText(a.bits(pick(a.Rand, 8, 8, a.IntN(20))))
	}
	return pick(a.Rand, "I", numeralText(255), numeralText(a.IntN(256)), numeralText(a.IntN(256)))
}

// steps returns the rest of a program, in which i is the input that is left.
func (a author) steps(left, read int) string {
	isLola := a.io == panlam.IOLola
	switch {
	case left == 0 && isLola:
		return "(act T " + numeralText(pick(a.Rand, 0, 7, 255, 256, 300)) + ")"
	case left == 0 && a.io == panlam.IOLazyK:
		// Lazy K asks a list for its head, so the last need not be a pair.
		return fmt.Sprintf(pick(a.Rand, "(cons %s F)", "(T %s)", "(cons (succ %s) i)"), numeralText(pick(a.Rand, 256, 263, 511, 600)))
	case left == 0:
		return pick(a.Rand, "F", "i")
	case a.IntN(5) < 3:
		return fmt.Sprintf("(%s %s %s)", map[bool]string{true: "act", false: "cons"}[isLola], a.item(read), a.steps(left-1, read))
	case isLola:
		return fmt.Sprintf(`(act (\a\b\c.b) (\x%d.x%[1]d (\_.I) I (\_.%s) %s))`, read, a.steps(left-1, read+1), a.steps(left/3, read))
	case a.io == panlam.IOLazyK:
		return fmt.Sprintf(`(i (\x%d\i.%s))`, read, a.steps(left-1, read+1))
	}
	return fmt.Sprintf(`(i (\x%d\i\_.%s) %s)`, read, a.steps(left-1, read+1), a.steps(left/3, read))
}

// A trial is a file, the way to read it, and what it is given to run on.
type trial struct {
	name, text string
	options    panlam.ReadOptions
	input      string
}

// source returns a lam file, with a random way of saying which term is the program.
func (a author) source(t *testing.T) trial {
	body, parameter := a.steps(1+a.IntN(7), 0), `\i.`
	if a.io == panlam.IOLola {
		parameter = ""
	}
	r := trial{name: "program.lam", options: panlam.ReadOptions{IO: a.io}, input: string(a.bytes(a.IntN(5)))}
	helpers := ioHelpers
	if a.IntN(5) == 0 {
		r.options.With, helpers = scopeOf(t, ioHelpers+" in I"), "let "
	}
	switch a.IntN(5) {
	case 0:
		r.text = helpers + "main = " + parameter + body + " in main"
	case 1:
		r.text, r.options.Entry = helpers+"start = "+parameter+body+"; other = T in other", "start"
	case 2: // a free variable that the program does not use
		r.text, r.options.Close = helpers+"junk = q; start = "+parameter+body+" in start", a.IntN(2) == 0
		r.options.Entry = pick(a.Rand, "", "start")
	case 3: // the input is the free variable
		r.text, r.options.Close = helpers+"start = "+body+" in start", true
		if !strings.Contains(body, "(i ") {
			r.text = helpers + "start = " + parameter + body + " in start"
		}
	default:
		r.text = helpers + "unused = T in " + parameter + body
	}
	return r
}

func scopeOf(t *testing.T, library string) *panlam.Scope {
	scope := new(panlam.Scope)
	if _, err := scope.Load(t.Context(), "helpers.lam", []byte(library), panlam.ReadOptions{}); err != nil {
		t.Fatal(err)
	}
	return scope
}

// withTrailingInput moves input into the file. It also returns that input as the
// program would have to find it on standard input.
func (a author) withTrailingInput(t *testing.T, r trial) (_ trial, equivalent string) {
	r.options.IO = panlam.IONone
	to := pick(a.Rand, "blc", "blc8")
	text := string(mustProve(t, mustParse(t, r.name, r.text, r.options), panlam.ConvertOptions{To: to, Level: panlam.O1}).Output)
	data, odd, bits := a.bytes(a.IntN(4)), "", ""
	for _, b := range data {
		bits += fmt.Sprintf("%08b", b)
	}
	if to == "blc" {
		odd = a.bits(pick(a.Rand, 0, a.IntN(8)))
		text += odd + bits
	} else {
		text += string(data)
	}
	if equivalent = string(data); a.io == panlam.IOBits {
		equivalent = odd + bits
	}
	return trial{"program." + to, text, panlam.ReadOptions{IO: a.io}, r.input}, equivalent
}

// forRandomTrials gives each trial with what it writes when its whole input is on
// standard input, and its term has no other help.
func forRandomTrials(t *testing.T, count int, try func(t *testing.T, a author, p *panlam.Program, input, want string, exit int)) {
	for seed := range count {
		io := []panlam.Convention{panlam.IOLola, panlam.IOBytes, panlam.IOBits, panlam.IOLazyK}[seed%4]
		t.Run(fmt.Sprint(io, seed), func(t *testing.T) {
			a := author{rand.New(rand.NewPCG(uint64(seed), 0)), io}
			plain := a.source(t)
			r, moved := plain, ""
			if a.IntN(2) == 0 {
				r, moved = a.withTrailingInput(t, plain)
			}
			defer func() {
				if t.Failed() {
					t.Logf("%s\n%+v, as %s, with %q in the file and then %q", plain.text, plain.options, r.name, moved, r.input)
				}
			}()
			want, exit := mustRun(t, mustParse(t, plain.name, plain.text, plain.options), moved+r.input)
			try(t, a, mustParse(t, r.name, r.text, r.options), r.input, want, exit)
		})
	}
}

func (a author) conversion(to string) panlam.ConvertOptions {
	return panlam.ConvertOptions{To: to, Level: pick(a.Rand, panlam.DefaultLevel, panlam.O0, panlam.O1), Eta: a.IntN(4) == 0}
}

// adapted converts p, and reads the result under the convention that it now follows.
func adapted(t *testing.T, p *panlam.Program, options panlam.ConvertOptions) *panlam.Program {
	t.Helper()
	read := panlam.ReadOptions{Format: options.To}
	if target, _ := format.Named(options.To); p.IO() == panlam.IOBits || target.IO == "" && !target.Has(format.RecordsIO) {
		read.IO = p.IO()
	}
	return mustParse(t, "converted", string(mustProve(t, p, options).Output), read)
}

func TestRandomProgramsWriteTheSameAfterConversion(t *testing.T) {
	forRandomTrials(t, 120, func(t *testing.T, a author, p *panlam.Program, input, want string, wantExit int) {
		expect := func(way string, q *panlam.Program, exitIsLost bool) {
			if got, exit := mustRun(t, q, input); got != want || exit != wantExit && !exitIsLost {
				t.Errorf("%s: got %q and exit %d, want %q and exit %d", way, got, exit, want, wantExit)
			}
		}
		expect("directly", p, false)
		// The targets with a convention of their own are tried each time.
		withAdapter := format.Names(func(f *format.Format) bool { return f.Write != nil && f.IO != "" })
		for _, to := range append(slices.Clip(withAdapter), pick(a.Rand, targets()...), pick(a.Rand, targets()...)) {
			options := a.conversion(to)
			if a.IntN(60) == 0 {
				options.Level = panlam.O2
			}
			once := adapted(t, p, options)
			expect(fmt.Sprintf("%+v", options), once, once.IO() == panlam.IOBytes)
			if a.IntN(5) == 0 {
				again := a.conversion(pick(a.Rand, withAdapter...))
				twice := adapted(t, once, again)
				expect(fmt.Sprintf("%+v, then %+v", options, again), twice, once.IO() == panlam.IOBytes || twice.IO() == panlam.IOBytes)
			}
		}
	})
}

func TestRandomProgramsWriteTheSameUnderCPython(t *testing.T) {
	testkit.Python(t)
	forRandomTrials(t, 60, func(t *testing.T, _ author, p *panlam.Program, input, want string, wantExit int) {
		if got, exit := underCPython(t, p, input); got != want || exit != wantExit {
			t.Errorf("got %q and exit %d, want %q and exit %d", got, exit, want, wantExit)
		}
	})
}

func TestRandomProgramsWriteTheSameOnThePeersMachines(t *testing.T) {
	uni, lazyk := testkit.Peer(t, "bin/uni"), testkit.Peer(t, "bin/lazyk")
	forRandomTrials(t, 120, func(t *testing.T, a author, p *panlam.Program, input, want string, _ int) {
		as := func(to string) []byte { return mustProve(t, p, a.conversion(to)).Output }
		got := map[string]string{}
		if p.IO() == panlam.IOBits {
			// Tromp's machine does not skip line ends.
			input = strings.NewReplacer("\n", "", "\r", "").Replace(input)
			got["uni"], _ = execute(t, string(as("blc"))+input, uni, "-b")
		} else {
			got["uni"], _ = execute(t, string(as("blc8"))+input, uni)
			got["lazyk"], _ = execute(t, input, lazyk, scratchFile(t, "program.lazy", as("lazyk")))
		}
		for peer, got := range got {
			if got != want {
				t.Errorf("%s: got %q, want %q", peer, got, want)
			}
		}
	})
}

func TestBytesAfterAPackedTermAreEightBitsEach(t *testing.T) {
	p := mustParse(t, "cat.blc8", " AB", panlam.ReadOptions{IO: panlam.IOBits})
	for _, to := range targets() {
		if got, _ := mustRun(t, adapted(t, p, panlam.ConvertOptions{To: to}), "1"); got != "01000001010000101" {
			t.Errorf("as %s: got %q", to, got)
		}
	}
}

func TestInputAfterATermIsKeptUnderEachConvention(t *testing.T) {
	bare := mustLoad(t, "examples/cat.lola", panlam.ReadOptions{IO: panlam.IONone})
	cat := mustProve(t, bare, panlam.ConvertOptions{To: "blc8"}).Output
	for io, file := range map[panlam.Convention][]byte{panlam.IOLola: cat, panlam.IOLazyK: []byte(" ")} {
		behavesInEveryFormat(t, mustParse(t, "cat.blc8", string(file)+"\x00\xff", panlam.ReadOptions{IO: io}), "c", "\x00\xffc", 0)
	}
	behavesInEveryFormat(t, mustParse(t, "cat.blc", "0010"+"111"+"01000001", panlam.ReadOptions{IO: panlam.IOBytes}), "c", "Ac", 0)
}

func TestAnElementOfAnyLengthWritesTheLastEightBits(t *testing.T) {
	text := fmt.Sprintf(`%s in \i.cons %s (cons %s (cons F (cons %s F)))`, ioHelpers, bitsText("01000001"), bitsText("0"), bitsText("1101000010"))
	behavesInEveryFormat(t, mustParse(t, "odd.lam", text, panlam.ReadOptions{IO: panlam.IOBytes}), "", "A\x82\x82B", 0)
}
