package grammar_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encoded(codec encoding.Encoding) func(string) string {
	return func(text string) string {
		saved, err := codec.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return saved
	}
}

var savings = map[string]func(string) string{
	"UTF-8":             func(text string) string { return text },
	"UTF-8 with a mark": encoded(unicode.UTF8BOM),
	"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-16LE, marked":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE, marked":  encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-32LE":          encoded(utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)),
	"UTF-32BE, marked":  encoded(utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
}

var habits = map[string]func(string) string{
	"none":              func(text string) string { return text },
	"CRLF":              strings.NewReplacer("\n", "\r\n").Replace,
	"CR":                strings.NewReplacer("\n", "\r").Replace,
	"CRLF made twice":   strings.NewReplacer("\n", "\r\r\n").Replace,
	"blank lines":       func(text string) string { return "\n" + strings.ReplaceAll(text, "\n", "\n \n") + "\n\n" },
	"trailing spaces":   strings.NewReplacer("\n", " \t\n").Replace,
	"stripped":          func(text string) string { return strings.TrimRight(text, " \n") },
	"stripped, newline": func(text string) string { return strings.TrimRight(text, " \n") + "\n" },
	"no-break spaces":   strings.NewReplacer(" ", "\u00a0").Replace,
	"end-of-file mark":  func(text string) string { return text + "\x1a" },
}

func TestEncodingsAndHabits(t *testing.T) {
	for _, c := range [][2]string{
		{"lambada", "u u  é\né é  k\nk é u   "},
		{"lola", " café\nK\\\\b the constant\nKK,\n"},
		{"luambda", "(λα.λy.α y)\n  (λx.x)\n"},
		{"luambda", "x"},
		{"lam", "-- café\nlet k = λx\\y.x;\n  i = \\x x\nin k i\n"},
		{"python", "# café\nK = (lambda é:\n  lambda y: é)\nK(K)\n"},
		{"python", frozenModule(t, "bits")},
		{"python", "def k(é):\n  \"doc\"\n  return lambda y: é\nif k:\n  i = 1\nk(k)\n"},
		{"js", "// café\nconst K = é =>\n  y => é\nK(K)\n"},
		{"scheme", "#lang racket\n; café\n(define (K é)\n  (λ (y) é))\n(K K)\n"},
		{"blc", "00 00\n110\n"},
		{"lc", "-- café\nk = λα y.\n  α\n; é\ni x = x\n  x\nk i 2\n"},
		{"latex", "% café\n$\\mathit{k} = \\lambda x\\;y.\\;x$\\\\\n$\\quad y$\\\\\n$k\\ k$\n"},
		{"debruijn", "# café\nλ λ\n  2 (2 1)\n"},
		{"lazyk", "# café\n``s k\n1 1100\n"},
	} {
		want := describe(mustRead(t, c[0], c[1]))
		for habit, edit := range habits {
			for saving, save := range savings {
				p, _, err := readBytes(c[0], []byte(save(edit(c[1]))))
				if err != nil || describe(p) != want {
					t.Errorf("%s %.30q, %s, %s: misread: %v", c[0], c[1], habit, saving, err)
				}
			}
		}
	}
}

func TestLegacyCodePages(t *testing.T) {
	western, greek := encoded(charmap.Windows1252), encoded(charmap.Windows1253)
	for format, text := range map[string]string{
		"lola": "\\a café…", "lam": "\\x.x -- café…", "python": "'café'\nlambda x: x # café…", "lazyk": "i # café…",
		"lc": "\\x.x /* café… */", "debruijn": "\\1 -- café…",
		"js": "'café'; x => x // café…", "scheme": "(lambda (x) \"café\" x) ; café…",
	} {
		if got, want := describe(mustRead(t, format, western(text))), describe(mustRead(t, format, text)); got != want {
			t.Errorf("%s with a legacy comment is %s, not %s", format, got, want)
		}
	}
	for _, c := range [][2]string{
		{"lambada", western("u é\né ")}, {"lambada", western("u\u00a0u  ")}, {"lola", western("é\\a")}, {"luambda", greek("λx.x")},
		{"luambda", "?x.x"}, {"luambda", "Î»x.x"}, {"luambda", "\ufffdx.x"}, {"lam", greek("λx.x")}, {"lam", "?x.x"}, {"lam", "Î»x.x"},
		{"lc", greek("λx.x")}, {"lc", "?x.x"}, {"lc", "i = Î»x.x"}, {"lc", "\ufffdx.x"}, {"debruijn", greek("λ1")}, {"debruijn", "Î»1"},
		{"js", western("é => é")}, {"scheme", greek("(λ (x) x)")}, {"scheme", western("(lambda (é) é)")},
		{"python", western("lambda é: é")}, {"blc", western("00\u00a010")}, {"lazyk", western("s\u00a0k")},
	} {
		if _, _, err := readBytes(c[0], []byte(c[1])); err == nil || !strings.Contains(err.Error(), "encoding") {
			t.Errorf("%s %q does not blame the encoding: %v", c[0], c[1], err)
		}
	}
}

func TestDamagedFilesNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"\xff\xfex\x00y":        "UTF-16 but ends in the middle of a character",
		"x\n\ufeffy":            "byte-order mark inside the text",
		"x \u200by":             "invisible character U+200B",
		"a b c d e f g h i\x00": "NUL byte",
	} {
		for _, format := range []string{"luambda", "lam", "lc"} {
			if _, _, err := readBytes(format, []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s %q: got %v, want %s", format, text, err, want)
			}
		}
	}
}
