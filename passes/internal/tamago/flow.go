package tamago

import (
	"strconv"
	"strings"

	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// A flow follows the unread input through a program, to prove that it has one
// holder at a time; lam/input.lam says why that matters. An expression with an
// empty reach neither reads nor holds the input. The rules are these:
//
//   - of the parts of a call, list or record, and of a condition and its branch,
//     at most one has a reach;
//   - once let or match has named a value with a reach, no older name that has one
//     is used, except the subject of the match, which is bound anew;
//   - no guard, no body of a fun and no argument of an unknown function has a reach.
//
// Each function is followed once for each way in which it is given the input.
type flow struct {
	guard *walk.Guard
	// breach is the first place where a rule does not hold, if any.
	breach *breach
	// settles holds the Binders and Cases at which a value is to be evaluated and
	// bound anew, and probes the Cases whose patterns may need input further in.
	settles, probes map[*syntax.Node]bool

	visits   map[entrance]*visit
	variants map[*syntax.Node]int
	agenda   []*visit
	// funs holds the Fun that a let gives each Binder, if it does.
	funs map[*syntax.Node]*syntax.Node

	current *visit
	holders map[*syntax.Node]holder
	// era counts the namings round the present expression, and funEra those round the
	// body of the innermost fun.
	era, funEra int
	// latest is the Variable with a reach that was met last.
	latest *syntax.Node
}

// A breach is at an expression outside the standard library.
type breach struct {
	at    *syntax.Node
	cause string
}

// The causes of a breach.
const (
	usedTwice    = "the input is still needed elsewhere"
	usedInFun    = "a fun uses the input from outside"
	usedInGuard  = "a guard looks at the input"
	givenAway    = "the input goes to a function that is not known until run time"
	tooIntricate = "the unread input cannot be followed any further"
)

// An entrance is a way of giving a function the input.
type entrance struct {
	parameter *syntax.Node
	reach     string
}

// A visit is what is known so far of a function under one entrance.
type visit struct {
	fun, parameter *syntax.Node
	// site is the call that first led here from outside the standard library.
	site          *syntax.Node
	given, result reach
	callers       []*visit
	isCaller      map[*visit]bool
	queued        bool
}

type holder struct {
	reach reach
	era   int
}

const maxVariants = 16

// follow returns the flow of the input that the Fun main is given.
func follow(g *walk.Guard, main *syntax.Node) *flow {
	f := &flow{
		guard: g, settles: map[*syntax.Node]bool{}, probes: map[*syntax.Node]bool{},
		visits: map[entrance]*visit{}, variants: map[*syntax.Node]int{}, funs: map[*syntax.Node]*syntax.Node{},
	}
	f.enter(main, main, 0, unending)
	for ; len(f.agenda) > 0 && f.breach == nil; f.agenda = f.agenda[1:] {
		v := f.agenda[0]
		f.current, f.latest, f.holders, v.queued = v, v.parameter, map[*syntax.Node]holder{}, false
		if result := v.result.union(f.bind(v.parameter, v.given, v.fun.Last())); len(result) > len(v.result) {
			v.result = result
			for _, caller := range v.callers {
				f.schedule(caller)
			}
		}
	}
	return f
}

func (f *flow) require(rule bool, at *syntax.Node, cause string) {
	if !rule && f.breach == nil {
		f.breach = &breach{f.blamed(at), cause}
	}
}

// blamed returns n, or for a part of the standard library the call that led there.
func (f *flow) blamed(n *syntax.Node) *syntax.Node {
	if isStandard(n) {
		return f.current.site
	}
	return n
}

func (f *flow) schedule(v *visit) {
	if !v.queued {
		v.queued, f.agenda = true, append(f.agenda, v)
	}
}

// enter returns the reach of a call of fun whose argument at index has the given one.
func (f *flow) enter(call, fun *syntax.Node, index int, given reach) reach {
	key := entrance{fun.Parts[index], strings.Join(given, " ")}
	v := f.visits[key]
	if v == nil {
		v = &visit{fun: fun, parameter: key.parameter, site: f.blamed(call), given: given, isCaller: map[*visit]bool{}}
		f.visits[key] = v
		f.variants[fun]++
		f.require(f.variants[fun] <= maxVariants, call, tooIntricate)
		f.schedule(v)
	}
	if f.current != nil && !v.isCaller[f.current] {
		v.isCaller[f.current], v.callers = true, append(v.callers, f.current)
	}
	return v.result
}

// bind returns the reach of body when binder names a value with the given one. If
// body starts by evaluating that value, it can as well be evaluated beforehand.
func (f *flow) bind(binder *syntax.Node, given reach, body *syntax.Node) (result reach) {
	if given.has(here) && firstEvaluated(body) == binder {
		f.settles[binder] = true
		given, result = given.evaluated(), pending
	}
	f.era++
	f.holders[binder] = holder{given, f.era}
	result = result.union(f.of(body))
	f.era--
	return result
}

// firstEvaluated returns the Binder whose value n needs before all else, or nil.
func firstEvaluated(n *syntax.Node) *syntax.Node {
	for {
		switch {
		case n.Kind == syntax.Variable:
			return n.Target
		case n.Kind == syntax.If, n.Kind == syntax.Select, n.Kind == syntax.Call && n.Target == nil:
			n = n.Parts[0]
		default:
			return nil
		}
	}
}

// of returns the reach of an expression.
func (f *flow) of(n *syntax.Node) reach {
	if f.breach != nil {
		return nil
	}
	if f.guard.Enter() {
		return walk.Continue(f.guard, func() reach { return f.of(n) })
	}
	defer f.guard.Leave()
	var result reach
	switch n.Kind {
	case syntax.Variable:
		held := f.holders[n.Target]
		if result = held.reach; len(result) > 0 {
			f.latest = n
			f.require(held.era >= f.funEra, n, usedInFun)
			f.require(held.era == f.era, n, usedTwice)
		}
	case syntax.Fun:
		outer := f.funEra
		f.era++
		f.funEra = f.era
		f.of(n.Last())
		f.era, f.funEra = f.era-1, outer
	case syntax.If:
		condition := f.of(n.Parts[0])
		result = f.of(n.Parts[1]).union(f.of(n.Parts[2]))
		if len(condition) > 0 {
			f.require(len(result) == 0, f.latest, usedTwice)
			result = pending
		}
	case syntax.Let:
		result = f.let(n)
	case syntax.Match:
		result = f.match(n)
	default:
		if index, given := f.only(n.Parts); len(given) > 0 {
			result = f.operation(n, index, given)
		}
	}
	f.require(!result.tooIntricate(), n, tooIntricate)
	return result
}

// only returns the position and reach of the one part that has a reach, if any.
func (f *flow) only(parts []*syntax.Node) (index int, given reach) {
	for i, part := range parts {
		if found := f.of(part); len(found) > 0 {
			f.require(len(given) == 0, f.latest, usedTwice)
			index, given = i, found
		}
	}
	return index, given
}

// operation returns the reach of n when its part at index has the given one.
func (f *flow) operation(n *syntax.Node, index int, given reach) reach {
	switch {
	case n.Kind == syntax.Field:
		return given.inside(n.Name)
	case n.Kind == syntax.Record, n.Kind == syntax.Update:
		return given
	case n.Kind == syntax.Select && given.has(here):
		return pending.union(given.part(n.Name))
	case n.Kind == syntax.Select:
		return given.part(n.Name)
	case n.Kind == syntax.Spread && index == len(n.Parts)-1:
		return given.moved(index)
	case n.Kind == syntax.List, n.Kind == syntax.Spread:
		return given.inside(strconv.Itoa(index))
	case n.Kind == syntax.Apply && index > 0:
		fun := f.knownFun(n.Parts[0])
		f.require(fun != nil && len(fun.Parts) == len(n.Parts), f.latest, givenAway)
		if f.breach != nil {
			return nil
		}
		return f.enter(n, fun, index-1, given)
	case n.Kind == syntax.Apply:
		return pending
	case n.Target != nil:
		return f.enter(n, n.Target.Last(), index, given)
	case n.Name == "characters", n.Name == "_ ++ _" && index == 0:
		return given
	case n.Name == "_ ++ _":
		f.require(!given.hasParts(), n, tooIntricate)
		return unending
	case n.Name == "show" && len(given.evaluated()) > 0:
		return unending
	}
	return pending
}

// knownFun returns the Fun that n is sure to be, or nil.
func (f *flow) knownFun(n *syntax.Node) *syntax.Node {
	if n.Kind == syntax.Variable {
		if n.Target.Kind == syntax.Binder {
			return f.funs[n.Target]
		}
		n = n.Target.Last()
	}
	if n.Kind != syntax.Fun {
		return nil
	}
	return n
}

func (f *flow) let(n *syntax.Node) reach {
	binder, value := n.Parts[0], n.Parts[1]
	if value.Kind == syntax.Fun {
		f.funs[binder] = value
	}
	given := f.of(value)
	if len(given) == 0 {
		return f.of(n.Last())
	}
	f.require(n.Target == nil, f.latest, usedTwice)
	return f.bind(binder, given, n.Last())
}

func (f *flow) match(n *syntax.Node) (result reach) {
	subject := n.Parts[0]
	given := f.of(subject)
	holds := len(given) > 0
	if holds {
		f.era++
		defer func() { f.era-- }()
	}
	if holds && subject.Kind == syntax.Variable {
		defer func(outer holder) { f.holders[subject.Target] = outer }(f.holders[subject.Target])
	}
	for _, option := range n.Parts[1:] {
		pattern := option.Parts[0]
		if pattern.Kind != syntax.Binder && given.has(here) {
			f.settles[option] = true
			given, result = given.evaluated(), result.union(pending)
		}
		if holds && subject.Kind == syntax.Variable {
			f.holders[subject.Target] = holder{given, f.era}
		}
		if f.takeApart(pattern, given) {
			f.probes[option] = true
			result = result.union(pending)
		}
		if len(option.Parts) == 3 {
			guard := f.of(option.Parts[1])
			f.require(len(guard) == 0, f.latest, usedInGuard)
		}
		result = result.union(f.of(option.Last()))
	}
	// The error for no match names the subject's type, and so evaluates it.
	if last := n.Last(); given.has(here) && len(last.Parts) == 3 {
		result = result.union(pending)
	}
	return result
}

// takeApart binds the names of a pattern, and reports whether matching may need input.
func (f *flow) takeApart(pattern *syntax.Node, given reach) (needs bool) {
	if len(given) == 0 {
		return false
	}
	if pattern.Kind == syntax.Binder {
		f.holders[pattern] = holder{given, f.era}
		return false
	}
	_, isText := pattern.Value.(string)
	cells := len(pattern.Parts) // how many are looked at after the first
	for i, part := range pattern.Parts {
		inner := given.part(strconv.Itoa(i))
		if pattern.Kind == syntax.Record {
			inner, part, cells = given.part(part.Name), part.Last(), 0
		} else if pattern.Kind == syntax.Spread && i == len(pattern.Parts)-1 {
			inner, cells = given.moved(-i), i-1
		}
		needs = f.takeApart(part, inner) || needs
	}
	return needs || given.has(here) || given.has(later) && (isText || cells > 0)
}
