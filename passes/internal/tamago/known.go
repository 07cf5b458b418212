package tamago

import (
	"math/big"

	tree "github.com/panlam/panlam/ast/tamago"
)

// isNatural reports whether the top levels of n show that it is no negative integer.
func isNatural(n *tree.Node, levels int) bool {
	switch {
	case levels == 0:
		return false
	case n.Kind == tree.Literal:
		value, isInteger := n.Value.(*big.Int)
		return !isInteger || value.Sign() >= 0
	case n.Kind == tree.Variable:
		return n.Target.Kind == tree.DefineValue && isNatural(n.Target.Last(), levels-1)
	case n.Kind != tree.Call || n.Target != nil:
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
type predicates map[*tree.Node]bool

// findPredicates starts from all functions, and strikes out each that may end in
// something else, or in a call of one that is struck out.
func findPredicates(definitions []*tree.Node) predicates {
	found, callers := predicates{}, map[*tree.Node][]*tree.Node{}
	var struck []*tree.Node
	for _, definition := range definitions {
		if definition.Kind != tree.DefineFunction {
			continue
		}
		found[definition] = endsInBoolean(definition.Last().Last(), func(callee *tree.Node) bool {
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

func (p predicates) isBoolean(n *tree.Node) bool {
	return endsInBoolean(n, func(callee *tree.Node) bool { return p[callee] })
}

func endsInBoolean(n *tree.Node, isPredicate func(definition *tree.Node) bool) bool {
	for ends := []*tree.Node{n}; len(ends) > 0; ends = ends[1:] {
		_, isLiteral := ends[0].Value.(bool)
		switch end := ends[0]; {
		case end.Kind == tree.If || end.Kind == tree.Match:
			ends = append(ends, end.Parts[1:]...)
		case end.Kind == tree.Let || end.Kind == tree.Case:
			ends = append(ends, end.Last())
		case isLiteral:
		case end.Kind != tree.Call, end.Target != nil && !isPredicate(end.Target), end.Target == nil && !builtins[end.Name].isTest:
			return false
		}
	}
	return true
}
