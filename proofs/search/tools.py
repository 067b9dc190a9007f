"""Conversations with Z3 and Singular. No answer of theirs is trusted here."""

import os
import re
import select
import subprocess
import time
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from lemma import Given, Number, Polynomial, total
from linear import numeral, relation
from terms import expressions


class Late(Exception):
    """A tool has not answered in time."""


class Tool:
    def __init__(self, command: list[str], echo: str) -> None:
        self.command, self.echo = command, echo
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, text: str, seconds: float) -> str:
        if not self.process:
            # It dies with this process, even if that is killed.
            self.process = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *self.command],
                                            stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            seconds += 1
        assert self.process.stdin and self.process.stdout
        source, sink = self.process.stdout.fileno(), self.process.stdin.fileno()
        os.set_blocking(sink, False)
        unsent, heard = f"{text}\n{self.echo}\n".encode(), b""
        end = time.monotonic() + seconds
        while not heard.endswith(b"DONE\n"):
            left = max(end - time.monotonic(), 0)
            readable, writable, _ = select.select([source], [sink] if unsent else [], [], left)
            if readable and (more := os.read(source, 1 << 16)):
                heard += more
            elif writable and not readable:
                unsent = unsent[os.write(sink, unsent):]
            else:
                self.stop()
                raise Late
        return heard[:-5].decode()

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()
        self.process = None


def new_z3() -> Tool:
    return Tool(["z3", "-in", "-memory:3000"], '(echo "DONE")')


SINGULAR = Tool(["Singular", "-q", "-t", "--no-warn", "--no-rc", "--no-stdlib"], 'print("DONE");')
NLSAT, SIMPLEX = new_z3(), new_z3()


def unknowns_of(*polynomials: Polynomial) -> set[int]:
    return {x for p in polynomials for monomial in p for x in monomial}


def singular_text(p: Polynomial) -> str:
    return "+".join(f"({c})" + "".join(f"*x{x}" for x in m) for m, c in p.items()) or "0"


def from_singular(line: str) -> Polynomial:
    terms: list[tuple[tuple[int, ...], Number]] = []
    for sign, term in re.findall(r"([+-]?)([^+-]+)", line):
        powers = re.findall(r"x(\d+)\^?(\d*)", term)
        number = sign + (term.split("*")[0] if term[0].isdigit() else "1")
        terms.append((tuple(sorted(int(x) for x, n in powers for _ in range(int(n or 1)))),
                      Fraction(number) if "/" in number else int(number)))
    return total(terms)


def value_of(expression: Any) -> Fraction:
    match expression:
        case ("-", value):
            return -value_of(value)
        case ("/", dividend, divisor):
            return value_of(dividend) / value_of(divisor)
    return Fraction(expression)


def sum_text(terms: Iterable[tuple[Iterable[int], Number]]) -> str:
    products = (f"(* {numeral(c)} 1.0 {' '.join(f'x{x}' for x in m)})" for m, c in terms)
    return f"(+ 0.0 0.0 {' '.join(products)})"


def declared(unknowns: Iterable[int]) -> str:
    return "".join(f"(declare-const x{x} Real)" for x in unknowns)


def opinion(givens: list[Given], seconds: float) -> str:
    """Whether nlsat believes that the signs can hold: a guide to where a lemma may be."""
    text = declared(sorted(unknowns_of(*(p for p, _ in givens)))) + "".join(
        f"(assert ({relation(signs)} {sum_text(p.items())} 0.0))" for p, signs in givens)
    try:
        return NLSAT.ask(f"(push){text}(check-sat-using qfnra-nlsat)(pop)", seconds).strip()
    except Late:
        return "unknown"


def balance(columns: list[Polynomial], strict: list[bool], seconds: float) -> dict[int, Fraction]:
    """Weights of zero or more, not all zero on the strict columns, that make the sum vanish."""
    alive = list(range(len(columns)))
    while True:
        sides = Counter((m, c > 0) for j in alive for m, c in columns[j].items())
        kept = [j for j in alive if all((m, c < 0) in sides for m, c in columns[j].items())]
        if not any(strict[j] for j in kept):
            return {}
        if kept == alive:
            break
        alive = kept
    rows: dict[tuple[int, ...], list[tuple[list[int], Number]]] = {}
    for j in alive:
        for m, c in columns[j].items():
            rows.setdefault(m, []).append(([j], c))
    text = (declared(alive) + "".join(f"(assert (>= x{j} 0.0))" for j in alive)
            + "".join(f"(assert (= {sum_text(row)} 0.0))" for row in rows.values())
            + f"(assert (>= {sum_text(([j], 1) for j in alive if strict[j])} 1.0))")
    try:
        reply = SIMPLEX.ask(
            f"(push){text}(check-sat-using (then simplify (using-params smt :arith.solver 2)))"
            f"(get-value ({' '.join(f'x{j}' for j in alive)}))(pop)", seconds)
    except Late:
        return {}
    if not reply.startswith("sat"):
        return {}
    weights = {int(name[1:]): value_of(value) for name, value in expressions(reply)[1]}
    return {j: weight for j, weight in weights.items() if weight}
