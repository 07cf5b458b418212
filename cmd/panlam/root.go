package main

import (
	"context"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/watchdog"
	"github.com/panlam/panlam/internal/wording"
)

func newRootCommand(c *console) *cobra.Command {
	root := &cobra.Command{
		Use:   "panlam",
		Short: "Convert, run and prove programs of the lambda calculus",
		Long: `panlam converts programs between notations of the lambda calculus, runs them,
and proves each translation equal to its source.

Exit codes: 0 success, 1 different, 2 bad input or usage, 3 undecided or a limit
reached.`,
		Example: `  panlam eval -e '(λx.x x) (λy.y)'
  panlam convert hello.lola -o hello.lambada
  panlam run hello.lambada
  panlam check hello.lola hello.lambada`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newConvertCommand(c),
		newRunCommand(c),
		newEvalCommand(c),
		newCheckCommand(c),
		newObserveCommand(c),
		newDiagramCommand(c),
		newReplCommand(c),
		newFormatsCommand(c),
	)
	root.SetIn(c.in)
	root.SetOut(c.out)
	root.SetErr(c.err)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(cmd, "%v", err) })
	return root
}

// execute runs one command line and returns its exit code.
func execute(args []string, c *console) int {
	root := newRootCommand(c)
	root.SetArgs(args)
	err := watchdog.Recovered("", func() error { return root.ExecuteContext(context.Background()) })
	c.err.error(err)
	return int(exit.Of(err))
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func usageError(cmd *cobra.Command, format string, args ...any) error {
	return wording.Invalid("", format, args...).WithHint("see %s --help", cmd.CommandPath())
}
