def _cons(head: Any, tail: Any) -> Any:
    return lambda s: call(s, head, tail)

def _uncons(items: Any) -> Any:
    """Return the head and the tail of a list, or None if it is empty."""
    t, args = _force(items, "a", "b"), []
    while type(t) is tuple:
        t, arg = t
        args.append(arg)
    if t == "b":
        return None
    _expect(t == "a" and len(args) == 3, "a list")
    return args[2], args[1]

def _bit(t: Any) -> int:
    t = _force(t, "0", "1")
    _expect(t in ("0", "1"), "a bit")
    return 1 if t == "1" else 0
