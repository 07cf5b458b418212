"""The algorithms of the benchmark's Tamago and PyLambda programs, as one would write them in Python."""
import sys
from typing import Callable


def mandel() -> None:
    def escape(cr: float, ci: float) -> int:
        x, y, n = 0.0, 0.0, 0
        while n < 30 and x * x + y * y <= 4.0:
            x, y, n = x * x - y * y + cr, 2.0 * x * y + ci, n + 1
        return n

    for j in range(24):
        print("".join(" .:-=+*#%@"[escape(-2.1 + i * 0.05, -1.2 + j * 0.1) * 9 // 30] for i in range(60)))


def pi() -> None:
    def arctan(x: int) -> int:
        term, n, sign, total = 10**1010 // x, 1, 1, 0
        while term:
            term, n, sign, total = term // (x * x), n + 2, -sign, total + sign * (term // n)
        return total

    print(4 * (4 * arctan(5) - arctan(239)) // 10**11)


def spigot() -> None:
    q, r, t = 1, 180, 60
    for i in range(2, 1002):
        u = 3 * (3 * i + 1) * (3 * i + 2)
        y = (q * (27 * i - 12) + 5 * r) // (5 * t)
        print(y, end="")
        q, r, t = 10 * q * i * (2 * i - 1), 10 * u * (q * (5 * i - 2) + r - y * t), t * u
    print()


def plprimes() -> None:
    count = 0
    for n in range(2, int(input())):
        d, prime = 2, True
        while prime and d * d <= n:
            prime, d = n % d > 0, d + 1
        count += prime
    print(count)


def queens() -> None:
    def safe(column: int, board: list[int]) -> bool:
        return all(other not in (column, column + d, column - d) for d, other in enumerate(board, 1))

    boards: list[list[int]] = [[]]
    for _ in range(8):
        boards = [[column, *board] for board in boards for column in range(1, 9) if safe(column, board)]
    print(f"{{first: {boards[0]}, solutions: {len(boards)}}}")


def fibs() -> None:
    numbers = [0, 1]
    n = int(input())
    while len(numbers) <= n:
        numbers.append(numbers[-2] + numbers[-1])
    print(numbers[n] % 1000)


def memo() -> None:
    table: list[int] = []
    for n in range(int(input()) + 1):
        table.append(n if n < 2 else table[n - 1] + table[n - 2])
    print(table[-1])


class Cursor:
    """A text that is read one character at a time."""

    def __init__(self, text: str) -> None:
        self.text, self.at = text + "\0", 0

    def peek(self) -> str:
        return self.text[self.at]

    def take(self) -> str:
        self.at += 1
        return self.text[self.at - 1]

    def run_of(self, characters: str) -> str:
        run = ""
        while self.peek() in characters:
            run += self.take()
        return run


def calc() -> None:
    def atom(c: Cursor) -> int:
        if c.peek() != "(":
            return int(c.run_of("0123456789"))
        c.take()
        value = expression(c)
        c.take()
        return value

    def term(c: Cursor) -> int:
        value = atom(c)
        while c.peek() == "*":
            c.take()
            value *= atom(c)
        return value

    def expression(c: Cursor) -> int:
        value = term(c)
        while c.peek() in "+-":
            value += term(c) if c.take() == "+" else -term(c)
        return value

    print("> ", end="")
    for line in sys.stdin:
        try:
            answer = str(expression(Cursor(line.replace(" ", ""))))
        except ValueError:
            answer = "?"
        print(answer, end="\n> ", flush=True)
    print("bye")


def json() -> None:
    def pretty(c: Cursor, pad: str) -> str:
        c.run_of(" \n\t\r")
        first = c.take()
        if first == '"':
            while c.peek() != '"':
                first += c.take() + c.take() if c.peek() == "\\" else c.take()
            return first + c.take()
        if first not in "[{":
            return first + c.run_of("0123456789.e-+rulsa")
        parts = []
        while c.run_of(" \n\t\r,") or c.peek() not in "]}":
            part = pretty(c, pad + "  ")
            if first == "{":
                c.run_of(" \n\t\r:")
                part += ": " + pretty(c, pad + "  ")
            parts.append(pad + "  " + part)
        return first + ("\n" + ",\n".join(parts) + "\n" + pad if parts else "") + c.take()

    print(pretty(Cursor(sys.stdin.read()), ""))


PROGRAMS: list[Callable[[], None]] = [mandel, pi, spigot, plprimes, queens, fibs, memo, calc, json]
{program.__name__: program for program in PROGRAMS}[sys.argv[1]]()
