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
      # A message that cannot be printed cannot be reported either.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
