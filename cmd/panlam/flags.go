package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/watchdog"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

const defaultMaxMemory = 4 << 30

// limitFlags are --max-size, --max-steps, --max-memory and --timeout.
type limitFlags struct {
	watchdog.Bounds
	maxSize  units.Size
	maxSteps units.Count
	// share is the part of the memory that one job of a batch gives its machine.
	share units.Size
}

func (f *limitFlags) register(cmd *cobra.Command) {
	f.maxSize, f.Memory = panlam.DefaultMaxSize, defaultMaxMemory
	flags := cmd.Flags()
	flags.Var(&f.maxSize, "max-size", "the largest file to read or write")
	flags.Var(&f.maxSteps, "max-steps", "the most steps of the machine")
	flags.Var(&f.Memory, "max-memory", "the most memory for the machine")
	flags.Var(&f.Timeout, "timeout", "the time limit, such as 10s")
	completeNothing(cmd, "max-size", "max-steps", "max-memory", "timeout")
}

func (f *limitFlags) limits() panlam.Limits {
	return panlam.Limits{MaxSize: int(f.maxSize), MaxSteps: int64(f.maxSteps), MaxMemory: int64(cmp.Or(f.share, f.Memory))}
}

// readFlags say what to read and how: -e, --from, --io, --entry, --numbers, --with and
// the limits, and --close where a command adds it.
type readFlags struct {
	limitFlags
	texts   textFlag
	from    string
	io      panlam.Convention
	entry   string
	numbers panlam.Numbers
	close   bool
	with    []string
	// scope holds the definitions of those files.
	scope *panlam.Scope
	// takesAllTerms is set for a command that does not choose among the terms of a text.
	takesAllTerms bool
}

func (f *readFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.texts.cmd = cmd
	flags.VarP(&f.texts, "expression", "e", "read TEXT in place of a file, as Luambda unless it shows another notation")
	addChoice(cmd, &f.from, "from", "FORMAT", format.Names(nil), "the format to read, if not that of the extension")
	addChoice(cmd, &f.io, "io", "CONVENTION", append(conventionNames, "none"),
		"how the source does input and output: lola, bytes, bits, lazyk or none")
	flags.StringVar(&f.entry, "entry", "", "take the definition `NAME` as the program")
	f.registerScope(cmd)
	f.limitFlags.register(cmd)
	completeNothing(cmd, "expression", "entry")
	cmd.ValidArgsFunction = completeSources
}

func (f *readFlags) registerClose(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.close, "close", false, "bind free variables, in order of first use")
}

func (f *readFlags) registerScope(cmd *cobra.Command) {
	addChoice(cmd, &f.numbers, "numbers", "ENCODING", []string{"binary", "church", "scott", "binary-scott"},
		"what digits mean: church (the default), scott or binary-scott; in PyLambda, binary (the default) or church")
	cmd.Flags().StringArrayVar(&f.with, "with", nil, "put the definitions of `FILE`, or of the built-in std, in scope; may be repeated")
	completeFlag(cmd, "with", completeSources)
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

// A choice is one of a few words, in any letter case.
type choice[T ~string] struct {
	value *T
	kind  string
	words []string
}

func (c choice[T]) Set(text string) error {
	word := strings.ToLower(text)
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return c.kind }

// addChoice adds a flag that takes, and completes to, one of the words. The kind
// stands for the value in the help.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, kind string, words []string, usage string) {
	cmd.Flags().Var(choice[T]{value, kind, words}, name, usage)
	completeFlag(cmd, name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}
