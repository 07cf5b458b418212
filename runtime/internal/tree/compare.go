package tree

import (
	"context"
	"errors"
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// A Comparison is what is known of two trees.
type Comparison struct {
	// Complete says that every pair of nodes was compared, and none differs.
	Complete bool
	// Nodes counts the pairs found alike, among them all in the first Depth levels.
	Nodes      int64
	Depth      int
	Difference *Difference
}

// Compare looks for a difference between the trees of a and b until a limit
// is reached.
func Compare(ctx context.Context, a, b *ast.Program, eta bool, limits machine.Limits) (Comparison, error) {
	search := comparer{eta: eta}
	if err := search.run(ctx, a, b, limits); err != nil || search.Difference == nil {
		return search.Comparison, err
	}
	// Paths cost memory, so they are recorded only on a second run. The order of
	// work depends on steps alone, and is fair, so it ends at a difference again.
	limits.Steps = 0
	replay := comparer{eta: eta, trail: &trail{}}
	err := replay.run(ctx, a, b, limits)
	if replay.Difference != nil {
		search.Difference = replay.Difference
	}
	return search.Comparison, err
}

type comparer struct {
	*machine.Machine
	Comparison
	eta     bool
	agenda  agenda
	current task
	trail   *trail
	// unsettled is the least depth of a task that was given up as endless.
	unsettled, deepest  uint32
	leftArgs, rightArgs []machine.Ref
}

// stepsPerTask stands for the work on a pair of nodes besides evaluation.
const stepsPerTask = 8

// run treats the machine's limits as the end of the search, not as errors.
func (c *comparer) run(ctx context.Context, a, b *ast.Program, limits machine.Limits) error {
	c.unsettled = math.MaxUint32
	err := c.search(ctx, a, b, limits)
	depth := min(c.unsettled, c.agenda.shallowest(), c.deepest+1)
	if err != nil || c.Difference != nil {
		depth = min(depth, c.current.depth)
	}
	c.Depth = int(depth)
	var diagnostic *ast.Diagnostic
	if errors.As(err, &diagnostic) && diagnostic.Severity == ast.Limit {
		return walk.Interrupted(ctx)
	}
	return err
}

func (c *comparer) search(ctx context.Context, a, b *ast.Program, limits machine.Limits) (err error) {
	defer walk.Recover(&err)
	m, mains := machine.New(ctx, limits, a, b)
	defer m.Close()
	c.Machine, c.agenda.charge, m.Roots = m, m.Charge, c.roots
	*c.agenda.push(&c.agenda.broad) = task{left: mains[0], right: mains[1]}
	for !c.agenda.empty() {
		slice, children := c.agenda.next(&c.current, m.Steps())
		m.Spend(stepsPerTask)
		switch c.evaluate(slice) {
		case machine.Suspended:
			c.agenda.postpone(c.current, slice)
		case machine.Endless:
			c.unsettled = min(c.unsettled, c.current.depth)
		case machine.Done:
			if !c.match(children) {
				c.describe()
				return nil
			}
			c.deepest = max(c.deepest, c.current.depth)
		}
	}
	c.Complete = c.unsettled == math.MaxUint32
	return nil
}

func (c *comparer) roots(keep func(*machine.Ref)) {
	keepTask := func(t *task) {
		keep(&t.left)
		keep(&t.right)
		keep(&t.path)
	}
	keepTask(&c.current)
	c.agenda.each(keepTask)
	if c.trail != nil {
		keepAll(c.trail.pending, keep)
	}
}

// evaluate brings both sides of the current task to weak head normal form.
func (c *comparer) evaluate(slice int64) machine.Result {
	value, result := c.Try(c.current.left, slice)
	if result != machine.Done {
		return result
	}
	c.current.left = value
	if value, result = c.Try(c.current.right, slice); result == machine.Done {
		c.current.right = value
	}
	return result
}

// match reports whether the current nodes are alike, and if so adds tasks for
// their children.
func (c *comparer) match(children *deque) bool {
	t := &c.current
	leftIsNeutral, rightIsNeutral := c.IsNeutral(t.left), c.IsNeutral(t.right)
	if leftIsNeutral && rightIsNeutral {
		return c.matchSpines(children)
	}
	// With η, a neutral n is λx.n x.
	if leftIsNeutral != rightIsNeutral && !c.eta {
		return false
	}
	// An expansion shows no likeness, so it counts for neither nodes nor depth.
	depth := t.depth
	if leftIsNeutral == rightIsNeutral {
		c.Nodes++
		depth++
	}
	c.Reserve(3*machine.ObjectWords + trailWords)
	variable := c.Variable(t.level)
	*c.agenda.push(children) = task{c.Delay(t.left, variable), c.Delay(t.right, variable), c.underBinder(), t.level + 1, depth}
	return true
}

func (c *comparer) matchSpines(children *deque) bool {
	t := &c.current
	if c.trail != nil {
		_, c.leftArgs = c.Spine(t.left, c.leftArgs[:0])
		c.Reserve(len(c.leftArgs) * trailWords)
	}
	var leftHead, rightHead uint32
	leftHead, c.leftArgs = c.Spine(t.left, c.leftArgs[:0])
	rightHead, c.rightArgs = c.Spine(t.right, c.rightArgs[:0])
	count := len(c.leftArgs)
	if leftHead != rightHead || count != len(c.rightArgs) {
		return false
	}
	c.Nodes++
	for i := count - 1; i >= 0; i-- {
		child := c.agenda.push(children)
		child.left, child.right, child.path = c.leftArgs[i], c.rightArgs[i], 0
		child.level, child.depth = t.level, t.depth+1
		if c.trail != nil {
			child.path = c.extendPath(uint32(count-i) << 1)
		}
	}
	return true
}
