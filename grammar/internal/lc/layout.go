package lc

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// A span is the layout of one statement.
type span struct {
	first token
	// ended says that a ";" ends it, and endsLine that nothing follows that.
	ended, endsLine bool
	// follows is the ";" before it on its line, if there is one.
	follows *token
	// printed says that a word such as print comes first.
	printed bool
	// lines counts those that it stands on.
	lines int
	// from and to are the places of its tokens.
	from, to int
}

// A layout cuts the tokens into statements, and ends each with ";". It settles which
// words are keywords, and leaves out the statements that are skipped.
type layout struct {
	*reader
	in   []token
	next int
	// margin is the indent of the line on which the statement begins.
	margin int32
}

func (r *reader) layOut(tokens []token) {
	l := layout{reader: r, in: tokens}
	l.findKeywords()
	l.findHeads()
	r.tokens = make([]token, 0, len(tokens)+len(tokens)/8+1)
	for l.next < len(tokens) {
		l.statement()
	}
}

// peek returns a token ahead, or one of the kind End.
func (l *layout) peek(ahead int) token {
	if at := l.next + ahead; at < len(l.in) {
		return l.in[at]
	}
	return token{Token: scan.Token{Offset: len(l.Source.Text)}}
}

// isWord reports whether t is one of these words, and not a name in a font of LaTeX.
func (r *reader) isWord(t token, words ...string) bool {
	for _, word := range words {
		if t.Kind == scan.Name && t.Text == word {
			return !r.inFont(t.Offset)
		}
	}
	return false
}

// findKeywords marks let and in, and the words that stand for λ. Each is a name
// where it cannot be a keyword.
func (l *layout) findKeywords() {
	leadsToDot := make([]bool, len(l.in)+1)
	for i := len(l.in) - 1; i >= 0; i-- {
		kind := l.in[i].Kind
		leadsToDot[i] = kind == '.' || kind == ':' || (kind == scan.Name || kind == ',') && leadsToDot[i+1]
	}
	hasLet, inParameters := false, false
	for i := range l.in {
		t := &l.in[i]
		switch {
		case !inParameters && l.isWord(*t, "lambda", "fun") && leadsToDot[i+1] && l.in[i+1].Kind == scan.Name:
			t.Kind, t.Text = '\\', "λ"
		case l.isWord(*t, "let"):
			t.Kind, hasLet = keyword, true
		case hasLet && l.isWord(*t, "in"):
			t.Kind = keyword
		}
		inParameters = t.Kind == '\\' || inParameters && (t.Kind == scan.Name || t.Kind == ',')
	}
}

// findHeads lists the names that look defined, before any statement is known.
func (l *layout) findHeads() {
	for l.next = range l.in {
		t := l.in[l.next]
		if t.Kind != scan.Name {
			continue
		}
		isFirst := t.indent != midLine || l.in[l.next-1].Kind == ';' || l.in[l.next-1].Kind == keyword
		if isFirst && l.isDefinition(0) {
			l.heads[t.Text] = true
			if t.Text == "def" {
				l.heads[l.peek(1).Text] = true
			}
		}
	}
	l.next = 0
}

// isDefinition reports whether names, on one line, lead from a token ahead to "=".
func (l *layout) isDefinition(ahead int) bool {
	if l.peek(ahead).Kind != scan.Name {
		return false
	}
	for ahead++; l.peek(ahead).Kind == scan.Name && l.peek(ahead).indent == midLine; {
		ahead++
	}
	return l.peek(ahead).Kind == '=' && l.peek(ahead).indent != 0
}

// isCommand reports whether the statement begins with one of these words, to which
// the text gives no meaning, and goes on.
func (l *layout) isCommand(words ...string) bool {
	first, second := l.peek(0), l.peek(1)
	return l.isWord(first, words...) && !l.heads[first.Text] && !l.isOutside(first.Text) &&
		second.Kind != scan.End && second.Kind != ';' && second.Kind != '=' && second.indent != 0
}

func (l *layout) statement() {
	first, second := l.peek(0), l.peek(1)
	l.Reach(first.Offset)
	if first.indent != midLine {
		l.margin = first.indent
	}
	s := span{first: first, lines: 1, from: len(l.tokens)}
	if first.indent == midLine && l.next > 0 {
		s.follows = new(l.in[l.next-1])
	}
	switch {
	case first.Kind == ';':
		l.next++
		return
	case first.Kind == ':' && second.glued && (second.Text == "let" || second.Text == "def"):
		l.next++
		l.keyword("def")
	case first.Kind == ':' && second.glued && second.Kind == scan.Name:
		l.skip(2, importCommands[second.Text])
		return
	case l.isWord(first, "eval", "conf") && second.Kind == scan.Name && l.peek(2).Kind == ':':
		l.keyword(first.Text)
	case l.isWord(first, "def") && second.Kind == scan.Name && !l.isOutside("def"):
		l.keyword("def")
	case l.isCommand("import", "include", "use", "using", "load", "require", "open"):
		l.skip(1, true)
		return
	case l.isCommand("assert"), l.isWord(first, "assert") && second.Kind != '=' && l.isDefinition(0):
		l.skip(1, false)
		return
	case l.isCommand("print", "println", "eval"):
		l.keyword("print")
		s.printed = true
	}
	l.body(&s)
	s.to = len(l.tokens)
	l.spans = append(l.spans, s)
}

var importCommands = setOf("l load import include use require")

func (l *layout) keyword(text string) {
	t := l.peek(0)
	t.Kind, t.Text = keyword, text
	l.tokens = append(l.tokens, t)
	l.next++
}

// skip passes a statement that begins with a command of so many tokens.
func (l *layout) skip(commandLength int, isImport bool) {
	first, last := l.peek(0), l.peek(commandLength-1)
	command := l.Source.Text[first.Offset : last.Offset+int(last.width)]
	l.next += commandLength
	for depth := 0; l.next < len(l.in); l.next++ {
		t := l.peek(0)
		if depth <= 0 && (t.Kind == ';' || t.indent != midLine && (t.indent <= l.margin || command != "assert")) {
			break
		}
		if l.oddities[t.Offset] == unclosedComment {
			l.fail(t.Offset, unclosedComment)
		}
		if command == "assert" && t.Kind == '(' {
			depth++
		} else if t.Kind == ')' {
			depth--
		}
		if last = t; l.next == len(l.in)-1 && depth > 0 {
			l.Failf(first.Offset, `a "(" in this assertion is never closed`)
		}
	}
	if isImport {
		l.noteImport(first.Offset, l.Source.Text[first.Offset+len(command):last.Offset+int(last.width)])
	} else {
		l.once(ast.Note, ast.CodeStatementSkipped, first.Offset, "%s is skipped, as are all assertions and commands", scan.Quote(command))
	}
}

func (r *reader) noteImport(offset int, library string) {
	r.imports = true
	library = strings.Trim(library, " \t\"'<>()")
	r.once(ast.Note, ast.CodeImportSkipped, offset, "the import of %s is skipped, as are all imports", scan.Quote(library)).
		advise("give the library beside the program").detail(library)
}

// body copies the rest of a statement.
func (l *layout) body(s *span) {
	start, from := len(l.tokens), l.next
	opensWithLet := s.first.Kind == keyword && s.first.Text == "let"
	// open counts brackets, and each let that waits for its in. The first word of a
	// statement does not wait: without an in, it makes a definition.
	open, inParameters := 0, false
	for ; l.next < len(l.in); l.next++ {
		t := l.in[l.next]
		l.Reach(t.Offset)
		if t.Kind == ';' && open <= 0 {
			s.ended, s.endsLine = true, l.peek(1).indent != midLine
			break
		}
		if t.indent != midLine && l.next > from {
			if open <= 0 && !inParameters && !hangs(l.in[l.next-1]) && !continues(t) && l.startsAnew(t, *s) {
				break
			}
			s.lines++
		}
		switch {
		case t.Kind == '(', t.Kind == keyword && t.Text == "let" && (l.next > from || !opensWithLet):
			open++
		case t.Kind == keyword && t.Text == "in" && open == 0:
			opensWithLet = false
		case t.Kind == ')', t.Kind == keyword && t.Text == "in":
			open--
		}
		inParameters = t.Kind == '\\' || inParameters && (t.Kind == scan.Name || t.Kind == ',')
		l.tokens = append(l.tokens, t)
	}
	if opensWithLet {
		l.tokens[start].Text = "def"
	}
	end := token{Token: scan.Token{Kind: ';', Text: ";"}, indent: midLine}
	if last := l.tokens[len(l.tokens)-1]; s.ended {
		end = l.peek(0)
	} else {
		// It must lie before the next token, which a newline ensures.
		end.Offset = last.Offset + int(last.width)
	}
	l.tokens = append(l.tokens, end)
}

// hangs reports whether something must follow t.
func hangs(t token) bool { return t.Kind != scan.Name && t.Kind != ')' && t.Kind != stray }

// continues reports whether no statement can begin with t.
func continues(t token) bool { return t.Kind == step || t.Kind == keyword && t.Text == "in" }

// startsAnew reports whether the line that begins with t is another statement than s.
func (l *layout) startsAnew(t token, s span) bool {
	isDefinition := t.Text == "let" || t.Text == "def" || l.isDefinition(0)
	switch {
	case t.indent == 0, t.indent <= l.margin && isDefinition:
		return true
	case t.indent <= l.margin || t.afterBlank && s.first.Text != "eval" && s.first.Text != "conf":
		l.once(ast.Warning, ast.CodeLayoutUnclear, t.Offset, "this line is indented, so it continues the statement before it").
			advise("start a new statement in column 1")
	}
	return false
}
