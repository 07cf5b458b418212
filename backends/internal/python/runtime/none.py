def _drive(main: Any) -> int:
    """Print the normal form. Beside terms, todo holds text (bytes) and ends of scopes (sets)."""
    write = _output().write
    scope: dict[str, int] = {}
    todo: list[Any] = [b"\n", lazy(main)]
    argument = False
    while todo:
        t = todo.pop()
        if type(t) is bytes:
            write(t)
            argument = t == b" "
            continue
        if type(t) is set:
            del scope[t.pop()]
            continue
        t = _force(t)
        if argument and type(t) is not str:
            write(b"(")
            todo.append(b")")
        argument = False
        if type(t) is type(call):
            name = hint = t.__code__.co_varnames[0]
            while name in scope:
                scope[hint] += 1
                name = f"{hint}{scope[hint]}"
            scope[name] = 1
            write(f"\u03bb{name}.".encode())
            todo += {name}, lazy(t, name)
            continue
        while type(t) is tuple:
            t, arg = t
            todo += arg, b" "
        write(t.encode())
    _output().flush()
    return 0
