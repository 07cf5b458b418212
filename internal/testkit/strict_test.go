package testkit

import "testing"

func TestStrictCheckers(t *testing.T) {
	for name, format := range map[string]struct {
		check     func([]byte) error
		good, bad []string
	}{
		"lambada": {
			StrictLambada,
			[]string{"u ", "u u  ", "u u  i\ni i u   ", "u u é\né  ", "u u  u\nu "},
			[]string{
				"", "u", "u  ", "u u ", "u \n", "u u  \n", "x ", "u i\n", "u i \ni ", "u i\n\ni ", "u i\r\ni ", "u\tu  ",
				"u u u i\ni   i  ", "u u u i\n u  ", "u u i\nj\nj ", "u \xff\n\xff ", " u ",
			},
		},
		"lola": {
			StrictLOLA,
			[]string{`\a`, "f\\a\\ba,,\nf\\\\ab,,\n", "A\\B\tnote\r\n\r\nB\\A\n a comment\nA", "b\\a\n\\b", `\aaa,,`},
			[]string{"", `\`, `\b`, `\a,`, `\aa`, `\a\,`, "\\a\n\\a", "A\\a", "A\\a\nA\\a\nA", `\a é`, `,\a`, `\aa,,a`, "AB\nA"},
		},
	} {
		for _, text := range format.good {
			if err := format.check([]byte(text)); err != nil {
				t.Errorf("%s: %q is refused: %v", name, text, err)
			}
		}
		for _, text := range format.bad {
			if format.check([]byte(text)) == nil {
				t.Errorf("%s: %q is accepted", name, text)
			}
		}
	}
}
