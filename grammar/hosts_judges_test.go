package grammar_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

// Each judge runs the files of a list in its host, and prints the normal form of some
// of their globals as testkit.Show does. It finds that by calling a function with
// unknowns, which are functions that record their calls. A statement that fails is
// passed over, and so is a value whose normal form the host cannot compute.
var judges = map[string]struct{ extension, script string }{
	"python": {".py", `
import ast, contextlib, io, json, sys
class Unknown:
    def __init__(self, level, fun=None, arg=None): self.level, self.fun, self.arg = level, fun, arg
    def __call__(self, *args):
        for arg in args or [lambda x: x]: self = Unknown(None, self, arg)
        return self
def show(v, depth):
    if isinstance(v, Unknown):
        return f"({show(v.fun, depth)} {show(v.arg, depth)})" if v.fun else str(depth - v.level - 1)
    n = v.__code__.co_argcount
    return "(λ" * max(n, 1) + show(v(*[Unknown(depth + i) for i in range(n)]), depth + max(n, 1)) + ")" * max(n, 1)
for number, (text, names) in enumerate(json.load(open(sys.argv[1], encoding="utf-8"))):
    space = {"__name__": "judged"}
    with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(SyntaxError):
        for statement in ast.parse(text).body:
            with contextlib.suppress(Exception): exec(compile(ast.Module([statement], []), "", "exec"), space)
    for name in names:
        with contextlib.suppress(Exception): print("judged", number, name, show(space[name], 0))
`},
	"js": {".js", `
const vm = require("vm"), records = new Map()
function unknown(record) {
  const f = (...args) => (args.length ? args : [x => x]).reduce((fun, arg) => unknown({fun, arg}), f)
  records.set(f, record)
  return f
}
function show(v, depth) {
  const r = records.get(v)
  if (r) return r.fun ? "(" + show(r.fun, depth) + " " + show(r.arg, depth) + ")" : String(depth - r.level - 1)
  const n = Math.max(v.length, 1), args = Array.from({length: n}, (_, i) => unknown({level: depth + i}))
  return "(λ".repeat(n) + show(v(...args), depth + n) + ")".repeat(n)
}
const anything = new Proxy(function () {}, {get: (_, key) => key === Symbol.toPrimitive ? () => "" : anything, apply: () => anything})
JSON.parse(require("fs").readFileSync(process.argv[2], "utf8")).forEach(([text, names], number) => {
  const space = vm.createContext({console: anything, require: anything, process: anything, module: {}, exports: {}})
  try { vm.runInContext(text, space) } catch {}
  for (const name of names) try { console.log("judged", number, name, show(vm.runInContext(name, space), 0)) } catch {}
})
`},
	"scheme": {".scm", `
(use-modules (ice-9 sandbox) (system vm vm))
(define records (make-hash-table))
(define (unknown record)
  (define (f . args)
    (let next ((fun f) (args (if (null? args) (list identity) args)))
      (if (null? args) fun (next (unknown (cons fun (car args))) (cdr args)))))
  (hashq-set! records f record)
  f)
(define (show v depth)
  (let ((r (hashq-ref records v)))
    (cond ((pair? r) (format #f "(~a ~a)" (show (car r) depth) (show (cdr r) depth)))
          (r (- depth r 1))
          (else (let* ((count (car (procedure-minimum-arity v))) (n (max count 1)))
            (format #f "~a~a~a" (string-join (make-list n "(λ") "")
              (show (apply v (map unknown (iota count depth))) (+ depth n)) (make-string n #\))))))))
(define (attempt thunk)
  (false-if-exception (call-with-time-limit 2 (lambda () (call-with-stack-overflow-handler 100000 thunk (lambda () (throw 'deep)))) (const #f))))
(let next ((cases (with-input-from-file (cadr (command-line)) read)) (number 0))
  (unless (null? cases)
    (let ((space (make-fresh-user-module)) (port (open-input-string (caar cases))))
      (eval '(use-modules (ice-9 curried-definitions)) space)
      (do ((form (read port) (read port))) ((eof-object? form))
        (attempt (lambda () (with-output-to-string (lambda () (eval form space))))))
      (for-each (lambda (name)
                  (let ((shown (attempt (lambda () (show (module-ref space (string->symbol name)) 0)))))
                    (when shown (format #t "judged ~a ~a ~a\n" number name shown))))
                (cadar cases)))
    (next (cdr cases) (+ number 1))))
`},
}

// A question asks a judge for some globals of a text.
type question struct {
	text  string
	names []string
}

// The judges run scripts, so they are spared what makes a text a module.
var moduleMarks = regexp.MustCompile(`(?m)^(#lang.*|#reader.*|#!.*|export \{.*|export (default )?|import .* from .*)`)

// judge returns, for each question, the normal forms that the host finds.
func judge(t *testing.T, format string, questions []question) []map[string]string {
	t.Helper()
	var rows [][]any
	var datums []string
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace
	for _, q := range questions {
		text := moduleMarks.ReplaceAllString(q.text, "")
		rows = append(rows, []any{text, append([]string{}, q.names...)})
		datums = append(datums, `("`+quote(text)+`" ("`+strings.Join(q.names, `" "`)+`"))`)
	}
	list, _ := json.Marshal(rows)
	if format == "scheme" {
		list = []byte("(" + strings.Join(datums, "\n") + ")")
	}
	path := filepath.Join(t.TempDir(), "questions")
	if err := os.WriteFile(path, list, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := testkit.RunScript(t, judges[format].extension, judges[format].script, path)
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	answers := make([]map[string]string, len(questions))
	for i := range answers {
		answers[i] = map[string]string{}
	}
	for line := range strings.Lines(out) {
		var number int
		if fields := strings.SplitN(strings.TrimSpace(line), " ", 4); fields[0] == "judged" && json.Unmarshal([]byte(fields[1]), &number) == nil {
			answers[number][fields[2]] = fields[3]
		}
	}
	return answers
}
