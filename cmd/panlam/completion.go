package main

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/internal/format"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

func completeFlag(cmd *cobra.Command, name string, complete cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(name, complete); err != nil {
		panic(err) // there is no such flag
	}
}

// completeNothing keeps the shell from offering files for the flags.
func completeNothing(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		completeFlag(cmd, name, cobra.NoFileCompletions)
	}
}

// completeSources offers the files that have the extension of a format.
func completeSources(*cobra.Command, []string, string) (extensions []string, _ cobra.ShellCompDirective) {
	for _, f := range format.All {
		for _, extension := range f.Extensions {
			extensions = append(extensions, strings.TrimPrefix(extension, "."))
		}
	}
	slices.Sort(extensions)
	return extensions, cobra.ShellCompDirectiveFilterFileExt
}

// completeTargets offers the formats that can be written, after any comma.
func completeTargets(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	earlier := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, f := range panlam.Formats() {
		if f.OutputExtension != "" {
			names = append(names, cobra.CompletionWithDesc(earlier+f.Name, f.Summary))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
