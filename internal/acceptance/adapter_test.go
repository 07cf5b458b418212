package acceptance

import (
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
)

// behavesInEveryFormat runs p directly, after each conversion, and under CPython.
func behavesInEveryFormat(t *testing.T, p *panlam.Program, input, want string, wantExit int) {
	t.Helper()
	expect := func(way string, exitIsLost bool, got string, exit int) {
		if got != want || exit != wantExit && !exitIsLost {
			t.Errorf("%s: got %q and exit %d, want %q and exit %d", way, got, exit, want, wantExit)
		}
	}
	got, exit := mustRun(t, p, input)
	expect("directly", false, got, exit)
	for _, to := range targets() {
		converted := through(t, p, panlam.ConvertOptions{To: to})
		got, exit := mustRun(t, converted, input)
		expect("as "+to, converted.IO() == panlam.IOBytes, got, exit)
		if c := mustCheck(t, p, converted, panlam.CheckOptions{}); c.Verdict != panlam.Proved {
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
		io          panlam.Convention
		input, want string
		exit        int
	}{
		{"bytes, copying", `\input.input`, panlam.IOBytes, awkwardBytes, awkwardBytes, 0},
		{"bytes, dropping one", `\input.input (\h\t.t)`, panlam.IOBytes, "abc", "bc", 0},
		{"lazyk, copying", `\input.input`, panlam.IOLazyK, awkwardBytes, awkwardBytes, 0},
		{"lazyk, with an exit code", lazyK + `\input.cons (succ (input \h\t.h)) (cons (two succ n256) input)`, panlam.IOLazyK, "a", "b", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			behavesInEveryFormat(t, mustParse(t, "program.lam", c.text, panlam.ReadOptions{IO: c.io}), c.input, c.want, c.exit)
		})
	}
	t.Run("lola, copying", func(t *testing.T) { behavesInEveryFormat(t, example(t, "cat.lola"), awkwardBytes, awkwardBytes, 0) })
	t.Run("lola, greeting", func(t *testing.T) { behavesInEveryFormat(t, example(t, "hello.lola"), "", "Hello, world!\n", 0) })
}

func TestInputAfterATermIsKept(t *testing.T) {
	behavesInEveryFormat(t, mustParse(t, "cat.blc8", " Hi, ", panlam.ReadOptions{}), "you", "Hi, you", 0)

	bits := mustParse(t, "cat.blc", "0010"+"101", panlam.ReadOptions{IO: panlam.IOBits})
	for _, to := range []string{"blc", "blc8", "lambada"} {
		text := mustProve(t, bits, panlam.ConvertOptions{To: to}).Output
		if got, _ := mustRun(t, mustParse(t, "converted", string(text), panlam.ReadOptions{Format: to, IO: panlam.IOBits}), "00"); got != "10100" {
			t.Errorf("as %s: got %q, want 10100", to, got)
		}
	}
	_, err := panlam.Convert(t.Context(), mustParse(t, "cat.blc", "0010101", panlam.ReadOptions{}), panlam.ConvertOptions{To: "lola"})
	if d := diagnosticOf(t, err); d.Severity != panlam.Invalid || d.Code != ast.CodeInputNotKept {
		t.Errorf("got %v, want a refusal to drop the input", d)
	}
}

func TestConversionSaysHowToRunItsResult(t *testing.T) {
	for _, c := range []struct {
		io       panlam.Convention
		to, want string
	}{
		{panlam.IOLola, "blc8", "lola-to-bytes adapter"},
		{panlam.IOLola, "blc8", "adapter-added"},
		{panlam.IOLola, "blc8", "no exit code"},
		{panlam.IOBytes, "lambada", "convention-unsaved bytes"},
		{panlam.IOBits, "lazyk", "no adapter from bits"},
		{"", "python", "prints its normal form"},
	} {
		var notes string
		for _, note := range mustProve(t, mustParse(t, "id.lam", `\x.x`, panlam.ReadOptions{IO: c.io}), panlam.ConvertOptions{To: c.to}).Notes {
			notes += note.Message + " " + string(note.Code) + " " + note.Detail + "\n"
		}
		if !strings.Contains(notes, c.want) {
			t.Errorf("%q to %s: the notes are %q, want %q among them", c.io, c.to, notes, c.want)
		}
	}
}
