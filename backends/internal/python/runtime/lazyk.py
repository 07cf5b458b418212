def _input() -> Any:
    byte = _read()
    head, tail = _numeral(byte[0] if byte else 256), lazy(_input if byte else _ended)
    return lambda s: call(s, head, tail)

def _ended() -> Any:
    return lambda s: call(s, _numeral(256), lazy(_ended))

def _drive(main: Any) -> int:
    rest = lazy(lazy(main), lazy(_input))
    while True:
        n = _count(_force(rest, _K, "f", "x"), 511)
        if n > 255:
            return n - 256
        _write(n)
        rest = lazy(rest, _KI)
