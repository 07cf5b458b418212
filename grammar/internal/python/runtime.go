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
	"4ab78bbde9e9dbe63919fb5a748f3693adaf3502b666b54d920f256b70550e8b": "",
	"6c9ff1960c47a3e87757bef802bc22e344c7bff63f9a93a5823c7031a932791f": ast.IONone,
	"9d7575b157efc6e8c2d0db149c87a060c94290b4f5377156fe31c079081ff559": ast.IOLola,
	"aad6aa669c6eca457ce41b8e3ebebc0d012c770fd2b1e9f394b582d8eedb82ec": ast.IOLazyK,
	"4143c7690b7afff9f910baaf728a833648f6a9ea1c76d192bd4a0cb0a64ea7b8": ast.IOBits,
	"3eb4bc0cadc3d3c09af1113354298730cf54fb6930507d5344ff45de26fbf382": ast.IOBytes,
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
