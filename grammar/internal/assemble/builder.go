// Package assemble builds terms for the readers, on an explicit stack.
//
// The Builder holds the application read so far, Term, inside a stack of open
// Frames. Opening a frame sets Term aside; closing it brings that back and
// yields what was read inside. Neither the stack nor any term outgrows
// walk.MaxNesting. Faults end the reading through walk.Fail.
package assemble

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// The kinds of frame that the Builder knows. A reader may add its own.
const (
	Outside scan.Kind = 0    // no frame is open
	Lambda  scan.Kind = '\\' // the body of an abstraction
	Group   scan.Kind = '('  // parentheses
	Pair    scan.Kind = '`'  // the two operands of a prefix application
)

// A Frame is a construct that has begun and not ended.
type Frame struct {
	Kind   scan.Kind
	Offset int
	// Name is the variable that the frame binds, if any.
	Name *Name
	// Value, in a Lambda frame, is what the abstraction is applied to, if anything.
	Value    *ast.Term
	before   *ast.Term
	shadowed binding
}

// Options tell a reader what its text does not.
type Options struct {
	// Known, unless it is nil, reports whether a name is defined outside the text.
	Known func(name string) bool
	// Numbers is the encoding of numerals, or "" for the usual one.
	Numbers string
}

// A Builder is the state of one reading.
type Builder struct {
	Options Options
	Source  *ast.Source
	Program *ast.Program
	// Term is what has been read in the innermost frame, or nil.
	Term *ast.Term
	// Terms, Skipped, NoEntry and Derivations are those of grammar.Result.
	Terms       []*ast.Term
	Skipped     map[string]*ast.Diagnostic
	NoEntry     *ast.Diagnostic
	Derivations []ast.Derivation

	guard   *walk.Guard
	repeats *repeats
	frames  []Frame
	depth   int
	names   table
	notes   []*ast.Diagnostic
	offset  int
}

// Build runs a reader over src and returns the Program that it filled in.
func Build(ctx context.Context, src *ast.Source, read func(*Builder)) (p *ast.Program, notes []*ast.Diagnostic, err error) {
	defer walk.Recover(&err)
	b := &Builder{Source: src, Program: &ast.Program{Source: src}, guard: walk.NewGuard(ctx), repeats: repeatsFor(src)}
	read(b)
	return b.Program, b.notes, nil
}

// Guard returns the guard of the reading.
func (b *Builder) Guard() *walk.Guard { return b.guard }

// Reach records that reading has come to an offset. New frames, and errors about
// nesting, take their position from it.
func (b *Builder) Reach(offset int) {
	b.offset = offset
	b.guard.Tick()
}

// Failf ends the reading with an error at an offset.
func (b *Builder) Failf(offset int, format string, args ...any) {
	walk.Fail(b.Source.Errorf(offset, format, args...))
}

// Expect returns token, and fails unless it is of the kind that wanted describes.
func (b *Builder) Expect(token scan.Token, kind scan.Kind, wanted string) scan.Token {
	if token.Kind != kind {
		walk.Fail(scan.Expected(b.Source, wanted, token))
	}
	return token
}

// maxNotes bounds the noise, and the time spent on finding lines.
const maxNotes = 10

// Note adds a remark at an offset, and returns it to be given a code or a hint.
func (b *Builder) Note(severity ast.Severity, offset int, format string, args ...any) *ast.Diagnostic {
	if len(b.notes) >= maxNotes {
		return new(ast.Diagnostic)
	}
	b.notes = append(b.notes, b.Source.Diagnose(severity, offset, format, args...))
	return b.notes[len(b.notes)-1]
}

// Define adds a definition to the program, and exports it if asked to.
func (b *Builder) Define(ref, body *ast.Term, exported bool) {
	b.Program.Defs = append(b.Program.Defs, ast.Def{Symbol: ref.Symbol(), Body: body})
	if exported {
		b.Program.Exports = append(b.Program.Exports, ref)
	}
}

// Limit fails if nesting is too deep.
func (b *Builder) Limit(nesting int) {
	if nesting > walk.MaxNesting {
		b.tooDeep()
	}
}

func (b *Builder) tooDeep() {
	walk.Fail(b.Source.Errorf(b.offset, "the term nests more than 1,000,000 deep").
		WithHint("each abstraction, argument and open bracket is one level; definitions are not"))
}

// Apply returns fun applied to arg.
func (b *Builder) Apply(fun, arg *ast.Term) *ast.Term {
	t := b.repeats.node(parts{left: fun, right: arg})
	b.Limit(t.Height())
	return t
}

// Add applies Term to t, or begins Term with it.
func (b *Builder) Add(t *ast.Term) {
	if b.Term != nil {
		t = b.Apply(b.Term, t)
	}
	b.Term = t
}

// Open begins a frame, which binds name unless that is nil. A Lambda binds a
// variable even without a name. The result is valid until the next Open.
func (b *Builder) Open(kind scan.Kind, name *Name) *Frame {
	b.frames = append(b.frames, Frame{Kind: kind, Offset: b.offset, Name: name, before: b.Term})
	b.Limit(len(b.frames))
	b.Term = nil
	frame := &b.frames[len(b.frames)-1]
	if kind == Lambda || name != nil {
		b.depth++
	}
	if name != nil {
		frame.shadowed, name.binding = name.binding, binding{level: int32(b.depth)}
	}
	return frame
}

// Close ends the innermost frame and returns what was read in it; for a Lambda
// that is the whole abstraction.
func (b *Builder) Close() *ast.Term {
	frame := &b.frames[len(b.frames)-1]
	b.frames = b.frames[:len(b.frames)-1]
	t := b.Term
	b.Term = frame.before
	if frame.Kind == Lambda || frame.Name != nil {
		b.depth--
	}
	var hint *ast.Symbol
	if frame.Name != nil {
		frame.Name.binding, hint = frame.shadowed, &frame.Name.Symbol
	}
	if frame.Kind != Lambda {
		return t
	}
	t = b.repeats.node(parts{left: t, parameter: hint})
	b.Limit(t.Height())
	if frame.Value != nil {
		return b.Apply(t, frame.Value)
	}
	return t
}

// Inside returns the kind of the innermost frame.
func (b *Builder) Inside() scan.Kind {
	if len(b.frames) == 0 {
		return Outside
	}
	return b.Frame().Kind
}

// Frame returns the innermost frame; there must be one.
func (b *Builder) Frame() *Frame { return &b.frames[len(b.frames)-1] }

// Depth returns the number of variables in scope.
func (b *Builder) Depth() int { return b.depth }

// EndTerm closes the abstractions that reach as far right as they can, because
// token cannot continue them.
func (b *Builder) EndTerm(token scan.Token) {
	if b.Term == nil {
		walk.Fail(scan.Expected(b.Source, "a term", token))
	}
	for b.Inside() == Lambda {
		b.Add(b.Close())
	}
}

// EndGroup handles a closing parenthesis.
func (b *Builder) EndGroup(token scan.Token) {
	b.EndTerm(token)
	if b.Inside() != Group {
		b.Failf(token.Offset, `this ")" closes nothing`)
	}
	b.Add(b.Close())
}

// RefuseOpenGroup fails if the innermost frame is a parenthesis.
func (b *Builder) RefuseOpenGroup() {
	if b.Inside() == Group {
		b.Failf(b.Frame().Offset, `this "(" is never closed`)
	}
}

// Operand adds t in prefix notation, and closes each Lambda and Pair that it
// completes.
func (b *Builder) Operand(t *ast.Term) {
	for {
		second := b.Term != nil
		b.Add(t)
		if inside := b.Inside(); inside != Lambda && (inside != Pair || !second) {
			return
		}
		t = b.Close()
	}
}
