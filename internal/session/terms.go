package session

import (
	"context"
	"errors"
	"fmt"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/exit"
)

// ShowAll is Show for each of the terms that stand alone in p. One that fails does not
// stop the rest: the error returned is then an exit.Code.
func (e Evaluation) ShowAll(ctx context.Context, screen Screen, p *panlam.Program) error {
	terms, err := p.Terms(ctx)
	switch {
	case err != nil:
		return err
	case len(terms) == 1 || e.Derivation:
		return e.Show(ctx, screen, p)
	}
	code := exit.Success
	for i, term := range terms {
		err := e.Show(ctx, screen, term)
		var d *panlam.Diagnostic
		if errors.As(err, &d) && ctx.Err() == nil {
			numbered := *d
			numbered.Message = fmt.Sprintf("term %d of %d: %s", i+1, len(terms), d.Message)
			screen.Diagnostics(&numbered)
		} else if err != nil && !exit.IsCode(err) {
			return err
		}
		code = code.Worse(exit.Of(err))
	}
	return code.AsError()
}
