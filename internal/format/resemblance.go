package format

import (
	"regexp"
	"strings"
	"sync"
)

// A test says whether a text has the marks of a language. It is about looks alone, so it
// also holds of a text with a fault in it.
type test func(text string) bool

// marked returns the test for a pattern, which is compiled on first use.
func marked(pattern string) test {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	// The top of a text shows what it is.
	const enough = 1 << 16
	return func(text string) bool { return compiled().MatchString(text[:min(len(text), enough)]) }
}

func (t test) unless(other test) test {
	return func(text string) bool { return t(text) && !other(text) }
}

var hasLambda = marked(`λ|\\[^nt"\\u]|\\[ntu]\w*\s*(?:\.|->)`)

// Resembles reports whether a text has marks that are particular to f.
func (f *Format) Resembles(text string) bool {
	return f.marks != nil && f.marks(text) || f.Syntax != nil && f.Syntax.Resembles(text)
}

// Resembled returns the first format that a text resembles, or nil.
func Resembled(text string) *Format {
	for _, f := range All {
		if f.StyleOf == "" && f.Resembles(text) {
			return f
		}
	}
	return nil
}

// HoldsTerm reports whether a line is more than space or a comment.
func (f *Format) HoldsTerm(line string) bool {
	line = strings.TrimSpace(line)
	for mark := range strings.FieldsSeq(f.Comment) {
		if strings.HasPrefix(line, mark) {
			return false
		}
	}
	return line != ""
}

// foreign lists languages in which people write lambda terms, or which look like ours.
var foreign = []struct {
	name  string
	marks test
}{
	{"Unlambda", marked("(?s)\\A(?:\\s|#[^\\n]*)*`(?:[`skiSKI\\s]|#[^\\n]*)*(?:[.?].|[vcdreVCDRE@|])(?:[`skivcdreSKIVCDRE@|\\s]|[.?].|#[^\\n]*){2}")},
	{"Haskell", marked(`(?m)^(?:module [A-Z][\w.]*[^=]*? where|\{-# LANGUAGE|import (?:qualified|Data\.|Control\.|Prelude)|\w+'* +:: +\S)`)},
	{"Clojure", marked(`\((?:ns|defn|fn) [^()\n]*\[|\(ns \w`)},
	{"Common Lisp", marked(`\((?:defun|defvar|defparameter|funcall)\s`)},
	{"Ruby", marked(`->\s*\(?\w+\)?\s*\{|\b(?:lambda|proc)\s*\{\s*\|`)},
	{"Lua", marked(`(?s)\bfunction\s*[\w.]*\([^(){}]*\)\s+return\b[^{}]*\bend\b`)},
	{"OCaml", marked(`(?m);;\s*$`).unless(hasLambda)},
	{"C or C++", marked(`(?m)^#include\s*<`)},
	{"Go or Java", marked(`(?m)^package [\w.]+;?$`)},
	{"HTML or XML", marked(`(?i)\A\s*<(?:!doctype|html|\?xml)`)},
	{"Brainfuck", marked(`\A[-+<>\[\].,\s]{12,}\z`)},
}

// Foreign names the language of a text if it is recognisably none of ours.
func Foreign(text string) string {
	for _, language := range foreign {
		if language.marks(text) {
			return language.name
		}
	}
	return ""
}
