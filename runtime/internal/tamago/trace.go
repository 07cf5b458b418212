package tamago

import (
	"fmt"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/runtime/internal/direct"
)

// A call is the last of a chain of calls, as the source has them. Tail calls count, and
// a thunk goes on with the chain in which it was made, not the one that needs it.
type call struct {
	// site is nil where calls were left out.
	site   *site
	caller *call
	// shortened stands for this chain once it has grown too long.
	shortened *call
	length    int32
	repeated  bool
}

// A chain that reaches longestChain calls keeps only its first and last ones.
const longestChain, firstCalls, lastCalls = 64, 6, 12

// callAt returns the chain for a call that is made now. Those within the standard
// library would only crowd out the program's own.
func (it *interpreter) callAt(at *site) *call {
	switch latest := it.calls; {
	case it.library != nil && at.node.Source == it.library:
		return latest
	case latest != nil && latest.site == at && latest.repeated:
		return latest
	case latest != nil && latest.site == at:
		return &call{site: at, caller: latest.caller, length: latest.length, repeated: true}
	case latest != nil && latest.length >= longestChain:
		return at.after(latest.short())
	}
	return at.after(it.calls)
}

func (at *site) after(caller *call) *call {
	if at.latest == nil || at.latest.caller != caller {
		at.latest = caller.then(at, false)
	}
	return at.latest
}

func (c *call) then(at *site, repeated bool) *call {
	next := &call{site: at, caller: c, length: 1, repeated: repeated}
	if c != nil {
		next.length += c.length
	}
	return next
}

func (c *call) short() *call {
	if c.shortened != nil {
		return c.shortened
	}
	var last [lastCalls]*call
	first := c
	for i := range last {
		last[len(last)-1-i], first = first, first.caller
	}
	for first.length > firstCalls {
		first = first.caller
	}
	short := first.then(nil, false)
	for _, kept := range last {
		short = short.then(kept.site, kept.repeated)
	}
	c.shortened = short
	return short
}

// failf ends the program with a run-time error. One within the standard library is
// placed at the call that entered it.
func (it *interpreter) failf(at *site, format string, args ...any) {
	calls := it.calls
	if calls != nil && calls.length > firstCalls+lastCalls+1 {
		calls = calls.short()
	}
	if calls != nil && at.node.Source == it.library {
		at, calls = calls.site, calls.caller
	}
	var notes []*ast.Diagnostic
	for ; calls != nil; calls = calls.caller {
		notes = append(notes, calls.note(at.node.Source).WithCode(ast.CodeCalledFrom))
	}
	lead := it.retraction
	if lead == "" && !it.atLineStart() {
		lead = "\n"
	}
	direct.Fail(lead, fmt.Sprintf(format, args...), at.node.Source, at.node.Offset, notes...)
}

func (c *call) note(file *ast.Source) *ast.Diagnostic {
	if c.site == nil {
		gap := ast.Diagnose(ast.Note, "some calls are left out here")
		gap.File = file.Name
		return gap
	}
	n, verb, callee := c.site.node, "calls", "a function"
	switch {
	case n.Kind == syntax.Variable:
		verb, callee = "uses", spell(n.Name)
	case n.Kind == syntax.Call:
		callee = spell(n.Name)
	case n.Parts[0].Kind == syntax.Variable && n.Parts[0].Name != "":
		callee = spell(n.Parts[0].Name)
	}
	note := n.Source.Diagnose(ast.Note, n.Offset, "%s %s %s", spell(c.site.within.Name), verb, callee)
	note.Excerpt = ""
	if c.repeated {
		note.Message += ", more than once"
	}
	return note
}

// spell quotes a signature without the places of its arguments.
func spell(signature string) string {
	var words []string
	for word := range strings.FieldsSeq(signature) {
		if word != "_" {
			words = append(words, word)
		}
	}
	return `"` + strings.Join(words, " ") + `"`
}

func (it *interpreter) expected(at *site, wanted string, found value) {
	it.failf(at, "expected %s, found %s", wanted, found.typeName())
}

func (it *interpreter) mismatch(at *site, verb string, a, b value) {
	it.failf(at, "cannot %s %s and %s", verb, a.typeName(), b.typeName())
}
