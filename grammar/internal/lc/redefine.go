package lc

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// redefine gives a name a new meaning, and returns the body for it.
//
// Within its own body the name means the earlier definition, as in n = succ n. But
// files also replace a function by a recursive one, and that shows in its shape.
func (r *reader) redefine(name scan.Token, body *ast.Term) *ast.Term {
	earlier, itself := r.meanings[name.Text].Symbol(), assemble.NewRef(name)
	r.meanings[name.Text] = itself
	switch {
	case body.Kind() != ast.Lam || r.deepestUse(body, earlier) < 0:
	case r.usesInABranch(body, earlier):
		r.once(ast.Warning, ast.CodeRedefinitionRecurs, name.Offset, "%s is defined anew, and is taken to call itself", scan.Quote(name.Text)).
			advise("if the earlier definition is meant, give one of them another name")
		return walk.ReplaceRefs(r.Guard(), body, map[*ast.Symbol]*ast.Term{earlier: itself})
	default:
		r.once(ast.Note, ast.CodeRedefinitionBuilds, name.Offset, "%s is defined anew, from its earlier definition", scan.Quote(name.Text)).
			advise("if it should call itself, give one of them another name")
	}
	return body
}

// deepestUse returns the most binders in t around a use of symbol, or -1.
func (r *reader) deepestUse(t *ast.Term, symbol *ast.Symbol) int {
	deepest := -1
	walk.Visit(r.Guard(), t, func(t *ast.Term, depth int) bool {
		if t.Kind() == ast.Ref && t.Symbol() == symbol {
			deepest = max(deepest, depth)
		}
		return true
	})
	return deepest
}

// usesInABranch reports whether a function chooses between cases, and uses symbol in
// one: λn.isZero n a (…), or λn.n a (λp.…).
func (r *reader) usesInABranch(function *ast.Term, symbol *ast.Symbol) bool {
	body, _ := underBinders(function)
	head, args := walk.Spine(body)
	if len(args) < 2 || r.deepestUse(head, symbol) >= 0 {
		return false
	}
	isUnderBinder := func(arg *ast.Term) bool { return r.deepestUse(arg, symbol) > 0 }
	return len(args) > 2 && r.deepestUse(args[0], symbol) < 0 || head.Kind() == ast.Var && slices.ContainsFunc(args, isUnderBinder)
}
