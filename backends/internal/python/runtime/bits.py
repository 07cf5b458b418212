def _input() -> Any:
    while (byte := _read()) in (b"\n", b"\r"):
        pass
    return _cons(_KI if byte[0] & 1 else _K, lazy(_input)) if byte else _KI

def _drive(main: Any) -> int:
    rest = lazy(lazy(main), lazy(_input))
    while cell := _uncons(rest):
        head, rest = cell
        _write(48 + _bit(head))
    return 0
