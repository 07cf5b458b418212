// Package wording holds what all messages share: plurals, lists of names, and the
// tables by which a front end puts the library's hints in its own words.
package wording

import (
	"fmt"
	"strings"

	"github.com/panlam/panlam/ast"
)

// Count writes "1 step" or "2 steps".
func Count[N int | int64](n N, noun string) string { return fmt.Sprint(n, " ", plural(n, noun)) }

func plural[N int | int64](n N, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Names lists the first few names.
func Names(symbols []*ast.Symbol) string {
	const most = 12
	var names []string
	for _, symbol := range symbols[:min(len(symbols), most)] {
		names = append(names, symbol.Name)
	}
	if len(symbols) > most {
		names = append(names, "and "+Count(len(symbols)-most, "other"))
	}
	return strings.Join(names, ", ")
}

// FreeVariables writes "the free variable x" or "the free variables x, y".
func FreeVariables(free []*ast.Symbol) string {
	return "the free " + plural(len(free), "variable") + " " + Names(free)
}

// Hints gives a front end's own hint for each code that needs one. In a hint, {hint}
// and {detail} stand for those of the diagnostic. One that holds {message} takes
// the place of the message, and no line of its own.
type Hints map[ast.Code]string

// Apply returns d with its hint in the words of the table.
func (h Hints) Apply(d *ast.Diagnostic) *ast.Diagnostic {
	template, found := h[d.Code]
	if !found {
		return d
	}
	worded := *d
	worded.Hint = strings.NewReplacer("{message}", d.Message, "{hint}", d.Hint, "{detail}", d.Detail).Replace(template)
	if strings.Contains(template, "{message}") {
		worded.Message, worded.Hint = worded.Hint, ""
	}
	return &worded
}

// Sentence returns a message with its hint, on one line.
func Sentence(d *ast.Diagnostic) string {
	if d.Hint == "" {
		return ast.Printable(d.Message)
	}
	return ast.Printable(d.Message + "; " + d.Hint)
}

// Invalid returns an error of bad input or usage. The file may be "".
func Invalid(file, format string, args ...any) *ast.Diagnostic {
	d := ast.Diagnose(ast.Invalid, format, args...)
	d.File = file
	return d
}

// Limit returns the error for a limit that was reached. The file may be "".
func Limit(file, format string, args ...any) *ast.Diagnostic {
	d := ast.Diagnose(ast.Limit, format, args...)
	d.File = file
	return d
}
