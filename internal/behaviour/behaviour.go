// Package behaviour runs two programs on the same inputs and compares what they do.
// That can show a difference, and never proves that there is none.
package behaviour

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/witness"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A Subject is something that can be run on an input, within a budget.
type Subject struct {
	name        string
	run         func(ctx context.Context, in io.Reader, out io.Writer) (exit int, err error)
	hasExitCode bool
	// RefusesText is that of format.Lowering.
	RefusesText func(output []byte) bool
	// Diverges is set if the program is proved never to do anything.
	Diverges bool
}

// OnMachine returns a term as a Subject.
func OnMachine(ctx context.Context, name string, p *ast.Program, limits runtime.Limits) (Subject, error) {
	fast, err := passes.ForSpeed(ctx, p)
	run := func(ctx context.Context, in io.Reader, out io.Writer) (int, error) {
		return runtime.Run(ctx, fast, in, out, limits)
	}
	return Subject{name: name, run: run, hasExitCode: p.IO == ast.IOLola || p.IO == ast.IOLazyK}, err
}

// An outcome is what one run did.
type outcome struct {
	output []byte
	exit   int
	// cutShort is set if the budget ran out, and broken if the program broke
	// its convention.
	cutShort, broken bool
	readInput        bool
	// diverged is set for a Subject that Diverges, and refused for one that RefusesText.
	diverged, refused bool
}

const mostOutput = 1 << 16

var errEnoughOutput = errors.New("enough output to compare")

func (o *outcome) Write(data []byte) (int, error) {
	o.output = append(o.output, data...)
	if len(o.output) > mostOutput {
		o.cutShort = true
		return len(data), errEnoughOutput
	}
	return len(data), nil
}

type watchedInput struct {
	io.Reader
	read *bool
}

func (w watchedInput) Read(buffer []byte) (int, error) {
	*w.read = true
	return w.Reader.Read(buffer)
}

func (s Subject) try(ctx context.Context, input []byte) (*outcome, error) {
	if s.Diverges {
		return &outcome{cutShort: true, diverged: true}, nil
	}
	o := &outcome{}
	exit, err := s.run(ctx, watchedInput{bytes.NewReader(input), &o.readInput}, o)
	var d *ast.Diagnostic
	switch {
	case ctx.Err() != nil:
		return nil, walk.Interrupted(ctx)
	case o.cutShort || errors.As(err, &d) && d.Severity == ast.Limit:
		o.cutShort = true
	case d != nil:
		o.broken = true
	case err != nil:
		return nil, err
	}
	o.exit, o.refused = exit, exit != 0 && s.RefusesText != nil && s.RefusesText(o.output)
	return o, nil
}

// contradicts reports whether no continuation could make two outcomes alike.
func (o *outcome) contradicts(other *outcome, compareExits bool) bool {
	switch {
	case o.diverged && other.didSomething(), other.diverged && o.didSomething():
		return true
	case o.cutShort && bytes.HasPrefix(other.output, o.output), other.cutShort && bytes.HasPrefix(o.output, other.output):
		return false
	case o.cutShort || other.cutShort:
		return true
	}
	return !bytes.Equal(o.output, other.output) || o.broken != other.broken || compareExits && o.exit != other.exit
}

func (o *outcome) didSomething() bool { return len(o.output) > 0 || !o.cutShort && !o.broken }

// A Trial is the result of running two subjects side by side.
type Trial struct {
	// Finished counts the inputs on which both ran to the same end, and Partial
	// those on which they agreed until one was cut short.
	Finished, Partial int
	// Refused counts those whose text was the wrong type for both.
	Refused int
	// broken counts the inputs on which neither followed its convention at all.
	broken int
	// AgreedBytes counts the output that was found alike.
	AgreedBytes int
	// needsNoInput is set if neither read anything, so one run covers all inputs.
	needsNoInput bool
	Witness      string
}

// SideBySide stops at the first input on which a and b differ.
func SideBySide(ctx context.Context, a, b Subject, inputs [][]byte) (t Trial, err error) {
	for _, input := range inputs {
		left, err := a.try(ctx, input)
		if err != nil {
			return t, err
		}
		right, err := b.try(ctx, input)
		switch {
		case err != nil:
			return t, err
		case left.refused && right.refused:
			t.Refused++
			continue
		case left.contradicts(right, a.hasExitCode && b.hasExitCode):
			t.Witness = witness.InOutputs(input, [2]string{a.name, b.name}, [2]string{string(left.output), string(right.output)}, [2]string{left.ending(a), right.ending(b)})
			return t, nil
		case left.cutShort || right.cutShort:
			t.Partial++
		case left.broken && len(left.output) == 0:
			t.broken++
		default:
			t.Finished++
		}
		t.AgreedBytes += min(len(left.output), len(right.output))
		t.needsNoInput = !left.readInput && !right.readInput
		if t.needsNoInput {
			break
		}
	}
	return t, nil
}

// Describe says what was tested.
func (t Trial) Describe() string {
	switch {
	case t.Finished == 0:
		return "the first " + wording.Count(t.AgreedBytes, "byte") + " of output agreed before the budget ran out"
	case t.needsNoInput:
		return "both read nothing, and behaved alike"
	case t.Refused > 0:
		return fmt.Sprintf("both behaved alike on %s, and text was the wrong type for both on %d more", wording.Count(t.Finished, "input"), t.Refused)
	case t.Partial > 0:
		return fmt.Sprintf("both behaved alike on %s, and on %d more until the budget ran out", wording.Count(t.Finished, "input"), t.Partial)
	}
	return "both behaved alike on " + wording.Count(t.Finished, "input")
}

func (o *outcome) ending(s Subject) string {
	switch {
	case o.diverged:
		return ", and diverges"
	case o.cutShort:
		return ", and goes on"
	case o.broken:
		return ", then breaks its convention"
	case s.hasExitCode:
		return fmt.Sprint(", exit ", o.exit)
	}
	return ", and ends"
}

// GeneratedInputs returns a fixed set of inputs, the simplest first: lines of
// numbers, texts, and arbitrary bytes.
func GeneratedInputs() (inputs [][]byte) {
	for _, text := range []string{"", "a", "Hello, world!\n", "two words\nand a second line\n", "é λ 😊\n"} {
		inputs = append(inputs, []byte(text))
	}
	const lines = 8
	for _, n := range []int{0, 1, 2, 3, -1, 4, 5, 6, 7, 8, 9, 10, 12, 42, 100, -7} {
		inputs = append(inputs, []byte(strings.Repeat(fmt.Sprintln(n), lines)))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 12 {
		var numbers []byte
		for range lines {
			numbers = fmt.Appendln(numbers, random.IntN(4<<round)-1<<round)
		}
		inputs = append(inputs, numbers)
	}
	everyByte := make([]byte, 256)
	for i, b := range random.Perm(len(everyByte)) {
		everyByte[i] = byte(b)
	}
	return append(inputs, []byte("0110100110010110"), everyByte[:5], everyByte)
}
