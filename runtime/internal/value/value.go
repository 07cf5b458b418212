// Package value reads numbers and booleans out of terms.
//
// It applies a term to neutral variables, the probes, and sees which comes out at
// the head. So it goes by what a term does, never builds its normal form, and
// keeps no part of a numeral that it has counted.
package value

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/runtime/internal/code"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// An Encoding is a way to write values as terms.
type Encoding struct {
	noun, form string
	read       func(*reader) *big.Int
}

// counted is for the encodings whose values take a step for each unit, and so stay small.
func counted(read func(*reader) int64) func(*reader) *big.Int {
	return func(r *reader) *big.Int { return big.NewInt(read(r)) }
}

// The encodings. A boolean is read as 1 or 0.
var (
	Church  = Encoding{"a Church numeral", "λf.λx.f (… (f x))", counted((*reader).church)}
	Integer = Encoding{"an integer", "λp.p a b, where a and b are Church numerals, and stands for a - b", counted((*reader).integer)}
	Boolean = Encoding{"a boolean", "λa.λb.a for true, or λa.λb.b for false", counted((*reader).boolean)}
	Scott   = Encoding{"a Scott natural", "λz.λs.z for zero, or λz.λs.s n for the successor of n", counted((*reader).scott)}

	BinaryScott = Encoding{"a binary Scott natural", "λz.λe.λo.z for zero, λz.λe.λo.e n for 2n if n is not zero, or λz.λe.λo.o n for 2n + 1", (*reader).binaryScott}
)

type reader struct {
	*machine.Machine
	encoding Encoding
	// pending holds the terms that are still to be read, last first.
	pending []machine.Ref
	// The latest probes have consecutive numbers from base, and these names.
	base   uint32
	probes []string
	// part says which part of the term is being read, if not all of it.
	part string
}

// Read returns the value of p. It is an Invalid Diagnostic if p has none.
func Read(ctx context.Context, p *ast.Program, encoding Encoding, limits machine.Limits) (n *big.Int, err error) {
	defer walk.Recover(&err)
	m, mains := machine.New(ctx, limits, p)
	defer m.Close()
	r := &reader{Machine: m, encoding: encoding, pending: mains}
	m.Roots = func(keep func(*machine.Ref)) {
		for i := range r.pending {
			keep(&r.pending[i])
		}
	}
	return encoding.read(r), nil
}

func (r *reader) pop() machine.Ref {
	next := r.pending[len(r.pending)-1]
	r.pending = r.pending[:len(r.pending)-1]
	return next
}

// An answer is the head of a value, and how many arguments it has.
type answer struct {
	// probe is the head's place among the latest probes, or one of the constants.
	probe, args int
}

const (
	abstraction = -1
	stranger    = -2 // an earlier probe
)

// probe applies the next term to new probes. New ones, since a part of a value
// must not depend on those that the whole was given.
func (r *reader) probe(names []string) answer {
	var probes [3]machine.Ref
	r.base, r.probes = (r.base+uint32(len(probes)))%(code.FreeBase-uint32(len(probes))), names
	r.Reserve(len(probes) * machine.ObjectWords)
	for i := range names {
		probes[i] = r.Variable(r.base + uint32(i))
	}
	return r.inspect(r.Apply(r.pop(), probes[:len(names)]...))
}

// inspect adds the arguments of a value to those pending.
func (r *reader) inspect(value machine.Ref) answer {
	r.Spend(1)
	if !r.IsNeutral(value) {
		return answer{abstraction, 0}
	}
	before := len(r.pending)
	var head uint32
	head, r.pending = r.Spine(value, r.pending)
	if free := r.FreeVariable(head); free != nil {
		walk.Fail(ast.Diagnose(ast.Invalid, "the value is not %s: it depends on the free variable %s", r.encoding.noun, free.Name).
			WithHint("define it, or bring in a file that does").WithCode(ast.CodeValueNeedsName))
	}
	if head-r.base >= uint32(len(r.probes)) {
		return answer{stranger, 0}
	}
	return answer{int(head - r.base), len(r.pending) - before}
}

var (
	churchProbes  = []string{"f", "x"}
	pairProbes    = []string{"p"}
	booleanProbes = []string{"a", "b"}
	scottProbes   = []string{"z", "s"}
	binaryProbes  = []string{"z", "e", "o"}
)

func (r *reader) church() (n int64) {
	a := r.probe(churchProbes)
	for ; a == (answer{0, 1}); n++ {
		a = r.inspect(r.Force(r.pop()))
	}
	if a != (answer{1, 0}) {
		r.refuse(a, n)
	}
	return n
}

func (r *reader) integer() int64 {
	if a := r.probe(pairProbes); a != (answer{0, 2}) {
		r.refuse(a, 0)
	}
	r.part = "its first half"
	plus := r.church()
	r.part = "its second half"
	return plus - r.church()
}

func (r *reader) boolean() int64 {
	a := r.probe(booleanProbes)
	if a.probe < 0 || a.args > 0 {
		r.refuse(a, 0)
	}
	return int64(1 - a.probe)
}

func (r *reader) scott() (n int64) {
	a := r.probe(scottProbes)
	for ; a == (answer{1, 1}); n++ {
		a = r.probe(scottProbes)
	}
	if a != (answer{0, 0}) {
		if n > 0 {
			r.part = fmt.Sprintf("its predecessor at depth %d", n)
		}
		r.refuse(a, 0)
	}
	return n
}

// binaryScott reads bits from the lowest up. Each number has one spelling, so the last
// must be 1.
func (r *reader) binaryScott() *big.Int {
	var bytes []byte
	bits := 0
	a := r.probe(binaryProbes)
	for ; a == (answer{1, 1}) || a == (answer{2, 1}); bits++ {
		if bits%8 == 0 {
			r.Charge(1)
			bytes = append(bytes, 0)
		}
		bytes[bits/8] |= byte(a.probe-1) << (bits % 8)
		a = r.probe(binaryProbes)
	}
	if a != (answer{0, 0}) {
		if bits > 0 {
			r.part = "what follows its first " + wording.Count(bits, "bit")
		}
		r.refuse(a, 0)
	}
	slices.Reverse(bytes)
	n := new(big.Int).SetBytes(bytes)
	if padding := bits - n.BitLen(); padding > 0 {
		number := "a number of " + wording.Count(n.BitLen(), "bit")
		if n.IsUint64() {
			number = n.String()
		}
		walk.Fail(ast.Diagnose(ast.Invalid, "the value is not %s: it is %s padded with %s", r.encoding.noun, number, wording.Count(padding, "zero")).
			WithHint("%s is %s", r.encoding.noun, r.encoding.form))
	}
	return n
}

// refuse reports an answer that stands below so many calls of the first probe.
func (r *reader) refuse(a answer, calls int64) {
	var found string
	switch a.probe {
	case abstraction:
		found = "λ…"
	case stranger:
		found = "‹an argument of the whole value›"
	default:
		found = r.probes[a.probe] + strings.Repeat(" _", min(a.args, mostShown))
		if a.args > mostShown {
			found += " …"
		}
	}
	for i := range min(calls, mostShown) {
		if i > 0 || a.args > 0 || a.probe == abstraction {
			found = "(" + found + ")"
		}
		if i == 1 && calls > mostShown {
			found = "… " + found
		} else {
			found = r.probes[0] + " " + found
		}
	}
	given := r.probes[len(r.probes)-1]
	if others := r.probes[:len(r.probes)-1]; len(others) > 0 {
		given = strings.Join(others, ", ") + " and " + given
	}
	walk.Fail(ast.Diagnose(ast.Invalid, "the value is not %s: given %s, %s returns %s",
		r.encoding.noun, given, cmp.Or(r.part, "it"), found).
		WithHint("%s is %s", r.encoding.noun, r.encoding.form))
}

// mostShown bounds the calls and the arguments in a message.
const mostShown = 4
