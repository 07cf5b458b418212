package session

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panlam/panlam/ast"
)

// Complete offers what may end the word before the cursor, which counts characters.
func (r *Repl) Complete(line string, cursor int) (head string, completions []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:cursor]), string(runes[cursor:])
	start := strings.TrimRightFunc(head, func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(`()λ\.`, r) })
	words := r.Scope.Names()
	if text, isCommand := strings.CutPrefix(strings.TrimLeft(head, " "), ":"); isCommand {
		name, operands, hasOperands := strings.Cut(text, " ")
		operands = strings.TrimLeft(operands, " ")
		switch command, _ := replCommandNamed(name); {
		case !hasOperands:
			words = nil
			for _, command := range replCommands() {
				words = append(words, ":"+command.name+" ")
			}
		case command.operands == "FILE":
			start, words = strings.TrimSuffix(head, operands), r.Files.Beside(operands)
		case command.name == "trace" || command.name == "whole":
			words = append(words, command.words...)
		case command.words != nil && !strings.Contains(operands, " "):
			words = command.words
		}
	}
	typed := head[len(start):]
	return start, slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) || ast.Printable(word) != word }), tail
}
