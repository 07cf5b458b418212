package scheme

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
)

var (
	// The definitions inside a container are those of the file.
	isContainer = builtin.Words(`begin case cond cond-expand eval-when if let-syntax letrec-syntax
		splicing-let splicing-let-syntax splicing-local unless when`)
	isEval       = builtin.Words("eval primitive-eval")
	isLoad       = builtin.Words("include include-ci load load-from-path load-relative primitive-load")
	isImport     = builtin.Words("#%require define-module import require require-extension use use-modules")
	isKeyword    = builtin.Words("define lambda let let* letrec letrec* λ")
	isAssignment = builtin.Words("fluid-let module-define! module-set! namespace-set-variable-value! set! set!-values")
	definesMacro = builtin.Words(`define-macro define-simple-macro define-syntax define-syntax-parse-rule define-syntax-parser
		define-syntax-rule define-syntaxes defmacro`)
	definesSeveral = builtin.Words("define-syntaxes define-values match-define match-define-values")
	alsoDefines    = builtin.Words("def defmacro defn defun match-define match-define-values struct")
)

func isDefinition(head string) bool { return strings.HasPrefix(head, "define") || alsoDefines(head) }

// firstName returns the name in x, (x a), ((x a) b) and so on.
func firstName(d datum) (scan.Token, bool) {
	i := slices.IndexFunc(d.tokens, func(token scan.Token) bool { return token.Kind != opener })
	return d.tokens[i], d.tokens[i].Kind == scan.Name
}

func definedName(d datum) (scan.Token, bool) {
	if !isDefinition(d.head()) || len(d.tokens) < 4 {
		return scan.Token{}, false
	}
	return firstName(d.items()[1])
}

// findBinders collects the macros whose templates hold a definition, an assignment
// or another such macro.
func (r *reader) findBinders(forms []datum) {
	var queue []string
	mentionedBy := map[string][]string{}
	for _, d := range forms {
		for i := 0; i < len(d.tokens); i++ {
			inner := d.at(i)
			if name, found := r.macroName(inner); found {
				for _, token := range inner.tokens[2:] {
					if isDefinition(token.Text) || isAssignment(token.Text) {
						queue = append(queue, name.Text)
					}
					mentionedBy[token.Text] = append(mentionedBy[token.Text], name.Text)
				}
				i += len(inner.tokens) - 1
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !r.binders[queue[0]] {
			r.binders[queue[0]], queue = true, append(queue, mentionedBy[queue[0]]...)
		}
	}
}

func (r *reader) macroName(d datum) (scan.Token, bool) {
	if r.Guard().Tick(); !definesMacro(d.head()) {
		return scan.Token{}, false
	}
	return definedName(d)
}

// bindDefinitions reports the names that a form at the top level defines or imports.
func (r *reader) bindDefinitions(d datum) {
	switch head := d.head(); {
	case isEval(head):
		for i := range d.tokens {
			if inner := d.at(i); isDefinition(inner.head()) && len(inner.tokens) > 3 {
				r.bindDefinition(inner.head(), inner.items())
			}
		}
	case isImport(head):
		r.ImportAll()
		for _, token := range d.tokens {
			if isKeyword(token.Text) {
				r.Mutate(token)
			}
		}
	case isLoad(head) && r.isModule:
		r.ImportAll()
	case isLoad(head):
		r.RebindAll(d.tokens[0].Offset)
	case isDefinition(head) && len(d.tokens) > 3:
		r.bindDefinition(head, d.items())
	case isContainer(head) || head == "":
		for _, item := range d.items() {
			r.bindDefinitions(item)
		}
	case head == "quote" || head == "quasiquote":
	default:
		// The clauses of cond-expand and its like start with any name.
		for _, item := range d.items() {
			if head == "else" || isDefinition(item.head()) && !opensScope(head) {
				r.bindDefinitions(item)
			}
		}
	}
}

func opensScope(head string) bool {
	return isKeyword(head) || strings.HasPrefix(head, "let") || strings.HasPrefix(head, "module") || strings.HasPrefix(head, "for") ||
		strings.HasPrefix(head, "test-") || head == "local" || head == "parameterize"
}

func (r *reader) bindDefinition(head string, items []datum) {
	var names []scan.Token
	switch {
	case definesSeveral(head):
		names = items[1].tokens
	case head == "define-record-type":
		// The type, the constructor and the predicate come first, and then a list for each field.
		for i, item := range items[1:] {
			if name, _ := firstName(item); i < 3 {
				names = append(names, name)
			} else if len(item.tokens) > 2 {
				names = append(names, item.tokens[2:]...)
			}
		}
	default:
		name, _ := firstName(items[1])
		names = append(names, name)
	}
	for _, name := range names {
		switch {
		case name.Kind != scan.Name:
		case definesMacro(head):
			// A macro holds for what is written after it, whatever the name means later.
			r.Mutate(name)
		default:
			r.Rebind(name)
		}
	}
}

// findAssignments notes the names that set!, or a macro that binds, is given.
func (r *reader) findAssignments(d datum) {
	for i := range d.tokens {
		inner := d.at(i)
		head := inner.head()
		if !isAssignment(head) && !r.binders[head] {
			continue
		}
		items := inner.items()[1:]
		if strings.HasPrefix(head, "set!") {
			items = items[:min(len(items), 1)]
		} else if r.binders[head] {
			r.ImportAll()
		}
		for j, item := range items {
			names := item.unquoted().tokens
			if name, _ := firstName(item.unquoted()); j > 0 {
				names = []scan.Token{name}
			}
			for _, name := range names[:min(len(names), maxTargets)] {
				if name.Kind == scan.Name {
					r.assigned = append(r.assigned, name)
				}
			}
		}
	}
}

// maxTargets keeps the search linear where such forms nest.
const maxTargets = 1000
