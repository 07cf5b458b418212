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
