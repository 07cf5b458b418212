package tamago

import (
	"embed"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/prelude"
)

//go:embed lam/*.lam
var sources embed.FS

// A library is the shared prelude with Tamago's files on top.
type library struct {
	*prelude.Library
	// numbers holds the naturals that it defines, each under its numberName.
	numbers map[int64]bool
}

func numberName(n any) string { return fmt.Sprint("n", n) }

// A file that is loaded again, after another convention's, follows that one.
const (
	lolaFiles  = "values floats power show operators builtins output lola utf8 input"
	bytesFiles = "bytes lists utf8 output filter"
	lazyKFiles = "lazyk lists utf8 output filter"
)

var loadLibrary = sync.OnceValue(func() library {
	return library{Library: prelude.Base()}.with(lolaFiles)
})

// libraries has one for each convention that a program can be lowered to.
var libraries = map[ast.Convention]func() library{
	ast.IOLola:  loadLibrary,
	ast.IOBytes: sync.OnceValue(func() library { return loadLibrary().with(bytesFiles) }),
	ast.IOLazyK: sync.OnceValue(func() library { return loadLibrary().with(lazyKFiles) }),
}

// with returns l extended by some files, and by the numbers in them that it lacks.
func (l library) with(stems string) library {
	const constants = "constants.lam"
	files := expansion{texts: map[string]string{}, numbers: map[int64]bool{}}
	names := []string{constants}
	for stem := range strings.FieldsSeq(stems) {
		name := "lam/" + stem + ".lam"
		names = append(names, name)
		files.expand(name)
	}
	maps.DeleteFunc(files.numbers, func(n int64, _ bool) bool { return l.numbers[n] })
	if len(files.numbers) == 0 {
		names = names[1:]
	}
	files.texts[constants] = files.constants()
	maps.Copy(files.numbers, l.numbers)
	return library{l.With(files, names...), files.numbers}
}

// An expansion presents the sources in the plain lam format.
type expansion struct {
	embed.FS
	texts   map[string]string
	numbers map[int64]bool
}

func (e expansion) ReadFile(name string) ([]byte, error) { return []byte(e.texts[name]), nil }

var commentOrLiteral = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`--.*|"(\\.|[^"])*"|'\\?.'|\b\d+\b`) })

func (e expansion) expand(name string) {
	e.texts[name] = commentOrLiteral().ReplaceAllStringFunc(string(must(sources.ReadFile(name))), func(found string) string {
		switch found[0] {
		case '-':
			return ""
		case '\'':
			return e.number(int64(must(strconv.Unquote(found))[0]))
		case '"':
			term := "rest"
			for _, c := range slices.Backward([]byte(must(strconv.Unquote(found)))) {
				term = "(put " + e.number(int64(c)) + " " + term + ")"
			}
			return `(\rest.` + term + ")"
		}
		return e.number(must(strconv.ParseInt(found, 10, 64)))
	})
}

// must is for faults in the embedded sources, which any test would meet.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (e expansion) number(n int64) string {
	e.numbers[n] = true
	return numberName(n)
}

func (e expansion) constants() string {
	var text strings.Builder
	for _, n := range slices.Sorted(maps.Keys(e.numbers)) {
		term := "zero"
		for _, digit := range strings.TrimPrefix(fmt.Sprintf("%X", n), "0") {
			term = fmt.Sprintf("digits hex%c (%s)", digit, term)
		}
		fmt.Fprintf(&text, "%s = %s;\n", numberName(n), term)
	}
	return "let " + text.String() + "in zero"
}

// link returns the program with the given definitions and main term, in which
// each `given d a b` has become a or b. The definitions that count as reached
// are the fewest that agree with those choices, so code for floats does not keep
// itself alive by making floats.
func (l library) link(g *walk.Guard, defs []ast.Def, main *ast.Term) *ast.Program {
	p := l.Link(g, defs, main)
	given := l.Call("given").Symbol()
	unreached := p.Bodies()
	waiting := map[*ast.Symbol][]*ast.Term{}
	for pending := []*ast.Term{main}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		walk.Visit(g, t, func(t *ast.Term, _ int) bool {
			if d, a, b := choice(given, t); d != nil {
				if pending = append(pending, b); unreached[d] == nil {
					pending = append(pending, a)
				} else {
					waiting[d] = append(waiting[d], a)
				}
				return false
			}
			if t.Kind() == ast.Ref && unreached[t.Symbol()] != nil {
				pending = append(append(pending, unreached[t.Symbol()]), waiting[t.Symbol()]...)
				delete(unreached, t.Symbol())
			}
			return true
		})
	}
	var choose walk.Replacer
	choose = func(t *ast.Term, _ int) *ast.Term {
		switch d, a, b := choice(given, t); {
		case d == nil:
			return nil
		case unreached[d] == nil:
			return walk.Rewrite(g, a, choose)
		default:
			return walk.Rewrite(g, b, choose)
		}
	}
	return walk.Prune(g, walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.Rewrite(g, t, choose) }))
}

// choice takes `given d a b` apart, and returns nils for any other term.
func choice(given *ast.Symbol, t *ast.Term) (d *ast.Symbol, a, b *ast.Term) {
	var args [3]*ast.Term
	for i := 2; i >= 0; i-- {
		if t.Kind() != ast.App {
			return nil, nil, nil
		}
		t, args[i] = t.Fun(), t.Arg()
	}
	if t.Kind() != ast.Ref || t.Symbol() != given {
		return nil, nil, nil
	}
	return args[0].Symbol(), args[1], args[2]
}
