package testkit

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// StrictLambada returns an error unless text is an expression of Lambada's
// grammar to the letter, with every terminator, in which each name is in scope.
func StrictLambada(text []byte) error {
	if !utf8.Valid(text) {
		return errors.New("the text is not UTF-8")
	}
	// scopes has a list of the names defined in it for each term on the stack, and
	// one below them all.
	scopes := [][]string{{"u"}}
	visible := map[string]int{"u": 1}
	pop := func() {
		for _, name := range scopes[len(scopes)-1] {
			visible[name]--
		}
		scopes = scopes[:len(scopes)-1]
	}
	awaitsBody := false
	for rest := string(text); rest != ""; {
		at := len(text) - len(rest)
		end := strings.IndexFunc(rest, unicode.IsSpace)
		if end < 0 {
			return fmt.Errorf("byte %d: the last name has no terminator", at)
		}
		name, mark, terms := rest[:end], rest[end], len(scopes)-1
		rest = rest[end+1:]
		switch {
		case name != "" && mark == ' ' && visible[name] > 0:
			scopes, awaitsBody = append(scopes, nil), false
		case name != "" && mark == ' ':
			return fmt.Errorf("byte %d: %q is not in scope", at, name)
		case awaitsBody:
			return fmt.Errorf("byte %d: a definition is not followed by an expression", at)
		case name != "" && mark == '\n' && terms >= 1:
			pop()
			scopes[terms-1] = append(scopes[terms-1], name)
			visible[name]++
			awaitsBody = true
		case name == "" && mark == ' ' && terms >= 2:
			pop()
		default:
			return fmt.Errorf("byte %d: %q is out of place", at+end, mark)
		}
	}
	if awaitsBody || len(scopes) != 2 {
		return errors.New("the text is not one whole expression")
	}
	return nil
}

var lolaLine = regexp.MustCompile(`^([!-~]*)(?:[ \t][ -~\t]*)?$`)

// StrictLOLA returns an error unless text is a program of LOLA's grammar to the
// letter, with one main function, no name defined twice and none undefined.
func StrictLOLA(text []byte) error {
	const main = 0
	defined := map[byte]bool{}
	var used []byte
	for _, line := range strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }) {
		match := lolaLine.FindStringSubmatch(line)
		if match == nil {
			return fmt.Errorf("%.40q holds a character that is not printable ASCII", line)
		}
		code, name := match[1], byte(main)
		if code == "" {
			continue
		}
		names, ok := lolaExpression(code)
		if !ok && code[0] != '\\' && code[0] != ',' {
			name = code[0]
			names, ok = lolaExpression(code[1:])
		}
		if !ok {
			return fmt.Errorf("%.40q is not a function", code)
		}
		if defined[name] {
			return fmt.Errorf("%.40q defines a function for the second time", code)
		}
		defined[name], used = true, append(used, names...)
	}
	if !defined[main] {
		return errors.New("there is no main function")
	}
	for _, name := range used {
		if !defined[name] {
			return fmt.Errorf("%q is not defined", name)
		}
	}
	return nil
}

// lolaExpression reports whether code is one expression, and returns the
// functions that it names. An expression is backslashes, a symbol, and arguments
// that are each an expression and a comma.
func lolaExpression(code string) (names []byte, ok bool) {
	depths := []int{0} // of the abstractions around each unfinished expression
	for code != "" {
		if code[0] == ',' {
			if depths, code = depths[:len(depths)-1], code[1:]; len(depths) < 2 {
				return nil, false
			}
			continue
		}
		rest := strings.TrimLeft(code, `\`)
		if rest == "" || rest[0] == ',' {
			return nil, false
		}
		depth := depths[len(depths)-1] + len(code) - len(rest)
		if c := rest[0]; c < 'a' || c > 'z' || int(c-'a') >= depth {
			names = append(names, c)
		}
		depths, code = append(depths, depth), rest[1:]
	}
	return names, len(depths) == 2
}
