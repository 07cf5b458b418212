package lc

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
)

// The kinds of token, besides scan.Name and the marks \ . = ( ) , : and ;.
const (
	keyword = scan.Symbol
	step    = scan.Operator
	// stray is text that lc has no use for. It is a fault only if a parse reaches it.
	stray scan.Kind = '!'
)

// midLine is the indent of a token that is not the first on its line.
const midLine = -1

// A token has the Text that the grammar knows it by: each sign for lambda is "λ".
type token struct {
	scan.Token
	width, indent int32
	// glued says that nothing stands between it and the token before.
	glued bool
	// afterBlank says that an empty line stands between them.
	afterBlank bool
}

// A lexer turns the whole text into tokens, and never fails.
type lexer struct {
	scan.Cursor
	latex  bool
	tokens []token
	// oddities explains stray tokens, by offset.
	oddities map[int]oddity
	comments comments

	// indent and afterBlank are those of the next token.
	indent     int32
	afterBlank bool
	// afterBreak says that LaTeX's \\ came last, so that spaces do not indent.
	afterBreak bool
	// metLaTeX ends a lexing that took the text for plain.
	metLaTeX bool
	// dollars counts those of LaTeX.
	dollars int
}

// comments holds what those of a text have to say.
type comments struct {
	free map[string]bool
	// semicolons says that some comment begins with ";".
	semicolons bool
	// hidden has the offset of each indented "; name = …".
	hidden map[string]int
	// imports has the offset of each "#import".
	imports []int
}

// lex reads the text as plain, or as LaTeX if it has a sure sign of that.
func lex(b *assemble.Builder) *lexer {
	for _, latex := range []bool{false, true} {
		l := &lexer{Cursor: scan.Cursor{Source: b.Source}, latex: latex, oddities: map[int]oddity{}}
		l.comments = comments{free: map[string]bool{}, hidden: map[string]int{}}
		for l.beginLine(); l.Offset < len(b.Source.Text) && !l.metLaTeX; l.advance() {
			b.Reach(l.Offset)
		}
		if !l.metLaTeX {
			return l
		}
	}
	panic("unreachable")
}

func (l *lexer) emit(kind scan.Kind, text string, width int) {
	l.tokens = append(l.tokens, token{
		Token: scan.Token{Kind: kind, Text: text, Offset: l.Offset},
		width: int32(width), indent: l.indent, glued: l.isGlued(), afterBlank: l.afterBlank,
	})
	l.Offset += width
	l.indent, l.afterBlank, l.afterBreak = midLine, false, false
}

func (l *lexer) isGlued() bool {
	if len(l.tokens) == 0 {
		return false
	}
	last := l.tokens[len(l.tokens)-1]
	return last.Offset+int(last.width) == l.Offset
}

// follows reports whether the cursor is just after a token of one of these kinds.
func (l *lexer) follows(kinds ...scan.Kind) bool {
	for _, kind := range kinds {
		if l.isGlued() && l.tokens[len(l.tokens)-1].Kind == kind {
			return true
		}
	}
	return false
}

func (l *lexer) mark(sign byte, width int) {
	if sign == '\\' {
		l.emit('\\', "λ", width)
		return
	}
	l.emit(scan.Kind(sign), string(rune(sign)), width)
}

func (l *lexer) refuse(why oddity, width int) {
	l.oddities[l.Offset] = why
	l.emit(stray, "", width)
}

func (l *lexer) line() string {
	line, _, _ := strings.Cut(l.Rest(), "\n")
	return line
}

func (l *lexer) beginLine() {
	line := l.line()
	content := strings.TrimSpace(line)
	l.afterBlank = l.afterBlank || content == ""
	if !l.afterBreak {
		l.indent = int32(utf8.RuneCountInString(line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]))
	}
	l.metLaTeX = !l.latex && len(content) > 1 && content[0] == '$' && strings.HasSuffix(strings.TrimSuffix(content, ";"), "$")
}

// advance passes one token, space or comment.
func (l *lexer) advance() {
	rest := l.Rest()
	r, width := utf8.DecodeRuneInString(rest)
	switch {
	case r == '\n':
		l.Offset++
		l.beginLine()
	case unicode.IsSpace(r):
		l.Offset += width
	case l.comment(rest), l.latex && l.latexMark(rest):
	case r == '\\':
		l.backslash(rest)
	case lcname.IsLambda(r):
		l.mark('\\', width)
	case strings.HasPrefix(rest, ":="):
		l.mark('=', 2)
	case strings.ContainsRune("().,:;", r):
		l.mark(rest[0], 1)
	case l.word(rest), l.symbols(rest):
	case r == '"':
		l.refuse(aString, quotedLength(rest))
	default:
		if why, known := strayCharacters[r]; known {
			l.oddities[l.Offset] = why
		}
		l.emit(stray, "", width)
	}
}

func quotedLength(text string) int {
	end := strings.IndexAny(text[1:], "\"\n")
	if end < 0 {
		return len(text)
	}
	if text[1+end] == '"' {
		end++
	}
	return 1 + end
}

func (l *lexer) word(rest string) bool {
	sign := 0
	if len(rest) > 1 && rest[0] == '-' && lcname.IsDigits(rest[1:2]) && !l.follows(scan.Name, ')') {
		sign = 1
	}
	width := lcname.WordLength(rest[sign:], l.latex)
	if width == 0 {
		return false
	}
	name := plain(rest[:sign+width])
	if l.latex {
		name, width = withSubscripts(name, rest, sign+width)
		sign = 0
	}
	l.emit(scan.Name, name, sign+width)
	return true
}

// plain replaces mathematical italics by their letters.
func plain(word string) string {
	if !strings.ContainsFunc(word, lcname.IsItalic) {
		return word
	}
	return strings.Map(func(r rune) rune {
		if lcname.IsItalic(r) {
			r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		}
		return r
	}, word)
}

// elsaStep matches the operators of ucsd-progsys/elsa.
var elsaStep = regexp.MustCompile(`^(?:=(?:[np]\*?|[abde*~])(?::[swh])?>|<(?:[np]\*?|[be*])=)`)

func (l *lexer) symbols(rest string) bool {
	if rest[0] == '=' || rest[0] == '<' {
		if operator := elsaStep.FindString(rest[:min(len(rest), 8)]); operator != "" {
			l.emit(step, operator, len(operator))
			return true
		}
	}
	width := lcname.SymbolsLength(rest, l.latex)
	switch run := rest[:width]; {
	case width == 0:
		return false
	case lcname.Marks[run] != 0:
		l.mark(lcname.Marks[run], width)
	case run == "~" && l.follows(scan.Name, ')') && (strings.HasPrefix(rest, "~(") || lcname.WordLength(rest[1:], true) > 0):
		l.Offset++ // a tie, as in f~x
	default:
		l.emit(scan.Name, run, width)
	}
	return true
}

var (
	// definesMark matches what follows a comment mark that is being defined as a name.
	definesMark = regexp.MustCompile(`^\s*:?=\s*[λ\\]`)
	// hashValue matches what follows a # that other dialects take for a numeral, a
	// boolean or a lambda.
	hashValue     = regexp.MustCompile(`^(?:\d|(?:t|f|true|false)(?:[\s)]|$)|\pL\.\S)`)
	hashCommand   = regexp.MustCompile(`^(?:define|def|let|eval|reduce|check|lang)\s`)
	hashImport    = regexp.MustCompile(`^(?:import|include|use|load)\s`)
	hiddenBinding = regexp.MustCompile(`^\s*([^\s=]+)[^=]*=`)
)

// comment passes a comment, if one begins here.
func (l *lexer) comment(rest string) bool {
	width := 1
	switch {
	case strings.HasPrefix(rest, "/*"):
		l.blockComment(rest, "*/")
		return true
	case strings.HasPrefix(rest, "{-"):
		l.blockComment(rest, "-}")
		return true
	case strings.HasPrefix(rest, "/- "), strings.HasPrefix(rest, "/-\n"), strings.HasPrefix(rest, "/-\r"):
		l.blockComment(rest, "-/")
		return true
	case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "//"):
		width = 2
	case rest[0] == '#', rest[0] == '%' && l.latex, rest[0] == ';' && l.indent != midLine:
	default:
		return false
	}
	line := l.line()
	l.lineComment(line[:width], line[width:])
	return true
}

func (l *lexer) lineComment(mark, text string) {
	var why oddity
	switch {
	case definesMark.MatchString(text):
		why = definedCommentMark
	case mark == "#" && l.indent == midLine && (hashValue.MatchString(text) || l.follows(scan.Name) && lcname.WordLength(text, true) > 0):
		why = hashInTerm
	case mark == "#" && l.indent == 0 && hashCommand.MatchString(text):
		why = hashDirective
	case mark == "#" && hashImport.MatchString(text):
		l.comments.imports = append(l.comments.imports, l.Offset)
	case mark == ";":
		l.comments.semicolons = l.comments.semicolons || strings.TrimSpace(text) != ""
		if found := hiddenBinding.FindStringSubmatch(text); found != nil && l.indent > 0 {
			l.comments.hidden[found[1]] = l.Offset
		}
	}
	if why != (oddity{}) {
		l.refuse(why, len(mark)+len(text))
		return
	}
	if names, found := strings.CutPrefix(strings.TrimSpace(text), lcname.FreeMark); found {
		for name := range strings.FieldsSeq(names) {
			l.comments.free[name] = true
		}
	}
	l.Offset += len(mark) + len(text)
}

func (l *lexer) blockComment(rest, closer string) {
	inside, _, closed := strings.Cut(rest[2:], closer)
	if !closed {
		l.refuse(unclosedComment, len(rest))
		return
	}
	// Code after a comment of several lines still starts a line.
	if last := strings.LastIndexByte(inside, '\n'); last >= 0 && l.indent == midLine {
		l.indent = 1
	}
	l.Offset += 2 + len(inside) + len(closer)
}
