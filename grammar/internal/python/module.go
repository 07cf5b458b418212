package python

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/pyruntime"
	"github.com/panlam/panlam/internal/walk"
)

// The rules of formats 1 and 2, which differ only in their runtimes.
const (
	mainName = "_main"
	// maxDepth keeps what is read within what CPython parses.
	maxDepth = 190
)

var (
	// runtimeNames must keep their meaning, as must all that begin with "_".
	runtimeNames = append([]string{"call", "lazy"}, pyruntime.Builtins...)
	trailer      = []string{`if __name__ == "__main__":`, `    _run(_main)`}
)

// A place says what an expression may be there.
type place uint8

const (
	operand   place = iota // a name, a lambda, or lazy(…)
	pieceBody              // or call(…)
	body                   // or the call of a piece
)

// A definition is what is known of a global name.
type definition struct {
	ref     *ast.Term
	defined bool
	// parameters counts those of a piece, and is 0 for any other definition.
	parameters int
}

type moduleReader struct {
	parser
	definitions map[*assemble.Name]*definition
	// forward holds the definitions that were used before they were reached.
	forward []*definition
	// unbindable are the names that no parameter may have.
	unbindable []*assemble.Name
	// suspended counts the lambdas without parameters around the cursor.
	suspended, depth int
}

func readModule(b *assemble.Builder, header int) {
	convention, start := skipRuntime(b.Source, header)
	b.Program.IO = convention
	r := moduleReader{parser: newParser(b, start), definitions: map[*assemble.Name]*definition{}}
	for _, text := range []string{"call", "lazy", "__debug__"} {
		r.unbindable = append(r.unbindable, b.Name(scan.Token{Text: text}))
	}
	for b.Program.Main == nil {
		if token := r.next(); token.Kind != '\n' {
			r.statement(r.Expect(token, scan.Name, "a definition or "+mainName))
		}
	}
	for _, d := range r.forward {
		if !d.defined {
			r.Failf(d.ref.Symbol().Offset, "unknown name %s", scan.Quote(d.ref.Name()))
		}
	}
	r.readTrailer()
}

func (r *moduleReader) statement(name scan.Token) {
	if name.Offset > 0 && r.Source.Text[name.Offset-1] != '\n' {
		r.Failf(name.Offset, "a definition must not be indented")
	}
	r.Expect(r.next(), '=', `"="`)
	if name.Text == mainName {
		r.Expect(r.next(), keywordLambda, `"lambda:"`)
		r.Program.Main = r.suspension()
	} else {
		r.define(name)
	}
	r.Expect(r.next(), '\n', "the end of the line")
}

func (r *moduleReader) define(name scan.Token) {
	if name.Text[0] == '_' || slices.Contains(runtimeNames, name.Text) {
		r.Failf(name.Offset, "the name %s belongs to the runtime", scan.Quote(name.Text))
	}
	var t *ast.Term
	var parameters int
	if token := r.next(); token.Kind == keywordLambda {
		t, parameters = r.lambda(token)
	} else {
		t = r.expression(token, operand)
	}
	d := r.definitions[r.Name(name)]
	switch {
	case d == nil:
		d = &definition{ref: assemble.NewRef(name), parameters: parameters}
		r.definitions[r.Name(name)] = d
	case d.defined:
		r.Failf(name.Offset, "%s is already defined on line %d", scan.Quote(name.Text), r.Source.Errorf(d.ref.Symbol().Offset, "").Line)
	case d.parameters != parameters:
		r.refuseUse(d.ref.Symbol().Offset, name.Text, parameters)
	}
	d.defined, d.ref.Symbol().Offset = true, name.Offset
	r.Define(d.ref, t, true)
}

// lambda reads on from the keyword. It counts the parameters if it is a piece.
func (r *moduleReader) lambda(keyword scan.Token) (t *ast.Term, parameters int) {
	count := r.parameters()
	if count == 0 {
		r.Failf(keyword.Offset, "a lambda without parameters can only be the argument of lazy")
	}
	for _, name := range r.unbindable {
		if name.Bound() {
			r.Failf(keyword.Offset, "the name %q belongs to the runtime", name.Symbol.Name)
		}
	}
	at := body
	if count > 1 {
		at, parameters = pieceBody, count
	}
	t = r.expression(r.next(), at)
	for range count {
		r.Term = t
		t = r.Close()
	}
	return t, parameters
}

// suspension reads on from the keyword of a lambda without parameters.
func (r *moduleReader) suspension() *ast.Term {
	r.Expect(r.next(), ':', `":"`)
	r.suspended++
	t := r.expression(r.next(), body)
	r.suspended--
	return t
}

func (r *moduleReader) expression(token scan.Token, at place) (t *ast.Term) {
	if r.depth++; r.depth > maxDepth {
		r.Failf(token.Offset, "this expression nests more deeply than a module may")
	}
	switch token.Kind {
	case keywordLambda:
		var parameters int
		if t, parameters = r.lambda(token); parameters > 0 {
			r.Failf(token.Offset, "only a whole definition can have several parameters")
		}
	case '(':
		t = r.expression(r.next(), at)
		r.Expect(r.next(), ')', `")"`)
	default:
		if r.Expect(token, scan.Name, "a term"); r.tokens.take('(') {
			t = r.call(token, at)
		} else {
			t = r.variable(token, 0)
		}
	}
	r.depth--
	return t
}

// call reads on from the parenthesis after callee.
func (r *moduleReader) call(callee scan.Token, at place) *ast.Term {
	if callee.Text == "lazy" && r.tokens.atSuspension() {
		r.next()
		t := r.suspension()
		r.tokens.take(',')
		r.Expect(r.next(), ')', `")"`)
		return t
	}
	args := r.arguments(make([]*ast.Term, 0, 8))
	switch {
	case callee.Text != "lazy" && callee.Text != "call":
		if at != body || len(args) < 2 {
			r.refuseUse(callee.Offset, callee.Text, 0)
		}
		return r.applyAll(r.variable(callee, len(args)), args)
	case len(args) < 2:
		r.Failf(callee.Offset, "%s needs a function and an argument", callee.Text)
	case callee.Text == "call" && at == operand:
		walk.Fail(r.Source.Errorf(callee.Offset, "call can only be the body of a lambda").WithHint("write lazy(f, a) here"))
	}
	return r.applyAll(args[0], args[1:])
}

func (r *moduleReader) arguments(args []*ast.Term) []*ast.Term {
	for !r.tokens.take(')') {
		args = append(args, r.expression(r.next(), operand))
		if !r.tokens.take(',') {
			r.Expect(r.next(), ')', `"," or ")"`)
			break
		}
	}
	return args
}

func (r *moduleReader) applyAll(fun *ast.Term, args []*ast.Term) *ast.Term {
	for _, arg := range args {
		fun = r.Apply(fun, arg)
	}
	return fun
}

// variable returns the meaning of a name that Python calls with so many arguments.
func (r *moduleReader) variable(token scan.Token, arguments int) *ast.Term {
	name := r.Name(token)
	if name.Bound() {
		if arguments > 0 {
			r.refuseUse(token.Offset, token.Text, 0)
		}
		return r.Variable(name)
	}
	d := r.definitions[name]
	if d == nil {
		d = &definition{ref: assemble.NewRef(token), parameters: arguments}
		r.definitions[name] = d
		r.forward = append(r.forward, d)
	}
	switch {
	case !d.defined && r.Depth()+r.suspended == 0:
		walk.Fail(r.Source.Errorf(token.Offset, "%s is used before it is defined", scan.Quote(token.Text)).WithHint("write lazy(lambda: …) around it"))
	case d.parameters != arguments:
		r.refuseUse(token.Offset, token.Text, d.parameters)
	}
	return d.ref
}

func (r *moduleReader) refuseUse(offset int, name string, parameters int) {
	if parameters > 0 {
		r.Failf(offset, "%s must be called with its %d arguments", scan.Quote(name), parameters)
	}
	walk.Fail(r.Source.Errorf(offset, "%s cannot be called directly here", scan.Quote(name)).
		WithHint("in a module f(a) is written call(f, a) as the body of a lambda, and lazy(f, a) elsewhere"))
}

// readTrailer allows only comments besides the lines that run the program.
func (r *moduleReader) readTrailer() {
	wanted, offset := trailer, r.tokens.Offset
	for line := range strings.Lines(r.tokens.Rest()) {
		switch code, _, _ := strings.Cut(line, "#"); {
		case tidy(code) == "":
		case len(wanted) > 0 && tidy(code) == wanted[0]:
			wanted = wanted[1:]
		default:
			walk.Fail(r.Source.Errorf(offset, "only the two lines that run %s may follow it", mainName).WithHint("definitions go before %s", mainName))
		}
		offset += len(line)
	}
	if len(wanted) > 0 {
		r.Failf(scan.LastOffset(r.Source), "the module is cut short: the line %s is missing", scan.Quote(strings.TrimSpace(wanted[0])))
	}
}
