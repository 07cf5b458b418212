package host

import (
	"errors"
	"regexp"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// Parse parses one statement by a grammar that has only lambda terms. If it is not
// one, the result is nil and the offset of the host code.
func Parse[G any](f *File, grammar *scan.Grammar[G], statement []scan.Token) (root *G, codeAt int) {
	// An error without a place, since finding its line takes a pass over the text.
	refusal := new(ast.Diagnostic)
	wording := scan.Wording{NestingHint: "give inner terms a definition of their own", Explain: func(fault *scan.Fault) *ast.Diagnostic {
		codeAt = fault.Found.Offset
		return refusal
	}}
	err := func() (err error) {
		defer walk.Recover(&err)
		root = grammar.Read(f.Guard(), f.Source, &replay{statement, statement[len(statement)-1].Offset}, &wording)
		return nil
	}()
	if err != nil && !errors.Is(err, refusal) {
		walk.Fail(err)
	}
	return root, codeAt
}

type replay struct {
	tokens []scan.Token
	end    int
}

func (r *replay) Next() (token scan.Token) {
	if len(r.tokens) == 0 {
		return scan.Token{Offset: r.end}
	}
	token, r.tokens = r.tokens[0], r.tokens[1:]
	return token
}

// Brackets matches the brackets of a text.
type Brackets struct {
	Source *ast.Source
	Open   []scan.Token
}

// See takes note of a token that may be a bracket, and fails if it cannot stand here.
func (b *Brackets) See(token scan.Token) {
	switch token.Text {
	case "(", "[", "{":
		if b.Open = append(b.Open, token); len(b.Open) > scan.MaxNesting {
			walk.Fail(b.Source.Errorf(token.Offset, "the program is nested more than 10,000 deep"))
		}
	case ")", "]", "}":
		if len(b.Open) == 0 {
			walk.Fail(b.Source.Errorf(token.Offset, "this %q closes nothing", token.Text))
		}
		opener := b.Open[len(b.Open)-1]
		if pair := opener.Text + token.Text; pair != "()" && pair != "[]" && pair != "{}" {
			walk.Fail(b.Source.Errorf(token.Offset, "this %q does not match the %q on line %d", token.Text, opener.Text, b.Line()))
		}
		b.Open = b.Open[:len(b.Open)-1]
	}
}

// Line returns that of the innermost open bracket.
func (b *Brackets) Line() int { return b.Source.Errorf(b.Open[len(b.Open)-1].Offset, "").Line }

// End fails if a bracket is open.
func (b *Brackets) End() {
	if len(b.Open) > 0 {
		opener := b.Open[len(b.Open)-1]
		walk.Fail(b.Source.Errorf(opener.Offset, "this %q is never closed", opener.Text))
	}
}

// Marks returns a test of whether the top of a text matches a pattern.
func Marks(pattern string) func(text string) bool {
	const enough = 1 << 16
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) bool { return compiled().MatchString(text[:min(len(text), enough)]) }
}
