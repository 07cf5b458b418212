def _input() -> Any:
    byte, bits = _read(), _KI
    if not byte:
        return _KI
    for place in range(8):
        bits = _cons(_KI if byte[0] >> place & 1 else _K, bits)
    return _cons(bits, lazy(_input))

def _drive(main: Any) -> int:
    rest, byte = lazy(lazy(main), lazy(_input)), 0
    while cell := _uncons(rest):
        bits, rest = cell
        while cell := _uncons(bits):
            head, bits = cell
            byte = byte << 1 & 255 | _bit(head)
        _write(byte)
    return 0
