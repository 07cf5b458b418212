package lc

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
)

// A backslash is a lambda in a plain text, and begins a command in LaTeX. These
// commands cannot be a lambda with its parameter.
var sureLaTeX = regexp.MustCompile(`^\\(?:[,;]|lambda\b|(?:left|[bB]igg?l?)\(|[a-zA-Z]+\{[^-])`)

// parametersAndDot tells the lambda in "f\ x . x" from the space in "f\ x".
var parametersAndDot = regexp.MustCompile(`^\\[^\\λ()\n=;]*?(?:\.|->|=>|→|↦)`)

func (l *lexer) backslash(rest string) {
	switch {
	case l.latex:
		l.command(rest)
	case len(rest) > 2 && rest[2] != '.' && sureLaTeX.MatchString(rest[:min(len(rest), 24)]), strings.HasPrefix(rest, `\,`):
		l.metLaTeX = true
	case isSpace(rest[1:]) && rest[1] != '\n' && l.follows(scan.Name, ')', '.') && l.usesGreekLambda() && !parametersAndDot.MatchString(rest):
		l.Offset++
	default:
		l.mark('\\', 1)
	}
}

func isSpace(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsSpace(r)
}

// usesGreekLambda reports whether a nearby lambda before the cursor is no backslash.
func (l *lexer) usesGreekLambda() bool {
	const reach = 200
	for i := len(l.tokens) - 1; i >= max(0, len(l.tokens)-reach); i-- {
		if l.tokens[i].Kind == '\\' {
			return l.tokens[i].width > 1
		}
	}
	return false
}

// latexMark passes a character that LaTeX does not print, if one stands here.
func (l *lexer) latexMark(rest string) bool {
	switch rest[0] {
	case '$':
		isSpaced := l.indent == midLine && !l.isGlued() && l.dollars%2 == 0 && isSpace(rest[1:])
		if isSpaced && !l.lastIs('=') {
			l.refuse(dollarOperator, 1)
			return true
		}
		l.dollars++
	case '&':
		l.indentFurther()
	case '~', '{', '}':
	default:
		return false
	}
	l.Offset++
	return true
}

func (l *lexer) lastIs(kind scan.Kind) bool {
	return len(l.tokens) > 0 && l.tokens[len(l.tokens)-1].Kind == kind
}

func (l *lexer) indentFurther() {
	if l.indent != midLine {
		l.indent++
	}
}

var (
	commandMarks = map[string]byte{
		"lambda": '\\', "to": '.', "rightarrow": '.', "Rightarrow": '.', "mapsto": '.', "ldotp": '.',
		"equiv": '=', "coloneqq": '=', "triangleq": '=',
	}
	unprinted = setOf(`, ; : ! > [ ] ( ) left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr
		displaystyle textstyle noindent enspace thinspace nonumber allowbreak`)
	fonts = setOf("mathit mathrm mathsf mathtt mathbf mathnormal operatorname text textit textrm textsf texttt textbf textsc")
	// frame matches what stands around the mathematics of a document.
	frame = regexp.MustCompile(`^\\(?:begin\{array\}\{[^{}]*\}|(?:begin|end|label|(?:documentclass|usepackage)(?:\[[^\[\]]*\])?)\{[^{}]*\})`)
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var asciiLetters = scan.NewClass(func(r rune) bool { return r < 0x80 && lcname.IsLetter(r) })

func (l *lexer) command(rest string) {
	width := min(1+max(1, asciiLetters.Span(rest[1:])), len(rest))
	switch name := rest[1:width]; {
	case name == "" || isSpace(rest[1:]):
		l.Offset++
	case unprinted[name]:
		l.Offset += width
	case name == `\`:
		l.Offset += width
		l.indent, l.afterBreak = 0, true
	case name == "quad" || name == "qquad":
		l.Offset += width
		l.indentFurther()
	case commandMarks[name] != 0:
		l.mark(commandMarks[name], width)
	case lcname.Greek[name] != 0:
		name, width = withSubscripts(string(lcname.Greek[name]), rest, width)
		l.emit(scan.Name, name, width)
	case fonts[name]:
		l.nameInFont(rest, width)
	default:
		if around := frame.FindString(rest[:min(len(rest), 200)]); around != "" {
			l.Offset += len(around)
			return
		}
		l.refuse(unknownCommand, width)
	}
}

var escape = regexp.MustCompile(`\\(?:[a-zA-Z]+ ?|[_$&%#])`)

// nameInFont takes a name such as \mathit{is\_zero}, whose command has a width.
func (l *lexer) nameInFont(rest string, width int) {
	argument, isBraced := strings.CutPrefix(rest[width:], "{")
	end := strings.IndexAny(argument, "{}\n")
	if !isBraced || end < 0 || argument[end] != '}' {
		l.refuse(noNameInFont, width)
		return
	}
	name := strings.TrimSpace(escape.ReplaceAllStringFunc(argument[:end], func(command string) string {
		if letter := lcname.Greek[strings.TrimSpace(command[1:])]; letter != 0 {
			return string(letter)
		}
		if asciiLetters.Span(command[1:]) > 0 {
			return command
		}
		return command[1:]
	}))
	if name == "" || lcname.WordLength(name, false) < len(name) && !lcname.IsSymbols(name) {
		l.refuse(noNameInFont, width)
		return
	}
	name, width = withSubscripts(plain(name), rest, width+1+end+1)
	l.emit(scan.Name, name, width)
}

var subscripts = regexp.MustCompile(`^(?:_\{[a-zA-Z0-9]+\}|_[a-zA-Z0-9]|')+`)

// withSubscripts adds to a name, which is so wide in text, the subscripts and primes
// that follow it. x_{1} is x_1.
func withSubscripts(name, text string, width int) (string, int) {
	if strings.HasSuffix(name, "_") && text[width-1] == '_' && strings.HasPrefix(text[width:], "{") {
		if found := subscripts.FindString(text[width-1:]); found != "" {
			name, width = name[:len(name)-1], width-1
		}
	}
	if width == len(text) || text[width] != '_' && text[width] != '\'' {
		return name, width
	}
	found := subscripts.FindString(text[width:])
	return name + strings.NewReplacer("{", "", "}", "").Replace(found), width + len(found)
}
