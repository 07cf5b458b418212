package trace

import (
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A printer writes Luambda.
type printer struct {
	*reducer
	text  []byte
	bound []string
	// nodes counts those that it has begun.
	nodes int
	// see is told where each node stands: in preorder, and in the text without its parentheses.
	see func(t *ast.Term, place, start, end int)
}

// print returns the text of t, which captures nothing, cut round the marked node.
// Parentheses round that node are part of the context.
func (r *reducer) print(t, marked *ast.Term) (before, redex, after string) {
	var start, end int
	p := printer{reducer: r, see: func(t *ast.Term, _, from, to int) {
		if t == marked {
			start, end = from, to
		}
	}}
	p.term(t, false)
	text := string(p.text)
	if marked == nil {
		return text, "", ""
	}
	return text[:start], text[start:end], text[end:]
}

// line returns the step that contracts redex, which stands in the frames.
func (r *reducer) line(redex *ast.Term) (step Step) {
	// A node may stand in several places, but this copy in only one.
	marked := new(*redex)
	whole := r.plug(marked)
	// No term has more nodes than characters.
	if step.Elided = r.Width > 0 && whole.Size() > r.Width; !step.Elided {
		step.Before, step.Redex, step.After = r.print(whole, marked)
		step.Elided = r.Width > 0 && utf8.RuneCountInString(step.Before+step.Redex+step.After) > r.Width
	}
	if step.Elided {
		step.Before, step.Redex, step.After = r.outlined(redex, r.Width)
	}
	r.printed += len(step.Before) + len(step.Redex) + len(step.After)
	r.needRoom(0)
	return step
}

func (p *printer) write(text string) {
	p.text = append(p.text, text...)
	p.needRoom(len(p.text))
}

func (b *budget) needRoom(bytes int) {
	if bytes > b.limits.Bytes-b.printed {
		walk.Fail(ast.Diagnose(ast.Limit, "the output would be larger than %d bytes", b.limits.Bytes).
			WithHint("raise the limit").WithCode(ast.CodeSizeLimit))
	}
}

func (p *printer) term(t *ast.Term, enclosed bool) {
	if p.guard.Enter() {
		walk.Resume(p.guard, func() { p.term(t, enclosed) })
		return
	}
	defer p.guard.Leave()
	if enclosed {
		p.write("(")
	}
	place, start := p.nodes, len(p.text)
	p.nodes++
	switch t.Kind() {
	case ast.Lam:
		name := p.names.of(t)
		p.write("λ" + name + ".")
		p.bound = append(p.bound, name)
		p.term(t.Body(), false)
		p.bound = p.bound[:len(p.bound)-1]
	case ast.App:
		p.term(t.Fun(), t.Fun().Kind() == ast.Lam)
		p.write(" ")
		p.term(t.Arg(), t.Arg().Height() > 0)
	case ast.Var:
		p.write(p.bound[len(p.bound)-1-t.Index()])
	default:
		p.write(p.names.of(t))
	}
	p.see(t, place, start, len(p.text))
	if enclosed {
		p.write(")")
	}
}
