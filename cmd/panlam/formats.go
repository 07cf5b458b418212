package main

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/panlam/panlam/internal/format"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

func newFormatsCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "formats [NAME]",
		Short: "List the formats, or show the grammar of one",
		Example: `  panlam formats
  panlam formats lambada`,
		ValidArgs: format.Names(nil),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch len(args) {
			case 0:
				return listFormats(c)
			case 1:
				return showGrammar(c, args[0])
			}
			return usageError(cmd, "formats takes at most one name, but got %d", len(args))
		},
	}
}

func listFormats(c *console) error {
	var text bytes.Buffer
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tREADS\tWRITES\tIO\tWHAT IT IS")
	for _, f := range panlam.Formats() {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", f.Name, f.Extension, cmp.Or(f.OutputExtension, "-"), cmp.Or(f.IO, "-"), f.Summary)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	return c.write(text.Bytes())
}

func showGrammar(c *console, name string) error {
	f, err := panlam.FormatNamed(name)
	if err != nil {
		return err
	}
	return c.write(fmt.Appendf(nil, "%s (%s): %s\n\n%s\n", f.Name, f.Extension, f.Summary, strings.TrimSpace(f.Grammar())))
}
