package scheme

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// The kinds of token besides scan.Name, scan.String and scan.Symbol, which is any
// other atom. Every bracket has the text of a round one.
const (
	opener scan.Kind = '('
	closer scan.Kind = ')'
	// A prefix, such as a quote, makes one datum with what follows it.
	prefix scan.Kind = '\''
	// A muter, "#;", comments out the next datum.
	muter scan.Kind = ';'
)

// A datum is a run of tokens: an atom or a list, after any prefixes.
type datum struct {
	tokens []scan.Token
	// widths has, for each token, the length of the datum that starts there.
	widths []int32
}

// at returns the datum that starts at a token of d.
func (d datum) at(i int) datum {
	end := i + int(d.widths[i])
	return datum{d.tokens[i:end], d.widths[i:end]}
}

// items returns the parts of a list, and nil for anything else.
func (d datum) items() (items []datum) {
	for i := 1; d.tokens[0].Kind == opener && i < len(d.tokens)-1; i += int(d.widths[i]) {
		items = append(items, d.at(i))
	}
	return items
}

// head returns the name that starts a list, or "".
func (d datum) head() string {
	if d.tokens[0].Kind != opener || d.tokens[1].Kind != scan.Name {
		return ""
	}
	return d.tokens[1].Text
}

// unquoted returns d without its prefixes.
func (d datum) unquoted() datum {
	for d.tokens[0].Kind == prefix {
		d = datum{d.tokens[1:], d.widths[1:]}
	}
	return d
}

type lexer struct {
	scan.Cursor
	guard               *walk.Guard
	brackets            host.Brackets
	foldsCase, isRacket bool
}

// datum returns the next one, or one without tokens at the end.
func (l *lexer) datum() (d datum) {
	// unfinished holds the places of openers, prefixes and muters.
	var unfinished []int
	for {
		token := l.token()
		if n := len(unfinished); n > 0 && d.tokens[unfinished[n-1]].Kind != opener && (token.Kind == closer || token.Kind == scan.End) {
			walk.Fail(scan.Expected(l.Source, "a datum after "+scan.Quote(d.tokens[unfinished[n-1]].Text), token))
		}
		if token.Kind == scan.End {
			l.brackets.End()
			return d
		}
		d.tokens, d.widths = append(d.tokens, token), append(d.widths, 1)
		if token.Kind == opener || token.Kind == prefix || token.Kind == muter {
			unfinished = append(unfinished, len(d.tokens)-1)
			continue
		}
		isMuted := false
		for closes := token.Kind == closer; len(unfinished) > 0 && !isMuted; closes = false {
			start := unfinished[len(unfinished)-1]
			if d.tokens[start].Kind == opener && !closes {
				break
			}
			unfinished, d.widths[start] = unfinished[:len(unfinished)-1], int32(len(d.tokens)-start)
			if isMuted = d.tokens[start].Kind == muter; isMuted {
				d = datum{d.tokens[:start], d.widths[:start]}
			}
		}
		if len(unfinished) == 0 && !isMuted {
			return d
		}
	}
}

var (
	atomCharacters = scan.NewClass(func(r rune) bool {
		return unicode.IsGraphic(r) && !unicode.IsSpace(r) && !strings.ContainsRune("()[]{}\";'`,|\\", r)
	})
	number = sync.OnceValue(func() *regexp.Regexp {
		const real = `((\d+#*(\.\d*#*|/\d+)?|\.\d+)([esdflt][+-]?\d+)?|(inf|nan)\.[0ft])`
		return regexp.MustCompile(`(?i)^([+-]?` + real + `(@[+-]?` + real + `)?|([+-]?` + real + `)?[+-]` + real + `?i)$`)
	})
)

func (l *lexer) token() scan.Token {
	l.skip()
	rest := l.Rest()
	switch {
	case rest == "":
		return l.Take(scan.End, 0)
	case strings.ContainsAny(rest[:1], "([{"):
		return l.bracket(opener)
	case strings.ContainsAny(rest[:1], ")]}"):
		return l.bracket(closer)
	case rest[0] == '"':
		return l.Take(scan.String, l.quotedWidth(0))
	case strings.HasPrefix(rest, ",@"):
		return l.Take(prefix, 2)
	case strings.ContainsAny(rest[:1], "'`,"):
		return l.Take(prefix, 1)
	case rest[0] == '#' && !strings.HasPrefix(rest, "#%"):
		return l.hash()
	}
	return l.atom()
}

func (l *lexer) bracket(kind scan.Kind) scan.Token {
	token := l.Take(kind, 1)
	l.brackets.See(token)
	if token.Text = "("; kind == closer {
		token.Text = ")"
	}
	return token
}

// quotedWidth returns the length, from the cursor, of what ends with the partner of
// the quote or bar that stands so far ahead.
func (l *lexer) quotedWidth(ahead int) int {
	rest := l.Rest()
	for i := ahead + 1; i < len(rest); i++ {
		if rest[i] == rest[ahead] {
			return i + 1
		} else if rest[i] == '\\' && rest[ahead] == '"' {
			i++
		}
	}
	walk.Fail(l.Source.Errorf(l.Offset+ahead, "this %s is never closed", map[byte]string{'"': "string", '|': `"|"`}[rest[ahead]]))
	return 0
}

func (l *lexer) atom() scan.Token {
	rest, width := l.Rest(), 0
	var name strings.Builder
	for {
		plain := rest[width : width+atomCharacters.Span(rest[width:])]
		if width += len(plain); l.foldsCase {
			plain = strings.ToLower(plain)
		}
		name.WriteString(plain)
		if strings.HasPrefix(rest[width:], "|") {
			end := l.quotedWidth(width)
			name.WriteString(rest[width+1 : end-1])
			width = end
		} else if strings.HasPrefix(rest[width:], `\`) && width+1 < len(rest) {
			name.WriteByte(rest[width+1])
			width += 2
		} else if primes := l.primes(rest[width:]); primes != "" && width > 0 {
			name.WriteString(primes)
			width += len(primes)
		} else {
			break
		}
	}
	if width == 0 {
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	token := l.Take(scan.Name, width)
	switch text := name.String(); {
	case token.Text == "." || strings.ContainsAny(token.Text[:1], "0123456789+-.") && number().MatchString(token.Text):
		token.Kind = scan.Symbol
	case text != "" && !strings.ContainsAny(text, "()[]{}"):
		token.Text = text
	}
	return token
}

// primes returns the quotes that start text, if they end a name as in Guile's x'.
func (l *lexer) primes(text string) string {
	after := strings.TrimLeft(text, "'")
	if l.isRacket || after == "" || !strings.ContainsAny(after[:1], " \t\n)]") {
		return ""
	}
	return text[:len(text)-len(after)]
}

func (l *lexer) hash() scan.Token {
	rest := l.Rest()
	for _, mark := range []string{"#,@", "#'", "#`", "#,", "#&"} {
		if strings.HasPrefix(rest, mark) {
			return l.Take(prefix, len(mark))
		}
	}
	width := atomCharacters.Span(rest)
	switch word, after := rest[:width], rest[width:]; {
	case strings.HasPrefix(rest, "#;"):
		return l.Take(muter, 2)
	case strings.HasPrefix(rest, `#\`) && len(rest) > 2:
		width = max(atomCharacters.Span(rest[2:]), 1) + 2
	case strings.HasPrefix(rest, "#<<"):
		end, _, _ := strings.Cut(rest[3:], "\n")
		width = strings.Index(rest, "\n"+end+"\n")
		if width < 0 && strings.HasSuffix(rest, "\n"+end) {
			width = len(rest) - len(end) - 1
		}
		if width < 0 {
			walk.Fail(l.Source.Errorf(l.Offset, "this string is never closed"))
		}
		return l.Take(scan.String, width+1+len(end))
	case word == "#reader" || word == "#lang" || word == "#ci" || word == "#cs":
		walk.Fail(l.Source.Errorf(l.Offset, "%q changes how the rest of the text is written, which panlam cannot follow here", word))
	case strings.HasSuffix(word, "=") || after != "" && strings.ContainsAny(after[:1], `([{"`) && !isBoolean(word):
		return l.Take(prefix, width)
	}
	return l.Take(scan.Symbol, width)
}

func isBoolean(word string) bool {
	return word == "#t" || word == "#f" || word == "#true" || word == "#false"
}

// skip moves past white space, comments and directives.
func (l *lexer) skip() {
	for {
		l.guard.Tick()
		l.Skip(";")
		switch rest := l.Rest(); {
		case strings.HasPrefix(rest, "#|"):
			l.skipBlockComment()
		case strings.HasPrefix(rest, "#!/") || strings.HasPrefix(rest, "#! "):
			// Guile's script header ends with "!#", and anybody else's with its line.
			if end := strings.Index(rest[:min(len(rest), 1024)], "\n!#"); end >= 0 {
				l.Offset += end + 1
			}
			l.SkipLine()
		case strings.HasPrefix(rest, "#!"):
			word := rest[:atomCharacters.Span(rest)]
			if word != "#!fold-case" && word != "#!no-fold-case" && word != "#!r6rs" && word != "#!r7rs" {
				return
			}
			l.Offset, l.foldsCase = l.Offset+len(word), word == "#!fold-case"
		default:
			return
		}
	}
}

func (l *lexer) skipBlockComment() {
	rest, depth := l.Rest(), 0
	for i := 0; i+1 < len(rest); i++ {
		switch rest[i : i+2] {
		case "#|":
			depth, i = depth+1, i+1
		case "|#":
			if depth, i = depth-1, i+1; depth == 0 {
				l.Offset += i + 1
				return
			}
		}
	}
	walk.Fail(l.Source.Errorf(l.Offset, "this comment is never closed"))
}
