// Package naming chooses the names that a writer uses.
//
// A name from the source is kept if the format can spell it and it captures
// nothing. Definitions get names that differ from each other and from the free
// variables; binders are then named around both. All of it takes linear time.
package naming

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Spelling is a format's rule for names. A legal name stays legal when digits
// are added to it, or when the digits that end it change.
type Spelling struct {
	// Allows reports whether a character may stand in a name.
	Allows func(rune) bool
	// Reserves, if set, reports whether a name of allowed characters is illegal
	// all the same. Such a name must become legal behind "v_".
	Reserves func(string) bool
	// Avoids, if set, reports whether a legal name is one that a definition gets only if
	// it is exported under that name.
	Avoids func(string) bool
	// Alphabet holds the ASCII characters that short names are made of.
	Alphabet string
}

// Letters is an Alphabet.
const Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// Legal reports whether the format can spell name.
func (s *Spelling) Legal(name string) bool {
	for _, r := range name {
		if !s.allows(r) {
			return false
		}
	}
	return name != "" && (s.Reserves == nil || !s.Reserves(name))
}

func (s *Spelling) advisable(name string) bool {
	return s.Legal(name) && (s.Avoids == nil || !s.Avoids(name))
}

func (s *Spelling) allows(r rune) bool { return r != utf8.RuneError && s.Allows(r) }

var words = map[rune]string{
	'+': "plus", '*': "times", '/': "slash", '%': "percent", '^': "caret", '=': "equal", '<': "less",
	'>': "greater", '!': "bang", '?': "query", ':': "colon", '&': "amp", '|': "bar", '\'': "prime", 'λ': "lambda",
}

// respell returns name if it is legal, and otherwise a legal name that recalls it.
func (s *Spelling) respell(name string) string {
	if s.Legal(name) {
		return name
	}
	var spaced strings.Builder
	for _, r := range name {
		if s.allows(r) {
			spaced.WriteRune(r)
		} else {
			spaced.WriteString(" " + words[r] + " ")
		}
	}
	name = cmp.Or(strings.Join(strings.Fields(spaced.String()), "_"), "v")
	switch {
	case s.Legal(name):
		return name
	case s.Legal(name + "_"):
		return name + "_"
	}
	return "v_" + name
}

// short returns the nth name over the alphabet, shortest first.
func (s *Spelling) short(n int) string {
	var name []byte
	for ; n >= 0; n = n/len(s.Alphabet) - 1 {
		name = append(name, s.Alphabet[n%len(s.Alphabet)])
	}
	return string(name)
}

// Definitions returns a name for each of p.Defs, none of them among reserved. Of
// several definitions with one name the last exported keeps it, or else the last,
// since a pass may have changed their order. Anonymous ones get the shortest names,
// the most used first.
func Definitions(g *walk.Guard, p *ast.Program, spelling *Spelling, reserved ...string) []string {
	names := make([]string, len(p.Defs))
	taken := make(map[string]bool, len(p.Defs))
	for _, name := range reserved {
		taken[name] = true
	}
	owners := make(map[string]*ast.Symbol, len(p.Exports))
	for _, export := range p.Exports {
		owners[export.Name()] = export.Symbol()
	}
	for i, def := range slices.Backward(p.Defs) {
		name := def.Symbol.Name
		if !taken[name] && (owners[name] == def.Symbol && spelling.Legal(name) || owners[name] == nil && spelling.advisable(name)) {
			names[i], taken[name] = name, true
		}
	}
	var anonymous []int
	tried := map[string]int{}
	for i, def := range p.Defs {
		g.Tick()
		if def.Symbol.Name == "" {
			anonymous = append(anonymous, i)
		} else if names[i] == "" {
			stem := spelling.respell(def.Symbol.Name)
			name := stem
			for taken[name] || !spelling.advisable(name) {
				tried[stem]++
				name = numbered(stem, tried[stem]+1)
			}
			names[i], taken[name] = name, true
		}
	}
	next := 0
	for _, i := range mostUsedFirst(g, p, anonymous) {
		for ; taken[names[i]] || !spelling.advisable(names[i]); next++ {
			names[i] = spelling.short(next)
		}
	}
	return names
}

// numbered keeps the number apart from a stem's own digits, as definitions often
// have numerals for names.
func numbered(stem string, number int) string {
	if last := stem[len(stem)-1]; last >= '0' && last <= '9' {
		stem += "_"
	}
	return stem + strconv.Itoa(number)
}

// mostUsedFirst sorts places in p.Defs.
func mostUsedFirst(g *walk.Guard, p *ast.Program, places []int) []int {
	if len(places) < 2 {
		return places
	}
	place := make(map[*ast.Symbol]int, len(places))
	for _, i := range places {
		place[p.Defs[i].Symbol] = i
	}
	uses := make([]int, len(p.Defs))
	count := func(symbol *ast.Symbol) {
		if i, found := place[symbol]; found {
			uses[i]++
		}
	}
	for _, def := range p.Defs {
		walk.EachRef(g, def.Body, count)
	}
	walk.EachRef(g, p.Main, count)
	slices.SortFunc(places, func(i, j int) int { return cmp.Or(uses[j]-uses[i], i-j) })
	return places
}
