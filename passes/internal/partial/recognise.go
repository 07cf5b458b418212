package partial

import (
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// IsCombinatorCode reports whether p is built from S, K, I or iota: it has them as
// primitives, or defines S or iota and has no abstractions but such combinators.
func IsCombinatorCode(p *ast.Program) bool {
	hasBasis := false
	for _, def := range p.Defs {
		if combinator.IsPrimitive(def.Symbol) {
			return true
		}
		hasBasis = hasBasis || walk.Identical(def.Body, combinator.S.Body) || walk.Identical(def.Body, combinator.Iota.Body)
	}
	if !hasBasis || p.Main == nil {
		return false
	}
	pending := []*ast.Term{p.Main}
	for _, def := range p.Defs {
		t := def.Body
		for t.Kind() == ast.Lam {
			t = t.Body()
		}
		if !walk.Identical(def.Body, combinator.Iota.Body) {
			pending = append(pending, t)
		}
	}
	for len(pending) > 0 {
		switch t := pop(&pending); t.Kind() {
		case ast.Lam:
			return false
		case ast.App:
			pending = append(pending, t.Fun(), t.Arg())
		}
	}
	return true
}

// alphabet is the fewest names of one character that a writer uses before it turns to two.
const alphabet = 50

// OwnDefinitions returns those whose names a person seems to have chosen. The others
// have a single letter, as s, B' and C3 do, or are as short as a writer that counts
// through the alphabet would make them.
func OwnDefinitions(p *ast.Program) map[*ast.Symbol]bool {
	byLength := map[int]int{}
	for _, def := range p.Defs {
		byLength[len(def.Symbol.Name)]++
	}
	longestCounted := 0
	for names := alphabet; byLength[longestCounted+1] >= names; names *= alphabet {
		longestCounted++
	}
	own := map[*ast.Symbol]bool{}
	for _, def := range p.Defs {
		letters := 0
		for _, r := range def.Symbol.Name {
			if unicode.IsLetter(r) {
				letters++
			}
		}
		if letters > 1 && len(def.Symbol.Name) > longestCounted+1 {
			own[def.Symbol] = true
		}
	}
	return own
}
