// Package lazyk reads Lazy K, whose four styles mix freely: combinators with
// parentheses, backticks, Iota and Jot. The result has only applications and
// references to S, K, I and iota.
package lazyk

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// Places in primitives.
const (
	s = iota
	k
	i
	u
)

var primitives = [...]ast.Def{s: combinator.S, k: combinator.K, i: combinator.I, u: combinator.Iota}

type reader struct {
	*assemble.Builder
	refs [len(primitives)]*ast.Term
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	r := reader{Builder: b}
	tokens := lexer{scan.Cursor{Source: b.Source}}
	for {
		token := tokens.Next()
		b.Reach(token.Offset)
		switch token.Kind {
		case 'S', 's':
			b.Operand(r.ref(s))
		case 'K', 'k':
			b.Operand(r.ref(k))
		case 'I', 'i':
			if token.Kind == 'i' && b.Inside() == assemble.Pair && b.Source.Text[b.Frame().Offset] == '*' {
				b.Operand(r.ref(u))
			} else {
				b.Operand(r.ref(i))
			}
		case scan.Digits:
			r.jot(token.Text)
		case '`', '*':
			b.Open(assemble.Pair, nil)
		case '(':
			b.Open(assemble.Group, nil)
		case ')':
			if r.endSequence(token); b.Inside() != assemble.Group {
				b.Failf(token.Offset, `this ")" closes nothing`)
			}
			b.Operand(b.Close())
		default:
			r.endSequence(token)
			r.finish()
			return
		}
	}
}

func (r *reader) ref(primitive int) *ast.Term {
	if r.refs[primitive] == nil {
		r.refs[primitive] = ast.NewRef(primitives[primitive].Symbol)
	}
	return r.refs[primitive]
}

func (r *reader) endSequence(token scan.Token) {
	if r.Inside() == assemble.Pair {
		walk.Fail(scan.Expected(r.Source, "an operand", token))
	}
	if r.Term == nil {
		r.Add(r.ref(i))
	}
}

func (r *reader) finish() {
	r.RefuseOpenGroup()
	r.Program.Main = r.Term
	for primitive, ref := range r.refs {
		if ref != nil {
			r.Program.Defs = append(r.Program.Defs, primitives[primitive])
		}
	}
}

// jot adds a run of digits: [] = I, [w0] = [w] S K, [w1] = S (K [w]). A standard
// code is read as the term that it stands for, which is β-equal to that.
func (r *reader) jot(digits string) {
	if isStandard(digits) {
		for digits != "" {
			applications, primitive, rest := cutLeaf(digits)
			for range applications {
				r.Open(assemble.Pair, nil)
			}
			r.Operand(r.ref(primitive))
			digits = rest
		}
		return
	}
	t := r.ref(i)
	for _, digit := range digits {
		if digit == '0' {
			t = r.Apply(r.Apply(t, r.ref(s)), r.ref(k))
		} else {
			t = r.Apply(r.ref(s), r.Apply(r.ref(k), t))
		}
	}
	r.Operand(t)
}

// isStandard reports whether digits are one code: 11100 for K, 11111000 for S,
// or 1 and two codes for an application.
func isStandard(digits string) bool {
	missing := 1
	for digits != "" && missing > 0 {
		applications, _, rest := cutLeaf(digits)
		if applications < 0 {
			return false
		}
		missing, digits = missing+applications-1, rest
	}
	return digits == "" && missing == 0
}

// cutLeaf takes the next S or K of a standard code, and counts the applications
// that begin before it. The count is negative if the code is not standard.
func cutLeaf(digits string) (applications, primitive int, rest string) {
	ones := 0
	for ones < len(digits) && digits[ones] == '1' {
		ones++
	}
	if rest, found := strings.CutPrefix(digits[ones:], "000"); found {
		return ones - 5, s, rest
	}
	if rest, found := strings.CutPrefix(digits[ones:], "00"); found {
		return ones - 3, k, rest
	}
	return -1, 0, ""
}
