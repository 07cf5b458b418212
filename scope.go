package panlam

import (
	"context"

	"github.com/panlam/panlam/internal/program"
)

// A Scope holds definitions for other programs to use, through [ReadOptions].With.
// A later definition hides an earlier one of its name, but changes nothing that
// was read before it. The zero Scope is empty. Load and Define leave it as it was
// if they fail, and must not run in parallel with another use of it.
type Scope program.Scope

func (s *Scope) inner() *program.Scope { return (*program.Scope)(s) }

// Names returns the names in scope, sorted.
func (s *Scope) Names() []string { return s.inner().Names() }

// Load adds the definitions of a file, which may use those already in scope, and
// returns the notes on its text. Lambada's u and Lazy K's S, K and I count as
// definitions. A file without any is named after itself: succ.blc defines succ.
func (s *Scope) Load(ctx context.Context, name string, data []byte, options ReadOptions) ([]*Diagnostic, error) {
	return s.inner().Load(ctx, name, data, options.inner())
}

// LoadStandard adds the built-in library std. With it, digits that nothing defines are
// Church numerals.
func (s *Scope) LoadStandard() { s.inner().LoadStandard() }

// Define gives a name to the term of a text, and returns the notes on it. If the
// term mentions that name, it is recursive.
func (s *Scope) Define(ctx context.Context, definition, name string, data []byte, options ReadOptions) ([]*Diagnostic, error) {
	return s.inner().Define(ctx, definition, name, data, options.inner())
}
