package program

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/std"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

// standard is the built-in library. Programs are immutable, so one serves all scopes.
var standard = sync.OnceValue(func() *ast.Program {
	result, err := format.Handwritten.Syntax.Read(context.Background(), &ast.Source{Name: "std", Text: std.Text}, grammar.Options{})
	if err != nil {
		panic(err)
	}
	return result.Program
})

// LoadStandard adds the built-in library, and gives digits their meaning.
func (s *Scope) LoadStandard() {
	s.add(standard().Defs, standard().Exports)
	s.hasNumerals = true
}

func isNumeral(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }

// bindNumerals makes the free digits of p mean what they do in lc.
func (p *Program) bindNumerals(ctx context.Context) error {
	free, err := walk.Free(ctx, p.everything())
	var text strings.Builder
	free = slices.DeleteFunc(free, func(name *ast.Symbol) bool { return !isNumeral(name.Name) })
	for _, name := range free {
		text.WriteString(name.Name + "\n")
	}
	if err != nil || len(free) == 0 {
		return err
	}
	result, err := format.Handwritten.Syntax.Read(ctx, &ast.Source{Name: p.name, Text: text.String()}, grammar.Options{Numbers: p.options.literals()})
	if err != nil {
		return err
	}
	numerals := new(Scope)
	numerals.add(result.Program.Defs, nil)
	for i, name := range free {
		numerals.refs[name.Name] = result.Terms[i]
	}
	return numerals.link(ctx, p, nil)
}

// noteStandardNames points out free names that the built-in library defines.
func (p *Program) noteStandardNames(ctx context.Context) {
	free, _ := walk.Free(ctx, p.everything())
	// Reading the library costs more than most evaluations, so its text is searched instead.
	free = slices.DeleteFunc(free, func(name *ast.Symbol) bool {
		return !isNumeral(name.Name) && strings.Trim(name.Name, "SKI") != "" && !strings.Contains(std.Text, "\n"+name.Name+" ")
	})
	if len(free) > 0 {
		p.note(ast.Note, "the text has %s", wording.FreeVariables(free)).
			WithHint("the library std gives such names a meaning").WithCode(ast.CodeStandardNames)
	}
}
