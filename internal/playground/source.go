package playground

import (
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/session"
)

// A Source is the text of an editor. An empty Format is settled by the text, and a binary
// one is written in hexadecimal.
type Source struct {
	Text   string `json:"text"`
	Format string `json:"format"`
}

// A Reading has the options that apply to both sources.
type Reading struct {
	Std   bool   `json:"std"`
	Close bool   `json:"close"`
	IO    string `json:"io"`
	Entry string `json:"entry"`
}

// These are what messages call the two sources.
const firstName, secondName = "first", "second"

// A Format is what the page needs of a row of the table.
type Format struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Extension is that of an output, or empty if there can be none.
	Extension string   `json:"extension"`
	Comments  []string `json:"comments"`
	Lambdas   bool     `json:"lambdas"`
}

// Formats returns them all, by name.
func Formats() (all []Format) {
	for _, f := range format.All {
		all = append(all, Format{f.Name, f.Summary, f.OutputExtension(), append([]string{}, strings.Fields(f.Comment)...), f.Has(format.Lambdas)})
	}
	slices.SortFunc(all, func(a, b Format) int { return strings.Compare(a.Name, b.Name) })
	return all
}

func (j *job) side(name string, s Source) (side session.Side, err error) {
	r := j.Reading
	side = session.Side{Name: name, Data: []byte(s.Text), Options: panlam.ReadOptions{
		Format: s.Format, Typed: true, IO: panlam.Convention(r.IO), Entry: r.Entry, Close: r.Close, MaxSize: maxSize,
	}}
	if r.Std {
		side.Options.With = new(panlam.Scope)
		side.Options.With.LoadStandard()
	}
	if f, unknown := format.Named(s.Format); unknown == nil && f.Has(format.Binary) {
		side.Data, err = fromHexadecimal(&ast.Source{Name: name, Text: s.Text})
	}
	return side, err
}

func fromHexadecimal(src *ast.Source) ([]byte, error) {
	const hint = "a binary format is written here as two hexadecimal digits for each byte"
	if at := strings.IndexFunc(src.Text, func(r rune) bool { return !strings.ContainsRune("0123456789abcdefABCDEF \t\n", r) }); at >= 0 {
		return nil, src.Errorf(at, "this is not a hexadecimal digit").WithHint(hint)
	}
	data, err := hex.DecodeString(strings.Join(strings.Fields(src.Text), ""))
	if err != nil {
		return nil, src.Errorf(len(strings.TrimSpace(src.Text)), "the last byte lacks a digit").WithHint(hint)
	}
	return data, nil
}

// shown returns data as an editor holds it.
func shown(data []byte, f *format.Format) string {
	if f.Has(format.Binary) {
		return fmt.Sprintf("% x", data)
	}
	return string(data)
}

// parse reads the first source.
func (j *job) parse(ctx context.Context) (*panlam.Program, error) {
	side, err := j.side(firstName, j.First)
	if err != nil {
		return nil, err
	}
	p, err := panlam.Parse(ctx, side.Name, side.Data, side.Options)
	if err != nil {
		return nil, err
	}
	j.ReadAs = []string{p.Format()}
	j.noteOnText(p.Notes())
	return p, nil
}

// noteOnText leaves out what ReadAs says.
func (j *job) noteOnText(notes []*panlam.Diagnostic) {
	for _, d := range notes {
		if d.Code != ast.CodeFormatGuessed {
			j.note(d)
		}
	}
}

func (j *job) read(ctx context.Context) error {
	_, err := j.parse(ctx)
	return err
}

// open settles the format and the encoding of a file. One with a fault is opened too, if it
// is text, so that it can be mended.
func (j *job) open(ctx context.Context) error {
	f := format.Of(j.FileName)
	if p, err := panlam.Parse(ctx, j.FileName, j.File, panlam.ReadOptions{MaxSize: maxSize}); err == nil {
		f = (*program.Program)(p).Format()
	} else if len(j.File) > maxSize {
		return err
	}
	opened := &Source{}
	if f != nil {
		opened.Format = f.Name
	}
	if f != nil && f.Has(format.Binary) {
		opened.Text = shown(j.File, f)
	} else {
		src, err := grammar.Decode(j.FileName, j.File)
		if err != nil {
			return err
		}
		opened.Text = src.Text
	}
	j.Opened = opened
	return nil
}
