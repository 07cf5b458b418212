package ast

// A Code says what a Diagnostic is about, so that a program need not read its
// English. No message or hint names a flag: by the code, a front end can say how its
// own user does what the hint advises. A later release may give a narrower code to a
// diagnostic that has a broad one.
type Code string

// The broad codes, which a Diagnostic has unless it is given another.
const (
	CodeBadRequest Code = "bad-request" // Invalid, without a place in a text
	CodeBadSource  Code = "bad-source"  // Invalid, at a place in a text
	CodeLimit      Code = "limit"       // a Limit that cannot be raised
	CodeWarning    Code = "warning"
	CodeNote       Code = "note"
)

// Limits that the caller sets. The hints of the first five end in what to raise.
const (
	CodeSizeLimit    Code = "size-limit"
	CodeStepLimit    Code = "step-limit"
	CodeMemoryLimit  Code = "memory-limit"
	CodeTimeLimit    Code = "time-limit"
	CodeTermGrowth   Code = "term-growth"   // a term outgrew the limit of size or of memory
	CodeSystemMemory Code = "system-memory" // the system ran out before the limit did
	CodeBudgetSpent  Code = "budget-spent"  // steps or memory ran out before anything was compared
)

// Reading.
const (
	CodeFormatGuessed     Code = "format-guessed"
	CodeNoFormatFits      Code = "no-format-fits"
	CodeForeignLanguage   Code = "foreign-language"
	CodeMaybeHandwritten  Code = "maybe-handwritten" // Luambda was asked for, but the text looks like lc
	CodeTermToALine       Code = "term-to-a-line"
	CodeOneTermTaken      Code = "one-term-taken" // of several that stand alone
	CodeStandardNames     Code = "standard-names" // the library std defines what is free
	CodePackedBLC         Code = "packed-blc"     // text was expected, but the bits may be packed
	CodeNoMain            Code = "no-main"
	CodeNoSuchEntry       Code = "no-such-entry"
	CodeNoDefinitions     Code = "no-definitions"     // an entry was asked of a language without them
	CodeConventionIgnored Code = "convention-ignored" // Detail is the one that was asked for
)

// Compiling Tamago.
const (
	CodeNoImports   Code = "no-imports" // the caller gave no files to import from
	CodeBadImport   Code = "bad-import" // the file cannot be read
	CodeImportCycle Code = "import-cycle"
	CodeRunsAgain   Code = "runs-again"   // under lola, the program starts anew when it needs more input
	CodeSharingLost Code = "sharing-lost" // other interpreters compute a value again inside itself
)

// Reading lc and debruijn.
const (
	CodeOneLetterStyle      Code = "one-letter-style"       // λfx.f(fx) is read letter by letter
	CodeMaybeOneLetterStyle Code = "maybe-one-letter-style" // words are read whole, but could be letters
	CodeMixedStyles         Code = "mixed-styles"           // some words must be letters, and others look whole
	CodeMaybeWholeWord      Code = "maybe-whole-word"       // in one-letter style, a long word is split too
	CodeImportSkipped       Code = "import-skipped"         // Detail is what the text would import
	CodeStatementSkipped    Code = "statement-skipped"      // an assertion or a command
	CodeOtherDialect        Code = "other-dialect"          // the text has something that lc has not
	CodeLayoutUnclear       Code = "layout-unclear"         // a line may or may not continue the one before
	CodeUndefinedName       Code = "undefined-name"         // Detail is the first such name
	CodeRedefinitionRecurs  Code = "redefinition-recurs"    // its own name means itself
	CodeRedefinitionBuilds  Code = "redefinition-builds"    // its own name means the earlier definition
	CodeMaybeInfix          Code = "maybe-infix"
	CodeNotANumeral         Code = "not-a-numeral"  // such as -1 or 0x10
	CodeOtherNumerals       Code = "other-numerals" // digits are Church's by default, but may mean others
	CodeEmptyBrackets       Code = "empty-brackets"
	CodeIndexBase           Code = "index-base" // Detail is the number from which indices count
	CodeDigitsSplit         Code = "digits-split"
)

// Reading and writing Python, JavaScript and Scheme.
const (
	CodeHostCodeSkipped Code = "host-code-skipped"
	CodeEntrySkipped    Code = "entry-skipped"   // what would be the program is host code
	CodeNeedsImport     Code = "needs-import"    // something is skipped for a name from another file
	CodeLateBinding     Code = "late-binding"    // a function uses a name that is assigned again
	CodeCallsUnchecked  Code = "calls-unchecked" // a call may have the wrong number of arguments
	CodeBuiltinIsFree   Code = "builtin-is-free" // the name of a built-in is read as a free variable
	CodeTooDeepForHost  Code = "too-deep-for-host"
)

// Converting.
const (
	CodeFreeVariable      Code = "free-variable" // the target holds only closed terms
	CodeTooDeepForPython  Code = "too-deep-for-python"
	CodeNotStrict         Code = "not-strict" // strict evaluation of the output does not finish
	CodeLastIsEntry       Code = "last-is-entry"
	CodeUnusedDropped     Code = "unused-dropped"
	CodeInputNotKept      Code = "input-not-kept"
	CodeNoAdapter         Code = "no-adapter" // Detail is the convention that the output follows
	CodeAdapterAdded      Code = "adapter-added"
	CodeModulePrints      Code = "module-prints"      // without a convention, a module prints its normal form
	CodeNoConvention      Code = "no-convention"      // the target expects one, and the source names none
	CodeConventionUnsaved Code = "convention-unsaved" // Detail is the one that the target cannot record
	CodeNumbersIgnored    Code = "numbers-ignored"    // Detail is the encoding that was asked for
	CodeNameReplaced      Code = "name-replaced"      // the target's interpreters have a built-in of that name
	CodeNameChanged       Code = "name-changed"       // so that they do not replace it
	CodeNameRejected      Code = "name-rejected"      // the target's own parser cannot read it
	CodeNotDecompiled     Code = "not-decompiled"     // level 0 leaves combinator code as it is
	CodeWorkRepeated      Code = "work-repeated"      // level 2 with η gave up sharing for bits
	CodeUncheckable       Code = "uncheckable"        // the output cannot be read back
)

// Evaluating.
const (
	CodeNeverEnds        Code = "never-ends"
	CodeNoNormalForm     Code = "no-normal-form"    // that is proved
	CodeReductionLoops   Code = "reduction-loops"   // under this strategy
	CodeConventionBroken Code = "convention-broken" // Detail is that convention
	CodeValueNeedsName   Code = "value-needs-name"  // the value depends on a free variable
	CodeOtherEncoding    Code = "other-encoding"    // Detail is the encoding in which the term is a value
)

// Running.
const (
	CodeRunTimeError Code = "run-time-error" // an error of a Tamago or PyLambda program, at its place
	CodeCalledFrom   Code = "called-from"    // a call that led to one
	CodeNotDirect    Code = "not-direct"     // the format has no direct interpreter
)

// Comparing.
const (
	CodeTreesDiffer    Code = "trees-differ"    // although the programs behaved alike
	CodeNothingRan     Code = "nothing-ran"     // the trees differ, and neither program did anything
	CodeEtaFirst       Code = "eta-first"       // the first difference is one of η
	CodeEtaOnly        Code = "eta-only"        // up to η they are equal
	CodeChurchNumbers  Code = "church-numbers"  // Detail is the file that was compiled with them
	CodeAgreeOnValues  Code = "agree-on-values" // Detail is the kinds of the arguments
	CodeNotForText     Code = "not-for-text"    // both programs need another type than that of an input
	CodeNeedsArguments Code = "needs-arguments" // the entry is a function, and no program
	CodeEntryMissing   Code = "entry-missing"   // Detail is the entry that one of two programs lacks
	CodeOurFault       Code = "our-fault"       // a fault in panlam
)

// Derivations.
const (
	CodeNoDerivation      Code = "no-derivation"
	CodeOutsideDerivation Code = "outside-derivation" // a term stands alone among derivations
	CodeDefinedTwice      Code = "defined-twice"
	CodeDerivedTwice      Code = "derived-twice" // two derivations have one name
	CodeWrongStep         Code = "wrong-step"
	CodeNotNormal         Code = "not-normal" // an eval stops short of a normal form
)

// WithCode sets the code and returns d.
func (d *Diagnostic) WithCode(code Code) *Diagnostic {
	d.Code = code
	return d
}

// WithDetail sets the detail and returns d.
func (d *Diagnostic) WithDetail(detail string) *Diagnostic {
	d.Detail = detail
	return d
}

var broadCodes = map[Severity]Code{Invalid: CodeBadRequest, Limit: CodeLimit, Warning: CodeWarning, Note: CodeNote}
