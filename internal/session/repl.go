package session

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"
)

// ReplName is what messages call the input of a Repl.
const ReplName = "<repl>"

// ReplHints say in the repl'r language how to do what the library advises.
var ReplHints = wording.Hints{
	ast.CodeFreeVariable:   "define what is free, or bind it with a λ",
	ast.CodeValueNeedsName: "{hint} with :load",
	ast.CodeOtherEncoding:  "{hint}, which :as {detail} reads",
	ast.CodeReductionLoops: "another :strategy may end",
}

// A Repl carries out lines one by one, and keeps definitions and settings between them.
type Repl struct {
	Scope *panlam.Scope
	// Settings hold for every term, until a command changes them.
	Settings Evaluation
	Eta      bool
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
	// Beside lists the folder in which an unfinished path lies.
	Beside(path string) []string
}

// A name with = in it must have spaces round the = that defines it.
var definition = regexp.MustCompile(`^(?:([^\s()λ\\.]+)\s+:?=(?:\s|$)|([^\s()λ\\.=:<>]+)\s*:?=)`)

var withParameters = regexp.MustCompile(`^(?:[^\s()λ\\.]+\s+){2,}:?=\s`)

// Do carries out a line. It returns io.EOF if that asks to leave.
func (r *Repl) Do(ctx context.Context, screen Screen, line string) error {
	r.screen, r.line, r.number = screen, line, r.number+1
	text := strings.TrimSpace(r.line)
	switch match := definition.FindStringSubmatch(text); {
	case text == "" || strings.HasPrefix(text, "#") || strings.HasPrefix(text, "-- "):
		return nil
	case strings.HasPrefix(text, ":"):
		return r.command(ctx, text)
	case match != nil && !strings.HasPrefix(text[len(match[0]):], "="):
		return r.define(ctx, match[1]+match[2], strings.TrimSpace(text[len(match[0]):]))
	case withParameters.MatchString(text) && !slices.Contains(r.Scope.Names(), "="):
		return r.placed(wording.Invalid(ReplName, "a definition has one name before the =").WithHint("write f x = BODY as f = λx.BODY"), text)
	}
	return r.evaluate(ctx, r.Settings, text)
}

func (r *Repl) readOptions() panlam.ReadOptions {
	return panlam.ReadOptions{Format: format.Usual.Name, IO: panlam.IONone, MaxSize: r.Settings.Limits.MaxSize, With: r.Scope}
}

func (r *Repl) define(ctx context.Context, name, term string) error {
	if term == "" {
		return r.placed(wording.Invalid(ReplName, "the definition of %s has no term after the =", name), name)
	}
	notes, err := r.Scope.Define(ctx, name, ReplName, []byte(term), r.readOptions())
	r.report(notes, term)
	return r.placed(err, term)
}

// parse reads a part of the line.
func (r *Repl) parse(ctx context.Context, term string) (*panlam.Program, error) {
	return r.parseAs(ctx, ReplName, term)
}

func (r *Repl) parseAs(ctx context.Context, name, term string) (*panlam.Program, error) {
	p, err := panlam.Parse(ctx, name, []byte(term), r.readOptions())
	if err != nil {
		return nil, r.placed(err, term)
	}
	r.report(p.Notes(), term)
	return p, nil
}

func (r *Repl) evaluate(ctx context.Context, e Evaluation, term string) error {
	p, err := r.parse(ctx, term)
	if err != nil {
		return err
	}
	e.Eta = r.Eta
	return r.placed(e.Show(ctx, r.screen, p), term)
}

func (r *Repl) report(notes []*panlam.Diagnostic, term string) {
	for _, note := range notes {
		r.screen.Diagnostics(r.place(note, term))
	}
}

// place turns a position in a term of the line into one in the input. A fault without a
// position gets that of the term; one in another file stays there.
func (r *Repl) place(d *panlam.Diagnostic, term string) *panlam.Diagnostic {
	if d.File != "" && d.File != ReplName && !slices.Contains(sideNames[:], d.File) {
		return d
	}
	placed, before := *d, r.line[:max(strings.LastIndex(r.line, term), 0)]
	placed.File, placed.Line, placed.Column = ReplName, r.number, max(d.Column, 1)+utf8.RuneCountInString(before)
	return &placed
}

func (r *Repl) placed(err error, term string) error {
	var d *panlam.Diagnostic
	if errors.As(err, &d) {
		return r.place(d, term)
	}
	return err
}
