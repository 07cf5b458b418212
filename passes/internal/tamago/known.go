package tamago

import (
	"math/big"

	syntax "github.com/panlam/panlam/ast/tamago"
)

// isNatural reports whether the top levels of n show that it is no negative integer.
func isNatural(n *syntax.Node, levels int) bool {
	switch {
	case levels == 0:
		return false
	case n.Kind == syntax.Literal:
		value, isInteger := n.Value.(*big.Int)
		return !isInteger || value.Sign() >= 0
	case n.Kind == syntax.Variable:
		return n.Target.Kind == syntax.DefineValue && isNatural(n.Target.Last(), levels-1)
	case n.Kind != syntax.Call || n.Target != nil:
		return false
	}
	switch builtins[n.Name].name {
	case "length", "code":
		return true
	case "plus", "times", "over", "rem", "raise":
		return isNatural(n.Parts[0], levels-1) && isNatural(n.Parts[1], levels-1)
	}
	return false
}

// predicates holds the named functions that give no value but a boolean. The
// right side of "and" needs no check if it calls one, and is then a tail call.
type predicates map[*syntax.Node]bool

// findPredicates starts from all functions, and strikes out each that may end in
// something else, or in a call of one that is struck out.
func findPredicates(definitions []*syntax.Node) predicates {
	found, callers := predicates{}, map[*syntax.Node][]*syntax.Node{}
	var struck []*syntax.Node
	for _, definition := range definitions {
		if definition.Kind != syntax.DefineFunction {
			continue
		}
		found[definition] = endsInBoolean(definition.Last().Last(), func(callee *syntax.Node) bool {
			callers[callee] = append(callers[callee], definition)
			return true
		})
		if !found[definition] {
			struck = append(struck, definition)
		}
	}
	for ; len(struck) > 0; struck = struck[1:] {
		for _, caller := range callers[struck[0]] {
			if found[caller] {
				found[caller], struck = false, append(struck, caller)
			}
		}
	}
	return found
}

func (p predicates) isBoolean(n *syntax.Node) bool {
	return endsInBoolean(n, func(callee *syntax.Node) bool { return p[callee] })
}

func endsInBoolean(n *syntax.Node, isPredicate func(definition *syntax.Node) bool) bool {
	for ends := []*syntax.Node{n}; len(ends) > 0; ends = ends[1:] {
		_, isLiteral := ends[0].Value.(bool)
		switch end := ends[0]; {
		case end.Kind == syntax.If || end.Kind == syntax.Match:
			ends = append(ends, end.Parts[1:]...)
		case end.Kind == syntax.Let || end.Kind == syntax.Case:
			ends = append(ends, end.Last())
		case isLiteral:
		case end.Kind != syntax.Call, end.Target != nil && !isPredicate(end.Target), end.Target == nil && !builtins[end.Name].isTest:
			return false
		}
	}
	return true
}
