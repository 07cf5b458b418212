package lc

import "github.com/panlam/panlam/ast"

// addDerivation builds the later terms of a sentence, if it is a derivation.
func (r *reader) addDerivation(number int, first *ast.Term) {
	s := r.sentences[number]
	if s.derivation == nil {
		if len(r.Derivations) > 0 || number+1 < len(r.sentences) && r.sentences[number+1].derivation != nil {
			r.once(ast.Note, ast.CodeOutsideDerivation, s.first.Offset, "this term stands outside the derivations")
		}
		return
	}
	name := s.derivation.Name
	d := ast.Derivation{
		Name: &ast.Symbol{Name: name.Value, Offset: name.Pos.Offset}, MustFinish: s.derivation.Keyword == "eval",
		Lines: []ast.DerivationLine{{Offset: s.derivation.First.Offset, Term: first}},
	}
	words := &spelling{reader: r, bound: map[string]*variable{}}
	for i, step := range s.derivation.Steps {
		operator := step.Of.Operator
		d.Lines = append(d.Lines, ast.DerivationLine{Operator: operator.Value, Offset: operator.Pos.Offset, Term: r.termOf(words.sentence(number, s.steps[i]))})
	}
	r.Derivations = append(r.Derivations, d)
}
