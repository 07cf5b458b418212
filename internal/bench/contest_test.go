//go:build unix

package main

import (
	"strings"
	"testing"
)

func TestAContestNeedsTheRightOutput(t *testing.T) {
	shell := func(script, says string) command { return command{args: []string{"sh", "-c", script}, says: says} }
	against := func(ours, theirs string, stopAfter int64) contest {
		return contest{ours: shell(ours, ""), theirs: []command{shell(theirs, "")}, stopAfter: stopAfter}
	}
	input := (&workshop{dir: t.TempDir()}).write("input", "a", "b")
	for _, c := range []struct {
		contest
		fault string
	}{
		{against("echo a", "echo a", 0), ""},
		{against("echo a", "echo b", 0), "differ"},
		{against("echo a", "echo a; exit 3", 0), "exit status 3"},
		{against("exec yes", "echo y; echo y; echo n", 4), ""},
		{against("exec yes", "echo y", 4), "EOF"},
		{contest{ours: shell("echo proved", "proved"), theirs: []command{shell("echo False", "True")}}, `not "True"`},
		{contest{ours: command{args: []string{"cat"}, input: input}, echoes: true}, ""},
		{contest{ours: command{args: []string{"echo"}, input: input}, echoes: true}, "differ"},
	} {
		if _, _, err := c.hold(1, false); (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%v: got error %v, want %q", c.contest, err, c.fault)
		}
	}
}
