package session

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/wording"
)

// ReplName is what messages call the input of a Repl.
const ReplName = "<repl>"

// ReplHints say in the repl'r language how to do what the library advises.
var ReplHints = wording.Hints{
	ast.CodeFreeVariable:   "define what is free, or bind it with a λ",
	ast.CodeValueNeedsName: "{hint} with :load",
	ast.CodeOtherEncoding:  "{hint}, which :as {detail} reads",
	ast.CodeStandardNames:  "{message}; :load std gives such names a meaning",
	ast.CodeImportSkipped:  ":load the library first",
	ast.CodeReductionLoops: "another :strategy may end",
}

// A Repl carries out lines one by one, and keeps definitions and settings between them.
type Repl struct {
	Scope *panlam.Scope
	// Settings hold for every term, until a command changes them.
	Settings Evaluation
	Eta      bool
	Numbers  panlam.Numbers
	Files    Files

	screen Screen
	// line is the one being carried out, and number its place in the input.
	line   string
	number int
}

// Files are those that the commands of a Repl may name.
type Files interface {
	// Load adds the definitions of a file to the scope, and shows the notes on it.
	Load(ctx context.Context, path string) error
	// Save writes a file whole.
	Save(ctx context.Context, path string, data []byte) error
	// Beside lists the folder in which an unfinished path lies.
	Beside(path string) []string
}

var (
	// A name with = in it must have spaces round the = that defines it.
	definition = regexp.MustCompile(`^(?:(?::?let|def)\s+)?(?:([^\s()λ\\.]+)\s+:?=(?:\s|$)|([^\s()λ\\.=:<>!]+)\s*:?=)`)
	letOrIn    = regexp.MustCompile(`(?:^|[\s().])(let|in)[\s(λ\\]`)
	comment    = regexp.MustCompile(`(?:^|\s)(#|--|//)(?:\s|$)`)
)

// A span is a part of the line, at a byte offset.
type span struct {
	text   string
	offset int
}

// cut returns the parts before and after so many bytes, without spaces round them.
func (s span) cut(length int) (before, after span) {
	return span{s.text[:length], s.offset}.trimmed(), span{s.text[length:], s.offset + length}.trimmed()
}

func (s span) trimmed() span {
	text := strings.TrimLeftFunc(s.text, unicode.IsSpace)
	return span{strings.TrimRightFunc(text, unicode.IsSpace), s.offset + len(s.text) - len(text)}
}

func (s span) firstWord() (word, rest span) {
	if i := strings.IndexFunc(s.text, unicode.IsSpace); i >= 0 {
		return s.cut(i)
	}
	return s.cut(len(s.text))
}

// Do carries out a line. It returns io.EOF if that asks to leave.
func (r *Repl) Do(ctx context.Context, screen Screen, line string) error {
	r.screen, r.line, r.number = screen, line, r.number+1
	all := r.withoutComment(span{line, 0}.trimmed())
	match := definition.FindStringSubmatch(all.text)
	switch {
	case all.text == "" || strings.HasPrefix(all.text, "#"):
		return nil
	case match != nil && isOneDefinition(all.text, all.text[len(match[0]):]) && match[1]+match[2] != ":check":
		_, term := all.cut(len(match[0]))
		return r.define(ctx, match[1]+match[2], all, term)
	case strings.HasPrefix(all.text, ":") && !strings.HasPrefix(all.text, ":let "):
		return r.command(ctx, all)
	case slices.Contains([]string{"exit", "quit", "exit()", "quit()", "help", "?"}, all.text) && !r.defines(all.text):
		r.screen.Say("Type :help for the commands, or :quit to leave.")
		return nil
	}
	p, err := r.parse(ctx, ReplName, all)
	if err != nil {
		return err
	}
	inner := (*program.Program)(p)
	if !inner.IsLibrary() {
		err = r.show(ctx, r.Settings, p, all)
	}
	// Definitions that the line makes beside a term are kept, but not those of let … in.
	if inner.IsLibrary() || inner.Format() == format.Handwritten && len(inner.Term().Exports) > 0 {
		(*program.Scope)(r.Scope).Adopt(inner)
	}
	return err
}

func (r *Repl) defines(name string) bool { return slices.Contains(r.Scope.Names(), name) }

// withoutComment cuts the line at a comment mark that is not a name.
func (r *Repl) withoutComment(line span) span {
	for _, at := range comment.FindAllStringSubmatchIndex(line.text, -1) {
		mark, before := line.text[at[2]:at[3]], line.text[:at[2]]
		if !r.defines(mark) && !strings.Contains(before, "λ"+mark) && !strings.Contains(before, `\`+mark) {
			line, _ = line.cut(at[2])
			break
		}
	}
	return line
}

// isOneDefinition reports whether a line that starts NAME = is no more than that: neither
// a comparison, nor several statements, nor a let with its in.
func isOneDefinition(line, body string) bool {
	open := 0
	for _, match := range letOrIn.FindAllStringSubmatch(line, -1) {
		open += map[string]int{"let": 1, "in": -1}[match[1]]
	}
	isLetIn := strings.HasPrefix(line, "let") && letOrIn.MatchString(line[:min(len(line), len("let "))]) && open <= 0
	return !strings.HasPrefix(body, "=") && !strings.HasPrefix(body, ">") && !isLetIn && !strings.Contains(strings.TrimRight(body, "; "), "; ")
}

func (r *Repl) readOptions() panlam.ReadOptions {
	return panlam.ReadOptions{Typed: true, IO: panlam.IONone, Numbers: r.Numbers, MaxSize: r.Settings.Limits.MaxSize, With: r.Scope}
}

func (r *Repl) define(ctx context.Context, name string, line, term span) error {
	if term.text == "" {
		return r.placed(wording.Invalid(ReplName, "the definition of %s has no term after the =", name), line)
	}
	notes, err := r.Scope.Define(ctx, name, ReplName, []byte(term.text), r.readOptions())
	r.report(notes, term)
	return r.placed(err, term)
}

func (r *Repl) parse(ctx context.Context, name string, term span) (*panlam.Program, error) {
	p, err := panlam.Parse(ctx, name, []byte(term.text), r.readOptions())
	if err != nil {
		return nil, r.placed(err, term)
	}
	r.report(p.Notes(), term)
	return p, nil
}

func (r *Repl) evaluate(ctx context.Context, e Evaluation, term span) error {
	p, err := r.parse(ctx, ReplName, term)
	if err != nil {
		return err
	}
	return r.show(ctx, e, p, term)
}

func (r *Repl) show(ctx context.Context, e Evaluation, p *panlam.Program, term span) error {
	e.Eta = r.Eta
	return r.placed(e.ShowAll(ctx, r.screen, p), term)
}

func (r *Repl) report(notes []*panlam.Diagnostic, term span) {
	for _, note := range notes {
		if note.Code != ast.CodeOneTermTaken {
			r.screen.Diagnostics(r.place(note, term))
		}
	}
}

// place turns a position in a part of the line into one in the input. A fault without a
// position gets that of the part; one in another file stays there.
func (r *Repl) place(d *panlam.Diagnostic, part span) *panlam.Diagnostic {
	if d.File != "" && d.File != ReplName && !slices.Contains(sideNames[:], d.File) {
		return d
	}
	characters := []rune(part.text)
	before := string(characters[:min(max(d.Column-1, 0), len(characters))])
	at, placed := (&ast.Source{Text: r.line}).Errorf(part.offset+len(before), ""), *d
	placed.File, placed.Line, placed.Column = ReplName, r.number, at.Column
	if d.Excerpt != "" {
		placed.Excerpt = at.Excerpt
	}
	return &placed
}

func (r *Repl) placed(err error, part span) error {
	var d *panlam.Diagnostic
	if errors.As(err, &d) {
		return r.place(d, part)
	}
	return err
}
