package ast

// A Convention is a way for a term to talk to the world. The empty Convention
// means that nobody has said which one a program follows.
type Convention string

// The conventions.
const (
	IOLola  Convention = "lola"  // a stream of write, read and exit actions
	IOBytes Convention = "bytes" // a function on lists of 8-bit lists
	IOBits  Convention = "bits"  // a function on lists of bits
	IOLazyK Convention = "lazyk" // a function on lists of Church numerals
	IONone  Convention = "none"  // a bare term
)

// A Def gives a Symbol its meaning.
type Def struct {
	Symbol *Symbol
	// Body has no loose indices. It may refer to any definition, its own included.
	Body *Term
	// Captures counts the leading parameters of Body that stand for the
	// variables of the place it was lifted from. Every use supplies them all,
	// as variables. It affects layout only, never meaning.
	Captures int
}

// A Program is a term with its definitions and its convention. Passes treat it
// as immutable.
type Program struct {
	Defs []Def
	// Main is the program's term. A reader leaves it nil for a library.
	Main *Term
	// Exports are terms that must survive, and keep their meaning, besides
	// Main. A reader lists a Ref to each named top-level definition, in order.
	Exports []*Term
	IO      Convention
	// Input is what the file holds after its term; it precedes standard input.
	Input []byte
	// InputIsBits says that each byte of Input is the character 0 or 1.
	InputIsBits bool
	// Source is the text that the Offsets of Symbols point into, if any.
	Source *Source
}

// Bodies returns the body of each definition.
func (p *Program) Bodies() map[*Symbol]*Term {
	bodies := make(map[*Symbol]*Term, len(p.Defs))
	for _, def := range p.Defs {
		bodies[def.Symbol] = def.Body
	}
	return bodies
}

// Roots returns Main, then the Exports.
func (p *Program) Roots() []*Term {
	return append([]*Term{p.Main}, p.Exports...)
}
