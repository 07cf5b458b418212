package playground

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/wording"
)

const onlyInTheCommand = "this page has lower limits than the command panlam, which can also raise them"

// hints say by which control of the page to do what the library advises.
var hints = wording.Hints{
	ast.CodeSizeLimit:   onlyInTheCommand,
	ast.CodeStepLimit:   onlyInTheCommand,
	ast.CodeMemoryLimit: "it may grow for ever; " + onlyInTheCommand,
	ast.CodeTermGrowth:  "Evaluate finds a normal form without showing the terms on the way",
	ast.CodeBudgetSpent: "{message}; " + onlyInTheCommand,

	ast.CodeNoFormatFits:     "choose its format above the editor",
	ast.CodeMaybeHandwritten: "if the text is in that notation, choose the format lc",
	ast.CodeStandardNames:    "{message}; tick “std” to give such names a meaning",
	ast.CodeFreeVariable:     "tick “Bind free variables”, or “std” for the usual names",
	ast.CodeNoMain:           "add one, or name a definition as the entry",
	ast.CodeNoImports:        "this page has no files; paste the definitions in",
	ast.CodeConventionBroken: "choose another under “Input and output”; a bare term is for the tab Step",
	ast.CodeNotDirect:        "untick “Directly”",

	ast.CodeEtaOnly:        "{message}: with “Up to η” they are proved equal",
	ast.CodeAgreeOnValues:  "{message}; write {detail} under “On arguments” to compare them so",
	ast.CodeNeedsArguments: "name the kinds of their arguments under “On arguments”, as in int,int",
}
