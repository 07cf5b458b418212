# panlam module, format 2, io lola
# The program follows this fixed runtime. There, call(f, a, b) is f(a)(b) as a
# tail call, and lazy(f, a) or lazy(lambda: e) is an argument that is evaluated
# at most once, when it is needed.
import gc as _gc, sys as _sys  # only built-in modules, which no file can hide

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn
else:
    Any = NoReturn = object
_os: Any = __import__("nt" if _sys.platform == "win32" else "posix")

# Arguments that wait for a lambda. None marks that a thunk below awaits its value.
_stack: list[Any] = []

def call(f: Any, a: Any, b: Any = None, c: Any = None, *more: Any) -> Any:
    stack = _stack
    if b is not None:
        if c is not None:
            if more:
                stack += more[::-1]
            stack.append(c)
        stack.append(b)
    stack.append(a)
    return f

def lazy(f: Any, a: Any = None, b: Any = None, *more: Any) -> Any:
    return [f, a, b, more]  # becomes [None, value, None, None]

def _force(t: Any, *args: Any) -> Any:
    """Reduce t(*args) to a lambda, a variable (str) or a stuck call (tuple)."""
    function: Any = type(call)
    stack, thunk = _stack, list
    stack[:] = [lazy(_endless), None, *args[::-1]]
    while True:
        if type(t) is function:
            a = stack.pop()
            if a is not None:
                t = t(a)
                continue
        elif type(t) is thunk:
            f, a, b, more = t
            if f is None:
                t = a
                continue
            t[1] = t[2] = t[3] = None
            if stack[-1] is None:  # share the waiting thunk, so that loops take no space
                t[0], t[1] = None, stack[-2]
            else:
                t[0] = _endless
                stack.append(t)
                stack.append(None)
            if a is None:
                t = f()
            else:
                if b is not None:
                    if more:
                        stack += more[::-1]
                    stack.append(b)
                stack.append(a)
                t = f
            f = b = more = None
            continue
        else:
            a = stack.pop()
            if a is not None:
                t = t, a
                continue
        a = stack.pop()
        a[0], a[1] = None, t
        if not stack:
            return t

def _endless() -> NoReturn:
    _fail(3, "the evaluation never ends: a value depends on itself")

def _fail(status: int, message: str) -> NoReturn:
    _sys.exit(_report(status, message))

def _report(status: int, message: str) -> int:
    try:
        _os.write(2, f"error: {message}\n".encode())
    except OSError:
        pass
    return status

def _output() -> Any:
    return _sys.stdout.buffer if _sys.stdout else _fail(2, "standard output is closed")

def _run(main: Any) -> None:
    _gc.disable()  # reduction makes no cycles
    try:
        _sys.exit(_drive(main))
    except MemoryError:  # there is no room to raise, or even to free the heap
        try:
            _os.write(2, b"error: out of memory\n")
        finally:
            _os._exit(3)
    except BrokenPipeError:
        _os._exit(0)
    except OSError as error:
        _os._exit(_report(2, f"{error.strerror}"))
    except KeyboardInterrupt:
        _os._exit(130)

_K: Any = lambda x: lambda y: x
_KI: Any = lambda x: lambda y: y

# Input that has ended stays so, even at a terminal. A closed one is empty.
_bytes = iter(lambda: _sys.stdin.buffer.read(1) if _sys.stdin else b"", b"")

def _read() -> bytes:
    for byte in _bytes:
        return byte
    return b""

def _write(byte: int) -> None:
    out = _output()
    out.write(b"%c" % byte)
    out.flush()

def _expect(holds: bool, what: str) -> None:
    if not holds:
        _fail(2, f"the program does not follow its convention: expected {what}")

def _numeral(n: int) -> Any:
    def repeat(f: Any, x: Any) -> Any:
        for _ in range(n):
            x = lazy(f, x)
        return x
    return lambda f: lambda x: repeat(f, x)

def _count(t: Any, most: int) -> int:
    """Count, up to most, the calls in a numeral applied to "f" and "x"."""
    n = 0
    while type(t) is tuple and t[0] == "f":
        n += 1
        if n == most:
            return n
        t = _force(t[1])
    _expect(t == "x", "a Church numeral")
    return n

def _drive(main: Any) -> int:
    rest, one = lazy(main), lambda x: x
    while True:
        action = _force(rest, _KI, "f", "x")
        if action == "f":
            return _count(_force(rest, one, "f", "x"), 255)
        if type(action) is type(call):
            _expect(_force(action, "y") == "x", "a write, a read or an exit")
            byte = _read()
            rest = lazy(rest, one, _numeral(byte[0]) if byte else _K)
        else:
            n = _count(action, 256)
            _expect(n < 256, "a number below 256 to write")
            _write(n)
            rest = lazy(rest, one)

# End of the runtime.

two = lambda f: lambda x: call(f, lazy(f, x))
class_ = lazy(lambda: call(two, A))
A = lambda x: call(lazy(lambda: B(x, x)), two)
B = lambda x, y: call(y, x, lambda z: call(x, z))
_main = lambda: call(class_, lambda x: B(x, x))

if __name__ == "__main__":
    _run(_main)
