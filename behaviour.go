package panlam

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A subject is something that can be run on an input, within a budget.
type subject struct {
	name        string
	run         func(ctx context.Context, in io.Reader, out io.Writer) (exit int, err error)
	hasExitCode bool
}

func machineSubject(ctx context.Context, name string, p *ast.Program, limits runtime.Limits) (subject, error) {
	fast, err := passes.ForSpeed(ctx, p)
	run := func(ctx context.Context, in io.Reader, out io.Writer) (int, error) {
		return runtime.Run(ctx, fast, in, out, limits)
	}
	return subject{name, run, p.IO == IOLola || p.IO == IOLazyK}, err
}

// An outcome is what one run did.
type outcome struct {
	output []byte
	exit   int
	// cutShort is set if the budget ran out, and broken if the program broke
	// its convention.
	cutShort, broken bool
	readInput        bool
}

const mostOutput = 1 << 16

var errEnoughOutput = errors.New("enough output to compare")

func (o *outcome) Write(data []byte) (int, error) {
	if o.output = append(o.output, data...); len(o.output) > mostOutput {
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

func (s subject) try(ctx context.Context, input []byte) (*outcome, error) {
	o := &outcome{}
	exit, err := s.run(ctx, watchedInput{bytes.NewReader(input), &o.readInput}, o)
	switch {
	case ctx.Err() != nil:
		return nil, walk.Interrupted(ctx)
	case o.cutShort || hasSeverity(err, Limit):
		o.cutShort = true
	case hasSeverity(err, Invalid):
		o.broken = true
	case err != nil:
		return nil, err
	}
	o.exit = exit
	return o, nil
}

// contradicts reports whether no continuation could make two outcomes alike.
func (o *outcome) contradicts(other *outcome, compareExits bool) bool {
	switch {
	case o.cutShort && bytes.HasPrefix(other.output, o.output), other.cutShort && bytes.HasPrefix(o.output, other.output):
		return false
	case o.cutShort || other.cutShort:
		return true
	}
	return !bytes.Equal(o.output, other.output) || o.broken != other.broken || compareExits && o.exit != other.exit
}

// A trial is the result of running two subjects side by side.
type trial struct {
	// finished counts the inputs on which both ran to the same end, and partial
	// those on which they agreed until one was cut short.
	finished, partial int
	// broken counts the inputs on which neither followed its convention at all.
	broken int
	// agreedBytes counts the output that was found alike.
	agreedBytes int
	// needsNoInput is set if neither read anything, so one run covers all inputs.
	needsNoInput bool
	witness      string
}

func runSideBySide(ctx context.Context, a, b subject, inputs [][]byte) (t trial, err error) {
	for _, input := range inputs {
		left, err := a.try(ctx, input)
		if err != nil {
			return t, err
		}
		right, err := b.try(ctx, input)
		switch {
		case err != nil:
			return t, err
		case left.contradicts(right, a.hasExitCode && b.hasExitCode):
			t.witness = behaviourWitness(input, a, b, left, right)
			return t, nil
		case left.cutShort || right.cutShort:
			t.partial++
		case left.broken && len(left.output) == 0:
			t.broken++
		default:
			t.finished++
		}
		t.agreedBytes += min(len(left.output), len(right.output))
		if t.needsNoInput = !left.readInput && !right.readInput; t.needsNoInput {
			break
		}
	}
	return t, nil
}

func (t trial) describe() string {
	switch {
	case t.finished == 0:
		return "the first " + count(t.agreedBytes, "byte") + " of output agreed before the budget ran out"
	case t.needsNoInput:
		return "both read nothing, and behaved alike"
	case t.partial > 0:
		return fmt.Sprintf("both behaved alike on %s, and on %d more until the budget ran out", count(t.finished, "input"), t.partial)
	}
	return "both behaved alike on " + count(t.finished, "input")
}

func behaviourWitness(input []byte, a, b subject, left, right *outcome) string {
	quoted := func(data []byte) string { return strconv.Quote(string(data)) }
	first, second := quoted(left.output), quoted(right.output)
	parting := 0
	for parting < min(len(first), len(second)) && first[parting] == second[parting] {
		parting++
	}
	first, second = clip(first, parting)+left.ending(a), clip(second, parting)+right.ending(b)
	return table{{"input", quoted(input)}, {a.name, first}, {b.name, second}, {"diff", diff(first, second)}}.String()
}

func (o *outcome) ending(s subject) string {
	switch {
	case o.cutShort:
		return ", and goes on"
	case o.broken:
		return ", then breaks its convention"
	case s.hasExitCode:
		return fmt.Sprint(", exit ", o.exit)
	}
	return ", and ends"
}

// generatedInputs returns a fixed set of inputs, the simplest first: lines of
// numbers, texts, and arbitrary bytes.
func generatedInputs() (inputs [][]byte) {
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
