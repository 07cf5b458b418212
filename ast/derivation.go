package ast

// A Derivation is a term, and steps that claim to lead on from it, in Elsa's notation.
type Derivation struct {
	Name *Symbol
	// MustFinish says that the last term is claimed to be a normal form.
	MustFinish bool
	// Lines are the first term, which has no Operator, and then the steps.
	Lines []DerivationLine
}

// A DerivationLine is a Term, with the Operator that leads to it, such as =b>.
type DerivationLine struct {
	Operator string
	// Offset is where the line begins in the Source.
	Offset int
	Term   *Term
}
