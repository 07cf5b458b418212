package session

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/wording"

	"github.com/panlam/panlam"
)

// A replCommand is what follows a colon. Any start of its name will do, and of
// several that fit the first is taken.
type replCommand struct {
	name, operands, summary string
	// words are those that its first operand may be, if it is one of a few.
	words []string
	run   func(r *Repl, ctx context.Context, operands span) error
}

const off = "off"

func replCommands() []replCommand {
	return []replCommand{
		{"load", "FILE", "add the definitions of a file of any format, or of std", nil, (*Repl).loadFile},
		{"names", "", "list what is defined", nil, (*Repl).listNames},
		{"trace", "[TERM]", "show the steps; without TERM, turn that on or off", []string{"on", off}, (*Repl).trace},
		{"whole", "[TERM]", "trace with whole terms; without TERM, turn that on or off", []string{"on", off}, (*Repl).whole},
		{"strategy", "NAME [TERM]", "reduce by " + strings.Join(StrategyNames, ", "), append(slices.Clone(StrategyNames), off), (*Repl).strategy},
		{"save", "FILE", "write the definitions to a file, as lc by default", nil, (*Repl).save},
		{"as", "KIND [TERM]", "print results as " + strings.Join(EncodingNames, ", "), append(slices.Clone(EncodingNames), off), (*Repl).as},
		{"to", "FORMAT [TERM]", "print results in a format", append(textTargets(), off), (*Repl).to},
		{"check", "TERM = TERM", "prove two terms equal, or show where they differ", nil, (*Repl).check},
		{"convert", "FORMAT TERM", "translate a term without evaluating it", textTargets(), (*Repl).convert},
		{"diagram", "TERM", "draw a term", nil, (*Repl).diagram},
		{"help", "", "print this list", nil, func(r *Repl, _ context.Context, _ span) error {
			return r.screen.Result([]byte(ReplHelp()+"\n"), nil)
		}},
		{"quit", "", "leave, as Ctrl-D does", nil, func(*Repl, context.Context, span) error { return io.EOF }},
	}
}

// ReplHelp lists the lines that a Repl takes.
func ReplHelp() string {
	var help strings.Builder
	row := func(form, summary string) { fmt.Fprintf(&help, "  %-22s %s\n", form, summary) }
	row("TERM", `evaluate a term, such as (λx.x x) y or (\x.x x) y`)
	row("NAME = TERM", "define a name; the term may use it, and let may come first")
	for _, command := range replCommands() {
		row(":"+command.name+" "+command.operands, command.summary)
	}
	return help.String() + `
Without a TERM, :strategy, :as and :to hold from then on, until given off.
Ctrl-C stops a term and keeps the definitions. Tab completes.`
}

func replCommandNamed(start string) (replCommand, bool) {
	for _, command := range replCommands() {
		if start != "" && strings.HasPrefix(command.name, start) {
			return command, true
		}
	}
	return replCommand{}, false
}

func (r *Repl) command(ctx context.Context, line span) error {
	name, operands := line.firstWord()
	command, known := replCommandNamed(strings.Replace(name.text[1:], "?", "help", 1))
	switch {
	case !known:
		return r.misuse("unknown command %s", name.text).WithHint(":help lists the commands")
	case operands.text == "" && command.operands != "" && command.operands[0] != '[':
		return r.misuse(":%s takes %s", command.name, command.operands).WithHint("%s", command.summary)
	}
	return command.run(r, ctx, operands)
}

func (r *Repl) misuse(format string, args ...any) *panlam.Diagnostic {
	d := wording.Invalid(ReplName, format, args...)
	d.Line, d.Column = r.number, 1
	return d
}

func (r *Repl) loadFile(ctx context.Context, operands span) error {
	path := strings.Trim(operands.text, `"'`)
	before := len(r.Scope.Names())
	if err := r.Files.Load(ctx, path); err != nil {
		return err
	}
	r.screen.Say(ast.Printable(path) + ": " + wording.Count(len(r.Scope.Names())-before, "new name"))
	return nil
}

// SavedMark begins a file that :save wrote, and may write again.
const SavedMark = "-- Saved from the panlam repl.\n"

func (r *Repl) save(ctx context.Context, operands span) error {
	path := strings.Trim(operands.text, `"'`)
	library, target := (*program.Scope)(r.Scope).Library(ReplName), cmp.Or(format.Of(path), format.Handwritten)
	switch {
	case library == nil:
		return r.misuse("there are no definitions to save")
	case !target.Has(format.Definitions) || target.Has(format.TerseNames):
		return r.misuse("%s cannot keep definitions with their names", target.Name).WithHint("name the file %s", format.Handwritten.Extensions[0])
	}
	text, err := termText(ctx, r.screen, (*panlam.Program)(library), panlam.ConvertOptions{To: target.Name, Level: panlam.O0, Limits: r.Settings.Limits})
	if err != nil {
		return r.placed(err, operands)
	}
	if target == format.Handwritten {
		text = append([]byte(SavedMark), text...)
	}
	if err := r.Files.Save(ctx, path, text); err != nil {
		return err
	}
	r.screen.Say(ast.Printable(path) + ": saved " + wording.Count(len(r.Scope.Names()), "name"))
	return nil
}

func (r *Repl) listNames(_ context.Context, _ span) error {
	return r.screen.Result([]byte(ast.Printable(strings.Join(r.Scope.Names(), " "))+"\n"), nil)
}

func (r *Repl) trace(ctx context.Context, operands span) error {
	switch e := r.Settings; operands.text {
	case "":
		r.Settings.Trace = !e.Trace
	case "on", off:
		r.Settings.Trace = operands.text == "on"
	default:
		e.Trace = true
		return r.evaluate(ctx, e, operands)
	}
	r.screen.Say("tracing is " + map[bool]string{true: "on", false: off}[r.Settings.Trace])
	return nil
}

func (r *Repl) whole(ctx context.Context, operands span) error {
	switch e := r.Settings; operands.text {
	case "":
		r.Settings.Whole = !e.Whole
	case "on", off:
		r.Settings.Whole = operands.text == "on"
	default:
		e.Trace, e.Whole = true, true
		return r.evaluate(ctx, e, operands)
	}
	r.Settings.Trace = r.Settings.Trace || r.Settings.Whole
	r.screen.Say(map[bool]string{true: "tracing is on, with whole terms", false: "a trace leaves out the far parts of long terms"}[r.Settings.Whole])
	return nil
}

func (r *Repl) strategy(ctx context.Context, operands span) error {
	return r.set(ctx, operands, StrategyNames, func(e *Evaluation, word string) { e.Strategy = panlam.Strategy(word) })
}

func (r *Repl) as(ctx context.Context, operands span) error {
	return r.set(ctx, operands, EncodingNames, func(e *Evaluation, word string) { e.As, e.To = panlam.Encoding(word), "" })
}

func (r *Repl) to(ctx context.Context, operands span) error {
	return r.set(ctx, operands, textTargets(), func(e *Evaluation, word string) { e.As, e.To = "", word })
}

func textTargets() []string {
	return format.Names(func(f *format.Format) bool { return f.OutputExtension() != "" && !f.Has(format.Binary) })
}

// set changes a setting to the first operand: for the term after it, or else for good.
func (r *Repl) set(ctx context.Context, operands span, words []string, change func(*Evaluation, string)) error {
	first, term := operands.firstWord()
	word := strings.ToLower(first.text)
	if word == off {
		word = ""
	} else if !slices.Contains(words, word) {
		return r.misuse("expected one of %s or %s, but found %q", strings.Join(words, ", "), off, word)
	}
	e := r.Settings
	change(&e, word)
	if term.text != "" {
		return r.evaluate(ctx, e, term)
	}
	r.Settings = e
	return nil
}

// sideNames are what a witness calls the two terms of :check.
var sideNames = [2]string{"left", "right"}

func (r *Repl) check(ctx context.Context, operands span) error {
	terms, ok := twoTerms(operands)
	if !ok {
		return r.misuse(":check takes two terms").WithHint("put = between them, with spaces round it")
	}
	var programs [2]*panlam.Program
	for i, term := range terms {
		var err error
		programs[i], err = r.parse(ctx, sideNames[i], term)
		if err != nil {
			return err
		}
	}
	comparison, err := panlam.Check(ctx, programs[0], programs[1], panlam.CheckOptions{Eta: r.Eta, Limits: r.Settings.Limits})
	if err != nil {
		return err
	}
	return r.screen.Verdict(comparison.Judgement)
}

// twoTerms cuts text at its equals sign or, if it has none, at its only gap
// outside parentheses.
func twoTerms(both span) (terms [2]span, ok bool) {
	text := both.text
	for _, sign := range []string{" = ", " == "} {
		if at := strings.Index(text, sign); at >= 0 {
			terms[0], _ = both.cut(at)
			_, terms[1] = both.cut(at + len(sign))
			return terms, true
		}
	}
	var gaps []int
	depth := 0
	for i, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ' ' && depth == 0 && text[i-1] != ' ':
			gaps = append(gaps, i)
		}
	}
	if len(gaps) != 1 {
		return terms, false
	}
	terms[0], terms[1] = both.cut(gaps[0])
	return terms, true
}

func (r *Repl) convert(ctx context.Context, operands span) error {
	name, term := operands.firstWord()
	target, err := format.Target(name.text)
	if err != nil {
		return r.placed(err, name)
	}
	p, err := r.parse(ctx, ReplName, term)
	if err != nil {
		return err
	}
	text, err := termText(ctx, r.screen, p, panlam.ConvertOptions{To: name.text, Level: panlam.O1, Eta: r.Eta, Limits: r.Settings.Limits})
	if err != nil {
		return r.placed(err, term)
	}
	return r.screen.Result(text, target)
}

func (r *Repl) diagram(ctx context.Context, term span) error {
	p, err := r.parse(ctx, ReplName, term)
	if err != nil {
		return err
	}
	picture, err := panlam.Diagram(ctx, p, panlam.DiagramOptions{MaxSize: r.Settings.Limits.MaxSize})
	if err != nil {
		return r.placed(err, term)
	}
	return r.screen.Picture(picture)
}
