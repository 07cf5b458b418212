package python

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
)

// A scope says whose names a statement binds.
type scope bool

const (
	atTopLevel scope = true
	// inFunction is also for the body of a class.
	inFunction scope = false
)

// bindCompound reports the global names that the lines of a skipped statement may bind.
func (r *plainReader) bindCompound(lines []line) {
	at, functionIndent := atTopLevel, 0
	for _, l := range lines {
		if l.indent <= functionIndent {
			at = atTopLevel
		}
		rest := l.tokens
		if colon := headerEnd(rest); opensBlock(rest) && colon > 0 {
			header := rest[:colon]
			if rest = rest[colon+1:]; header[0].Text == "async" && len(header) > 1 {
				header = header[1:]
			}
			r.bindInExpressions(header, at)
			if at == atTopLevel && r.bindHeader(header) {
				at, functionIndent = inFunction, l.indent
			}
		}
		for _, tokens := range split(rest, ";") {
			r.bindSimple(tokens, at)
		}
	}
}

// bindHeader reports whether the header is that of a function or a class.
func (r *plainReader) bindHeader(header []scan.Token) (isFunction bool) {
	switch header[0].Text {
	case "def", "class":
		r.bindTargets(header[1:min(2, len(header))])
		return true
	case "for":
		r.bindTargets(header[1:max(find(header, "in"), 1)])
	case "case":
		if guard := find(header, "if"); guard > 0 {
			header = header[:guard]
		}
		for i, token := range header[1:] {
			if token.Kind == scan.Name && header[i].Text != "." && !strings.ContainsAny(textAt(header, i+2), "(.=") {
				r.Rebind(token)
			}
		}
	default:
		for rest := header; find(rest, "as") >= 0; {
			rest = rest[find(rest, "as")+1:]
			r.bindTargets(rest[:targetEnd(rest)])
		}
	}
	return false
}

// targetEnd returns the length of the target that follows an "as".
func targetEnd(tokens []scan.Token) int {
	depth := 0
	for i, token := range tokens {
		if depth += nestingOf(token); depth < 0 || token.Text == "as" || depth == 0 && token.Text == "," {
			return i
		}
	}
	return len(tokens)
}

func find(tokens []scan.Token, text string) int {
	return slices.IndexFunc(tokens, func(token scan.Token) bool { return token.Text == text })
}

func textAt(tokens []scan.Token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].Text
}

var isAssignment = builtin.Words("= += -= *= /= //= %= **= >>= <<= &= |= ^= @=")

func (r *plainReader) bindSimple(tokens []scan.Token, at scope) {
	r.bindInExpressions(tokens, at)
	switch first := tokens[0].Text; {
	case first == "global" && at == inFunction:
		for _, token := range tokens {
			if token.Kind == scan.Name {
				r.Mutate(token)
			}
		}
	case at == inFunction:
	case first == "import" || first == "from":
		r.bindImport(tokens)
	case first == "del":
		r.bindTargets(tokens[1:])
	case first == "type" && len(tokens) > 1 && tokens[1].Kind == scan.Name:
		r.Rebind(tokens[1])
	default:
		start, isAnnotation := 0, false
		for i, text := range outermost(tokens) {
			if text == "lambda" {
				return
			}
			if (isAssignment(text) || text == ":") && !isAnnotation && (text != ":" || find(tokens, "=") >= 0) {
				r.bindTargets(tokens[start:i])
			}
			if isAssignment(text) || text == ":" {
				start, isAnnotation = i+1, text == ":"
			}
		}
	}
}

// bindTargets takes what stands left of "=". Neither a.b nor a[b] binds a name.
func (r *plainReader) bindTargets(tokens []scan.Token) {
	inSubscript := 0
	for i, token := range tokens {
		switch next := textAt(tokens, i+1); {
		case inSubscript > 0:
			inSubscript += nestingOf(token)
		case nestingOf(token) > 0 && i > 0 && (tokens[i-1].Kind == scan.Name || nestingOf(tokens[i-1]) < 0):
			inSubscript = 1
		case token.Kind == scan.Name && textAt(tokens, i-1) != "." && next != "." && next != "[" && next != "(":
			r.Rebind(token)
		}
	}
}

// isStandardModule holds those whose functions have the names of lambda terms.
var isStandardModule = builtin.Words("builtins collections functools itertools math operator os random sys time typing")

func (r *plainReader) bindImport(tokens []scan.Token) {
	keyword := find(tokens, "import")
	linkable := keyword > 0 && !isStandardModule(textAt(tokens, 1))
	for i := keyword + 1; i < len(tokens) && keyword >= 0; i++ {
		switch token, previous := tokens[i], tokens[i-1].Text; {
		case token.Text == "*":
			r.RebindAll(token.Offset)
		case token.Kind == scan.Name && previous != "." && !isRenamed(tokens[i+1:]):
			r.Import(token, linkable && previous != "as")
		}
	}
}

// isRenamed reports whether "as" follows the rest of a dotted name.
func isRenamed(rest []scan.Token) bool {
	for len(rest) > 2 && rest[0].Text == "." {
		rest = rest[2:]
	}
	return textAt(rest, 0) == "as"
}

var (
	walrus      = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\(\s*([\pL_][\pL\pN_]*)\s*:=`) })
	isNamespace = builtin.Words("globals locals vars")
	onlyLooksUp = builtin.Words("copy get items keys values")
	altersACall = builtin.Words("__code__ __defaults__ __globals__")
	runsText    = builtin.Words("exec execfile")
)

// bindInExpressions finds ":=", and the ways to change a global by reflection.
func (r *plainReader) bindInExpressions(tokens []scan.Token, at scope) {
	lastAssignment := -1
	for i, text := range outermost(tokens) {
		if isAssignment(text) {
			lastAssignment = i
		}
	}
	if tokens[0].Text == "del" {
		lastAssignment = len(tokens)
	}
	for i, token := range tokens {
		isTarget, previous, next := i < lastAssignment, textAt(tokens, i-1), textAt(tokens, i+1)
		switch {
		case token.Kind == formatted && at == atTopLevel:
			for _, match := range walrus().FindAllStringSubmatchIndex(token.Text, -1) {
				r.Rebind(scan.Token{Text: normalised(token.Text[match[2]:match[3]]), Offset: token.Offset + match[2]})
			}
		case token.Kind != scan.Name:
		case next == ":=" && at == atTopLevel:
			r.Rebind(token)
		case altersACall(token.Text) && previous == "." && (isTarget || textAt(tokens, i+2) == "update"):
			r.MutateAll(token.Offset)
		case token.Text == "modules" && textAt(tokens, i+2) == "__name__" && (isTarget || tokens[0].Text == "setattr" || tokens[0].Text == "delattr"),
			isNamespace(token.Text) && (at == atTopLevel || token.Text == "globals") && previous != "." && mayWrite(tokens, i, isTarget),
			runsText(token.Text) && at == atTopLevel && previous != ".":
			if at == atTopLevel {
				r.RebindAll(token.Offset)
			} else {
				r.MutateAll(token.Offset)
			}
		}
	}
}

// mayWrite reports whether the call such as globals() at tokens[i] may be used to
// change what it returns.
func mayWrite(tokens []scan.Token, i int, isTarget bool) bool {
	if textAt(tokens, i+1) != "(" || textAt(tokens, i+2) != ")" {
		return false
	}
	switch textAt(tokens, i+3) {
	case "[":
		return isTarget
	case ".":
		return !onlyLooksUp(textAt(tokens, i+4))
	}
	// It has been given a name, or is where exec is to work.
	return textAt(tokens, i-1) == "=" && i == len(tokens)-3 || runsText(tokens[0].Text)
}
