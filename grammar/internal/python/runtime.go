package python

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

const (
	headerStart = "# panlam module, format "
	runtimeEnd  = "# End of the runtime."
)

// runtimes holds the digest of each runtime that has ever been written, header
// included, with its convention. Entries are added and never changed.
var runtimes = map[string]ast.Convention{
	"9621ae78102752a85b2988da364e95be315eeb5d87103efeb2526c0670df1a34": "",
	"63e24ad168223aefdc25d2865da8ad0bddfd83b7054ca91f72e793ee3e03a4c8": ast.IONone,
	"bd0e596a6532500227c6b03c47443217fa920f9bee6464edcd9eb8823f2bc6b2": ast.IOLola,
	"94115f544beffb43a54d6c0d20e0bf42934be01517ea9fd61c44589cac6eb1d6": ast.IOLazyK,
	"4540133ff753f6c145cef8d22259b7dd2b0dead775b2e48b9e5c80a6aea854dc": ast.IOBits,
	"06f491fa6175b980fa74c1c885a2887051af67a7e3e01098c089e2953e16c5c5": ast.IOBytes,
}

// findHeader returns the offset of a header among the comments that open the text.
func findHeader(src *ast.Source) (offset int, found bool) {
	for line := range strings.Lines(src.Text) {
		text := tidy(line)
		if strings.HasPrefix(text, headerStart) {
			return offset, true
		}
		if text = strings.TrimSpace(text); text != "" && text[0] != '#' {
			break
		}
		offset += len(line)
	}
	return 0, false
}

// tidy undoes what editors and web pages do to a line.
func tidy(line string) string {
	return strings.TrimRightFunc(strings.ReplaceAll(line, "\u00a0", " "), unicode.IsSpace)
}

// skipRuntime returns the convention of the runtime whose header is at offset,
// and the offset after it. Blank lines do not count towards the digest.
func skipRuntime(src *ast.Source, header int) (ast.Convention, int) {
	version, _, _ := strings.Cut(src.Text[header:], "\n")
	version, _, _ = strings.Cut(strings.TrimPrefix(tidy(version), headerStart), ",")
	if version != "1" {
		walk.Fail(src.Errorf(header, "the module has format %.20s, and this panlam reads only format 1", version).
			WithHint("read it with a newer panlam"))
	}
	digest, offset := sha256.New(), header
	for line := range strings.Lines(src.Text[header:]) {
		offset += len(line)
		if line = tidy(line); line == runtimeEnd {
			break
		} else if line != "" {
			fmt.Fprintln(digest, line)
		}
	}
	convention, known := runtimes[fmt.Sprintf("%x", digest.Sum(nil))]
	if !known {
		walk.Fail(src.Errorf(header, "the runtime of this module was edited or cut short, so what its definitions mean is unknown").
			WithHint("convert the source again, or restore everything from this line to %q", runtimeEnd))
	}
	return convention, offset
}
