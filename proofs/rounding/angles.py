"""The contracts of vz_direction and vz_bearing in doubles, reduction of the argument included."""

import math
import re
from fractions import Fraction
from functools import cache

import trigonometry as trig
from contracts import Contract, Model, verify
from gappa import Fact, Interval
from gimple import Run, Struct, Test, Value, member, term
from proof import Proof, within
from reals import Term, apply, double, nearest, number, relative, rounded, unrounded
from vectors import Vector, unknown, vector

TRUE_VALUES = {"sine_of": "sin", "cosine_of": "cos", "arc_tangent_of": "atan"}


def polynomials(proved: str) -> dict[str, Contract]:
    """From what proofs/polynomials printed. An error that is relative, or absolute for tiny
    arguments, is at most that share of any number from 1 up that bounds the true value."""
    def contract(name: str, error: Fraction, reach: Fraction) -> Contract:
        true = TRUE_VALUES[name]
        size = error * max(reach * trig.ABOVE_RADIAN, Fraction(1)) if true == "atan" else error
        return Contract(name, [""], lambda args: [within(term(args[0]), reach)],
                        lambda args, result: [term(result) - apply(true, term(args[0]))],
                        [Interval(-size, size)])
    lines = re.findall(r"^polynomial (\w+): relative error at most (\S+), "
                       r"for arguments up to (\S+); absolute below", proved, re.M)
    return {name: contract(name, Fraction(error), Fraction(reach)) for name, error, reach in lines}


@cache
def direction(model: Model, largest: Fraction) -> Contract:
    degrees = double("degrees")
    callees = [model.polynomials["sine_of"], model.polynomials["cosine_of"]]

    def requires(args: list[Value]) -> list[Fact]:
        return [within(term(args[0]), largest)]

    def measures(args: list[Value], result: Value) -> list[Term]:
        return (vector(result) - trig.unit_vector(term(args[0]))).both()

    def argue(p: Proof, run: Run) -> list[Term]:
        quarters, rest, quadrant, s, c, sine, cosine = (
            run.local(f"vz_direction.{name}")
            for name in ("quarters", "rest", "quadrant", "s", "c", "sine", "cosine"))
        turns = run.local("nearest_integer.return")
        whole = quarters * 90
        exact = degrees - whole
        ideal = unrounded(quarters, {})
        ninetieth = unrounded(quarters, {degrees: number(1)})
        p.bound(exact, degrees * (1 - 90 * ninetieth) - 90 * (quarters - ideal))

        def exactly(q: Proof, large: bool) -> None:
            if not large:
                q.equal(quarters, 0)
                q.equal(rounded(whole), 0)
                q.equal(degrees - 0, degrees, number(0))
                q.bound(rest - exact, (rest - degrees) + whole)
        p.split(abs(degrees), 32, [rest - exact], exactly)
        for callee in callees:
            callee.use(p, run)
        p.bounds([s, c], using=trig.heading(p, rest).both())
        errors = measures([degrees], run.returned)
        p.bound(quadrant, quadrant - unrounded(quadrant, {quarters: quarters}))
        lost = quadrant - (quarters - turns * 4)
        p.bound(lost)

        def turned(q: Proof, k: int) -> None:
            trig.reduce(q, degrees, rest, k, turns, -(rest - exact) - 90 * lost)
            unit = trig.rotated(Vector(number(0), number(1)), k)
            q.equal(sine, unit.y)
            q.equal(cosine, unit.x)
            ideal = trig.rotated(Vector(s, c), k)
            for got, chosen in zip(vector(run.returned).both(), ideal.both()):
                for product in got.args[0].args:
                    q.equal(product, product.args[0] if q.bound(product).size else 0)
                q.equal(got.args[0], chosen, number(0))
        p.each_integer(quadrant, errors, turned)
        return errors

    start = model.start({degrees: d} for d in (-170, -100, 10, 100, 170))
    runs = model.paths("vz_direction", [degrees], callees)
    return Contract("vz_direction", ["y", "x"], requires, measures,
                    verify(start, runs, requires([degrees]), argue))


def wrapped(angle: Term) -> Term:
    """The angle less its nearest whole number of turns."""
    return angle - 360 * nearest(angle / 360)


def wrap(p: Proof, angle: Term, small: Term, turns: Term, extra: int) -> Term:
    """Bounds wrapped(angle), given that the angle is small + 360 (turns + extra)."""
    more = nearest(angle / 360) - turns
    p.bound(more, (nearest(angle / 360) - angle / 360) + small / 360 + extra)
    p.integers(more)
    p.bound(wrapped(angle), small - 360 * (more - extra))
    return wrapped(angle)


def bearing(model: Model, shortest: Fraction, largest: Fraction) -> Contract:
    """For vectors of at least that length, with coordinates of at most that size."""
    v = unknown("v")
    polynomial = model.polynomials["arc_tangent_of"]

    def requires(args: list[Value]) -> list[Fact]:
        w = vector(args[0])
        return [*w.within(largest), Fact(w.dot(w), shortest ** 2, None)]

    def measures(args: list[Value], result: Value) -> list[Term]:
        return [wrapped(term(result) - trig.bearing(vector(args[0]))), term(result)]

    def octant(p: Proof, run: Run) -> list[Term]:
        least, most, half = (run.local(f"vz_signed_angle.{n}") for n in ("least", "most", "half"))
        far = member(Struct(run.variables), "vz_signed_angle.far")
        assert isinstance(far, Test)
        border, result = term(far.right), term(run.returned)
        (_, (argument, *_), value), = run.calls
        t = term(argument)
        for coordinate in v.both():
            p.drop_bars(coordinate)
        p.bound(most * most, (v.dot(v) + (most - least) * (most + least)) / 2)
        p.bound(most, using=[most * most])
        q = least / most
        p.bound(q, hints=[(q, 1 - (most - least) / most),
                          (q, (least - border) / most + (border - border.args[0]) / most +
                           border.args[0] / most)])
        exact = unrounded(t, {})
        if far in run.tests:
            p.bound(least, using=[q])
            for side in (least, most):
                p.equal(rounded(half * side), half * side)
            p.bound(exact, 1 - 2 / (q + 1))
            p.bound(relative(t.args[0], exact))
        p.bounds([t - exact, t])
        polynomial.use(p, run)

        # A sample only suggests the nearest point of the compass, and the signs.
        s = p.sample()
        near = round(s[trig.bearing(v)] / 45)
        eighths = 4 if near == -4 else near
        w = trig.compass(p, eighths)
        p.bound(w.dot(v), abs(w.y) * abs(v.y) + abs(w.x) * abs(v.x))
        tangent, turns = trig.turn(p, w, v)
        sign = 1 if s[tangent] * s[t] > 0 else -1
        p.bound(tangent - sign * t, sign * (exact - t))
        true_value = trig.arc_tangent(p, t)
        p.bound(term(value), using=[true_value])
        ideal = unrounded(result, {term(value): true_value})
        p.bound(result - ideal)
        small = (result - ideal) - trig.arc_tangents(p, tangent, sign, t)
        return [wrap(p, result - trig.bearing(v), small, -turns, (near - eighths) // 8), result]

    def positive(p: Proof, run: Run) -> list[Term]:
        signed.use(p, run)
        result, angle = term(run.returned), term(run.calls[0][2])
        for t in run.operations:
            if number(0) in t.args:
                p.equal(t, t.args[1] if t.args[0] is number(0) else t.args[0], number(0))
        p.bounds([result], using=[term(test.left) for test in run.tests])
        ideal, off = unrounded(p.plain(result), {angle: angle}), angle - trig.bearing(v)
        added = round(p.sample()[ideal - angle] / 360)
        return [wrap(p, result - trig.bearing(v), (result - ideal) + wrapped(off),
                     nearest(off / 360), added), result]

    around = [v.at(size * math.sin(a), size * math.cos(a))
              for size in (0.5, 100) for a in (math.pi * (i + 0.5) / 8 for i in range(16))]
    start = model.start([*around, v.at(-1e-20, 1)])
    given = requires([v.struct()])
    signed = Contract("vz_signed_angle", [""], requires, measures, verify(
        start, model.paths("vz_signed_angle", [v.struct()], [polynomial]), given, octant))
    return Contract("vz_bearing", [""], requires, measures, verify(
        start, model.paths("vz_bearing", [v.struct()], [signed]), given, positive))
