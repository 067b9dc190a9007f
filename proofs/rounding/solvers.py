"""The theorems of vz_polar, vz_inverse and vz_intersect."""

from collections.abc import Mapping
from fractions import Fraction

import angles
import lengths
import trigonometry as trig
from contracts import Model, verify
from gappa import Fact, Interval
from gimple import Run, term
from proof import Proof, within
from reals import Term, double, nearest, relative, unrounded
from vectors import Vector, unknown, vector

Range = Mapping[str, Fraction]


def true_headings(p: Proof, run: Run) -> dict[Term, Term]:
    """What each call of vz_direction approximates."""
    truths: dict[Term, Term] = {}
    for _, (angle, *_), result in run.calls:
        unit = trig.heading(p, term(angle))
        p.bounds(vector(result).both(), using=unit.both())
        truths.update(zip(vector(result).both(), unit.both()))
    return truths


def errors_of(p: Proof, got: Vector, true: Vector, truths: Mapping[Term, Term]) -> list[Term]:
    """Gappa checks that the formula is the true one but for its rounding, and bounds that."""
    for computed, exact in zip(got.both(), true.both()):
        p.bound(computed - exact, computed - unrounded(computed, truths))
    return (got - true).both()


def polar(model: Model, limit: Range) -> dict[str, list[Interval]]:
    start, bearing, distance = unknown("from"), double("bearing"), double("distance")
    direction = angles.direction(model, limit["angle"])
    hypotheses = [*start.within(limit["coordinate"]), within(bearing, limit["angle"]),
                  within(distance, limit["longest"])]
    true = start + trig.unit_vector(bearing).times(distance)

    def argue(p: Proof, run: Run) -> list[Term]:
        direction.use(p, run)
        return errors_of(p, vector(run.returned, "point"), true, true_headings(p, run))

    sample = {**start.at(461000.1, 101000.2), bearing: 33.3, distance: 95.32}
    runs = model.paths("vz_polar", [start.struct(), bearing, distance], [direction])
    return {"point": verify(model.start([sample]), runs, hypotheses, argue)}


def inverse(model: Model, limit: Range) -> dict[str, list[Interval]]:
    a, b = unknown("from"), unknown("to")
    line = b - a
    length = line.length()
    distance = lengths.distance(model, limit["shortest"], limit["coordinate"])
    bearing = angles.bearing(model, limit["shortest"] / 2, 2 * limit["coordinate"])
    hypotheses = [*a.within(limit["coordinate"]), *b.within(limit["coordinate"]),
                  Fact(length, limit["shortest"], None)]

    def argue(p: Proof, run: Run) -> list[Term]:
        distance.use(p, run)
        p.bound(term(run.returned, "distance"), using=[length])
        v = next(vector(args[0]) for name, args, _ in run.calls if name == bearing.function)
        unit = lengths.along(p, line)
        off = Vector((v.y - line.y) / length, (v.x - line.x) / length)
        p.bounds(off.both(), using=unit.both())
        square = length * length
        p.bound(v.dot(v), square * (unit.dot(unit) + 2 * unit.dot(off) + off.dot(off)))
        bearing.use(p, run)
        p.bound(line.dot(v), square * (unit.dot(unit) + unit.dot(off)))
        tangent, turns = trig.turn(p, line, v)
        p.bound(tangent, unit.cross(off) / (unit.dot(unit) + unit.dot(off)))
        angle = term(run.returned, "bearing")
        own = angle - trig.bearing(v)
        return [relative(term(run.returned, "distance"), length),
                angles.wrap(p, angle - trig.bearing(line),
                            angles.wrapped(own) + trig.arc_tangent(p, tangent),
                            nearest(own / 360) + turns, 0)]

    sample = {**a.at(461000.1, 101000.2), **b.at(0.3, 101050.7)}
    runs = model.paths("vz_inverse", [a.struct(), b.struct()], [distance, bearing])
    found = verify(model.start([sample]), runs, hypotheses, argue)
    return {"distance": found[:1], "bearing": found[1:]}


def intersect(model: Model, limit: Range) -> dict[str, list[Interval]]:
    a, b, at_a, at_b = unknown("a"), unknown("b"), double("bearing_a"), double("bearing_b")
    direction = angles.direction(model, limit["angle"])
    u, w, base = trig.unit_vector(at_a), trig.unit_vector(at_b), b - a
    sine = u.cross(w)
    # These solve a + from_a u = b + from_b w, as Gappa checks where it bounds the base.
    reaches = {"from_a": base.cross(w) / sine, "from_b": base.cross(u) / sine}
    hypotheses = [*a.within(limit["coordinate"]), *b.within(limit["coordinate"]),
                  within(at_a, limit["angle"]), within(at_b, limit["angle"]),
                  Fact(abs(sine), limit["sine"], None),
                  *(Fact(r, limit["shortest"], limit["longest"]) for r in reaches.values())]
    true = a + u.times(reaches["from_a"])

    def argue(p: Proof, run: Run) -> list[Term]:
        direction.use(p, run)
        truths = true_headings(p, run)
        p.bound(abs(sine))
        by_rays = u.times(reaches["from_a"]) - w.times(reaches["from_b"])
        for side, other in zip(base.both(), by_rays.both()):
            p.bound(side, other)
        divisor = run.local("vz_intersect.sine")
        p.bound(divisor - sine, divisor - unrounded(divisor, truths))
        p.bound(abs(divisor), hints=[(divisor, (divisor - sine) + sine)])
        for name, exact in reaches.items():
            got = run.local(f"vz_intersect.{name}")
            dividend = got.args[0].args[0]
            p.bound(got.args[0] - exact,
                    ((dividend - unrounded(dividend, truths)) - exact * (divisor - sine)) / divisor)
            p.bounds([got - exact, got])
            truths[got] = exact
        return errors_of(p, vector(run.returned, "point"), true, truths)

    sample = {**a.at(461000.1, 101000.2), **b.at(461120.3, 101050.7), at_a: 30.1, at_b: 340.2}
    runs = model.paths("vz_intersect", [a.struct(), at_a, b.struct(), at_b], [direction])
    return {"point": verify(model.start([sample]), runs, hypotheses, argue)}
