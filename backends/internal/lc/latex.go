package lc

import (
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/lcname"
)

// Each line is a formula of its own, so that a long program breaks across pages and
// needs no package. The text is ASCII outside comments.
var latex = style{
	lambda: `\lambda `, dot: ".", space: `\;`, comment: "% ",
	opener: "$", closer: "$", newline: "\\\\\n", indent: `\quad `, columns: 64,
	before: "\\begin{flushleft}\n", after: "\\end{flushleft}\n",
	spelling: naming.Spelling{
		Allows:   func(r rune) bool { return r < utf8.RuneSelf && lcname.InWord(r) || greekCommands[r] != "" },
		Reserves: reserves, Alphabet: naming.Letters,
	},
	holds: func(name string) bool {
		return isName(name) && !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || r == '^' || r == '~' }) &&
			(name[0] != '-' || lcname.IsSymbols(name))
	},
	set: setName,
}

// WriteLaTeX writes the definitions and the main term as a part of a document.
func WriteLaTeX(out *emit.Output) { write(out, &latex) }

var greekCommands = func() map[rune]string {
	commands := map[rune]string{}
	for command, letter := range lcname.Greek {
		commands[letter] = `\` + command
	}
	return commands
}()

func setName(name string) string {
	first, width := utf8.DecodeRuneInString(name)
	if primes := name[width:]; lcname.IsLetter(first) && strings.Trim(primes, "'") == "" {
		if command := greekCommands[first]; command != "" {
			return command + primes
		}
		return name
	}
	if lcname.IsDigits(name) {
		return name
	}
	var text strings.Builder
	switch {
	case lcname.IsSymbols(name):
		text.WriteString(`\texttt{`)
	case strings.Contains(name, "-"): // mathematics would set it as a minus
		text.WriteString(`\textit{`)
	default:
		text.WriteString(`\mathit{`)
	}
	for _, r := range name {
		switch {
		case greekCommands[r] != "":
			text.WriteString(greekCommands[r] + " ")
		case strings.ContainsRune("_$&%", r):
			text.WriteString(`\` + string(r))
		default:
			text.WriteRune(r)
		}
	}
	return text.String() + "}"
}
