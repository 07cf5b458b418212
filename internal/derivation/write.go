package derivation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// A writer follows a trace on a term of its own, since it must rename before a step, and
// the trace does so afterwards.
type writer struct {
	*judge
	globals map[string]bool
	bodies  map[*ast.Symbol]*ast.Term
	term    *ast.Term
	steps   strings.Builder
}

// Write returns the reduction of p as a derivation, which it has read back and checked.
// If the reduction reaches a limit, it returns the steps so far with that error.
func Write(ctx context.Context, p *ast.Program, options runtime.ReduceOptions) (text []byte, cutOff error) {
	if options.Strategy == runtime.Iota {
		return nil, ast.Diagnose(ast.Invalid, "a derivation has no steps for the rules of u, s and k").WithHint("choose another strategy")
	}
	text, cutOff, err := write(ctx, p, options)
	if err == nil && len(text) > options.MaxBytes || errors.Is(err, errUndecided) {
		return nil, ast.Diagnose(ast.Limit, "the derivation is too large to write")
	}
	if err == nil {
		err = readBack(ctx, text, budget.Limits{MaxMemory: options.Limits.Memory})
	}
	if err != nil {
		return nil, err
	}
	return text, cutOff
}

func write(ctx context.Context, p *ast.Program, options runtime.ReduceOptions) (text []byte, cutOff, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	const mostWork = 1 << 30
	p = (&judge{guard: g, work: mostWork}).respelled(withoutRecursion(g, p))
	w := &writer{judge: newJudge(g, p, budget.Limits{}), globals: map[string]bool{}, bodies: p.Bodies(), term: p.Main}
	w.work = mostWork
	for _, def := range p.Defs {
		text, w.globals[def.Symbol.Name] = fmt.Appendf(text, "let %s = %s\n", def.Symbol.Name, w.text(def.Body)), true
	}
	for _, free := range walk.FreeVariables(g, p) {
		w.globals[free.Name] = true
	}
	if len(text) > 0 {
		text = append(text, '\n')
	}
	first := w.text(p.Main)
	options.Show, options.Fold, options.Width = w.follow, false, 0
	_, _, cutOff = runtime.ReduceWith(ctx, p, options)
	if d := new(ast.Diagnostic); cutOff != nil && (ctx.Err() != nil || !errors.As(cutOff, &d) || d.Severity != ast.Limit) {
		return nil, nil, cutOff
	}
	keyword, isNormal := "conf", false
	if w.within(math.MaxInt64, func() { isNormal = w.isIn("s", w.expand(w.term)) }); isNormal {
		keyword = "eval"
	}
	return fmt.Appendf(text, "%s trace :\n  %s\n%s", keyword, first, w.steps.String()), cutOff, nil
}

func (w *writer) follow(step runtime.Step) error {
	operator, change := "=b>", func(redex *ast.Term, _ scope) *ast.Term { return w.contract("b", redex) }
	switch step.Rule {
	case "δ":
		operator, change = "=d>", func(name *ast.Term, _ scope) *ast.Term { return w.bodies[name.Symbol()] }
	case "η":
		operator, change = "=e>", func(redex *ast.Term, _ scope) *ast.Term { return w.contract("e", redex) }
	default:
		if renamed := (&namer{w.judge, w.namesIn(w.term, w.globals)}).beforeBeta(w.term, step.Place); renamed != w.term {
			w.add("=a>", renamed)
		}
	}
	w.add(operator, w.at(w.term, step.Place, nil, change))
	return nil
}

func (w *writer) add(operator string, t *ast.Term) {
	w.term = t
	fmt.Fprintf(&w.steps, "  %s %s\n", operator, w.text(t))
}

func readBack(ctx context.Context, text []byte, limits budget.Limits) error {
	read, err := program.ParseDerivations(ctx, "the output", text, program.Options{MaxSize: len(text)})
	var results []Result
	if err == nil {
		results, err = Check(ctx, read.Program, read.Derivations, limits)
	}
	if err == nil && results[0].Outcome != Holds {
		err = results[0].Faults[0]
	}
	if d := new(ast.Diagnostic); errors.As(err, &d) && ctx.Err() == nil {
		return ast.Diagnose(ast.Limit, "the derivation does not pass when it is read back: %s", d.Message)
	}
	return err
}
