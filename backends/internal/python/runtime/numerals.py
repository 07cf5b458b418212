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
