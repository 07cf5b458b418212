package testkit

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// A transcript is one command of a console block, with what it prints.
type transcript struct {
	line    int
	command string
	output  []string
}

// consoleBlocks returns the transcripts of each ```console block. A line that
// starts with "$ " is a command, and "> " continues it.
func consoleBlocks(page string) (blocks [][]*transcript, err error) {
	inside := false
	var last *transcript
	for i, line := range strings.Split(page, "\n") {
		switch {
		case !inside && strings.TrimSpace(line) == "```console":
			inside, last, blocks = true, nil, append(blocks, nil)
		case !inside:
		case line == "```":
			inside = false
		case strings.HasPrefix(line, "$ "):
			last = &transcript{line: i + 1, command: line[2:]}
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], last)
		case last == nil:
			return nil, fmt.Errorf("line %d: a console block is not indented, and starts with a command", i+1)
		case strings.HasPrefix(line, "> ") && last.output == nil && isUnfinished(last.command):
			last.command += "\n" + line[2:]
		default:
			last.output = append(last.output, line)
		}
	}
	return blocks, nil
}

func isUnfinished(command string) bool {
	return exec.Command("sh", "-n", "-c", command).Run() != nil || strings.HasSuffix(command, `\`) || awaitsDocument(command)
}

var hereDocument = regexp.MustCompile(`<<\s*['"]?(\w+)`)

func awaitsDocument(command string) bool {
	first, _, _ := strings.Cut(command, "\n")
	match := hereDocument.FindStringSubmatch(first)
	return match != nil && !strings.HasSuffix(command, "\n"+match[1])
}

// matches compares lines but for trailing spaces. A wanted "..." is any lines.
func matches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case want[0] == "...":
		return matches(want[1:], got) || len(got) > 0 && matches(want, got[1:])
	}
	return len(got) > 0 && strings.TrimRight(want[0], " ") == strings.TrimRight(got[0], " ") && matches(want[1:], got[1:])
}

func linesOf(text string) []string {
	if text = strings.TrimRight(text, "\n"); text == "" {
		return nil
	}
	return strings.Split(text, "\n")
}

// RunPage runs the commands of a page in order, in one folder that holds a copy of
// examples/, and compares what they print with what the page says.
func RunPage(t *testing.T, page string) {
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := consoleBlocks(string(text))
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(Root(), "examples"))); err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	_, noPython := exec.LookPath("python3")
	status := 0
	for _, block := range blocks {
		for _, step := range block {
			if noPython != nil && strings.Contains(step.command, "python3") {
				t.Logf("%s:%d: skipped the rest of the block, which needs python3", page, step.line)
				break
			}
			var got string
			got, status = shell(t, folder, fmt.Sprintf("(exit %d)\n%s", status, step.command))
			if want := strings.Join(step.output, "\n"); !matches(linesOf(want), linesOf(got)) {
				t.Errorf("%s:%d: $ %s\n--- the page says\n%s\n--- but it prints\n%s", page, step.line, step.command, want, got)
			}
		}
	}
}

// shell returns what a command prints on both streams, and its exit code.
func shell(t *testing.T, folder, command string) (string, int) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	sh := exec.CommandContext(ctx, "sh", "-c", command)
	sh.Dir, sh.WaitDelay = folder, time.Second
	output, err := sh.CombinedOutput()
	if sh.ProcessState == nil || ctx.Err() != nil {
		t.Fatalf("$ %s: %v", command, err)
	}
	return string(output), sh.ProcessState.ExitCode()
}
