// Package python reads lambda terms written in Python, and executes nothing.
//
// There are two dialects. A module that panlam wrote has a header, and a runtime
// that is known by its digest; its definitions are read only if that runtime
// would evaluate them as the terms they are read as. Any other file is plain:
// Python's own calls are the applications, and package host skips all else. Its
// lines are cut into statements, the grammar parses those that are lambda terms,
// and the others are searched for the names that they bind.
package python

import (
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// Read fills in b's program.
func Read(b *assemble.Builder) { read(b, false) }

// ReadExpression is Read for a text that may be an open term which panlam wrote. If
// it is one expression, its names are free variables even where Python has a built-in.
func ReadExpression(b *assemble.Builder) { read(b, true) }

func read(b *assemble.Builder, openExpressions bool) {
	if header, found := findHeader(b.Source); found {
		readModule(b, header)
	} else {
		readPlain(b, openExpressions)
	}
}

// A parser reads the tokens of a module.
type parser struct {
	*assemble.Builder
	tokens lexer
}

func newParser(b *assemble.Builder, offset int) parser {
	return parser{b, lexer{Cursor: scan.Cursor{Source: b.Source, Offset: offset}}}
}

func (p *parser) next() scan.Token {
	token := p.tokens.Next()
	p.Reach(token.Offset)
	return token
}

// parameters opens an abstraction for each parameter of a lambda, reads the
// colon, and returns their number.
func (p *parser) parameters() (count int) {
	outside := p.Depth()
	token := p.next()
	for token.Kind == scan.Name {
		name := p.Name(token)
		if name.Level() > outside {
			p.Failf(token.Offset, "this lambda already has a parameter %s", scan.Quote(token.Text))
		}
		p.Open(assemble.Lambda, name)
		count++
		if token = p.next(); token.Kind != ',' {
			break
		}
		token = p.next()
	}
	p.Expect(token, ':', `":" after the parameters`)
	return count
}
