package js

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	syntax "github.com/grafana/sobek/ast"
	"github.com/grafana/sobek/parser"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// parse returns the syntax of a module, or else of a script.
func parse(ctx context.Context, src *ast.Source) *syntax.Program {
	refuseNestedParameters(src)
	text := withoutStrayBytes(src.Text)
	program, asModule := run(ctx, text, parser.IsModule)
	if asModule == nil {
		return program
	}
	program, asScript := run(ctx, text)
	if asScript == nil {
		return program
	}
	if asScript.Offset > asModule.Offset {
		asModule = asScript
	}
	walk.Fail(explain(src, asModule))
	return nil
}

// run gives the parser a goroutine, since it has no way to notice cancellation.
func run(ctx context.Context, text string, options ...parser.Option) (program *syntax.Program, fault *parser.Error) {
	if err := walk.Interrupted(ctx); err != nil {
		walk.Fail(err)
	}
	done := make(chan struct{})
	var parsed *syntax.Program
	var faults parser.ErrorList
	go func() {
		defer close(done)
		defer func() {
			if recover() != nil {
				faults = parser.ErrorList{{Message: "The parser gave up"}}
			}
		}()
		// A source map would be read from a file that the text names.
		var err error
		parsed, err = parser.ParseFile(nil, "", text, parser.IgnoreRegExpErrors, append(options, parser.WithDisableSourceMaps)...)
		if err != nil && !errors.As(err, &faults) {
			faults = parser.ErrorList{{Message: err.Error()}}
		}
	}()
	select {
	case <-ctx.Done():
		walk.Fail(walk.Interrupted(ctx))
	case <-done:
	}
	if len(faults) > 0 {
		return nil, faults[0]
	}
	return parsed, nil
}

// withoutStrayBytes replaces each byte that is not UTF-8 with one that only a comment
// or a string may hold.
func withoutStrayBytes(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	clean := []byte(text)
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			clean[i] = '@'
		}
	}
	return string(clean)
}

func explain(src *ast.Source, fault *parser.Error) *ast.Diagnostic {
	offset := min(max(fault.Offset, 0), len(src.Text))
	found, _ := utf8.DecodeRuneInString(src.Text[offset:])
	switch {
	case strings.HasPrefix(fault.Message, "Maximum nesting"):
		return src.Errorf(offset, "the program is nested more than 10,000 deep").
			WithHint("a function is one level and a bracket two; give inner terms a definition of their own")
	case found == '(' && strings.HasSuffix(strings.TrimSpace(src.Text[:offset]), "function"):
		return src.Errorf(offset, "a statement of JavaScript cannot begin with a function that has no name").
			WithHint("name the function, or put it in parentheses")
	case strings.HasSuffix(fault.Message, "end of input"):
		return src.Errorf(scan.LastOffset(src), "the text ends before its last statement does")
	case strings.HasSuffix(fault.Message, "ILLEGAL") && strings.ContainsRune("\"'`", found):
		return src.Errorf(offset, "this string is never closed")
	case strings.HasSuffix(fault.Message, "ILLEGAL") && !unicode.IsDigit(found) && !unicode.IsLetter(found):
		return scan.Unexpected(src, offset)
	}
	d := src.Errorf(offset, "this is not JavaScript: %s%s", strings.ToLower(fault.Message[:1]), strings.ToValidUTF8(fault.Message[1:min(len(fault.Message), 200)], ""))
	if found == ':' || strings.HasSuffix(strings.ToLower(filepath.Ext(src.Name)), "ts") {
		d.Hint = "TypeScript is read only if it has no types"
	}
	return d
}

// refuseNestedParameters fails at parameters whose defaults hold parameters, and so on.
// The parser reads each list twice, so it would take time exponential in the depth.
func refuseNestedParameters(src *ast.Source) {
	const deepest = 8
	// For each open parenthesis, how deeply parameter lists nest inside it.
	depths := []int{0}
	for i := 0; i < len(src.Text); i++ {
		switch last := len(depths) - 1; {
		case src.Text[i] == '(':
			depths = append(depths, 0)
		case src.Text[i] == ')' && last > 0:
			depth := depths[last]
			if strings.HasPrefix(strings.TrimLeft(src.Text[i+1:], " \t"), "=>") {
				depth++
			}
			if depths, depths[last-1] = depths[:last], max(depths[last-1], depth); depth > deepest {
				walk.Fail(src.Errorf(i, "the defaults of these parameters nest more than %d deep", deepest))
			}
		}
	}
}
