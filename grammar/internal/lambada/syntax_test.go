package lambada

import (
	"maps"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
)

// meaning keeps a whole mapping for each term, as the specification does.
func (p *program) meaning() *ast.Term {
	var terms []*ast.Term
	mappings := []map[string]*ast.Term{{"u": combinator.Iota.Body}}
	pop := func() *ast.Term {
		if len(terms) == 0 {
			differential.Refuse()
		}
		top := terms[len(terms)-1]
		terms, mappings = terms[:len(terms)-1], mappings[:len(mappings)-1]
		return top
	}
	apply := func() {
		arg := pop()
		if len(terms) == 0 {
			differential.Refuse()
		}
		terms[len(terms)-1] = ast.NewApp(terms[len(terms)-1], arg)
	}
	for _, s := range append(p.Steps, step{Reference: p.Last}) {
		switch mapping := mappings[len(mappings)-1]; {
		case s.Application:
			apply()
		case s.Definition != "":
			body := pop()
			mappings[len(mappings)-1][s.Definition] = body
		case mapping[s.Reference] == nil:
			differential.Refuse()
		default:
			terms, mappings = append(terms, mapping[s.Reference]), append(mappings, maps.Clone(mapping))
		}
	}
	for len(terms) > 1 {
		apply()
	}
	return terms[0]
}

func lex(c scan.Cursor) scan.Lexer { return newLexer(c) }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		return differential.Must(declared, src, lex(scan.Cursor{Source: src})).meaning()
	}}.Compare(t, "u |u | |a\n|a |u |a | |b\n|b |a |u\n|u | | ", "u |a\n|u |u |a\n|a | |a ")
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, strings.Repeat("u u u   a\n", 10000)+"a ", Read, declared, lex)
}
