"""The values of terms at sample inputs. They show that hypotheses can be met, and prove nothing."""

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache

from gimple import ARITHMETIC
from reals import Term

BITS = 256
ONE = 1 << BITS
# Roots and the trigonometry are far closer than this to their values.
TOLERANCE = Fraction(1, 1 << (BITS // 2))


def cut(v: Fraction) -> Fraction:
    return Fraction(round(v * ONE), ONE)


def sine_of_radians(v: Fraction) -> Fraction:
    x = step = round(v * ONE)
    total, n = 0, 1
    while abs(step) > 1:
        total += step
        step = -(step * x * x >> 2 * BITS) // ((n + 1) * (n + 2))
        n += 2
    return Fraction(total, ONE)


@cache
def radian() -> Fraction:
    pi = Fraction(math.pi)
    for _ in range(2):
        pi += sine_of_radians(pi)
    return cut(180 / pi)


def sine(degrees: Fraction) -> Fraction:
    return sine_of_radians(degrees % 360 / radian())


def bearing(y: Fraction, x: Fraction) -> Fraction:
    near = Fraction(math.degrees(math.atan2(y, x)))
    s, c = sine(near), sine(near + 90)
    t = cut((y * c - x * s) / (y * s + x * c))
    return cut(near + (t - t ** 3 / 3) * radian())


MEANINGS: dict[str, Callable[..., Fraction]] = {
    **ARITHMETIC,
    "neg": operator.neg,
    "abs": abs,
    "round": lambda v: Fraction(float(v)),
    "nearest": lambda v: Fraction(round(v)),
    "sqrt": lambda v: Fraction(math.isqrt(round(v * ONE * ONE)), ONE),
    "-/": lambda a, b: Fraction((a - b) / b if a != b else 0),
    "sin": sine,
    "cos": lambda v: sine(v + 90),
    "atan": lambda v: bearing(v, Fraction(1)),
    "bearing": bearing,
    "turns": lambda y0, x0, y1, x1: (bearing(y1, x1) - bearing(y0, x0)) / 360,
}


class Sample:
    def __init__(self, inputs: Mapping[Term, float],
                 call: Callable[[str, list[Fraction]], Fraction]):
        self.values = {t: Fraction(v) for t, v in inputs.items()}
        self.call = call

    def __getitem__(self, t: Term) -> Fraction:
        if t not in self.values:
            args = [self[a] for a in t.args]
            self.values[t] = (t.value if t.op == "number" else
                              self.call(t.name, args) if t.op == "call" else MEANINGS[t.op](*args))
        return self.values[t]
