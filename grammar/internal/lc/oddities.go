package lc

import (
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// An oddity is something that another dialect has, and lc has not.
type oddity struct{ message, hint string }

const (
	lambdaHint  = `an abstraction is λx y.body or \x y -> body`
	commentHint = "a comment begins with --, # or //, or stands in /* */ or {- -}"
	defineHint  = "a definition is name = term, or name x y = term"
	bracketHint = "group with ( and )"
)

var (
	aString            = oddity{"lc has no strings", "if this is a comment, begin it with --"}
	quotation          = oddity{"lc has no characters or quoted names", "if this is a comment, begin it with --"}
	squareBracket      = oddity{"lc has no square brackets, for lists, macros, types or substitutions", bracketHint}
	brace              = oddity{"lc has no braces, for blocks, records or references", bracketHint + ", and use a definition by its bare name"}
	power              = oddity{"lc has no powers", "write out each application"}
	unclosedComment    = oddity{"this comment is never closed", ""}
	definedCommentMark = oddity{"this mark begins a comment, so it cannot be defined", "give the definition another name"}
	hashInTerm         = oddity{`this "#" would begin a comment, but looks like part of the term`, "put spaces around it if it is a comment"}
	hashDirective      = oddity{"lc has no # directives, and this one would be lost as a comment", defineHint}
	dollarOperator     = oddity{`this "$" neither opens nor closes a formula of LaTeX`, bracketHint}
	unknownCommand     = oddity{"the text is LaTeX, and lc does not know this command", `a lambda is \lambda, and a long name is \mathit{name}`}
	noNameInFont       = oddity{"this command of LaTeX must hold one name", ""}

	strayCharacters = map[rune]oddity{
		'\'': quotation, '[': squareBracket, ']': squareBracket, '{': brace, '}': brace,
		'²': power, '³': power, 'ⁿ': power,
		'`': {"lc has no backticks, for application, infix names or quotation", "write the function before its arguments"},
	}
)

func (r *reader) diagnose(offset int, why oddity) *ast.Diagnostic {
	return r.Source.Errorf(offset, "%s", why.message).WithHint("%s", why.hint).WithCode(ast.CodeOtherDialect)
}

func (r *reader) fail(offset int, why oddity) { walk.Fail(r.diagnose(offset, why)) }

// spelled returns a token as the text has it, in quotes.
func (r *reader) spelled(t token) string {
	return scan.Quote(r.Source.Text[t.Offset : t.Offset+int(t.width)])
}

// refuseBracketedComments looks for (* … *), which would parse if * were defined.
func (r *reader) refuseBracketedComments() {
	for i, t := range r.tokens {
		if t.Kind != '(' || !strings.HasPrefix(r.Source.Text[t.Offset:], "(*") {
			continue
		}
		if last := r.layers.Partner(i); last > i+2 && strings.HasSuffix(r.Source.Text[:r.tokens[last].Offset], "*") {
			r.fail(t.Offset, oddity{"lc has no (* *) comments", commentHint})
		}
	}
}

func (r *reader) wording() *scan.Wording {
	return &scan.Wording{Explain: r.explain, NestingHint: "make the innermost lets into definitions"}
}

// A fault is where the parse stopped, with the tokens of its statement up to there.
type fault struct {
	*reader
	*scan.Fault
	before []token
	found  token
}

// explain names the cause of a fault of syntax.
func (r *reader) explain(at *scan.Fault) *ast.Diagnostic {
	place := min(r.layers.Place(at.Found.Offset), len(r.tokens)-1)
	start := place
	for start > 0 && r.tokens[start-1].Kind != ';' {
		start--
	}
	f := fault{r, at, r.tokens[start:place], r.tokens[place]}
	if f.found.Kind == stray {
		if _, known := r.oddities[f.found.Offset]; !known {
			if d := scan.Unexpected(r.Source, f.found.Offset); strings.Contains(d.Error(), "encoding") {
				return d
			}
		}
	}
	for _, cause := range []func() *ast.Diagnostic{f.otherLambda, f.earlierMark, f.otherKeyword, f.strayToken, f.unclosed, f.parameters, f.mark} {
		if d := cause(); d != nil {
			return d
		}
	}
	wanted := "a term"
	if at.Rule == "Definition" && len(f.before) > 0 && !hangs(f.before[len(f.before)-1]) {
		return f.expected(`"="`).WithHint(defineHint)
	} else if len(f.before) > 0 && f.before[len(f.before)-1].Kind == keyword && (at.Wanted == "Definition") {
		wanted = "a name to define"
	}
	return f.expected(wanted)
}

func (f fault) expected(wanted string) *ast.Diagnostic {
	found := f.found.Token
	found.Text = f.reader.Source.Text[found.Offset : found.Offset+int(f.found.width)]
	switch {
	case f.found.width > 0:
	case found.Offset >= scan.LastOffset(f.reader.Source):
		found.Kind = scan.End
	default:
		found.Kind = '\n'
	}
	return scan.Expected(f.reader.Source, wanted, found)
}

// names returns the names and commas that end before, and the token before those.
func (f fault) names() (names []token, opener token) {
	start := len(f.before)
	for start > 0 && (f.before[start-1].Kind == scan.Name || f.before[start-1].Kind == ',') {
		start--
	}
	if start > 0 {
		opener = f.before[start-1]
	}
	return f.before[start:], opener
}

var otherLambdas = setOf("^ / % & ? @ ! | $ fn func function lam lmb L l Λ Lambda LAMBDA")

// otherLambda explains a dot whose parameters follow another sign than ours.
func (f fault) otherLambda() *ast.Diagnostic {
	names, opener := f.names()
	if f.found.Kind != '.' || opener.Kind == '\\' || len(names) == 0 {
		return nil
	}
	for i := len(names) - 1; i >= max(0, len(names)-5); i-- {
		sign, isLast := names[i].Text, i == len(names)-1
		first, width := utf8.DecodeRuneInString(sign)
		switch {
		case isLast && strings.ContainsRune("LΛ$", first) && width < len(sign):
			sign = sign[:width]
		case isLast || !otherLambdas[sign] || lcname.IsSymbols(sign) && !names[i+1].glued && i+2 < len(names):
			continue
		}
		hint := lambdaHint
		if sign == "?" {
			hint = `if it was a λ, the file's encoding could not hold that; write \ instead`
		}
		return f.diagnose(names[i].Offset, oddity{scan.Quote(sign) + " is not a sign for lambda in lc", hint})
	}
	return nil
}

// earlierMark finds a comment of another dialect, whose words would be at fault.
func (f fault) earlierMark() *ast.Diagnostic {
	for _, s := range f.spans {
		if t := s.first; t.Offset < f.found.Offset && lcname.IsSymbols(t.Text) && t.Kind == scan.Name && !f.heads[t.Text] && !f.isOutside(t.Text) {
			return f.diagnose(t.Offset, unknownMark(t.Text))
		}
	}
	return nil
}

func unknownMark(mark string) oddity {
	return oddity{"the statement begins with " + scan.Quote(mark) + ", which is neither defined nor a comment mark of lc", commentHint}
}

// otherKeyword finds a word such as where, after which anything may be at fault.
func (f fault) otherKeyword() *ast.Diagnostic {
	isBound := map[string]bool{}
	inParameters := false
	for i, t := range f.before {
		inParameters = t.Kind == '\\' || inParameters && (t.Kind == scan.Name || t.Kind == ',')
		isBound[t.Text] = isBound[t.Text] || inParameters
		why, isKeyword := otherKeywords[strings.ToLower(t.Text)]
		isDefined := f.heads[t.Text] && (i+1 >= len(f.before) || i > 1 || !definers[t.Text])
		if isKeyword && t.Kind == scan.Name && !isBound[t.Text] && !isDefined && !f.isOutside(t.Text) {
			return f.diagnose(t.Offset, why)
		}
	}
	return nil
}

func (f fault) strayToken() *ast.Diagnostic {
	if f.found.Kind != stray {
		return nil
	}
	if next := f.layers.Place(f.found.Offset) + 1; f.Next.Kind == scan.Name && f.tokens[next].glued && f.tokens[next+1].Kind == '.' &&
		strings.ContainsRune("'`", rune(f.reader.Source.Text[f.found.Offset])) {
		return f.diagnose(f.found.Offset, oddity{f.spelled(f.found) + " is not a sign for lambda in lc", lambdaHint})
	}
	if why, known := f.oddities[f.found.Offset]; known {
		return f.diagnose(f.found.Offset, why)
	}
	return scan.Unexpected(f.reader.Source, f.found.Offset)
}

// unclosed blames the bracket or the let that made one statement of several.
func (f fault) unclosed() *ast.Diagnostic {
	_, opener := f.names()
	switch {
	case f.Opener.Kind == scan.End, f.found.Kind != ';' && f.found.Kind != '=' && f.found.Kind != ')', opener.Kind == '\\':
	case f.Opener.Kind == '(' && f.layers.Partner(f.layers.Place(f.Opener.Offset)) < 0:
		return f.Unclosed()
	case f.Opener.Kind == keyword && f.Rule == "Binding":
		return f.reader.Source.Errorf(f.Opener.Offset, `expected "in" after the one definition of this "let"`).
			WithHint("for several, write let a = x in let b = y in …, or give each a line that starts in column 1")
	}
	return nil
}

// parameters explains a fault between a λ and its dot.
func (f fault) parameters() *ast.Diagnostic {
	names, opener := f.names()
	switch {
	case opener.Kind != '\\':
		return nil
	case f.found.Kind == ':' && f.spelled(opener) == `"lambda"`:
		return f.diagnose(f.found.Offset, oddity{`a ":" after the parameters is Python's, or gives a type`, lambdaHint})
	case f.found.Kind == ':':
		return f.diagnose(f.found.Offset, typed)
	case len(names) == 0 && (f.found.Kind == '.' || f.found.Kind == '\\'), len(names) > 0 && lcname.IsDigits(names[0].Text):
		return f.diagnose(opener.Offset, oddity{"this lambda names no parameter", "de Bruijn indices are the format debruijn"})
	case len(names) == 0 || names[len(names)-1].Kind == ',':
		return f.expected("a parameter").WithHint(lambdaHint)
	}
	return f.diagnose(opener.Offset, oddity{`no "." or "->" follows the parameters of this lambda`, lambdaHint})
}

var typed = oddity{"lc has no types", `leave out each ":" and the type after it`}

// mark explains a mark that stands in a term.
func (f fault) mark() *ast.Diagnostic {
	names, opener := f.names()
	sign, isFirst := f.spelled(f.found), len(f.before) == 0
	indent := int32(midLine) // of the line that holds only names before the mark
	for _, name := range names {
		if name.indent != midLine {
			indent = name.indent
		}
	}
	var why oddity
	switch kind := f.found.Kind; {
	case kind == ')' && f.Opener.Kind == scan.End && (isFirst || !hangs(f.before[len(f.before)-1])):
		return f.reader.Source.Errorf(f.found.Offset, `this ")" closes nothing`)
	case kind == ':' && len(names) == len(f.before):
		why = oddity{`a ":" after a name gives a type, a label or a definition in other dialects, but not in lc`, defineHint}
	case kind == ':':
		why = typed
	case kind == ',':
		why = oddity{"lc has no tuples, and no commas between arguments", "f(x, y) is written f x y"}
	case kind == step:
		why = oddity{sign + " is a step, but stands in no derivation", "a derivation begins with eval NAME :"}
	case (kind == '=' || kind == '.') && isFirst && f.Next.Kind == '=':
		why = oddity{sign + " is a mark of lc, so it cannot be defined", "give the definition another name"}
	case kind == '=' && isFirst:
		why = oddity{"no name stands before this " + sign + " on its line", defineHint}
	case kind == '=' && indent > 0 && len(names) < len(f.before):
		why = oddity{"this definition is indented, so it is inside the statement before it", "start it in column 1, or use let … in"}
	case kind == '=' && len(names) > 0 && names[0].indent == 0 && opener.Kind != scan.End:
		return f.reader.Source.Errorf(opener.Offset, "expected a term after this %s, found the next definition", f.spelled(opener))
	case kind == '=':
		why = oddity{"this " + sign + " stands inside a term, and lc has no equations, comparisons or patterns", defineHint}
	case kind == '.' && sign != `"."`:
		why = oddity{"no lambda begins before this " + sign + ", and lc has no arrow functions, reductions or types", lambdaHint}
	case kind == '.' && opener.Kind == '.' && len(names) == 1 && f.found.glued && f.Next.Kind != ';':
		why = oddity{"this parameter has a dot but no lambda of its own", `write λx.λy.body or λx y.body`}
	case kind == '.':
		why = oddity{`no lambda begins before this "."`, lambdaHint + "; lc has no composition, qualified names or fractions"}
	case kind == keyword && f.found.Text == "in":
		why = oddity{`this "in" belongs to no "let"`, "a let has one definition; for several, write let a = x in let b = y in …"}
	default:
		return nil
	}
	return f.diagnose(f.found.Offset, why)
}
