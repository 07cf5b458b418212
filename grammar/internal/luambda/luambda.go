// Package luambda reads one lambda term with named variables. Application
// groups to the left, an abstraction reaches as far right as it can, and a name
// that nothing binds is a free variable.
package luambda

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	term struct {
		Operands []operand `parser:"@@+"`
	}
	operand struct {
		Variable    string       `parser:"@Name"`
		Group       *term        `parser:"| '(' @@ ')'"`
		Abstraction *abstraction `parser:"| @@"`
	}
	abstraction struct {
		Parameters []string `parser:"('λ' | '\\\\') @Name+ '.'"`
		Body       term     `parser:"@@"`
	}
)

var declared = scan.Declare[term](`
<name> is a run of visible characters other than λ \ . ( and ).
White space separates names and is otherwise ignored. There are no comments.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

// The zero-width joiner is part of many emoji.
var nameCharacters = scan.NewClass(func(r rune) bool {
	return (unicode.IsPrint(r) || r == '\u200d') && !strings.ContainsRune(` λ\.()`, r)
})

type lexer struct{ scan.Cursor }

func (l *lexer) Next() scan.Token {
	l.Skip("")
	rest := l.Rest()
	switch {
	case rest == "":
		return l.Take(scan.End, 0)
	case rest[0] == '(' || rest[0] == ')' || rest[0] == '.' || rest[0] == '\\':
		return l.Take(scan.Kind(rest[0]), 1)
	case strings.HasPrefix(rest, "λ"):
		return l.Take('\\', len("λ"))
	}
	width := nameCharacters.Span(rest)
	if width == 0 {
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	return l.Take(scan.Name, width)
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	tokens := lexer{scan.Cursor{Source: b.Source}}
	for {
		token := tokens.Next()
		b.Reach(token.Offset)
		switch token.Kind {
		case scan.Name:
			name := b.Name(token)
			if !name.Bound() && name.Global == nil && spelledFromBound(b, token.Text) && !b.Knows(token.Text) {
				b.Note(ast.Warning, token.Offset, "%s is one free variable; spaces may be missing between its letters", scan.Quote(token.Text))
			}
			b.Add(b.Variable(name))
		case '\\':
			token = b.Expect(tokens.Next(), scan.Name, "a parameter")
			for ; token.Kind == scan.Name; token = tokens.Next() {
				b.Reach(token.Offset)
				b.Open(assemble.Lambda, b.Name(token))
			}
			b.Expect(token, '.', `"." after the parameter`)
		case '(':
			b.Open(assemble.Group, nil)
		case ')':
			b.EndGroup(token)
		case '.':
			walk.Fail(strayDot(b.Source, token.Offset))
		default:
			b.RefuseOpenGroup()
			b.EndTerm(token)
			b.RefuseOpenGroup()
			b.Program.Main = b.Term
			return
		}
	}
}

// strayDot blames the encoding only if the text has something that a λ turns into.
func strayDot(src *ast.Source, offset int) *ast.Diagnostic {
	d := src.Errorf(offset, `this "." follows no parameter`).WithHint(`an abstraction is λx.x or \x.x`)
	if strings.ContainsAny(src.Text[:offset], "?ÎëО") && !strings.Contains(src.Text, "λ") {
		d.Hint += "; if the λ has become another character, the file's encoding is the cause"
	}
	return d
}

// spelledFromBound reports whether each letter of text is a variable in scope.
func spelledFromBound(b *assemble.Builder, text string) bool {
	for i, r := range text {
		if name := b.Lookup(text[i : i+utf8.RuneLen(r)]); name == nil || !name.Bound() {
			return false
		}
	}
	return true
}
