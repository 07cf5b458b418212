package program

import (
	"cmp"
	"context"
	"regexp"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
)

// derivationHead tells a faulty text of derivations from one of another kind.
var derivationHead = regexp.MustCompile(`\b(?:eval|conf)\s+\S+\s*:`)

// ParseDerivations reads a text of definitions and derivations, whatever its name. As in
// Elsa, no name may be given twice. The Program of the result has the definitions.
func ParseDerivations(ctx context.Context, name string, data []byte, options Options) (_ *grammar.Result, err error) {
	defer func() { err = InFile(name, err) }()
	if most := cmp.Or(options.MaxSize, budget.DefaultMaxSize); len(data) > most {
		return nil, TooLarge(most)
	}
	source, err := format.Handwritten.Decode(name, data)
	if err != nil {
		return nil, err
	}
	result, err := format.Handwritten.Syntax.Read(ctx, source, grammar.Options{Known: options.knows, Numbers: options.literals()})
	if err == nil && len(result.Derivations) > 0 {
		err = cmp.Or(refuseLooseTerms(result), refuseNamesakes(result))
	} else if ctx.Err() == nil && (err == nil || !derivationHead.MatchString(source.Text)) {
		err = ast.Diagnose(ast.Invalid, "there is no derivation here").WithHint("one begins with eval NAME :").WithCode(ast.CodeNoDerivation)
	}
	if err != nil || options.With == nil {
		return result, err
	}
	p := &Program{term: result.Program}
	for _, d := range result.Derivations {
		for _, line := range d.Lines {
			p.terms = append(p.terms, line.Term)
		}
	}
	if err := options.With.link(ctx, p, nil); err != nil {
		return nil, err
	}
	for _, d := range result.Derivations {
		for i := range d.Lines {
			d.Lines[i].Term, p.terms = p.terms[0], p.terms[1:]
		}
	}
	result.Program.Source = source
	return result, nil
}

// refuseLooseTerms keeps a line that was meant as part of a derivation from going unchecked.
func refuseLooseTerms(result *grammar.Result) error {
	if len(result.Terms) == len(result.Derivations) {
		return nil
	}
	d := ast.Diagnose(ast.Invalid, "a term stands outside the derivations")
	if i := slices.IndexFunc(result.Notes, func(d *ast.Diagnostic) bool { return d.Code == ast.CodeOutsideDerivation }); i >= 0 {
		d = new(*result.Notes[i])
	}
	d.Severity = ast.Invalid
	return d.WithHint("indent it if it continues the line before")
}

func refuseNamesakes(result *grammar.Result) error {
	var definitions, derivations []*ast.Symbol
	for _, export := range result.Program.Exports {
		definitions = append(definitions, export.Symbol())
	}
	for _, d := range result.Derivations {
		derivations = append(derivations, d.Name)
	}
	source := result.Program.Source
	refuse := func(names []*ast.Symbol, noun string, code ast.Code) error {
		first := map[string]*ast.Symbol{}
		for _, name := range names {
			if earlier := first[name.Name]; earlier != nil {
				return source.Errorf(name.Offset, "there is already a %s named %s", noun, name.Name).
					WithHint("the first is on line %d", source.Errorf(earlier.Offset, "").Line).WithCode(code)
			}
			first[name.Name] = name
		}
		return nil
	}
	return cmp.Or(refuse(definitions, "definition", ast.CodeDefinedTwice), refuse(derivations, "derivation", ast.CodeDerivedTwice))
}
