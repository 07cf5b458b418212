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
