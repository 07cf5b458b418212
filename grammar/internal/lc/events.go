package lc

import "github.com/panlam/panlam/grammar/internal/scan"

// An event is a step of going through a term from left to right. A term is gone
// through up to three times, and as a list of events it needs no recursion.
type event struct {
	name   string
	offset int
	kind   eventKind
	// isUsed says of a bind that its variable occurs, and of a let that it recurs.
	isUsed bool
	// isFree says of a use that nothing gives its name a meaning.
	isFree bool
	// hasSiblings says of a bind that its λ has other parameters.
	hasSiblings bool
}

type eventKind uint8

const (
	use     eventKind = iota // a name
	nothing                  // ()
	bind                     // a parameter, whose scope lasts until the next end or in
	begin                    // (
	end                      // )
	let                      // let name =
	in                       // in, after which the name of its let is a parameter
)

// A sentence is a statement that has been made into events.
type sentence struct {
	span
	// name is what it defines; it has the kind End in a bare term.
	name scan.Token
	// parameters are those of a definition, and events start with their binds.
	parameters []scan.Capture
	events     []event
	// derivation is set if the term is the first of one.
	derivation *derivation
	// steps has the events of its later terms.
	steps [][]event
}

func (s *sentence) isDefinition() bool { return s.name.Kind != scan.End }

func (r *reader) sentenceOf(s *statement, layout span) *sentence {
	result, value := &sentence{span: layout, derivation: s.Derivation.Of}, s.Term.Of
	if d := s.Definition.Of; d != nil {
		result.name, result.parameters, value = scan.TokenOf(d.Names[0]), d.Names[1:], d.Value.Of
		result.events = appendBinds(nil, result.parameters)
	} else if result.derivation != nil {
		value = result.derivation.First.Of
		for _, step := range result.derivation.Steps {
			result.steps = append(result.steps, r.appendEvents(nil, step.Of.Result.Of))
		}
	}
	result.events = r.appendEvents(result.events, value)
	return result
}

func appendBinds(events []event, parameters []scan.Capture) []event {
	for _, p := range parameters {
		if p.Value != "," {
			events = append(events, event{kind: bind, name: p.Value, offset: p.Pos.Offset, hasSiblings: len(parameters) > 1})
		}
	}
	return events
}

// appendEvents adds the events of t.
func (r *reader) appendEvents(events []event, t *term) []event {
	type unfinished struct {
		operands []scan.Rule[operand]
		// binders counts those of the first operand that are done.
		binders int
		closer  eventKind
	}
	for stack := []unfinished{{operands: t.Operands}}; ; {
		top := &stack[len(stack)-1]
		if len(top.operands) == 0 {
			if len(stack) == 1 {
				return events
			}
			events, stack = append(events, event{kind: top.closer}), stack[:len(stack)-1]
			continue
		}
		o := top.operands[0].Of
		r.Reach(top.operands[0].Offset)
		if top.binders < len(o.Binders) {
			b := o.Binders[top.binders].Of
			top.binders++
			if events = appendBinds(events, b.Parameters); b.Let.Of != nil {
				d := b.Let.Of.Definition.Of
				r.checkHead(scan.TokenOf(d.Names[0]), d.Names[1:])
				events = appendBinds(append(events, event{kind: let, name: d.Names[0].Value, offset: d.Names[0].Pos.Offset}), d.Names[1:])
				stack = append(stack, unfinished{operands: d.Value.Of.Operands, closer: in})
			}
			continue
		}
		if top.operands, top.binders = top.operands[1:], 0; o.Bound.Of != nil {
			o = o.Bound.Of
		}
		for _, name := range o.Names {
			events = append(events, event{kind: use, name: name.Value, offset: name.Pos.Offset})
		}
		g, offset := o.Group.Of, o.Group.Offset
		if o.Deep != nil {
			offset = o.Deep.Pos.Offset
			g = deepGroup.Read(r.Guard(), r.Source, r.layers.Inside(offset), r.wording())
		}
		switch {
		case g == nil:
		case g.Term.Of == nil:
			events = append(events, event{kind: nothing, offset: offset})
		default:
			events = append(events, event{kind: begin, offset: offset})
			stack = append(stack, unfinished{operands: g.Term.Of.Operands, closer: end})
		}
	}
}
