// Package walk holds the traversals of terms that every stage needs, and the means by
// which a context ends them, or a blocked read or write.
//
// Terms nest a million deep and Go cannot recover from a stack overflow, so a
// recursive function over terms opens with a Guard:
//
//	if g.Enter() {
//		return walk.Continue(g, func() R { return visit(t) })
//	}
//	defer g.Leave()
//
// The Guard also notices cancellation. It and Fail end a walk by a panic that
// the exported function around it turns into an error with Recover.
package walk

import (
	"context"
	"errors"
	"runtime"

	"github.com/panlam/panlam/ast"
)

// MaxNesting is the greatest Height of a term that readers accept.
const MaxNesting = 1_000_000

const pollInterval = 1 << 14

// A Guard keeps one goroutine's recursion within its stack and its context.
type Guard struct {
	ctx    context.Context
	frames int
	ticks  int
}

// NewGuard returns a Guard that fails once ctx is done.
func NewGuard(ctx context.Context) *Guard { return &Guard{ctx: ctx} }

// Context returns the context that g watches.
func (g *Guard) Context() context.Context { return g.ctx }

// Tick counts one unit of work, and fails if the context is done.
func (g *Guard) Tick() {
	if g.ticks++; g.ticks%pollInterval == 0 {
		g.poll()
	}
}

func (g *Guard) poll() {
	if err := Interrupted(g.ctx); err != nil {
		Fail(err)
	}
}

// Interrupted returns nil while ctx is live, a Limit Diagnostic after its
// deadline, and context.Canceled once it is cancelled.
func Interrupted(ctx context.Context) error {
	// WebAssembly has one thread and no preemption, so whatever would end ctx runs only
	// when it is given a turn.
	if runtime.GOARCH == "wasm" {
		runtime.Gosched()
	}
	err := ctx.Err()
	if errors.Is(err, context.DeadlineExceeded) {
		return ast.Diagnose(ast.Limit, "the time limit was reached").WithHint("raise it").WithCode(ast.CodeTimeLimit)
	}
	return err
}

// Enter counts a level of recursion, or reports that this stack is full and
// the call must be repeated through Continue.
func (g *Guard) Enter() (full bool) {
	if g.frames >= framesPerStack {
		return true
	}
	g.frames++
	g.Tick()
	return false
}

// Leave undoes an Enter that returned false.
func (g *Guard) Leave() { g.frames-- }

// Continue calls visit on a fresh stack.
func Continue[R any](g *Guard, visit func() R) (result R) {
	Resume(g, func() { result = visit() })
	return result
}

// Resume is Continue for a function without a result.
func Resume(g *Guard, visit func()) {
	frames := g.frames
	g.frames = 0
	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		visit()
	}()
	panicked := <-ended
	g.frames = frames
	if panicked != nil {
		panic(panicked)
	}
}

type failure struct{ err error }

// Fail abandons the current walk with err.
func Fail(err error) { panic(failure{err}) }

// Recover, when deferred, stores the error of a Fail in *err.
func Recover(err *error) {
	switch panicked := recover().(type) {
	case nil:
	case failure:
		*err = panicked.err
	default:
		panic(panicked)
	}
}
