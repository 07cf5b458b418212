package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// names says how the symbols of a program are shown. Unlike a writer's names they
// must last from one step to the next, so a binder's new name is kept in the term.
type names struct {
	guard *walk.Guard
	// defined holds a name for each definition. These differ from each other and
	// from the free variables, and all of them are in global.
	defined map[*ast.Symbol]string
	global  map[string]bool
	spelled map[string]string
}

func newNames(g *walk.Guard, p *ast.Program, combinators bool) *names {
	n := &names{guard: g, defined: map[*ast.Symbol]string{}, global: map[string]bool{}, spelled: map[string]string{}}
	for _, free := range walk.FreeVariables(g, p) {
		n.global[n.spell(free.Name)] = true
	}
	if combinators {
		for symbol, rule := range combinatorRules {
			n.defined[symbol], n.global[rule.name] = rule.name, true
		}
	}
	// Of several definitions with one name, the last keeps it.
	for _, def := range slices.Backward(p.Defs) {
		if name := n.spell(def.Symbol.Name); name != "" && !n.global[name] && n.defined[def.Symbol] == "" {
			n.defined[def.Symbol], n.global[name] = name, true
		}
	}
	supply := supply{taken: func(name string) bool { return n.global[name] }}
	for _, def := range p.Defs {
		if n.defined[def.Symbol] == "" {
			name := supply.fresh(cmp.Or(n.spell(def.Symbol.Name), "_0"))
			n.defined[def.Symbol], n.global[name] = name, true
		}
	}
	return n
}

var punctuation = strings.NewReplacer(" ", "", "λ", "_", `\`, "_", ".", "_", "(", "_", ")", "_")

// spell makes a name read as one word of Luambda, and safe for a terminal.
func (n *names) spell(name string) string {
	spelled, known := n.spelled[name]
	if !known {
		spelled = punctuation.Replace(ast.Printable(name))
		n.spelled[name] = spelled
	}
	return spelled
}

// of returns the name of a definition, a free variable or a binder.
func (n *names) of(t *ast.Term) string {
	if t.Kind() == ast.Ref {
		return n.defined[t.Symbol()]
	}
	return n.spell(t.Name())
}

// A supply makes names that are not taken, each once.
type supply struct {
	taken func(string) bool
	// latest holds the last number that was given to a stem.
	latest map[string]int
}

// fresh counts up from the number that ends name, or from 1: x becomes x2.
func (s *supply) fresh(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	number, err := strconv.ParseInt(name[len(stem):], 10, 31)
	if stem == "" {
		stem, number = name+"_", 1
	} else if err != nil {
		number = 1
	}
	if s.latest == nil {
		s.latest = map[string]int{}
	}
	for next := max(int(number), s.latest[stem]) + 1; ; next++ {
		if name = stem + strconv.Itoa(next); !s.taken(name) {
			s.latest[stem] = next
			return name
		}
	}
}
