// Package builtin knows which names mean something in a host language before a file
// defines anything. Readers do not take them for free variables, and writers do not
// write a free variable as one.
package builtin

import (
	"strings"
	"sync"
	"unicode"
)

// Words returns a test for the words of a list.
func Words(list string) func(string) bool {
	set := sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(list) {
			set[word] = true
		}
		return set
	})
	return func(word string) bool { return set()[word] }
}

// Python reports whether Python 2 or 3 may give name a meaning.
func Python(name string) bool {
	return inPython(name) || len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// JavaScript reports whether name is one of the language's globals, or a usual one
// of Node or a browser.
func JavaScript(name string) bool { return inJavaScript(name) }

// Scheme reports whether a Scheme may give name a meaning. Thousands of built-ins
// have punctuation in their names, so every such name is taken for one.
func Scheme(name string) bool {
	isAccessor := len(name) > 2 && name[0] == 'c' && strings.Trim(name[1:len(name)-1], "ad") == "" && name[len(name)-1] == 'r'
	return isAccessor || name == "_" || inScheme(name) || SchemeSyntax(name) || strings.ContainsFunc(name, func(r rune) bool {
		return r == 'λ' || r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// SchemeSyntax reports whether name is a usual special form.
func SchemeSyntax(name string) bool { return inSchemeSyntax(name) }

var (
	inPython = Words(`ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError
	BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError
	ConnectionResetError DeprecationWarning EOFError Ellipsis EncodingWarning EnvironmentError Exception ExceptionGroup
	FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportError ImportWarning
	IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError
	ModuleNotFoundError NameError NotADirectoryError NotImplemented NotImplementedError OSError OverflowError
	PendingDeprecationWarning PermissionError ProcessLookupError PythonFinalizationError RecursionError ReferenceError
	ResourceWarning RuntimeError RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError
	SystemExit TabError TimeoutError TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError
	UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning WindowsError ZeroDivisionError abs aiter all anext
	any apply ascii basestring bin bool breakpoint buffer bytearray bytes callable chr classmethod cmp coerce compile
	complex copyright credits delattr dict dir divmod enumerate eval exec execfile exit file filter float format frozenset
	getattr globals hasattr hash help hex id input int intern isinstance issubclass iter len license list locals long map
	max memoryview min next object oct open ord pow print property quit range raw_input reduce reload repr reversed round
	set setattr slice sorted staticmethod str sum super tuple type unichr unicode vars xrange zip`)

	inJavaScript = Words(`AbortController AbortSignal AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Blob Boolean
	BroadcastChannel Buffer Bun Crypto CryptoKey CustomEvent DOMException DataView Date Deno Error EvalError Event
	EventTarget File FinalizationRegistry Float32Array Float64Array FormData Function Headers Infinity Int16Array
	Int32Array Int8Array Intl Iterator JSON Map Math MessageChannel MessageEvent MessagePort NaN Number Object Promise
	Proxy RangeError ReferenceError Reflect RegExp Request Response Set SharedArrayBuffer String SubtleCrypto Symbol
	SyntaxError TextDecoder TextEncoder TypeError URIError URL URLSearchParams Uint16Array Uint32Array Uint8Array
	Uint8ClampedArray WeakMap WeakRef WeakSet WebAssembly __dirname __filename alert arguments assert atob btoa
	clearImmediate clearInterval clearTimeout confirm console crypto decodeURI decodeURIComponent define describe document
	encodeURI encodeURIComponent escape eval expect exports fetch global globalThis isFinite isNaN it localStorage location
	module navigator parseFloat parseInt performance print process prompt queueMicrotask requestAnimationFrame require self
	setImmediate setInterval setTimeout structuredClone test undefined unescape window`)

	// The plain words of Racket, R7RS and SICP, and most of Guile's.
	inScheme = Words(`abs absent abstract accept acons acos acosh add1 alarm and andmap angle any append apply argmax argmin ash asin asinh
	assert assf assoc assq assv assw atan atanh augment augride backtrace banner basename begin begin0 bind bitvector box
	bytes bytevector case catch ceiling chmod chown chroot class close combinations compile compose compose1 cond conjoin
	conjugate connect cons const contract contracted cos cosh count crypt ctermid cube curry curryr date dec define
	defmacro delay delete delq delv denominator dirname disjoin display displayln do drop dropf eighth else empty environ
	eof eprintf error eval except exit exn exp expand export expt extends false fcntl features field fifth file filter
	findf first flatten flock floor fold foldl foldr for force format fourth fprintf fsync future gc gcd generic gensym
	getenv gmtime guard hash hashalw hasheq hasheqv hashq hashv identity if implies import inc include inf inherit init
	inner inspect instantiate interface iota kill lambda last lazy lcm length let letrec lib library link list listen
	listof load local localtime log log10 logand logcount logior lognot logtest logxor lstat macroexpand magnitude map
	match max mcar mcdr mcons member memf memq memv memw merge min mixin module modulo nan nand negate new newline ngettext
	nice nil ninth noop nor not null numerator only open or ormap overment override parameterize partition pause peek
	permutations pi pipe pk place planet pp prefix pregexp print printf println private procedure process provide public
	pubment putenv quasiquote quasisyntax quit quote quotient raise random range rationalize read readlink reduce regexp
	remainder remf remove remq remv remw rename require rest reverse round runtime second select send sendfile sendto set
	setalw seteq seteqv seventh sgn shared shuffle shutdown sigaction sin sinh sixth sleep sort sqr sqrt square srcloc stat
	stream strerror strftime string strptime struct sub1 subbytes submod subprocess substring super symbol symbols symlink
	sync syntax system tag take takef tan tanh tenth third this thread throw thunk time times tmpfile tmpnam touch true
	truncate ttyname tzset umask uname unbox unfold unit unless unquote unsetenv unsyntax usleep utime values vector
	vectorof version void waitpid warn when while write writeln xor xsubstring`)

	inSchemeSyntax = Words(`=> and assert begin case case-lambda cond cons-stream define define-syntax delay do else guard if import
	lambda let let* let-values letrec letrec* match module or parameterize quasiquote quote require set! syntax-rules
	unless unquote unquote-splicing when while λ`)
)
