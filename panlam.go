// Package panlam converts programs between notations of the lambda calculus,
// runs them, and proves each translation equal to its source.
//
// [Parse] reads a file of any of the [Formats] into a [Program]. [Convert],
// [Check], [Eval], [Observe] and [Run] take it from there. A Program is
// immutable, so calls may run in parallel.
//
// An error is a *[Diagnostic], unless the context was cancelled or a reader or
// writer of the caller failed. A context's deadline is the time limit.
package panlam

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/wording"
)

// A Diagnostic is an error, a warning or a note, with its position if it has one. Its
// Code, one of those of [ast.Code], says what it is about.
type Diagnostic = ast.Diagnostic

// The severities of a Diagnostic.
const (
	Invalid = ast.Invalid // the input or the request is wrong
	Limit   = ast.Limit   // a limit was reached
	Warning = ast.Warning // the work goes on, but may not do what was meant
	Note    = ast.Note    // the work goes on
)

// A Convention is a way for a term to talk to the world. The empty one means
// that nobody has said which a program follows.
type Convention = ast.Convention

// The conventions.
const (
	IOLola  = ast.IOLola  // a stream of write, read and exit actions
	IOBytes = ast.IOBytes // a function on lists of 8-bit lists
	IOBits  = ast.IOBits  // a function on lists of bits
	IOLazyK = ast.IOLazyK // a function on lists of Church numerals
	IONone  = ast.IONone  // a bare term
)

// DefaultMaxSize is the most bytes that a file read or written may have.
const DefaultMaxSize = budget.DefaultMaxSize

// Limits bound a piece of work. Zero stands for the default.
type Limits struct {
	// MaxSize is the most bytes of output; by default DefaultMaxSize.
	MaxSize int
	// MaxSteps is the most steps of the machine; by default a few seconds'
	// worth, except that Run has no limit.
	MaxSteps int64
	// MaxMemory is the most bytes that the machine takes; by default 4 GiB.
	MaxMemory int64
}

// A Verdict says how far two programs are known to be equal.
type Verdict string

// The verdicts.
const (
	Proved     Verdict = "proved"     // a sound argument covers all inputs
	Tested     Verdict = "tested"     // no proof, but they agreed as far as they were compared
	Different  Verdict = "different"  // there is a witness
	Unknown    Verdict = "unknown"    // the budget ran out first
	Unverified Verdict = "unverified" // the caller asked for no check
	Unfinished Verdict = "unfinished" // the test of a lowering ran out of budget
)

// A Judgement is a verdict with its grounds. Its texts are safe to print on a
// terminal.
type Judgement struct {
	Verdict Verdict
	// Reason says in one line what the verdict rests on.
	Reason string
	// Witness shows, on several lines, where two different programs part.
	Witness string
	// Remarks are further things worth knowing, one line each.
	Remarks []string
	// Diagnostics are the Remarks with their codes, for a front end to word.
	Diagnostics []*Diagnostic
}

func judgementOf(j verdict.Judgement) Judgement {
	judgement := Judgement{Verdict: Verdict(j.Name()), Reason: j.Reason, Witness: j.Witness, Diagnostics: j.Remarks}
	for _, remark := range j.Remarks {
		judgement.Remarks = append(judgement.Remarks, wording.Sentence(remark))
	}
	return judgement
}

func loweringOf(j *verdict.Judgement) *Judgement {
	if j == nil {
		return nil
	}
	return new(judgementOf(*j))
}
