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

// runtimes holds the digest of each runtime, header included, with its convention.
// Once released, an entry is never changed.
var runtimes = map[string]ast.Convention{
	// Format 1
	"4a2ebe2f782665d88d076b28223b9214cd64ec9f407b55ac02beea1a16d102e1": "",
	"71053fbf5fdcc9b504eeb767fc859ea7adae3b4bf0a7e081fb021909e815c7a2": ast.IONone,
	"f77e21bb18d8d1a76b795c7f0b46e384d95be5db10e1fa104ecb3c3a09ee8c01": ast.IOLola,
	"f71ae183ca4b235d5e7b3e79d7a39b9892d57523482e2674f668980cd4188285": ast.IOLazyK,
	"2b422d54d01504a433c2dbdc759f30a7563a2dee36d4e1464c5c38121170d0b7": ast.IOBits,
	"8f50a10301070b3daed2312e5e66631e5ab476f1d74ab6c409194732af07d833": ast.IOBytes,
	// Format 2
	"b593e70e94b26a1367a014b021f9461be669b695c9e5abb8b473185653527781": "",
	"eda9e8efcf8a2064690c02ee65e3cebc83f9a618d002ac9f28d1cc08fbf7acb1": ast.IONone,
	"2b1310bbe42c768266da16cd9a70253516a92df999f44dfa495d06055aa478f4": ast.IOLola,
	"8abc3f2b352a7e375376c357a13ae87f3aa720386fa3bf3cfbcf532f3e721f99": ast.IOLazyK,
	"96deca4385b9b34e69d5703c37c1f72475e714715bb2f379ccdd12a0820afe8d": ast.IOBits,
	"82d96b20972c176cfd7479657cf711ac4c98f63bdab529b8256b798a297afa73": ast.IOBytes,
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
	if version != "1" && version != "2" {
		walk.Fail(src.Errorf(header, "the module has format %.20s, and this panlam reads only formats 1 and 2", version).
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
