package grammar_test

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// frozenModule returns a Python module of format 1. Users hold files like these,
// so they must never be regenerated.
func frozenModule(tb testing.TB, convention string) string {
	return frozenModuleOf(tb, "format1", convention)
}

func frozenModuleOf(tb testing.TB, version, convention string) string {
	return string(testkit.ReadFile(tb, "testdata/"+version+"/"+convention+".py"))
}

func TestFormat1StaysReadable(t *testing.T) { staysReadable(t, "format1") }

func TestFormat2StaysReadable(t *testing.T) { staysReadable(t, "format2") }

func staysReadable(t *testing.T, version string) {
	const want = "two = (λ(λ(1 (1 0)))); class_ = (@two @A); A = (λ(((@B 0) 0) @two)); B = (λ(λ((0 1) (λ(2 0))))); (@class_ (λ((@B 0) 0)))"
	for name, convention := range map[string]ast.Convention{
		"unstated": "", "none": ast.IONone, "lola": ast.IOLola, "bytes": ast.IOBytes, "bits": ast.IOBits, "lazyk": ast.IOLazyK,
	} {
		p := mustRead(t, "python", "#!/usr/bin/env python3\n"+frozenModuleOf(t, version, name))
		if got := describe(p); got != want || p.IO != convention {
			t.Errorf("%s: got %s under %q", name, got, p.IO)
		}
	}
}

func TestEditedRuntimeIsRefused(t *testing.T) {
	refusesEdits(t, frozenModuleOf(t, "format1", "lola"))
	refusesEdits(t, frozenModuleOf(t, "format2", "lola"))
}

func refusesEdits(t *testing.T, module string) {
	edits := []string{strings.Replace(module, "io lola", "io bytes", 1), strings.Replace(module, "\n    return f", "\n        return f", 1)}
	for offset := 0; !strings.HasSuffix(module[:offset], "# End of the runtime.\n"); {
		line, _, _ := strings.Cut(module[offset:], "\n")
		if line != "" {
			edits = append(edits, module[:offset]+module[offset+len(line):])
		}
		offset += len(line) + 1
	}
	for i, edited := range edits {
		if _, _, err := readBytes("python", []byte(edited)); err == nil {
			t.Errorf("edit %d is accepted", i)
		}
	}
}
