package panlam

import (
	"strings"
	"testing"
)

// behavesInEveryFormat runs p directly, after each conversion, and under CPython.
func behavesInEveryFormat(t *testing.T, p *Program, input, want string, wantExit int) {
	t.Helper()
	expect := func(way string, exitIsLost bool, got string, exit int) {
		if got != want || exit != wantExit && !exitIsLost {
			t.Errorf("%s: got %q and exit %d, want %q and exit %d", way, got, exit, want, wantExit)
		}
	}
	got, exit := mustRun(t, p, input)
	expect("directly", false, got, exit)
	for _, to := range targets() {
		converted := through(t, p, ConvertOptions{To: to})
		got, exit := mustRun(t, converted, input)
		expect("as "+to, converted.IO() == IOBytes, got, exit)
		if c := mustCheck(t, p, converted, CheckOptions{}); c.Verdict != Proved {
			t.Errorf("check against its %s: %+v", to, c.Judgement)
		}
	}
	got, exit = underCPython(t, p, input)
	expect("under CPython", false, got, exit)
}

const awkwardBytes = "a\x00\x01\x7f\x80\xfe\xff\n"

func TestEachConventionReachesEveryFormat(t *testing.T) {
	const lazyK = `let two = \f\x.f (f x); four = two two; n256 = four four; succ = \n\f\x.f (n f x); cons = \h\t\f.f h t in `
	for _, c := range []struct {
		name, text  string
		io          Convention
		input, want string
		exit        int
	}{
		{"bytes, copying", `\input.input`, IOBytes, awkwardBytes, awkwardBytes, 0},
		{"bytes, dropping one", `\input.input (\h\t.t)`, IOBytes, "abc", "bc", 0},
		{"lazyk, copying", `\input.input`, IOLazyK, awkwardBytes, awkwardBytes, 0},
		{"lazyk, with an exit code", lazyK + `\input.cons (succ (input \h\t.h)) (cons (two succ n256) input)`, IOLazyK, "a", "b", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			behavesInEveryFormat(t, mustParse(t, "program.lam", c.text, ReadOptions{IO: c.io}), c.input, c.want, c.exit)
		})
	}
	t.Run("lola, copying", func(t *testing.T) { behavesInEveryFormat(t, example(t, "cat.lola"), awkwardBytes, awkwardBytes, 0) })
	t.Run("lola, greeting", func(t *testing.T) { behavesInEveryFormat(t, example(t, "hello.lola"), "", "Hello, world!\n", 0) })
}

func TestInputAfterATermIsKept(t *testing.T) {
	behavesInEveryFormat(t, mustParse(t, "cat.blc8", " Hi, ", ReadOptions{}), "you", "Hi, you", 0)

	bits := mustParse(t, "cat.blc", "0010"+"101", ReadOptions{IO: IOBits})
	for _, to := range []string{"blc", "blc8", "lambada"} {
		text := mustProve(t, bits, ConvertOptions{To: to}).Output
		if got, _ := mustRun(t, mustParse(t, "converted", string(text), ReadOptions{Format: to, IO: IOBits}), "00"); got != "10100" {
			t.Errorf("as %s: got %q, want 10100", to, got)
		}
	}
	_, err := Convert(t.Context(), mustParse(t, "cat.blc", "0010101", ReadOptions{}), ConvertOptions{To: "lola"})
	if d := diagnosticOf(t, err); d.Severity != Invalid || !strings.Contains(d.Hint, "--io bits") {
		t.Errorf("got %v, want a refusal that names --io", d)
	}
}

func TestConversionSaysHowToRunItsResult(t *testing.T) {
	for _, c := range []struct {
		io       Convention
		to, want string
	}{
		{IOLola, "blc8", "lola-to-bytes adapter"},
		{IOLola, "blc8", "--io none"},
		{IOLola, "blc8", "no exit code"},
		{IOBytes, "lambada", "--io bytes"},
		{IOBits, "lazyk", "no adapter from bits"},
		{"", "python", "prints its normal form"},
	} {
		var notes string
		for _, note := range mustProve(t, mustParse(t, "id.lam", `\x.x`, ReadOptions{IO: c.io}), ConvertOptions{To: c.to}).Notes {
			notes += note.Message + "\n"
		}
		if !strings.Contains(notes, c.want) {
			t.Errorf("%q to %s: the notes are %q, want %q among them", c.io, c.to, notes, c.want)
		}
	}
}
