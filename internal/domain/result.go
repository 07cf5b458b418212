package domain

import (
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/witness"
	"github.com/panlam/panlam/runtime"
)

// A result is what a function gives in one case.
type result struct {
	term *ast.Program
	// values has the result of a plain term in each encoding that it fits, and printed is
	// that of a compiled function.
	values  map[runtime.Encoding]string
	printed string
	// unfinished is set if the budget ran out, and failed if a compiled function stopped
	// with an error.
	unfinished, failed bool
}

// resultEncodings lists those in which a result is read, the likeliest first. Pairs
// are integers only among integers, since (2, 1) and (1, 0) are otherwise two things.
func (d Domain) resultEncodings() (encodings Domain) {
	for _, as := range slices.Concat(d, Domain{runtime.Nat, runtime.Bool}) {
		if !slices.Contains(encodings, as) {
			encodings = append(encodings, as)
		}
	}
	return encodings
}

func isLimit(err error) bool {
	var d *ast.Diagnostic
	return errors.As(err, &d) && d.Severity == ast.Limit
}

func (t *trial) evaluate(ctx context.Context, f Function, args []argument) (result, error) {
	r := result{term: applied(f.Term, args), values: map[runtime.Encoding]string{}}
	if f.printer != nil {
		var output strings.Builder
		exit, err := runtime.Run(ctx, applied(f.printer, args), strings.NewReader(""), &output, t.limits)
		r.printed, r.unfinished, r.failed = strings.TrimSuffix(output.String(), "\n"), isLimit(err), err == nil && exit != 0
		if err != nil && !r.unfinished {
			return r, err
		}
		return r, walk.Interrupted(ctx)
	}
	for _, as := range t.domain.resultEncodings() {
		n, err := runtime.Decode(ctx, r.term, as, t.limits)
		if r.unfinished = isLimit(err) && len(r.values) == 0; r.unfinished {
			break
		}
		if err == nil {
			r.values[as] = spell(as, n)
		}
	}
	return r, walk.Interrupted(ctx)
}

var printedValue = regexp.MustCompile(`^(?:-?\d+|true|false)$`)

// isValue reports whether r is a number or a boolean.
func (r result) isValue() bool {
	return len(r.values) > 0 || !r.unfinished && printedValue.MatchString(r.printed)
}

// mayBecome reports whether r is unfinished, and has printed nothing that other rules out.
func (r result) mayBecome(other result) bool {
	begins := func(text string) bool { return strings.HasPrefix(text+"\n", r.printed) }
	return r.unfinished && (begins(other.printed) || slices.ContainsFunc(slices.Collect(maps.Values(other.values)), begins))
}

// inCommon spells two results, not both printed, in one encoding if they share any.
func (d Domain) inCommon(a, b result) (texts [2]string, found bool) {
	for _, as := range d.resultEncodings() {
		left, right := a.values[as], b.values[as]
		switch {
		case left != "" && right != "":
			return [2]string{left, right}, true
		case left != "" && left == b.printed && !b.unfinished:
			return [2]string{left, left}, true
		case right != "" && right == a.printed && !a.unfinished:
			return [2]string{right, right}, true
		}
	}
	return texts, false
}

// mostNodes is the size of the largest result that is shown as a term.
const mostNodes = 200

// describe says what a result is, taken alone.
func (t *trial) describe(ctx context.Context, r result) string {
	for _, as := range t.domain.resultEncodings() {
		if r.values[as] != "" {
			return r.values[as]
		}
	}
	switch {
	case r.printed != "" && r.unfinished:
		return witness.Clip(r.printed + "…")
	case r.printed != "":
		return witness.Clip(r.printed)
	}
	if normal, err := runtime.Normalise(ctx, r.term, t.limits, mostNodes); err == nil {
		return witness.Term(normal)
	}
	if why, _ := runtime.Diverges(ctx, r.term, t.effort); why != runtime.NotShown {
		return "no normal form"
	}
	return "a large or endless term"
}
