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
	case r.declares("_ " + n.Name):
		d.Hint = "there is a postfix function of this name: write it after its argument"
	case r.outOfReach(n.Name) != "":
		d.Hint = r.outOfReach(n.Name)
	default:
		d.Hint = suggestion(n.Name, r.visible())
	}
	if n.Kind == syntax.Variable && strings.Contains(n.Name, "-") && len(n.Name) <= longestName {
		spaced := "subtraction needs spaces, as in " + strings.ReplaceAll(n.Name, "-", " - ")
		if first, _, _ := strings.Cut(n.Name, "-"); d.Hint == "" || r.local(first) != nil || r.declares(first) {
			d.Hint = "a hyphen is part of a name; " + spaced
		}
	}
	return d
}

// outOfReach returns a hint if a file that is imported, however indirectly, defines the name.
func (r *resolver) outOfReach(name string) string {
	seen := map[*file]bool{}
	for pending := slices.Clone(r.imports); len(pending) > 0; pending = pending[1:] {
		switch f := pending[0]; {
		case seen[f]:
		case f.own[name] != nil && isPrivate(name):
			return "a name that starts with _ is seen only in its own file, " + f.source.Name
		case f.own[name] != nil:
			return "it is defined in " + f.source.Name + ", which this file does not import"
		default:
			seen[f], pending = true, append(pending, f.imports...)
		}
	}
	return ""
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
	var borrowed []string
	for _, f := range r.imports {
		borrowed = append(borrowed, slices.Sorted(maps.Keys(f.own))...)
	}
	return slices.Concat(locals, slices.Sorted(maps.Keys(r.own)), slices.DeleteFunc(borrowed, isPrivate),
		slices.Sorted(maps.Keys(builtins)), []string{"true", "false", "nothing"}, standardNames())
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
