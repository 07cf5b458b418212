package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

const defaultMaxMemory = 4 << 30

// limitFlags are --max-size, --max-steps, --max-memory and --timeout.
type limitFlags struct {
	maxSize, maxMemory byteSize
	maxSteps           positive
	timeout            timeSpan
	// share is the part of maxMemory that one job of a batch gives its machine.
	share byteSize
}

func (f *limitFlags) register(cmd *cobra.Command) {
	f.maxSize, f.maxMemory = panlam.DefaultMaxSize, defaultMaxMemory
	flags := cmd.Flags()
	flags.Var(&f.maxSize, "max-size", "the largest file to read or write")
	flags.Var(&f.maxSteps, "max-steps", "the most steps of the machine")
	flags.Var(&f.maxMemory, "max-memory", "the most memory for the machine")
	flags.Var(&f.timeout, "timeout", "the time limit, such as 10s")
	completeNothing(cmd, "max-size", "max-steps", "max-memory", "timeout")
}

func (f *limitFlags) limits() panlam.Limits {
	return panlam.Limits{MaxSize: int(f.maxSize), MaxSteps: int64(f.maxSteps), MaxMemory: int64(cmp.Or(f.share, f.maxMemory))}
}

// within starts the clock of --timeout for one piece of work.
func (f *limitFlags) within(ctx context.Context) (context.Context, context.CancelFunc) {
	if f.timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(f.timeout))
}

// readFlags say what to read and how: -e, --from, --io, --entry, --numbers and the
// limits, and --close where a command adds it.
type readFlags struct {
	limitFlags
	texts   textFlag
	from    string
	io      panlam.Convention
	entry   string
	numbers panlam.Numbers
	close   bool
	// scope holds the definitions of --with, where a command has that.
	scope *panlam.Scope
}

func (f *readFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.texts.cmd = cmd
	flags.VarP(&f.texts, "expression", "e", "read TEXT in place of a file, as Luambda unless --from is given")
	addChoice(cmd, &f.from, "from", "FORMAT", formatNames(), "the format to read, if not that of the extension")
	addChoice(cmd, &f.io, "io", "CONVENTION", []string{"lola", "bytes", "bits", "lazyk", "none"},
		"how the source does input and output: lola, bytes, bits, lazyk or none")
	flags.StringVar(&f.entry, "entry", "", "take the definition `NAME` as the program")
	addChoice(cmd, &f.numbers, "numbers", "ENCODING", []string{"binary", "church"}, "the integers of PyLambda: binary (the default) or church")
	f.limitFlags.register(cmd)
	completeNothing(cmd, "expression", "entry")
	cmd.ValidArgsFunction = completeSources
}

func (f *readFlags) registerClose(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.close, "close", false, "bind free variables, in order of first use")
}

// options returns the options with which to parse s.
func (f *readFlags) options(s source) panlam.ReadOptions {
	options := panlam.ReadOptions{Format: f.from, IO: f.io, Entry: f.entry, Numbers: f.numbers, Close: f.close, MaxSize: int(f.maxSize), With: f.scope}
	if s.kind == textSource {
		options.Format = cmp.Or(options.Format, "luambda")
	}
	return options
}

// A textFlag collects each -e, with its place among the arguments.
type textFlag struct {
	cmd    *cobra.Command
	texts  []string
	places []int
}

func (t *textFlag) Set(text string) error {
	t.places = append(t.places, t.cmd.Flags().NArg()+len(t.texts))
	t.texts = append(t.texts, text)
	return nil
}

func (*textFlag) String() string { return "" }
func (*textFlag) Type() string   { return "TEXT" }
