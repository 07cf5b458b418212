_K: Any = lambda x: lambda y: x
_KI: Any = lambda x: lambda y: y

def _read() -> bytes:
    return _sys.stdin.buffer.read(1)

def _write(byte: int) -> None:
    _sys.stdout.buffer.write(b"%c" % byte)
    _sys.stdout.buffer.flush()

def _expect(holds: bool, what: str) -> None:
    if not holds:
        _fail(2, f"the program does not follow its convention: expected {what}")
