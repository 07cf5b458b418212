package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// The files below PANLAM_PEERS.
const (
	uni   = "bin/uni"   // uni.c of tromp/AIT, built with -O3
	lazyk = "bin/lazyk" // irori/lazyk
	// ghc is Interp.hs of András Kovács's benchmarks, built with -O2 -rtsopts and a
	// main that prints whether the two definitions that it is given are convertible.
	ghc = "bin/normalization-bench"

	normaliser = "bin/lc" // mb64/LC-interpreter

	subtraction  = "LC-interpreter/bench.lc"
	compiler     = "lambda-8cc/bin/out/lambda-8cc.blc"
	cExamples    = "lambda-8cc/examples/"
	primes       = "AIT/characteristic_sequences/primes.lam"
	lispBLC      = "lambdalisp/bin/lambdalisp.blc"
	lispLazy     = "lambdalisp/bin/lambdalisp.lazy"
	metacircular = "lambdalisp/examples/metacircular.lisp"
)

type row struct {
	name, peer string
	needs      []string
	target     target
	prepare    func(*workshop) contest
}

var rows = []row{
	{"LambdaLisp, (fib 15)", "uni -xx", []string{uni, lispBLC}, target{ratio: 1, megabytes: 150}, func(w *workshop) contest {
		return lispAgainstUni(w, fibonacci)
	}},
	{"LambdaLisp, metacircular.lisp", "uni -xx", []string{uni, lispBLC, metacircular}, target{ratio: 1, megabytes: 150}, func(w *workshop) contest {
		return lispAgainstUni(w, w.read(w.peer(metacircular)))
	}},
	{"primes.lam, 16,384 bits", "uni -b", []string{uni, primes}, target{ratio: 0.3, megabytes: 150}, func(w *workshop) contest {
		bits := strings.TrimSpace(w.read(w.convert(w.peer(primes), "primes.blc", "-O0")))
		return contest{
			ours:   w.ours("", "run", "--io", "bits", w.peer(primes)),
			theirs: []command{w.theirs(w.write("primes.in", bits), uni, "-b")}, stopAfter: 16384,
		}
	}},
	{"lambdalisp.lazy, (fib 15)", "lazyk", []string{lazyk, lispLazy}, target{ratio: 0.3, megabytes: 500}, func(w *workshop) contest {
		input := w.write("input", fibonacci)
		return contest{ours: w.ours(input, "run", w.peer(lispLazy)), theirs: []command{w.theirs(input, lazyk, w.peer(lispLazy))}}
	}},
	{"LambdaLisp as Lambada, (fib 15)", "panlam, as blc", []string{lispBLC}, target{ratio: 2}, func(w *workshop) contest {
		input, lambada := w.write("input", fibonacci), w.convert(w.peer(lispBLC), "lisp.lambada")
		return contest{
			ours:   w.ours(input, "run", "--io", "bytes", lambada),
			theirs: []command{w.ours(input, "run", "--io", "bytes", w.peer(lispBLC))},
		}
	}},
	{"check, the numeral 5,000,000", "GHC interpreter", []string{ghc}, target{ratio: 1}, func(w *workshop) contest {
		return checkAgainstGHC(w, "times million five", "n5M", "n5Mb")
	}},
	{"check, the full tree of depth 20", "GHC interpreter", []string{ghc}, target{ratio: 1}, func(w *workshop) contest {
		return checkAgainstGHC(w, `times two ten (\t.node t t) leaf`, "t2M", "t2Mb")
	}},
	{"normalising bench.lc", "LC-interpreter", []string{normaliser, subtraction}, target{ratio: 1}, func(w *workshop) contest {
		ours, theirs := w.ours("", "eval", w.peer(subtraction)), w.theirs("", normaliser, w.read(w.peer(subtraction)))
		ours.says, theirs.says = "λs.λz.z\n", "Input: "+w.read(w.peer(subtraction))+"\nCompiling... Compiled! Normalizing...\nNormal form: λ a b. b"
		return contest{ours: ours, theirs: []command{theirs}}
	}},
	compilerRow("putchar.c"),
	compilerRow("hello.c"),
	{"lambda-8cc to Lambada", "", []string{compiler}, target{time: 15 * time.Second, megabytes: 2000}, func(w *workshop) contest {
		return contest{ours: w.ours("", "convert", w.peer(compiler), "--to", "lambada")}
	}},
	{"lambda-8cc as Lambada, putchar.c", "panlam, as blc", []string{compiler}, target{ratio: 1.5}, func(w *workshop) contest {
		input, lambada := w.peer(cExamples+"putchar.c"), w.convert(w.peer(compiler), "compiler.lambada")
		return contest{
			ours:   w.ours(input, "run", "--io", "bytes", lambada),
			theirs: []command{w.ours(input, "run", "--io", "bytes", w.peer(compiler))},
		}
	}},
	catRow("lola", `let step = \action\next\n.n (\_.next) action; true = \a\b.a; false = \a\b.b;
		cat = step (\a\b\c.b) (\c.c (true false) false false (true (step c cat)) (step true false)) in cat`),
	catRow("bytes", `\input.input`),
	{"a trivial eval", "", nil, target{time: 20 * time.Millisecond}, func(w *workshop) contest {
		eval := w.ours("", "eval", "-e", "(λx.x) y")
		eval.says = "y\n"
		return contest{ours: eval, extraRuns: 20}
	}},
}

const fibonacci = `(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(print (fib 15))
`

// uni reads the packed program from its input.
func lispAgainstUni(w *workshop, lisp string) contest {
	packed := w.read(w.convert(w.peer(lispBLC), "lisp.blc8", "-O0"))
	return contest{
		ours:   w.ours(w.write("input", lisp), "run", "--io", "bytes", w.peer(lispBLC)),
		theirs: []command{w.theirs(w.write("uni.in", packed, lisp), uni, "-xx")},
	}
}

func compilerRow(example string) row {
	return row{"lambda-8cc, " + example, "uni -xxxxxxxx", []string{uni, compiler}, target{ratio: 0.2, megabytes: 2000}, func(w *workshop) contest {
		packed, source := w.read(w.convert(w.peer(compiler), "compiler.blc8", "-O0")), w.peer(cExamples+example)
		return contest{
			ours:   w.ours(source, "run", "--io", "bytes", w.peer(compiler)),
			theirs: []command{w.theirs(w.write("uni.in", packed, w.read(source)), uni, "-xxxxxxxx")},
		}
	}}
}

// checkAgainstGHC compares a term in which ten is 2×5 with one in which it is 5×2.
func checkAgainstGHC(w *workshop, term string, names ...string) contest {
	const definitions = `let
		two = \f\x.f (f x); five = \f\x.f (f (f (f (f x)))); times = \m\n\f\x.m (n f) x;
		ten = times %s; hundred = times ten ten; million = times (times hundred hundred) hundred;
		leaf = \l\n.l; node = \a\b\l\n.n (a l n) (b l n)
	in %s`
	c := contest{ours: w.ours("", "check",
		w.write("a.lam", fmt.Sprintf(definitions, "two five", term)), w.write("b.lam", fmt.Sprintf(definitions, "five two", term)))}
	c.ours.says = "proved"
	// Its authors use the largest nursery, which does not always pay in a single run.
	for _, nursery := range []string{"-A1m", "-A64m", "-A1G"} {
		way := w.theirs("", ghc, slices.Concat(names, []string{"+RTS", nursery})...)
		way.says = "True"
		c.theirs = append(c.theirs, way)
	}
	return c
}

// catRow allows far less memory than the input would fill.
func catRow(convention, program string) row {
	return row{"cat of 100 MB, --io " + convention, "", nil, target{megabytes: 50}, func(w *workshop) contest {
		const line = "Sphinx of black quartz, judge my vow: 0123456789.\n"
		input := w.write("input", slices.Repeat([]string{strings.Repeat(line, megabyte/len(line))}, 100)...)
		return contest{ours: w.ours(input, "run", "--io", convention, w.write("cat.lam", program)), echoes: true}
	}}
}

// A target holds upper bounds; 0 means none.
type target struct {
	ratio     float64
	megabytes int64
	time      time.Duration
}

func (t target) judge(ours, theirs cost) string {
	var verdicts []string
	add := func(bound string, met bool) {
		verdicts = append(verdicts, bound+map[bool]string{true: " met", false: " MISSED"}[met])
	}
	if t.ratio > 0 {
		add(fmt.Sprintf("%.2g×", t.ratio), float64(ours.time) <= t.ratio*float64(theirs.time))
	}
	if t.time > 0 {
		add(t.time.String(), ours.time <= t.time)
	}
	if t.megabytes > 0 && ours.memory > 0 {
		add(megabytes(t.megabytes*megabyte), ours.memory <= t.megabytes*megabyte)
	}
	return strings.Join(verdicts, ", ")
}
