package assemble

import (
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// A Name is all that is known about one spelling.
type Name struct {
	// Symbol is the hint that all binders of this name share.
	Symbol ast.Symbol
	// Global is what the name means where no binder hides it, or nil.
	Global  *ast.Term
	binding binding
}

// A binding is a name's innermost binder.
type binding struct {
	level int32 // counted from 1 at the outermost binder; 0 if there is none
	used  bool
}

// Bound reports whether an open frame binds n.
func (n *Name) Bound() bool { return n.binding.level > 0 }

// Level returns the Depth just inside the innermost binder of n, or 0.
func (n *Name) Level() int { return int(n.binding.level) }

// Used reports whether the innermost binder of n has been referred to.
func (n *Name) Used() bool { return n.binding.used }

type table struct {
	short [utf8.RuneSelf]*Name
	long  map[string]*Name
}

// Lookup returns the Name with this spelling, or nil if it has not been seen.
func (b *Builder) Lookup(text string) *Name {
	if len(text) == 1 && text[0] < utf8.RuneSelf {
		return b.names.short[text[0]]
	}
	return b.names.long[text]
}

// Name returns the one Name that is spelled as token is.
func (b *Builder) Name(token scan.Token) *Name {
	if name := b.Lookup(token.Text); name != nil {
		return name
	}
	name := &Name{Symbol: ast.Symbol{Name: token.Text, Offset: token.Offset}}
	switch {
	case len(token.Text) == 1 && token.Text[0] < utf8.RuneSelf:
		b.names.short[token.Text[0]] = name
	case b.names.long == nil:
		b.names.long = map[string]*Name{token.Text: name}
	default:
		b.names.long[token.Text] = name
	}
	return name
}

// Variable returns what name means here, and makes it a free variable, first
// seen at the offset reached, if it means nothing yet.
func (b *Builder) Variable(name *Name) *ast.Term {
	if name.Bound() {
		name.binding.used = true
		return ast.NewVar(b.depth - int(name.binding.level))
	}
	if name.Global == nil {
		name.Global = ast.NewFree(&ast.Symbol{Name: name.Symbol.Name, Offset: b.offset})
	}
	return name.Global
}

// Knows reports whether a name is defined outside the text.
func (b *Builder) Knows(name string) bool { return b.Options.Known != nil && b.Options.Known(name) }

// NewRef returns a use of a new definition that token names.
func NewRef(token scan.Token) *ast.Term {
	return ast.NewRef(&ast.Symbol{Name: token.Text, Offset: token.Offset})
}

// Restart forgets all that has been read.
func (b *Builder) Restart() {
	*b = Builder{Options: b.Options, Source: b.Source, Program: &ast.Program{Source: b.Source}, guard: b.guard}
}
