package tamago

import (
	"context"
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/walk"
)

//go:embed standard.tamago
var standardText string

var standardSource = &ast.Source{Name: "<library>", Text: standardText}

func isStandard(n *syntax.Node) bool { return n.Source == standardSource }

type span struct{ start, end int }

// standardIndex finds each definition without parsing it, so that a program pays only for
// those that it uses. Each starts a line, and has a plain name.
var standardIndex = sync.OnceValue(func() map[string]span {
	const opening = "\ndefine "
	index, end := map[string]span{}, len(standardText)
	for start := strings.LastIndex(standardText, opening); start >= 0; start = strings.LastIndex(standardText[:start], opening) {
		head := standardText[start+len(opening):]
		index[head[:strings.IndexAny(head, "( ")]], end = span{start, end}, start
	}
	return index
})

// standardNames returns, sorted, those that programs can use.
func standardNames() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(standardIndex())), isPrivate)
}

func isStandardName(name string) bool {
	_, found := standardIndex()[name]
	return found && !isPrivate(name)
}

// newLibrary returns the standard library. Each program gets nodes of its own, since
// they are resolved in place.
func newLibrary(g *walk.Guard) *file {
	f := &file{source: standardSource, own: map[string]*syntax.Node{}}
	f.load = func(name string) *syntax.Node {
		if at, found := standardIndex()[name]; found && f.own[name] == nil {
			definition := must(grammar.Tamago(context.Background(), &ast.Source{Text: standardText[at.start:at.end]})).Definitions[0]
			eachNode(g, definition, func(n *syntax.Node) { n.Offset += at.start })
			f.own[name], definition.Source = definition, standardSource
		}
		return f.own[name]
	}
	return f
}
