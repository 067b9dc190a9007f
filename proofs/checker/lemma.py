"""Checks a lemma in exact rational arithmetic. Every nonlinear step of a proof rests on this file.

A lemma says that no real numbers x0, x1, ... give some polynomials the stated signs:

    {"given": [["x0*x1", "<"], ["x0", ">"], ["x1", "=>"]],
     "solve": [],
     "sum":   [[["-1", 1], [0, 1]], [[1, 1], [2, 1]]]}

Each step of "solve" names a given equation and an unknown, which it eliminates from all the givens.
Then "sum" lists products of factors, each with its power. A factor is a given, by its index, or any
polynomial. The sum must expand to zero, while the rule of signs says that it is not zero.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from typing import Any

Number = Fraction | int
Monomial = tuple[int, ...]  # its unknowns, sorted, each as often as its power
Polynomial = dict[Monomial, Number]  # no coefficient is zero
Signs = frozenset[int]
Given = tuple[Polynomial, Signs]

ANY = frozenset({-1, 0, 1})
ZERO = frozenset({0})


class Refused(Exception):
    pass


def total(terms: Iterable[tuple[Monomial, Number]]) -> Polynomial:
    result: Polynomial = {}
    for monomial, c in terms:
        result[monomial] = result.get(monomial, 0) + c
    return {monomial: c for monomial, c in result.items() if c}


def constant(c: Number) -> Polynomial:
    return total([((), c.numerator if c.denominator == 1 else c)])


def plus(p: Polynomial, q: Polynomial, factor: Number = 1) -> Polynomial:
    return total([*p.items(), *((m, factor * c) for m, c in q.items())])


def times(p: Polynomial, q: Polynomial) -> Polynomial:
    return total((tuple(sorted(m + n)), c * d) for m, c in p.items() for n, d in q.items())


def substituted(p: Polynomial, unknown: int, value: Polynomial) -> Polynomial:
    terms: list[tuple[Monomial, Number]] = []
    for m, c in p.items():
        rest = {tuple(x for x in m if x != unknown): c}
        terms += reduce(times, [value] * m.count(unknown), rest).items()
    return total(terms)


def solved(equation: Given, unknown: int) -> Polynomial:
    """What the unknown is, wherever the equation holds."""
    p, signs = equation
    if signs != ZERO or [m for m in p if unknown in m] != [(unknown,)]:
        raise Refused("a step has no equation that is linear in its unknown")
    rest = {m: c for m, c in p.items() if m != (unknown,)}
    return times(rest, constant(Fraction(-1) / p[(unknown,)]))


def signs_of(p: Polynomial) -> Signs:
    """All that is known of a polynomial that is not given."""
    return ANY if any(p) else frozenset({(p[()] > 0) - (p[()] < 0) if p else 0})


def sum_of_signs(first: Signs, second: Signs) -> Signs:
    return frozenset(r for s in first for t in second for r in (ANY if s * t < 0 else {s or t}))


def read_polynomial(text: str) -> Polynomial:
    """As in 3/2*x0*x0+-1*x1."""
    terms: list[tuple[Monomial, Number]] = []
    for term in text.split("+"):
        product = constant(1)
        for factor in term.split("*"):
            if not re.fullmatch(r"x[0-9]+|-?[0-9]+(/[1-9][0-9]*)?", factor):
                raise Refused(f"'{factor}' is neither a fraction nor an unknown")
            product = times(product, {(int(factor[1:]),): 1} if factor[0] == "x"
                            else constant(Fraction(factor)))
        terms += product.items()
    return total(terms)


def impossible(lemma: Any) -> list[Given]:
    """The signs that cannot all hold. Raises an exception unless the lemma shows that."""
    stated = [(read_polynomial(p), frozenset("<=>".index(s) - 1 for s in signs))
              for p, signs in lemma["given"]]
    given = stated
    for index, unknown in lemma["solve"]:
        value = solved(given[index], unknown)
        given = [(substituted(p, unknown, value), signs) for p, signs in given]
    whole, whole_signs = constant(0), ZERO
    for factors in lemma["sum"]:
        product, signs = constant(1), frozenset({1})
        for factor, power in factors:
            if isinstance(factor, int):
                p, own = given[factor]
            else:
                p = read_polynomial(factor)
                own = signs_of(p)
            if not isinstance(power, int) or power < 1:
                raise Refused("a power is not a positive integer")
            product = reduce(times, [p] * power, product)
            signs = frozenset(s * t**power for s in signs for t in own)
        whole, whole_signs = plus(whole, product), sum_of_signs(whole_signs, signs)
    if whole:
        raise Refused("the sum does not expand to zero")
    if 0 in whole_signs:
        raise Refused("the signs allow the sum to be zero")
    return stated
