package ast

// A Step is one move of a pass: the program that it produced, and in its other fields
// a certificate, which says how to see that this equals the program before it. The
// checker never trusts a certificate, so a wrong one can only fail a proof.
//
// A Symbol defined both before and after the step stands for the same thing on
// both sides, and its two bodies are compared. Any other is unfolded.
type Step struct {
	Result *Program
	// Contract holds the applications, of either side, to β-reduce.
	Contract map[*Term]bool
	// Normalise asks for every redex to be reduced, in those definitions and
	// roots that the step changed.
	Normalise bool
	// Unfold holds symbols to unfold although both sides define them.
	Unfold map[*Symbol]bool
	// Tie holds symbols that one side defines as Y (λf.e) and the other by
	// recursion through their own name.
	Tie map[*Symbol]bool
	// Hold, unless it is nil, asks for every redex of the earlier program to be
	// reduced, except that the value of these parameters and definitions is never
	// applied there.
	Hold map[*Symbol]bool
}
