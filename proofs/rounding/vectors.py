"""Exact vectors of the plane."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from gappa import Fact
from gimple import Struct, Value, member, point, term
from proof import within
from reals import Real, Term, double, root


@dataclass(frozen=True)
class Vector:
    y: Term
    x: Term

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.y + other.y, self.x + other.x)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.y - other.y, self.x - other.x)

    def times(self, factor: Real) -> Vector:
        return Vector(factor * self.y, factor * self.x)

    def dot(self, other: Vector) -> Term:
        return self.y * other.y + self.x * other.x

    def cross(self, other: Vector) -> Term:
        """Positive if the other lies clockwise."""
        return self.x * other.y - self.y * other.x

    def length(self) -> Term:
        return root(self.dot(self))

    def both(self) -> list[Term]:
        return [self.y, self.x]

    def within(self, size: Fraction) -> list[Fact]:
        return [within(t, size) for t in self.both()]

    def at(self, y: float, x: float) -> dict[Term, float]:
        return {self.y: y, self.x: x}

    def struct(self) -> Struct:
        return point(self.y, self.x)


def unknown(name: str) -> Vector:
    return Vector(double(f"{name}.y"), double(f"{name}.x"))


def vector(value: Value, path: str = "") -> Vector:
    return Vector(term(member(value, path), "y"), term(member(value, path), "x"))
