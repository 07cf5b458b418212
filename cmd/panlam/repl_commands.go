package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/panlam/panlam"
)

// A replCommand is what follows a colon. Any start of its name will do, and of
// several that fit the first is taken.
type replCommand struct {
	name, operands, summary string
	// words are those that its first operand may be, if it is one of a few.
	words []string
	run   func(s *session, ctx context.Context, c *console, operands string) error
}

const off = "off"

func replCommands() []replCommand {
	return []replCommand{
		{"load", "FILE", "add the definitions of a file of any format", nil, (*session).loadFile},
		{"names", "", "list what is defined", nil, (*session).listNames},
		{"trace", "[TERM]", "show the steps; without TERM, turn that on or off", []string{"on", off}, (*session).trace},
		{"strategy", "NAME [TERM]", "reduce by " + strings.Join(strategyNames, ", "), append(slices.Clone(strategyNames), off), (*session).strategy},
		{"as", "KIND [TERM]", "print results as " + strings.Join(encodingNames, ", "), append(slices.Clone(encodingNames), off), (*session).as},
		{"to", "FORMAT [TERM]", "print results in a format", append(textTargets(), off), (*session).to},
		{"check", "TERM = TERM", "prove two terms equal, or show where they differ", nil, (*session).check},
		{"convert", "FORMAT TERM", "translate a term without evaluating it", textTargets(), (*session).convert},
		{"diagram", "TERM", "draw a term", nil, (*session).diagram},
		{"help", "", "print this list", nil, func(_ *session, _ context.Context, c *console, _ string) error {
			return c.write([]byte(replHelp() + "\n"))
		}},
		{"quit", "", "leave, as Ctrl-D does", nil, func(*session, context.Context, *console, string) error { return io.EOF }},
	}
}

func replHelp() string {
	var help strings.Builder
	row := func(form, summary string) { fmt.Fprintf(&help, "  %-22s %s\n", form, summary) }
	row("TERM", `evaluate a term, such as (λx.x x) y or (\x.x x) y`)
	row("NAME = TERM", "define a name; the term may use it")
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

func firstWord(text string) (word, rest string) {
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (s *session) command(ctx context.Context, c *console, text string) error {
	name, operands := firstWord(text[1:])
	command, known := replCommandNamed(strings.Replace(name, "?", "help", 1))
	switch {
	case !known:
		return s.misuse("unknown command :%s", name).WithHint(":help lists the commands")
	case operands == "" && command.operands != "" && command.operands[0] != '[':
		return s.misuse(":%s takes %s", command.name, command.operands).WithHint("%s", command.summary)
	}
	return command.run(s, ctx, c, operands)
}

func (s *session) misuse(format string, args ...any) *panlam.Diagnostic {
	d := invalid(replName, format, args...)
	d.Line, d.Column = s.number, 1
	return d
}

func (s *session) loadFile(ctx context.Context, c *console, path string) error {
	path = expandHome(strings.Trim(path, `"'`))
	before := len(s.scope.Names())
	if err := s.loadDefinitions(ctx, c, source{name: path}); err != nil {
		return err
	}
	fmt.Fprintf(c.err, "%s: %s\n", printable(path), count(len(s.scope.Names())-before, "new name"))
	return nil
}

// expandHome does for ~/ what a shell would.
func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + string(filepath.Separator) + path[2:]
	}
	return path
}

func (s *session) listNames(_ context.Context, c *console, _ string) error {
	return c.write([]byte(printable(strings.Join(s.scope.Names(), " ")) + "\n"))
}

func (s *session) trace(ctx context.Context, c *console, operands string) error {
	switch e := s.settings; operands {
	case "":
		s.settings.trace = !e.trace
	case "on", off:
		s.settings.trace = operands == "on"
	default:
		e.trace = true
		return s.evaluate(ctx, c, e, operands)
	}
	fmt.Fprintln(c.err, "tracing is", map[bool]string{true: "on", false: off}[s.settings.trace])
	return nil
}

func (s *session) strategy(ctx context.Context, c *console, operands string) error {
	return s.set(ctx, c, operands, strategyNames, func(e *evaluation, word string) { e.strategy = panlam.Strategy(word) })
}

func (s *session) as(ctx context.Context, c *console, operands string) error {
	return s.set(ctx, c, operands, encodingNames, func(e *evaluation, word string) { e.as, e.to = panlam.Encoding(word), "" })
}

func (s *session) to(ctx context.Context, c *console, operands string) error {
	return s.set(ctx, c, operands, textTargets(), func(e *evaluation, word string) { e.as, e.to = "", word })
}

func textTargets() []string {
	return slices.DeleteFunc(formatNames(), func(name string) bool {
		f, err := targetFormat(name)
		return err != nil || isBinary(f)
	})
}

// set changes a setting to the first operand: for the term after it, or else for good.
func (s *session) set(ctx context.Context, c *console, operands string, words []string, change func(*evaluation, string)) error {
	word, term := firstWord(operands)
	if word = strings.ToLower(word); word == off {
		word = ""
	} else if !slices.Contains(words, word) {
		return s.misuse("expected one of %s or %s, but found %q", strings.Join(words, ", "), off, word)
	}
	e := s.settings
	if change(&e, word); term != "" {
		return s.evaluate(ctx, c, e, term)
	}
	s.settings = e
	return nil
}

func (s *session) check(ctx context.Context, c *console, operands string) error {
	terms, ok := twoTerms(operands)
	if !ok {
		return s.misuse(":check takes two terms").WithHint("put = between them, with spaces round it")
	}
	var programs [2]*panlam.Program
	for i, term := range terms {
		var err error
		if programs[i], err = s.parseAs(ctx, c, [2]string{"left", "right"}[i], term); err != nil {
			return err
		}
	}
	comparison, err := panlam.Check(ctx, programs[0], programs[1], panlam.CheckOptions{Eta: s.eta, Limits: s.limits()})
	if err == nil {
		c.out.judgement("", comparison.Judgement, "")
	}
	return err
}

// twoTerms cuts text at its equals sign or, if it has none, at its only gap
// outside parentheses.
func twoTerms(text string) (terms [2]string, ok bool) {
	for _, sign := range []string{" = ", " == "} {
		if terms[0], terms[1], ok = strings.Cut(text, sign); ok {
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
	return [2]string{text[:gaps[0]], text[gaps[0]:]}, true
}

func (s *session) convert(ctx context.Context, c *console, operands string) error {
	name, term := firstWord(operands)
	target, err := targetFormat(name)
	if err != nil {
		return s.placed(err, name)
	}
	p, err := s.parse(ctx, c, term)
	if err != nil {
		return err
	}
	text, err := termText(ctx, c, p, panlam.ConvertOptions{To: name, Level: panlam.O1, Eta: s.eta, Limits: s.limits()})
	if err != nil {
		return s.placed(err, term)
	}
	return c.writeResult(text, target)
}

func (s *session) diagram(ctx context.Context, c *console, term string) error {
	p, err := s.parse(ctx, c, term)
	if err != nil {
		return err
	}
	picture, err := panlam.Diagram(ctx, p, panlam.DiagramOptions{MaxSize: int(s.maxSize)})
	if err != nil {
		return s.placed(err, term)
	}
	return c.writeBoxes(picture, s.width)
}
