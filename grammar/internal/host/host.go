// Package host holds what the readers of Python, JavaScript and Scheme share. Their
// files mix lambda terms with code that only the host language can run.
//
// A reader tells a File, in order, each statement and each name that the statement
// may bind. A name has one binding for each time that it is given a value. As in all
// three languages, it means the binding in force when the use is evaluated: at once
// outside a function, and inside one when that is called. What is left to be called
// later sees the last binding.
//
// A binding is skipped if it holds host code, or uses one that is skipped. It keeps
// its name, so that a use is an error at the host code, and never a free variable or
// an earlier value. Where a reader is in doubt it reports a binding too many, which
// can only cause a refusal.
package host

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// A Language says where a host differs from the others.
type Language struct {
	Name      string
	IsBuiltin func(name string) bool
	// IsMacro, unless it is nil, tells the built-ins that take effect where they are
	// written, whatever the file defines later.
	IsMacro func(name string) bool
	// Unlisted says that it has more built-ins than IsBuiltin can know.
	Unlisted bool
	// LooseCalls says that a call with too few or too many arguments is no error.
	LooseCalls bool
	// Lazy says that no use is evaluated at once.
	Lazy bool
	// OpenExpressions says that a text of one expression has only free variables,
	// even if they are spelled like built-ins.
	OpenExpressions bool
}

// A File collects the statements of one text.
type File struct {
	*assemble.Builder
	language Language
	// bindings are in the order of the text.
	bindings []*binding
	globals  map[string]*global
	// fresh holds the names that have been defined since the last RebindAll.
	fresh []*global
	// importsAll says that the file may get any name from elsewhere.
	importsAll bool
	mutatesAll *cause
	lastNamed  scan.Token

	// unfinished has, for a local name, the depth of each block that has yet to define it.
	unfinished map[string][]int
	bySymbol   map[*ast.Symbol]*binding
	arities    arities
}

// The times before the first statement. A statement's time is its number, from 1.
const (
	declared = -1
	hoisted  = 0
)

// A binding is one value of a name, or a statement that has no name.
type binding struct {
	name   scan.Token
	global *global // nil without a name
	time   int
	// value is nil if host code binds the name in passing.
	value *Expression
	// imported says that the name may be linked from outside.
	imported  bool
	ref, term *ast.Term
	// cause is nil unless the binding is skipped.
	cause *cause
	users []*binding
	// settled is the time from which all that it may use has its last value.
	settled int
}

// A global is a name that the file binds.
type global struct {
	name string
	// bindings are in the order of time, once the File is finished.
	bindings []*binding
	// mutated is set if host code may bind the name at any time.
	mutated *cause
	// lateUsers use the name inside a function.
	lateUsers []*binding
	warned    bool
}

func (g *global) last() *binding { return g.bindings[len(g.bindings)-1] }

// inForce returns the binding that the statement of a time sees, or nil.
func (g *global) inForce(time int) *binding {
	i, _ := slices.BinarySearchFunc(g.bindings, time, func(b *binding, time int) int { return cmp.Compare(b.time, time) })
	if i == 0 {
		return nil
	}
	return g.bindings[i-1]
}

// A cause is why a binding is skipped, and with it all that use it.
type cause struct {
	owner  string
	offset int
	// what completes a sentence about the owner.
	what string
	// outside says that a definition from another file would mend it.
	outside bool
}

// NewFile returns a File that fills in b's program.
func NewFile(b *assemble.Builder, language Language) *File {
	return &File{Builder: b, language: language, globals: map[string]*global{}, unfinished: map[string][]int{},
		bySymbol: map[*ast.Symbol]*binding{}}
}

func (f *File) add(name scan.Token, value *Expression) *binding {
	f.Reach(name.Offset)
	b := &binding{name: name, value: value, time: len(f.bindings) + 1}
	f.bindings = append(f.bindings, b)
	if name.Text == "" {
		return b
	}
	if f.globals[name.Text] == nil {
		f.globals[name.Text] = &global{name: name.Text}
	}
	b.global, b.ref = f.globals[name.Text], assemble.NewRef(name)
	b.global.bindings = append(b.global.bindings, b)
	f.bySymbol[b.ref.Symbol()] = b
	if value != nil {
		f.fresh, f.lastNamed = append(f.fresh, b.global), name
	}
	return b
}

// Assign adds a statement that gives name a value.
func (f *File) Assign(name scan.Token, value *Expression) { f.add(name, value) }

// Hoist is Assign for a definition that is in force before the first statement.
func (f *File) Hoist(name scan.Token, value *Expression) { f.add(name, value).time = hoisted }

// Bare adds a statement that starts at an offset and gives its value no name. For
// host code that value is Code.
func (f *File) Bare(offset int, value *Expression) { f.add(scan.Token{Offset: offset}, value) }

func (f *File) bindInPassing(name scan.Token, what string) *binding {
	b := f.add(name, nil)
	b.cause = &cause{owner: name.Text, offset: name.Offset, what: what}
	return b
}

// Declare says that name exists from the start, without a value.
func (f *File) Declare(name scan.Token) {
	f.bindInPassing(name, "is declared here without a value").time = declared
}

// Rebind says that the last statement may bind or unbind name. It does nothing for
// the very token that Assign was last given.
func (f *File) Rebind(name scan.Token) {
	if name != f.lastNamed {
		f.bindInPassing(name, fmt.Sprintf("is bound by %s code here", f.language.Name))
	}
}

// Import says that the last statement imports name. If it is linkable, a definition
// of that name from outside the text may stand for it.
func (f *File) Import(name scan.Token, linkable bool) {
	b := f.bindInPassing(name, "is imported here")
	if b.cause.outside = linkable; linkable && f.Knows(name.Text) && len(b.global.bindings) == 1 {
		b.imported, b.cause, b.ref = true, nil, ast.NewFree(b.ref.Symbol())
	}
}

// ImportAll says that the file imports names which it does not list.
func (f *File) ImportAll() { f.importsAll = true }

// RebindAll says that the code at an offset may bind any name.
func (f *File) RebindAll(offset int) {
	for _, g := range f.fresh {
		if g.last().value != nil {
			f.bindInPassing(scan.Token{Text: g.name, Offset: offset}, fmt.Sprintf("may be replaced by %s code here", f.language.Name))
		}
	}
	f.fresh, f.importsAll = nil, true
}

// Mutate says that host code may bind name at any time.
func (f *File) Mutate(name scan.Token) {
	if g := f.globals[name.Text]; g == nil || g.mutated == nil {
		b := f.bindInPassing(name, f.mayChange())
		b.time, b.global.mutated = declared, b.cause
	}
}

// Binds reports whether a statement so far, or something outside, binds name.
func (f *File) Binds(name string) bool { return f.globals[name] != nil || f.Knows(name) }

// MutateAll says that the code at an offset may bind any name at any time.
func (f *File) MutateAll(offset int) {
	f.mutatesAll, f.importsAll = cmp.Or(f.mutatesAll, &cause{offset: offset, what: f.mayChange()}), true
}

func (f *File) mayChange() string {
	return fmt.Sprintf("may be changed by %s code here", f.language.Name)
}

// Finish fills in the program from the statements that are lambda terms.
func (f *File) Finish() {
	for _, g := range f.globals {
		slices.SortStableFunc(g.bindings, func(a, b *binding) int { return cmp.Compare(a.time, b.time) })
		for _, b := range g.bindings {
			if b.imported {
				b.cause = g.mutated
			}
		}
	}
	t := translator{File: f}
	for _, b := range f.bindings {
		if b.value != nil {
			t.translate(b)
		}
	}
	f.spreadCauses()
	f.followCalls()
	f.spreadCauses()
	f.define()
	f.chooseMain()
	f.report()
	for _, w := range t.warnings {
		if w.user.cause == nil {
			f.Note(ast.Warning, w.offset, "%s", w.message).Code = w.code
		}
	}
}

// spreadCauses skips whatever uses a binding that is skipped.
func (f *File) spreadCauses() {
	queue := slices.DeleteFunc(slices.Clone(f.bindings), func(b *binding) bool { return b.cause == nil })
	for i := 0; i < len(queue); i++ {
		for _, user := range queue[i].users {
			if f.Guard().Tick(); user.cause == nil {
				user.cause, queue = queue[i].cause, append(queue, user)
			}
		}
	}
}
