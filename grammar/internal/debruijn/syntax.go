package debruijn

import (
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// An abstraction reaches as far right as it can, so a term is a flat run of operands,
// each with the lambdas that begin before it.
type (
	term struct {
		Operands []scan.Rule[operand] `parser:"@@+"`
	}
	operand struct {
		Lambdas []scan.Capture     `parser:"@(('λ' '.'?)+)?"`
		Leaf    *scan.Capture      `parser:"( @(Digits | Body)"`
		Group   scan.Nested[group] `parser:"| @@ )"`
	}
	group struct {
		Term scan.Rule[term] `parser:"'(' @@ ')'"`
		Body scan.Rule[term] `parser:"| '[' @@ ']'"`
	}
)

const legend = `
"λ" is also \ and the mathematical lambdas. Square brackets are an abstraction.
<digits> are one index, or one index each if their number is out of range.
<body> is a Group that lies deep, and is parsed apart.
A comment runs from -- or # to the end of the line.
`

var (
	declared  = scan.Declare[term](legend)
	deepGroup = scan.Declare[group](legend)
)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

var digits = scan.NewClass(func(r rune) bool { return r >= '0' && r <= '9' })

func lex(b *assemble.Builder) (tokens []scan.Token) {
	c, open := scan.Cursor{Source: b.Source}, 0
	for c.Skip("--"); c.Rest() != ""; c.Skip("--") {
		b.Reach(c.Offset)
		r, width := utf8.DecodeRuneInString(c.Rest())
		if r == '#' && digits.Span(c.Rest()[1:]) == 0 {
			c.SkipLine()
			continue
		}
		if last := len(tokens) - 1; open == 0 && last >= 0 && b.Source.Text[c.Offset-1] == '\n' && tokens[last].Kind != '\\' && tokens[last].Kind != '.' {
			walk.Fail(b.Source.Errorf(c.Offset, "this line may be a second term, and the text can hold only one").
				WithHint("indent the line if it continues the term").WithCode(ast.CodeLayoutUnclear))
		}
		switch {
		case r == '\\' || lcname.IsLambda(r):
			tokens = append(tokens, scan.Token{Kind: '\\', Text: "λ", Offset: c.Take('\\', width).Offset})
		case r >= '0' && r <= '9':
			tokens = append(tokens, c.Take(scan.Digits, digits.Span(c.Rest())))
		case strings.ContainsRune("().[]", r):
			tokens = append(tokens, c.Take(scan.Kind(r), 1))
			open += strings.Count("([", string(r)) - strings.Count(")]", string(r))
			b.Limit(open)
		case lcname.IsLetter(r) && !strings.HasPrefix(c.Rest(), "Î»"):
			walk.Fail(b.Source.Errorf(c.Offset, "a term with de Bruijn indices has no names").WithHint("terms with names are the format lc"))
		case r == 'Î':
			walk.Fail(scan.Unexpected(b.Source, c.Offset+width))
		default:
			walk.Fail(scan.Unexpected(b.Source, c.Offset))
		}
	}
	return tokens
}

func (r *reader) wording() *scan.Wording {
	return &scan.Wording{Explain: func(f *scan.Fault) *ast.Diagnostic {
		isComplete := f.Previous.Kind == scan.Digits || f.Previous.Kind == scan.Body || f.Previous.Kind == ')' || f.Previous.Kind == ']'
		switch {
		case f.Found.Kind == scan.End && f.Opener.Kind != scan.End:
			return f.Unclosed()
		case !isComplete:
			return scan.Expected(r.Source, "a term", f.Found)
		case f.Found.Kind == '.':
			return r.Source.Errorf(f.Found.Offset, `this "." follows no lambda`).WithHint("a lambda has no parameter here")
		case f.Opener.Kind == scan.End:
			return r.Source.Errorf(f.Found.Offset, "this %q closes nothing", f.Found.Text)
		}
		return r.Source.Errorf(f.Found.Offset, "this %q does not match the %q before it", f.Found.Text, f.Opener.Text)
	}}
}
