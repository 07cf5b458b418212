package grammar

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/panlam/panlam/ast"
)

// A wideEncoding has code units of more than one byte.
type wideEncoding struct {
	name  string
	codec encoding.Encoding
	mark  string // its byte-order mark, which is one code unit
	low   int    // which byte of a unit holds an ASCII character
}

// UTF-32 comes first because its little-endian mark begins with UTF-16's.
var wideEncodings = []wideEncoding{
	{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "\xff\xfe\x00\x00", 0},
	{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "\x00\x00\xfe\xff", 3},
	{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "\xff\xfe", 0},
	{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "\xfe\xff", 1},
}

// Decode turns the bytes of a text file into UTF-8 with LF line ends. It takes
// UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Bytes of a legacy
// code page stay as they are, for the reader to refuse unless they stand in a
// comment.
func Decode(name string, data []byte) (*ast.Source, error) {
	if wide := detect(data); wide != nil {
		decoded, err := wide.codec.NewDecoder().Bytes(data)
		if err != nil || len(data)%len(wide.mark) != 0 {
			d := ast.Diagnose(ast.Invalid, "the file is in %s but ends in the middle of a character", wide.name)
			d.File = name
			return nil, d.WithHint("it may be cut short, or partly in another encoding; save it again as UTF-8")
		}
		data = decoded
	}
	text := strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return &ast.Source{Name: name, Text: strings.ReplaceAll(text, "\r", "\n")}, nil
}

func detect(data []byte) *wideEncoding {
	for i, wide := range wideEncodings {
		if bytes.HasPrefix(data, []byte(wide.mark)) {
			return &wideEncodings[i]
		}
	}
	sample := data[:min(len(data), 4096)]
	if bytes.IndexByte(sample, 0) < 0 {
		return nil
	}
	var best *wideEncoding
	// Even a program with Greek names has ASCII for one character in eight.
	most := len(sample) / 8
	for i, wide := range wideEncodings {
		if covered := wide.asciiBytes(sample); covered > most {
			best, most = &wideEncodings[i], covered
		}
	}
	return best
}

// asciiBytes returns how many bytes of sample are ASCII text in this encoding.
func (w wideEncoding) asciiBytes(sample []byte) (count int) {
	for width := len(w.mark); len(sample) >= width; sample = sample[width:] {
		if c := sample[w.low]; c >= '\t' && c < 0x7f && bytes.Count(sample[:width], []byte{0}) == width-1 {
			count += width
		}
	}
	return count
}
