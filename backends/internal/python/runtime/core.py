# The program follows this fixed runtime. There, call(f, a, b) is f(a)(b) as a
# tail call, and lazy(f, a) or lazy(lambda: e) is an argument that is evaluated
# at most once, when it is needed.
import gc as _gc, os as _os, sys as _sys
from typing import Any, NoReturn

# Arguments that wait for a lambda. None marks that a thunk below awaits its value.
_stack: list[Any] = []

def call(f: Any, a: Any, b: Any = None, c: Any = None, d: Any = None, *more: Any) -> Any:
    stack = _stack
    if b is not None:
        if c is not None:
            if d is not None:
                if more:
                    stack += more[::-1]
                stack.append(d)
            stack.append(c)
        stack.append(b)
    stack.append(a)
    return f

def lazy(f: Any, a: Any = None, b: Any = None) -> Any:
    return [f, a, b]  # becomes [None, value, None]

def _force(t: Any, *args: Any) -> Any:
    """Reduce t(*args) to a lambda, a variable (str) or a stuck call (tuple)."""
    stack, function, thunk = _stack, type(call), list
    stack[:] = [[], None, *args[::-1]]
    del args
    while True:
        if type(t) is function:
            a = stack.pop()
            if a is not None:
                t = t(a)
                continue
        elif type(t) is thunk:
            f, a, b = t
            if f is None:
                t = a
                continue
            t.clear()
            if stack[-1] is None:  # share the waiting thunk, so that loops take no space
                t += None, stack[-2], None
            else:
                stack.append(t)
                stack.append(None)
            if a is None:
                t = f()
            else:
                if b is not None:
                    stack.append(b)
                stack.append(a)
                t = f
            f = b = None
            continue
        else:
            a = stack.pop()
            if a is not None:
                t = t, a
                continue
        stack.pop().extend((None, t, None))
        if not stack:
            return t

def _fail(status: int, message: str) -> NoReturn:
    _sys.stderr.write(f"error: {message}\n")
    _sys.exit(status)

def _run(main: Any) -> None:
    _gc.disable()  # reduction makes no cycles
    try:
        _sys.exit(_drive(main))
    except ValueError:  # from unpacking a thunk that is being evaluated
        _fail(3, "a value depends on itself")
    except MemoryError:
        _stack.clear()
        _fail(3, "out of memory")
    except BrokenPipeError:
        _os._exit(0)
    except KeyboardInterrupt:
        _os._exit(130)
