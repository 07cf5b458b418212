package panlam

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// verify judges the text of a translation, as the target's reader sees it.
func (j *job) verify(ctx context.Context, t *translation, limits Limits) (Judgement, error) {
	written, err := j.readBack(ctx, t)
	if err != nil {
		return Judgement{}, err
	}
	if !bytes.Equal(inputBits(j.source), inputBits(written)) || j.target.has(recordsIO) && !sameConvention(j.source.IO, written.IO) {
		return Judgement{Verdict: Unknown, Reason: "the output does not keep the source's convention or its input", Remarks: []string{ourFault}}, nil
	}
	proved, err := runtime.Prove(ctx, j.source, t.steps, written, j.goal.Eta)
	if err != nil {
		return Judgement{}, err
	}
	if proved {
		reason := "the output, read back, equals the source" + upTo(j.goal.Eta)
		if n := len(j.source.Exports); j.program.library && n > 0 {
			reason += ", in " + count(n, "definition")
		}
		return Judgement{Verdict: Proved, Reason: reason}, nil
	}
	// The passes are at fault, or their hints are. The trees may tell which.
	trees, err := runtime.CompareTrees(ctx, j.source, written, j.goal.Eta, limits.machine())
	switch {
	case err != nil:
		return Judgement{}, err
	case trees.Outcome == runtime.Differ:
		judgement := differentTrees(trees, "source", "output")
		judgement.Remarks = append(judgement.Remarks, ourFault)
		return judgement, nil
	case trees.Outcome == runtime.Equal && len(j.source.Exports) == 0:
		return Judgement{Verdict: Proved, Reason: sameNormalForm + upTo(j.goal.Eta)}, nil
	}
	return Judgement{Verdict: Unknown, Reason: "the proof failed, and no difference was found", Remarks: []string{ourFault}}, nil
}

const (
	ourFault       = "this is a fault in panlam, not in the source"
	sameNormalForm = "both have the same normal form"
)

func upTo(eta bool) string {
	if eta {
		return " up to η"
	}
	return ""
}

func sameConvention(a, b Convention) bool { return a == b || !isProgram(a) && !isProgram(b) }

// inputBits returns the input that follows the term of p, as the characters 0 and 1.
func inputBits(p *ast.Program) (bits []byte) {
	if p.InputIsBits {
		return p.Input
	}
	for _, b := range p.Input {
		bits = fmt.Appendf(bits, "%08b", b)
	}
	return bits
}

// readBack reads the text of t, and finds in it what the source exports.
func (j *job) readBack(ctx context.Context, t *translation) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	source, err := j.target.decode("the output", t.text)
	if err != nil {
		return nil, unreadable(err)
	}
	written, _, err := j.target.read(ctx, source)
	if err != nil {
		return nil, unreadable(err)
	}
	if written.Main == nil {
		return nil, unreadable(ast.Diagnose(Invalid, "it has no main term"))
	}
	return j.findExports(walk.NewGuard(ctx), t.result, written), nil
}

func unreadable(err error) error {
	var d *Diagnostic
	if !errors.As(err, &d) || d.Severity != Invalid {
		return err
	}
	return ast.Diagnose(Limit, "the output cannot be read back to check it: %s", d.Message).WithHint("--no-verify writes it unchecked")
}

// findExports returns written with a counterpart for each export of the source. That
// is the definition of the same name, if there is one. Otherwise result, which is
// not trusted, suggests one: it should list its definitions in the same order.
func (j *job) findExports(g *walk.Guard, result, written *ast.Program) *ast.Program {
	if len(j.source.Exports) == 0 || len(result.Exports) != len(j.source.Exports) {
		return withExports(written, nil)
	}
	isBuiltIn := func(def ast.Def) bool {
		return def.Symbol == combinator.Iota.Symbol && slices.Contains(written.Defs, def)
	}
	ours, theirs := slices.DeleteFunc(slices.Clone(result.Defs), isBuiltIn), slices.DeleteFunc(slices.Clone(written.Defs), isBuiltIn)
	counterparts := make(map[*ast.Symbol]*ast.Term, len(ours))
	for i := range min(len(ours), len(theirs)) {
		counterparts[ours[i].Symbol] = ast.NewRef(theirs[i].Symbol)
	}
	exports := make([]*ast.Term, len(result.Exports))
	sourceNames, writtenNames := definitionsByName(j.source), definitionsByName(written)
	for i, export := range j.source.Exports {
		switch namesake := writtenNames[export.Name()]; {
		case j.target.has(terseNames):
			// Short of names, it may keep a definition as an item of a table.
			exports[i] = walk.ReplaceRefs(g, result.Exports[i], counterparts)
		case namesake != nil && sourceNames[export.Name()] == export:
			exports[i] = namesake
		case result.Exports[i].Kind() == ast.Ref:
			exports[i] = walk.ReplaceRefs(g, result.Exports[i], counterparts)
		default:
			return withExports(written, nil)
		}
	}
	return withExports(written, exports)
}
