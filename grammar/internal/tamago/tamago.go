// Package tamago reads Lambda Tamago.
//
// The grammar in syntax.go parses the text, and faults.go words its errors. The
// other files turn its structs into the surface syntax.
//
// Nesting is what has to be closed again: a bracket, "if" up to "else", and
// "let" up to "in". Runs of clauses and of operators are parsed as lists, and
// folded by loops, though the trees that they make are deep.
package tamago

import (
	"strings"

	"github.com/panlam/panlam/ast"
	surface "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// Read returns the imports and definitions of src. It reports a fault with walk.Fail.
func Read(g *walk.Guard, src *ast.Source) *surface.Program {
	c, whole := &converter{guard: g, source: src}, &surface.Program{Source: src}
	for part := range declared.ReadInParts(g, src, &lexer{Cursor: scan.Cursor{Source: src}}, wording, ";") {
		for _, item := range part.Items {
			if item.Definition.Of != nil {
				whole.Definitions = append(whole.Definitions, c.definition(item.Definition))
				continue
			}
			path := scan.TokenOf(item.Import.Of.Path)
			whole.Imports = append(whole.Imports, &surface.Import{Path: literal(src, path).(string), Offset: path.Offset})
		}
	}
	return whole
}

type converter struct {
	guard  *walk.Guard
	source *ast.Source
	// waiting counts the parts that wait for the end of the present expression.
	waiting int
}

func node(kind surface.Kind, token scan.Capture, parts ...*surface.Node) *surface.Node {
	return &surface.Node{Kind: kind, Offset: token.Pos.Offset, Name: token.Value, Parts: parts}
}

func each[T any](parsed []T, convert func(T) *surface.Node) (nodes []*surface.Node) {
	for _, one := range parsed {
		nodes = append(nodes, convert(one))
	}
	return nodes
}

func binderNode(b scan.Rule[binder]) *surface.Node {
	return &surface.Node{Kind: surface.Binder, Offset: b.Offset, Name: b.Of.Name}
}

func (c *converter) definition(d scan.Rule[definition]) *surface.Node {
	head, body := headNode(&d.Of.Head), c.expression(d.Of.Body)
	whole := &surface.Node{Kind: surface.DefineValue, Offset: head.Offset, Name: head.Name, Parts: []*surface.Node{body}}
	if head.Kind == surface.Call {
		whole.Kind = surface.DefineFunction
		whole.Parts[0] = &surface.Node{Kind: surface.Fun, Offset: head.Offset, Parts: append(head.Parts, body)}
	}
	return whole
}

// headNode returns the left side of a definition: a Binder, or a Call of Binders.
func headNode(h *head) *surface.Node {
	switch {
	case h.Leading != nil:
		return keywordCall(nil, h.Leading, binderNode)
	case h.Prefix != nil:
		return prefix(*h.Prefix, binderNode(h.Operand))
	}
	first := binderNode(h.First)
	switch {
	case h.Parameters.Of != nil:
		first.Kind, first.Parts = surface.Call, each(h.Parameters.Of.Binders, binderNode)
	case h.Keywords != nil:
		return keywordCall(first, h.Keywords, binderNode)
	case h.Postfix != nil:
		return postfix(first, h.Postfix.Value, h.Postfix.Pos.Offset)
	case h.Infix != nil:
		return infix(first, *h.Infix, binderNode(h.Second))
	}
	return first
}

func call(signature string, offset int, arguments ...*surface.Node) *surface.Node {
	return &surface.Node{Kind: surface.Call, Offset: offset, Name: signature, Parts: arguments}
}

func prefix(operator scan.Capture, operand *surface.Node) *surface.Node {
	return call(operator.Value+" _", operator.Pos.Offset, operand)
}

func postfix(operand *surface.Node, name string, offset int) *surface.Node {
	return call("_ "+name, offset, operand)
}

func infix(left *surface.Node, operator scan.Capture, right *surface.Node) *surface.Node {
	return call(operators[operator.Value].signature, operator.Pos.Offset, left, right)
}

// keywordCall joins a run of keywords with their arguments. The receiver, which
// stood before the first, may be nil.
func keywordCall[T any](receiver *surface.Node, arguments []keyed[T], convert func(scan.Rule[T]) *surface.Node) *surface.Node {
	whole := call("", arguments[0].Keyword.Pos.Offset)
	var words []string
	if receiver != nil {
		words, whole.Parts = []string{"_"}, []*surface.Node{receiver}
	}
	for _, argument := range arguments {
		words = append(words, argument.Keyword.Value, "_")
		whole.Parts = append(whole.Parts, convert(argument.Part))
	}
	whole.Name = strings.Join(words, " ")
	return whole
}
