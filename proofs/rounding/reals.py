"""Real-valued expressions. Arithmetic on them is exact; only `rounded` rounds, to a double."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache


class Unproved(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Term:
    """Made by `make` alone, so that terms of one shape are one object."""
    op: str
    args: tuple[Term, ...]
    name: str
    value: Fraction

    def __add__(self, other: Real) -> Term:
        return apply("+", self, other)

    def __radd__(self, other: Real) -> Term:
        return apply("+", other, self)

    def __sub__(self, other: Real) -> Term:
        return apply("-", self, other)

    def __rsub__(self, other: Real) -> Term:
        return apply("-", other, self)

    def __mul__(self, other: Real) -> Term:
        return apply("*", self, other)

    def __rmul__(self, other: Real) -> Term:
        return apply("*", other, self)

    def __truediv__(self, other: Real) -> Term:
        return apply("/", self, other)

    def __rtruediv__(self, other: Real) -> Term:
        return apply("/", other, self)

    def __neg__(self) -> Term:
        return number(-self.value) if self.op == "number" else apply("neg", self)

    def __abs__(self) -> Term:
        return number(abs(self.value)) if self.op == "number" else apply("abs", self)

    def __str__(self) -> str:
        return self.sketch(3)

    def sketch(self, depth: int) -> str:
        if not self.args:
            return self.name or f"{float(self.value):g}"
        parts = [a.sketch(depth - 1) if depth else "..." for a in self.args]
        if not self.op.isalpha():
            return f"({f' {self.op} '.join(parts)})"
        return f"{self.name or self.op}({', '.join(parts)})"


Real = Term | Fraction | int


@cache
def make(op: str, args: tuple[Term, ...], name: str, value: Fraction) -> Term:
    return Term(op, args, name, value)


def number(value: Fraction | int | float) -> Term:
    return make("number", (), "", Fraction(value))


def apply(op: str, *args: Real, name: str = "") -> Term:
    return make(op, tuple(a if isinstance(a, Term) else number(a) for a in args), name, Fraction(0))


def double(name: str) -> Term:
    """An unknown finite double."""
    return apply("double", name=name)


def real(name: str) -> Term:
    return apply("real", name=name)


def rounded(t: Term) -> Term:
    return apply("round", t)


def nearest(t: Term) -> Term:
    return apply("nearest", t)


def root(t: Term) -> Term:
    return apply("sqrt", t)


def relative(approximate: Term, exact: Term) -> Term:
    """An e with approximate = exact (1 + e). It can be bounded, but is no part of other terms."""
    return apply("-/", approximate, exact)


def parts(terms: Iterable[Term], closed: Iterable[str] = ()) -> list[Term]:
    """All subterms, each after its operands, without looking inside the `closed` operations."""
    found: dict[Term, None] = {}

    def visit(t: Term) -> None:
        if t not in found:
            for a in () if t.op in closed else t.args:
                visit(a)
            found[t] = None
    for term in terms:
        visit(term)
    return list(found)


@cache
def replaced(t: Term, old: Term, new: Term) -> Term:
    if t is old:
        return new
    return make(t.op, tuple(replaced(a, old, new) for a in t.args), t.name, t.value)


def unrounded(term: Term, truths: Mapping[Term, Term]) -> Term:
    """The same formula without its roundings, with some subterms replaced by their true values."""
    done: dict[Term, Term] = {}
    for t in parts([term]):
        args = tuple(done[a] for a in t.args)
        done[t] = truths.get(t, args[0] if t.op == "round" else make(t.op, args, t.name, t.value))
    return done[term]
