package batch

import (
	"maps"
	"slices"

	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/wording"
)

// A Pair is two programs to compare. If A has an Err, it stands alone.
type Pair struct{ A, B files.Entry }

// Pairs matches each program of one folder with each of the other that has the same path
// but for the extension. From picks a format in the first. It also returns all it found.
func Pairs(folders [2]string, from string) (pairs []Pair, all []files.Entry, _ error) {
	byStem := map[string][2][]files.Entry{}
	for side, found := range [2]files.Search{{Format: from, Except: folders[1]}, {Except: folders[0]}} {
		found.Walk(folders[side], "")
		if len(found.Entries) == 0 {
			return nil, nil, found.NothingFound(folders[side])
		}
		all = append(all, found.Entries...)
		for _, e := range found.Entries {
			group := byStem[e.Stem]
			group[side] = append(group[side], e)
			byStem[e.Stem] = group
		}
	}
	for _, stem := range slices.Sorted(maps.Keys(byStem)) {
		pairs = append(pairs, pairsOf(byStem[stem], folders)...)
	}
	return pairs, all, nil
}

func pairsOf(group [2][]files.Entry, folders [2]string) (pairs []Pair) {
	for side, entries := range group {
		for _, e := range entries {
			if e.Err == nil && len(group[1-side]) == 0 {
				e.Err = wording.Invalid(e.Path, "no partner in %s", folders[1-side])
			}
			if e.Err != nil {
				pairs = append(pairs, Pair{A: e})
			}
		}
	}
	for _, a := range group[0] {
		for _, b := range group[1] {
			if a.Err == nil && b.Err == nil {
				pairs = append(pairs, Pair{a, b})
			}
		}
	}
	return pairs
}
