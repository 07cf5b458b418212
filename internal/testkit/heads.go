package testkit

import "github.com/panlam/panlam/ast"

// HasWeakHead reports whether p reaches an abstraction, or a variable with arguments,
// within about fuel node visits.
func HasWeakHead(p *ast.Program, fuel int) bool {
	r := reducer{p.Bodies(), fuel}
	r.weakHead(p.Main)
	return r.fuel > 0
}

// HasHead is HasWeakHead for a head normal form.
func HasHead(p *ast.Program, fuel int) bool {
	r := reducer{p.Bodies(), fuel}
	for t := r.weakHead(p.Main); r.fuel > 0 && t.Kind() == ast.Lam; {
		t = r.weakHead(t.Body())
	}
	return r.fuel > 0
}

// Follow returns the subtree of p at the path of a witness, or nil if it does not get
// there. With eta, a variable with arguments can be entered as an abstraction.
func Follow(p *ast.Program, path []int, eta bool, fuel int) *ast.Program {
	r, t := reducer{p.Bodies(), fuel}, p.Main
	for _, turn := range path {
		t = r.weakHead(t)
		var args []*ast.Term
		for spine := t; spine.Kind() == ast.App; spine = spine.Fun() {
			args = append(args, spine.Arg())
		}
		switch {
		case r.fuel <= 0 || turn > len(args):
			return nil
		case turn > 0:
			t = args[len(args)-turn]
		case t.Kind() == ast.Lam:
			t = t.Body()
		case eta:
			t = ast.NewApp(r.mapLoose(t, 0, func(index, _ int) *ast.Term { return ast.NewVar(index + 1) }), ast.NewVar(0))
		default:
			return nil
		}
	}
	return &ast.Program{Defs: p.Defs, Main: t}
}
