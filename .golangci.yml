version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - unconvert
    - unparam
    - wastedassign
    - nilerr
    - copyloopvar
  settings:
    misspell:
      locale: UK
      mode: restricted
    errcheck:
      exclude-functions:
        # These return a diagnostic that is already recorded, so that more can be said of it.
        - (*github.com/panlam/panlam/ast.Diagnostic).WithCode
        - (*github.com/panlam/panlam/ast.Diagnostic).WithDetail
        - (*github.com/panlam/panlam/grammar/internal/assemble.Builder).Note
        - (*github.com/panlam/panlam/internal/convert.Prepared).note
        - (*github.com/panlam/panlam/internal/program.Program).note
        - (*github.com/panlam/panlam/internal/verdict.Judgement).Remark
        # A message that cannot be printed cannot be reported either.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
