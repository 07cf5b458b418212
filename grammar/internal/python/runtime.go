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
	"8a998a17ffc52ae6080cf37a91d82413f1df797feb1d9b7deb4b130f95810ca4": "",
	"f725c186126f2e9b607a3c192d30ef41bd0049ca4cc9cd78718f1032abc013be": ast.IONone,
	"c862b696f4179844b565e0aeab595dfc6c229f596d6c36db37da4b9620dd4658": ast.IOLola,
	"c7d095dfa5172d9249f4e1bd7106e079a07888801dc413f64f5168d972e90d7f": ast.IOLazyK,
	"6c77cbf93cd0af8dc9c2be8673015dc0131eab49133ac45eb00323c868828af9": ast.IOBits,
	"ad703679bb61392df9240d28dcb31b1072fd8f626ec497cd57c83a4eb82fb8fb": ast.IOBytes,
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
