package tamago

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
)

// longestName is how many bytes of a name a message shows, or a search compares.
const longestName = 80

func quote(name string) string {
	if len(name) > longestName {
		name = strings.ToValidUTF8(name[:longestName], "") + "…"
	}
	return strconv.Quote(name)
}

// unknown returns the error for a Variable or a Call that stands for nothing.
func (r *resolver) unknown(n *syntax.Node) *ast.Diagnostic {
	d := r.errorAt(n, "%s is not defined", quote(n.Name))
	switch {
	case n.Name == wildcard:
		d.Hint = "_ stands for a value that is not needed; give it a name to use it"
	case r.globals["_ "+n.Name] != nil:
		d.Hint = "there is a postfix function of this name: write it after its argument"
	default:
		d.Hint = suggestion(n.Name, r.visible())
	}
	if n.Kind == syntax.Variable && strings.Contains(n.Name, "-") && len(n.Name) <= longestName {
		spaced := "subtraction needs spaces, as in " + strings.ReplaceAll(n.Name, "-", " - ")
		if first, _, _ := strings.Cut(n.Name, "-"); d.Hint == "" || r.lookup(first) != nil {
			d.Hint = "a hyphen is part of a name; " + spaced
		}
	}
	return d
}

// visible returns the names and signatures in scope, the likeliest sorts first.
func (r *resolver) visible() []string {
	var locals []string
	for name, binders := range r.locals {
		if len(binders) > 0 && name != wildcard {
			locals = append(locals, name)
		}
	}
	slices.Sort(locals)
	return slices.Concat(locals, slices.Sorted(maps.Keys(r.globals)), slices.Sorted(maps.Keys(builtins)), []string{"true", "false", "nothing"})
}

// suggestion returns a hint with the candidate nearest to name, or "" if none is near.
func suggestion(name string, candidates []string) (hint string) {
	if len(name) > longestName {
		return ""
	}
	spelling := func(name string) []rune { return []rune(strings.ToLower(strings.TrimPrefix(name, "_ "))) }
	wanted := spelling(name)
	limit := (len(wanted) + 1) / 3
	for _, candidate := range candidates {
		other := spelling(candidate)
		if max(len(other)-len(wanted), len(wanted)-len(other)) > limit {
			continue
		}
		if edits := distance(wanted, other); edits <= limit {
			hint, limit = "did you mean "+quote(candidate)+"?", edits-1
		}
	}
	return hint
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
