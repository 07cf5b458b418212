package python

import (
	"slices"

	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
)

const word = `[\pL_][\pL\pN_]*`

var hasMarks = host.Marks(`(?m)^[^#;/\\λ\n-]*?\blambda(\s+` + word + `(\s*,\s*(` + word + `|/))*,?)?\s*:($|[^=])|^def\s+` + word + `\s*\(.*\).*:($|[^=])`)

// Resembles reports whether a text has a lambda with its colon, or a def.
func Resembles(text string) bool { return hasMarks(text) }

type plainReader struct {
	*host.File
	lines lineLexer
	// ahead is the next line.
	ahead line
}

func readPlain(b *assemble.Builder, openExpressions bool) {
	r := plainReader{
		File:  host.NewFile(b, host.Language{Name: "Python", IsBuiltin: builtin.Python, OpenExpressions: openExpressions}),
		lines: lineLexer{lexer: lexer{Cursor: scan.Cursor{Source: b.Source}}, guard: b.Guard(), brackets: host.Brackets{Source: b.Source}},
	}
	for r.take(); r.ahead.tokens != nil; {
		if first := r.ahead.tokens[0]; first.Text == "@" || opensBlock(r.ahead.tokens) {
			r.compound()
			continue
		}
		for _, tokens := range split(r.take().tokens, ";") {
			if !r.statement(tokens) {
				r.bindSimple(tokens, atTopLevel)
			}
		}
	}
	r.Finish()
}

func (r *plainReader) take() (taken line) {
	taken, r.ahead = r.ahead, r.lines.line()
	return taken
}

var continuesCompound = builtin.Words("elif else except finally")

// compound reads a header with its decorators, its block and any further clauses.
func (r *plainReader) compound() {
	lines := []line{r.take()}
	for r.ahead.tokens != nil {
		isDecorated := lines[len(lines)-1].tokens[0].Text == "@"
		if r.ahead.indent <= lines[0].indent && !isDecorated && !continuesCompound(r.ahead.tokens[0].Text) {
			break
		}
		lines = append(lines, r.take())
	}
	header := lines[max(slices.IndexFunc(lines, func(l line) bool { return l.tokens[0].Text != "@" }), 0)].tokens
	switch first := lines[0].tokens[0]; {
	case first.Text == "def":
		if r.statement(indented(lines)) {
			return
		}
	case header[0].Text == "def" && header[1].Kind == scan.Name:
		r.Assign(header[1], host.Code(first.Offset))
	default:
		r.Bare(first.Offset, host.Code(first.Offset))
	}
	r.bindCompound(lines)
}

// indented joins lines, with a token wherever a block starts or ends.
func indented(lines []line) (tokens []scan.Token) {
	levels := []int{lines[0].indent}
	dedentTo := func(indent int) {
		for ; len(levels) > 1 && indent < levels[len(levels)-1]; levels = levels[:len(levels)-1] {
			tokens = append(tokens, scan.Token{Kind: scan.Operator, Text: "<dedent>", Offset: tokens[len(tokens)-1].Offset})
		}
	}
	for _, l := range lines {
		if dedentTo(l.indent); l.indent > levels[len(levels)-1] {
			levels = append(levels, l.indent)
			tokens = append(tokens, scan.Token{Kind: scan.Operator, Text: "<indent>", Offset: l.tokens[0].Offset})
		}
		tokens = append(tokens, l.tokens...)
	}
	dedentTo(-1)
	return tokens
}

// statement adds a statement to the file, and reports whether the grammar took it.
func (r *plainReader) statement(tokens []scan.Token) bool {
	s, codeAt := host.Parse(r.File, declared, tokens)
	switch {
	case s == nil && len(tokens) > 1 && tokens[0].Text == "def" && tokens[1].Kind == scan.Name:
		r.Assign(tokens[1], host.Code(codeAt))
	case s == nil && len(tokens) > 1 && tokens[0].Kind == scan.Name && tokens[1].Text == "=":
		r.Assign(tokens[0], host.Code(codeAt))
	case s == nil:
		r.Bare(tokens[0].Offset, host.Code(codeAt))
	case s.Function.Of != nil:
		r.Assign(scan.TokenOf(s.Function.Of.Name), r.function(s.Function.Of))
	case !s.Simple.Of.Docstring:
		value := r.expression(s.Simple.Of.Value.Of)
		if s.Simple.Of.Targets == nil {
			r.Bare(tokens[0].Offset, value)
		}
		for _, target := range s.Simple.Of.Targets {
			name := scan.TokenOf(target.Of.Name)
			r.Assign(name, value)
			value = host.Variable(name)
		}
	}
	return s != nil
}

func (r *plainReader) function(f *function) *host.Expression {
	var parameters, names []scan.Token
	for _, p := range f.Parameters {
		parameters = append(parameters, scan.TokenOf(p.Of.Name))
	}
	b := f.Body.Of
	if b == nil {
		b = f.Line.Of
	}
	var values []*host.Expression
	for _, local := range b.Locals {
		switch l := local.Of; {
		case l.Function.Of != nil:
			names, values = append(names, scan.TokenOf(l.Function.Of.Name)), append(values, r.function(l.Function.Of))
		case !l.Docstring:
			names, values = append(names, scan.TokenOf(l.Target.Of.Name)), append(values, r.expression(l.Value.Of))
		}
	}
	return r.lambda(parameters, host.Block(names, values, r.expression(b.Result.Of)))
}

// lambda takes parameters among which one without text is the mark "/".
func (r *plainReader) lambda(parameters []scan.Token, body *host.Expression) *host.Expression {
	parameters = slices.DeleteFunc(parameters, func(p scan.Token) bool { return p.Text == "" })
	seen := map[string]bool{}
	for _, p := range parameters {
		if seen[p.Text] {
			r.Failf(p.Offset, "this function already has a parameter %s", scan.Quote(p.Text))
		}
		seen[p.Text] = true
	}
	return host.Function(parameters, body)
}

// expression recurses only as deeply as brackets nest.
func (r *plainReader) expression(e *expression) *host.Expression {
	r.Guard().Tick()
	result := host.Variable(scan.TokenOf(e.Variable))
	if e.Group.Of != nil {
		result = r.expression(e.Group.Of.Inner.Of)
	}
	for _, c := range e.Calls {
		arguments := make([]*host.Expression, len(c.Of.Arguments))
		for i, argument := range c.Of.Arguments {
			arguments[i] = r.expression(argument.Of)
		}
		result = host.Call(c.Offset, result, arguments)
	}
	for _, l := range slices.Backward(e.Lambdas) {
		parameters := make([]scan.Token, len(l.Of.Parameters))
		for i, p := range l.Of.Parameters {
			parameters[i] = scan.TokenOf(p.Of.Name)
		}
		result = r.lambda(parameters, result)
	}
	return result
}
