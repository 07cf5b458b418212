package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/wording"
)

// flagHints say by which flag to do what the library advises.
var flagHints = wording.Hints{
	ast.CodeSizeLimit:    "{hint} with --max-size",
	ast.CodeStepLimit:    "{hint} with --max-steps",
	ast.CodeMemoryLimit:  "{hint} with --max-memory",
	ast.CodeTimeLimit:    "{hint} with --timeout",
	ast.CodeTermGrowth:   "{hint} with --max-size and --max-memory",
	ast.CodeSystemMemory: "{hint}; --max-memory sets how much it may ask for",
	ast.CodeBudgetSpent:  "--max-steps and --max-memory raise it",

	ast.CodeFormatGuessed:     "{message}; --from names another format",
	ast.CodeNoFormatFits:      "name the format with --from, or give the file its extension",
	ast.CodeMaybeHandwritten:  "if the text is in that notation, read it with --from lc",
	ast.CodeTermToALine:       "--lines takes them one by one",
	ast.CodeImportSkipped:     "give the library with --with",
	ast.CodeStandardNames:     "{message}; --with std gives such names a meaning",
	ast.CodePackedBLC:         "blc holds only 0 and 1; read a file of packed bytes with --from blc8",
	ast.CodeNoMain:            "add one, or choose a definition with --entry",
	ast.CodeNoDefinitions:     "{hint}; leave out --entry",
	ast.CodeConventionIgnored: "{message}, so --io {detail} does not apply to this file",

	ast.CodeEntrySkipped:   "choose a definition with --entry",
	ast.CodeNeedsImport:    "imports are not followed; --with FILE supplies the definitions of another file",
	ast.CodeTooDeepForHost: "--to python writes a module, which works at any depth",

	ast.CodeRunsAgain: "{hint}; --to-io bytes or --to-io lazyk compiles for those",

	ast.CodeFreeVariable:      "--close binds free variables in order of first use",
	ast.CodeTooDeepForPython:  "--to python writes a module, which works at any depth",
	ast.CodeNotStrict:         "{message}; --to python delays arguments",
	ast.CodeLastIsEntry:       "{message}; --entry takes another",
	ast.CodeUnusedDropped:     "{message}; -O0 keeps them all",
	ast.CodeInputNotKept:      "--io bits, --io bytes or another convention makes it part of the term; --io none drops it",
	ast.CodeNoAdapter:         "{message}: run it with --io {detail}",
	ast.CodeAdapterAdded:      "{message}; --io none goes without",
	ast.CodeModulePrints:      "{message}; for a program, say how it does input and output with --io",
	ast.CodeNoConvention:      "{message}, and --io adds an adapter from another",
	ast.CodeConventionUnsaved: "{message} (--io {detail})",
	ast.CodeNumbersIgnored:    "--to {message}; --to python takes --numbers {detail}",
	ast.CodeNotDecompiled:     "{message}; -O1 decompiles it",
	ast.CodeWorkRepeated:      "{message}; without --eta, all sharing is kept",
	ast.CodeUncheckable:       "--no-verify writes it unchecked",

	ast.CodeNeverEnds:      "no --max-steps would be enough; {hint}",
	ast.CodeNoNormalForm:   "{hint}; --trace shows the first steps",
	ast.CodeReductionLoops: "another --strategy may end; with --max-steps this one goes on for that many steps",
	ast.CodeValueNeedsName: "{hint} with --with",
	ast.CodeOtherEncoding:  "{hint}, which --as {detail} reads",

	ast.CodeNotDirect: "leave out --direct",

	ast.CodeTreesDiffer:    "{message}; --io none shows where",
	ast.CodeNothingRan:     "--io none compares the trees alone",
	ast.CodeEtaFirst:       "{message}; --eta compares up to η",
	ast.CodeEtaOnly:        "{message}: with --eta they are proved equal",
	ast.CodeAgreeOnValues:  "{message}; --on {detail} compares them so",
	ast.CodeNotForText:     "{message}; --on names other kinds",
	ast.CodeNeedsArguments: "to compare functions, name the kinds of their arguments, as in --on int,int",
	ast.CodeNoDerivation:   "check takes two programs, or one file of derivations; {hint}",
	ast.CodeChurchNumbers:  "{detail} was compiled with --numbers church",
}

// replHints leave out the flags that the repl does not have.
func replHints() wording.Hints {
	hints := maps.Clone(session.ReplHints)
	for _, code := range []ast.Code{
		ast.CodeSizeLimit, ast.CodeStepLimit, ast.CodeMemoryLimit, ast.CodeTimeLimit, ast.CodeTermGrowth,
		ast.CodeSystemMemory, ast.CodeBudgetSpent, ast.CodeNeverEnds, ast.CodeEtaFirst, ast.CodeEtaOnly,
	} {
		hints[code] = flagHints[code]
	}
	return hints
}

var conventionNames = []string{"lola", "bytes", "bits", "lazyk"}

// worded returns d with its hint in the words of this front end.
func (p *printer) worded(d *ast.Diagnostic) *ast.Diagnostic {
	if d.Code != ast.CodeConventionBroken {
		return p.hints.Apply(d)
	}
	others := slices.DeleteFunc(slices.Clone(conventionNames), func(name string) bool { return name == d.Detail })
	flags := "--io " + strings.Join(others[:len(others)-1], ", --io ") + " or --io " + others[len(others)-1]
	if d.Detail == string(ast.IONone) {
		return new(*d).WithHint("evaluate it with eval, or try %s", flags)
	}
	return new(*d).WithHint("if it was written for another, try %s; a bare term is for eval", flags)
}
