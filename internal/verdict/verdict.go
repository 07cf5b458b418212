// Package verdict says how far two programs are known to be equal.
//
// Anyone may give the weaker verdicts. Only proved.go can give proved, and it takes
// nothing on trust but the Claim itself, so the code that searches for proofs cannot
// make a false one.
package verdict

import "github.com/panlam/panlam/ast"

// A Verdict is one of those of panlam.Verdict.
type Verdict struct{ name string }

// The verdicts that need no proof.
var (
	Unknown    = Verdict{}
	Tested     = Verdict{"tested"}
	Different  = Verdict{"different"}
	Unverified = Verdict{"unverified"}
	Unfinished = Verdict{"unfinished"}
)

// A Judgement is a verdict with its grounds. The zero Judgement is Unknown.
type Judgement struct {
	verdict         Verdict
	Reason, Witness string
	Remarks         []*ast.Diagnostic
}

// Because returns a judgement with this verdict.
func (v Verdict) Because(reason string, remarks ...*ast.Diagnostic) Judgement {
	return Judgement{verdict: v, Reason: reason, Remarks: remarks}
}

// Refuted returns the judgement that a witness gives.
func Refuted(reason, witness string) Judgement {
	return Judgement{verdict: Different, Reason: reason, Witness: witness}
}

// Is reports whether j has a verdict.
func (j Judgement) Is(v Verdict) bool { return j.verdict == v }

// Name returns the verdict as a word.
func (j Judgement) Name() string {
	if j.Is(Unknown) {
		return "unknown"
	}
	return j.verdict.name
}

// Remark adds a remark, and returns it to be given a code or a hint.
func (j *Judgement) Remark(format string, args ...any) *ast.Diagnostic {
	d := ast.Diagnose(ast.Note, format, args...)
	j.Remarks = append(j.Remarks, d)
	return d
}

// OurFault returns the remark on a verdict that no source can cause.
func OurFault() *ast.Diagnostic {
	return ast.Diagnose(ast.Note, "this is a fault in panlam, not in the source").WithCode(ast.CodeOurFault)
}
