// Package lc writes a program as a person would, in plain text or in LaTeX: one
// definition to a line, several parameters to a λ, and long terms wrapped.
//
// The reader of lc guesses at what free names mean: digits are a numeral, and xy may
// be two letters. Where it could guess, a comment lists the free variables.
package lc

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// A style is how the parts of a program are set.
type style struct {
	lambda, dot, space, comment string
	// A line stands between opener and closer, and newline parts it from the next.
	opener, closer, newline string
	// indent is two columns wide.
	indent string
	// before and after stand around a text of several lines.
	before, after string
	columns       int

	// spelling is the rule for names that we make up or change.
	spelling naming.Spelling
	// holds reports whether a name can be written as it is. It allows more than spelling.
	holds func(name string) bool
	set   func(name string) string
}

var plain = style{
	lambda: "λ", dot: ".", space: " ", comment: "-- ", newline: "\n", indent: "  ", columns: 80,
	spelling: naming.Spelling{
		Allows:   func(r rune) bool { return lcname.InWord(r) && !lcname.IsItalic(r) },
		Reserves: reserves, Alphabet: naming.Letters,
	},
	holds: isName,
	set:   func(name string) string { return name },
}

func reserves(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return first != '_' && !lcname.IsLetter(first) || slices.Contains([]string{"let", "in", "def", "lambda", "fun"}, name)
}

// isName reports whether the reader takes a name for itself, wherever it stands.
func isName(name string) bool {
	if name == "" || name[0] == '$' || name == "let" || name == "in" || name == "def" || strings.ContainsFunc(name, lcname.IsItalic) {
		return false
	}
	if lcname.IsSymbols(name) {
		isStep := strings.HasPrefix(name, "=*>") || strings.HasPrefix(name, "=~>") || strings.HasPrefix(name, "<*=")
		return lcname.Marks[name] == 0 && !isStep
	}
	if lcname.IsDigits(strings.TrimPrefix(name, "-")) {
		return true
	}
	return lcname.WordLength(name, false) == len(name)
}

// Write writes the definitions and the main term as plain text.
func Write(out *emit.Output) { write(out, &plain) }

func write(out *emit.Output, s *style) {
	out.Reserve(8)
	free := walk.FreeVariables(out.Guard, out.Program)
	p := &printer{out: out, style: s, scope: naming.NewScope(out, &s.spelling)}
	program := p.admitFree(free)
	names := p.nameDefinitions(free)
	for i, def := range program.Defs {
		p.scope.Define(def.Symbol, names[i])
	}
	if len(free) > 0 && mayBeGuessedAt(out) {
		p.listFree(free)
	}
	if len(program.Defs) == 0 && int(p.measure(program.Main)) <= s.columns {
		p.measured("", program.Main)
		out.Byte('\n')
		return
	}
	out.Text(s.before)
	for i, def := range program.Defs {
		p.statement(names[i], def.Body)
	}
	if len(program.Defs) == 0 {
		p.measured("", program.Main)
	} else if !slices.Contains(names, "main") {
		p.statement("", program.Main)
	}
	out.Byte('\n')
	out.Text(s.after)
}

// admitFree returns the program with a Ref for each free variable that the style
// holds but its spelling does not.
func (p *printer) admitFree(free []*ast.Symbol) *ast.Program {
	refs := map[string]*ast.Term{}
	for _, symbol := range free {
		if p.spelling.Legal(symbol.Name) {
			continue
		}
		if !p.holds(symbol.Name) {
			p.out.RefuseNode(ast.NewFree(symbol))
		}
		standIn := &ast.Symbol{Name: symbol.Name}
		p.scope.Define(standIn, symbol.Name)
		refs[symbol.Name] = ast.NewRef(standIn)
	}
	if len(refs) == 0 {
		return p.out.Program
	}
	return walk.MapTerms(p.out.Program, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(p.out.Guard, t, func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() == ast.Free {
				return refs[t.Name()]
			}
			return nil
		})
	})
}

// nameDefinitions returns a name for each definition. Only the program itself may
// be called main.
func (p *printer) nameDefinitions(free []*ast.Symbol) []string {
	program, reserved := p.out.Program, []string{"main"}
	owners := map[string]*ast.Symbol{}
	for _, def := range program.Defs {
		owners[def.Symbol.Name] = def.Symbol
	}
	for _, export := range program.Exports {
		owners[export.Name()] = export.Symbol()
	}
	if owners["main"] = nil; program.Main.Kind() == ast.Ref && program.Main.Name() == "main" {
		owners["main"] = program.Main.Symbol()
	}
	for _, symbol := range free {
		reserved, owners[symbol.Name] = append(reserved, symbol.Name), nil
	}
	names := naming.Definitions(p.out.Guard, program, &p.spelling, reserved...)
	for i, def := range program.Defs {
		if name := def.Symbol.Name; owners[name] == def.Symbol && (name == "main" || !p.spelling.Legal(name) && p.holds(name)) {
			names[i] = name
		}
	}
	return names
}

// mayBeGuessedAt reports whether the program is more than a term in single letters.
func mayBeGuessedAt(out *emit.Output) bool {
	found := len(out.Program.Defs) > 0
	walk.Visit(out.Guard, out.Program.Main, func(t *ast.Term, _ int) bool {
		first, width := utf8.DecodeRuneInString(t.Name())
		found = found || width > 0 && (width < len(t.Name()) || !lcname.IsLetter(first))
		return !found
	})
	return found
}

func (p *printer) listFree(free []*ast.Symbol) {
	for len(free) > 0 {
		line := p.comment + lcname.FreeMark
		for count := 0; len(free) > 0 && (count == 0 || len(line)+len(free[0].Name) < p.columns); count++ {
			line, free = line+" "+free[0].Name, free[1:]
		}
		p.out.Text(line + "\n")
	}
}
