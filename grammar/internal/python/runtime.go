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
	"785915aa81b6116e4404af70ae375bd06ee6c8ec8dd5cdae96fbd8607418d630": "",
	"7c859fbf89b1b1efc44eec4e20254f46be79fb942fc84e6e99188543b454fa63": ast.IONone,
	"78992f9d8710ab9d6f63b41cd82aeea666d90775ae7bf1977c952bd9f1cd0c5e": ast.IOLola,
	"e28bc3c815410f952ea2318f2eb3652a371c62eb34a2a5c5a03f3594802c1e50": ast.IOLazyK,
	"3fa44766c0ed6d877b495c75d592835a9f5b8b8994b31c9af8f0be0d2e1dd53b": ast.IOBits,
	"4a2e1dbcc53f5ff06d81d08c97cd33a68e3ca44aa1312c28e98957cafcdf6870": ast.IOBytes,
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
