package scan

import (
	"cmp"
	"errors"
	"reflect"
	"regexp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Wording is how a notation words its faults. Any part may be left out.
type Wording struct {
	// Words says what was expected. Its keys are a Fault's Rule and Wanted, with a
	// space between them, or Wanted alone; where a look ahead failed, Rule alone.
	// Without an entry a mark stands as it is, <name> is "a name", and the rule
	// Expression is "an expression".
	Words map[string]string
	// Explain returns a better message than Expected, or adds a hint to that. It
	// returns nil if it has nothing to add.
	Explain func(*Fault) *ast.Diagnostic
	// NestingHint says how to nest less deeply.
	NestingHint string
}

// A Fault is the first token that the grammar cannot take. Rules are named as in
// the EBNF.
type Fault struct {
	Source *ast.Source
	// Rule is the innermost unfinished Rule or Nested, or else the root.
	Rule string
	// Wanted is the part of it that is missing: `")"`, `<name>`, `Expression`, or
	// `";" | <eof>`. It is `<eof>` after a whole root, and empty if a look ahead failed.
	Wanted string
	// Start is the first token of Rule, and Opener that of the innermost unfinished
	// Nested. A token that does not exist has the kind End.
	Start, Opener         Token
	Previous, Found, Next Token
	// NextFault is the lexer's error, if it could not read Next.
	NextFault *ast.Diagnostic
	words     map[string]string
}

// Words returns what was expected, as a message says it, or "" if that is not known.
func (f *Fault) Words() string {
	if words := cmp.Or(f.words[strings.TrimSpace(f.Rule+" "+f.Wanted)], f.words[f.Wanted]); words != "" || f.Wanted == "" {
		return words
	}
	choices := strings.Split(f.Wanted, " | ")
	for i, choice := range choices {
		choices[i] = cmp.Or(f.words[choice], inWords(choice))
	}
	return strings.Join(choices, " or ")
}

// Expected returns the error "expected X, found Y".
func (f *Fault) Expected() *ast.Diagnostic {
	if f.Words() == "" && f.Found.Kind != End {
		return f.Source.Errorf(f.Found.Offset, "unexpected %s", Quote(f.Found.Text))
	}
	return Expected(f.Source, cmp.Or(f.Words(), "more"), f.Found)
}

// Unclosed returns the error for an Opener that has no partner.
func (f *Fault) Unclosed() *ast.Diagnostic {
	return f.Source.Errorf(f.Opener.Offset, "this %q is never closed", f.Opener.Text)
}

func inWords(wanted string) string {
	name := strings.ToLower(strings.Trim(wanted, "<>"))
	switch {
	case wanted[0] == '"':
		return wanted
	case wanted == "<eof>":
		return "the end of the text"
	case wanted == "<digits>":
		return "a number"
	case strings.ContainsAny(name[:1], "aeiou"):
		return "an " + name
	}
	return "a " + name
}

// fail ends the parse at the next token of stream.
func (p *parse) fail(stream *lexer.PeekingLexer, rule reflect.Type, start *lexer.Token, wanted string) {
	f := &Fault{Source: p.source, Rule: capitalised(plainNames(rule.Name())), Wanted: wanted, Start: TokenOf(*start), words: p.wording.Words}
	if at := stream.RawCursor(); at > 0 {
		f.Previous = TokenOf(stream.Range(at-1, at)[0])
	}
	if len(p.openers) > 0 {
		f.Opener = TokenOf(*p.openers[len(p.openers)-1])
	}
	f.Found = TokenOf(*stream.Next())
	f.Next = TokenOf(*stream.Peek())
	if p.lexerFault != nil && (f.Found.Kind == unreadable || f.Found.Kind == End) {
		walk.Fail(p.lexerFault)
	}
	if f.Next.Kind == unreadable {
		errors.As(p.lexerFault, &f.NextFault)
	}
	if p.wording.Explain != nil {
		if d := p.wording.Explain(f); d != nil {
			walk.Fail(d)
		}
	}
	walk.Fail(f.Expected())
}

var ebnfToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<\w+>|\w+|[()|]`) })

// wanted returns what may start the rest of the rule that failed. participle
// gives that rest only as EBNF, at the end of its message.
func wanted(err error) string {
	var unexpected *participle.UnexpectedTokenError
	if !errors.As(err, &unexpected) {
		return ""
	}
	unexpected.Unexpected.Value = ""
	_, rest, _ := strings.Cut(unexpected.Message(), "(expected ")
	var choices []string
	// leading holds, for each open group, whether its alternatives can come first.
	leading, isFirst := []bool{}, true
	for _, token := range ebnfToken().FindAllString(plainNames(rest), -1) {
		switch token {
		case "(":
			leading = append(leading, isFirst)
		case "|":
			isFirst = leading[len(leading)-1]
		case ")":
			leading = leading[:len(leading)-1]
		default:
			if isFirst {
				choices = append(choices, token)
			}
			isFirst = false
		}
		if len(leading) == 0 {
			break
		}
	}
	return strings.Join(choices, " | ")
}
