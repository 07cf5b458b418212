// Package witness lays out, for a person, where two programs part.
package witness

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/runtime"
)

const (
	// mostShown is how many characters of a term or an output a witness shows.
	mostShown = 160
	// mostSteps is how many runs of a path, or arguments, a witness shows.
	mostSteps = 16
	// mostInReason is how many characters of a result the one line of a reason shows.
	mostInReason = 32
)

// A table lines up the rows of a witness.
type table [][2]string

func (t table) String() string {
	width := 0
	for _, row := range t {
		width = max(width, len([]rune(row[0])))
	}
	var lines []string
	for _, row := range t {
		lines = append(lines, fmt.Sprintf("%-*s  %s", width+1, ast.Printable(row[0]+":"), ast.Printable(row[1])))
	}
	return strings.Join(lines, "\n")
}

// InOutputs shows what two programs wrote for an input, and how each run ended.
func InOutputs(input []byte, names, outputs, endings [2]string) string {
	first, second := strconv.Quote(outputs[0]), strconv.Quote(outputs[1])
	parting := 0
	for parting < min(len(first), len(second)) && first[parting] == second[parting] {
		parting++
	}
	first, second = clip(first, parting)+endings[0], clip(second, parting)+endings[1]
	return table{{"input", strconv.Quote(string(input))}, {names[0], first}, {names[1], second}, {"diff", diff(first, second)}}.String()
}

// InTrees returns the judgement on two trees that differ.
func InTrees(trees runtime.TreeComparison, leftName, rightName string) verdict.Judgement {
	names, reason := [2]string{leftName, rightName}, fmt.Sprint("the trees differ at depth ", len(trees.Path))
	if side := slices.Index(trees.Blank[:], true); side >= 0 {
		reason += ", where " + ast.Printable(names[side]) + " diverges"
	}
	return verdict.Refuted(reason, treeRows(trees, names).String())
}

func treeRows(trees runtime.TreeComparison, names [2]string) (rows table) {
	if len(trees.Binders) > 0 {
		rows = append(rows, [2]string{"arguments", strings.Join(elide(trees.Binders), " ")})
	}
	left, right := Term(trees.Left), Term(trees.Right)
	rows = append(rows, table{{"path", describePath(trees.Path, trees.Binders)}, {names[0], left}, {names[1], right}}...)
	if trees.Blank[0] || trees.Blank[1] {
		return rows
	}
	return append(rows, [2]string{"diff", diff(left, right)})
}

// InResults returns the judgement on two functions that differ on some arguments. Trees,
// unless it is nil, shows where the results part.
func InResults(arguments string, names, results [2]string, trees *runtime.TreeComparison) verdict.Judgement {
	rows := table{{"on", arguments}, {names[0], results[0]}, {names[1], results[1]}}
	if trees != nil {
		rows = append(rows, treeRows(*trees, names)...)
	}
	for i, result := range results {
		if runes := []rune(result); len(runes) > mostInReason {
			results[i] = string(runes[:mostInReason]) + "…"
		}
	}
	return verdict.Refuted(ast.Printable(fmt.Sprintf("on %s: %s against %s", arguments, results[0], results[1])), rows.String())
}

// describePath writes a path as "under λf, under λx, argument 1 (3 times)".
func describePath(path []int, binders []string) string {
	var steps []string
	for len(path) > 0 {
		run := 1
		step := fmt.Sprint("argument ", path[0])
		if path[0] == 0 {
			step, binders = "under λ"+binders[0], binders[1:]
		} else {
			for run < len(path) && path[run] == path[0] {
				run++
			}
		}
		if run > 1 {
			step += fmt.Sprintf(" (%d times)", run)
		}
		steps, path = append(steps, step), path[run:]
	}
	if len(steps) == 0 {
		return "the root"
	}
	return strings.Join(elide(steps), ", ")
}

func elide(items []string) []string {
	if len(items) <= mostSteps {
		return items
	}
	gap := fmt.Sprintf("… %d more …", len(items)-mostSteps)
	return slices.Concat(items[:mostSteps/2], []string{gap}, items[len(items)-mostSteps/2:])
}

// Term writes a small term in Luambda.
func Term(t *ast.Term) string {
	text, err := backends.Luambda(context.Background(), &ast.Program{Main: t}, budget.DefaultMaxSize)
	if err != nil {
		return "…"
	}
	return clip(strings.TrimSpace(string(text)), 0)
}

// Clip returns as much of a text as a witness shows.
func Clip(text string) string { return clip(text, 0) }

// clip returns at most mostShown characters of text, from a little before the
// byte at offset.
func clip(text string, offset int) string {
	if offset > mostShown/2 {
		text = "…" + strings.ToValidUTF8(text[offset-mostShown/4:], "")
	}
	if runes := []rune(text); len(runes) > mostShown {
		return string(runes[:mostShown]) + "…"
	}
	return text
}

// diff marks what only left has as [-so-], and what only right has as {+so+}.
func diff(left, right string) string {
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // the clock must not change the result
	var text strings.Builder
	for _, part := range differ.DiffCleanupSemantic(differ.DiffMain(left, right, false)) {
		switch part.Type {
		case diffmatchpatch.DiffDelete:
			text.WriteString("[-" + part.Text + "-]")
		case diffmatchpatch.DiffInsert:
			text.WriteString("{+" + part.Text + "+}")
		default:
			text.WriteString(part.Text)
		}
	}
	return text.String()
}
