package tamago

import (
	"slices"
	"strconv"
	"strings"
)

// A reach lists the places in a value where evaluation may need input. It is a
// sorted set of paths. A path is a run of steps such as "2/", into the third
// item, or "name/", into a field, and then here or later.
type reach []string

const (
	here  = ""  // evaluating this value
	later = "*" // evaluating any cell but the first of this list or text
)

var (
	pending  = reach{here}
	unending = reach{here, later}
)

func (r reach) union(other reach) reach {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(r, other))))
}

func (r reach) has(path string) bool { return slices.Contains(r, path) }

// rewrite returns the union of what change makes of each path.
func (r reach) rewrite(change func(path string) reach) (result reach) {
	for _, path := range r {
		result = result.union(change(path))
	}
	return result
}

// evaluated returns the reach of the value once it is in head form.
func (r reach) evaluated() reach {
	if r.has(here) {
		return r[1:]
	}
	return r
}

// part returns the reach of an item or a field.
func (r reach) part(step string) reach {
	return r.rewrite(func(path string) reach {
		if inner, found := strings.CutPrefix(path, step+"/"); found {
			return reach{inner}
		}
		return nil
	})
}

// inside returns the reach of a list or record that has the value as one part.
func (r reach) inside(step string) reach {
	return r.rewrite(func(path string) reach { return reach{step + "/" + path} })
}

// moved returns the reach of the list that has count more items at its front,
// or fewer if count is negative.
func (r reach) moved(count int) reach {
	if count == 0 {
		return r
	}
	return r.rewrite(func(path string) reach {
		step, inner, _ := strings.Cut(path, "/")
		index, err := strconv.Atoi(step)
		switch {
		case count > 0 && (path == here || path == later):
			return reach{later}
		case path == later:
			return unending
		case err == nil && index+count >= 0:
			return reach{strconv.Itoa(index+count) + "/" + inner}
		}
		return nil
	})
}

func (r reach) hasParts() bool {
	return slices.ContainsFunc(r, func(path string) bool { return path != here && path != later })
}

// tooIntricate bounds reaches, which recursion could otherwise grow for ever.
func (r reach) tooIntricate() bool {
	return len(r) > 16 || slices.ContainsFunc(r, func(path string) bool { return strings.Count(path, "/") > 4 })
}
