"""The theorem of vz_arc."""

import itertools
from fractions import Fraction
from functools import partial

import lengths
from contracts import Contract, Model, doubles, verify
from gappa import Fact, Interval
from gimple import Run, Struct, Test, Value, term
from proof import Proof, hull, within
from solvers import Range, errors_of
from reals import Term, Unproved, double, number, relative, root, unrounded
from vectors import Vector, unknown, vector

ORDER = ("longest", "middle", "shortest")
VZ_RIGHT, VZ_LEFT = 0, 1
LEAST_GAP = Fraction(1, 2 ** 100)  # a product of four such does not underflow


def check_sorted(model: Model) -> None:
    """A function that only compares its three arguments and hands them on acts alike on all that
    are in the same order. So 27 triples show that it sorts."""
    arguments: list[Value] = [double(name) for name in "pqr"]
    for run in model.paths("sorted", arguments):
        used = [*(side for t in run.tests for side in (t.left, t.right)),
                *(term(run.returned, name) for name in ORDER)]
        if run.operations or not all(value in arguments for value in used):
            raise Unproved("sorted does more than compare its arguments")
    for triple in itertools.product((1, 2, 3), repeat=3):
        result = Run(model.program).enter("sorted", [number(n) for n in triple])
        if [term(result, name).value for name in ORDER] != sorted(triple, reverse=True):
            raise Unproved(f"sorted does not sort {triple}")


def sorting(run: Run, arguments: list[Value]) -> Value:
    """Stands in for sorted, with one path for each order."""
    done: list[Term] = []
    for new in map(term, arguments):
        place = 0
        while place < len(done) and run.decide(Test(done[place], ">=", new)):
            place += 1
        done.insert(place, new)
    return Struct(dict(zip(ORDER, done)))


def gaps(p: Term, q: Term, r: Term) -> dict[Term, Term]:
    """For each side of a triangle, by how much the other two are longer."""
    return {p: q + r - p, q: r + p - q, r: p + q - r}


def heron(p: Term, q: Term, r: Term) -> Term:
    """The square of four times the area."""
    first, second, third = gaps(p, q, r).values()
    return (p + q + r) * first * second * third


def four_areas(model: Model, least: Fraction, most: Fraction) -> Contract:
    """For triangles whose sides and gaps lie between these."""
    sides = [double(name) for name in "pqr"]

    def requires(args: list[Value]) -> list[Fact]:
        given = list(map(term, args))
        return [Fact(t, least, most) for t in (*given, *gaps(*given).values())]

    def measures(args: list[Value], result: Value) -> list[Term]:
        return [relative(term(result), root(heron(*map(term, args))))]

    def argue(p: Proof, run: Run) -> list[Term]:
        x, y, z = (run.local(f"four_areas.{name}") for name in "xyz")
        gap = gaps(*sides)
        # The two longest sides are within a factor of two, so their difference is exact.
        p.bound((x - y) / y, hints=[((x - y) / y, 1 - (gap[x] + (y - z)) / y)])
        p.bound(relative(x, y), using=[(x - y) / y])
        p.equal(run.rounding(x - y), x - y)
        p.bounds([x - y, y - z])
        p.bound(z - (x - y), gap[x])
        radicand = run.local("vz_root.v")
        exact = unrounded(radicand, {})
        p.bound(relative(radicand, exact))
        p.equal(heron(*sides), exact, number(0))
        return measures(list(sides), run.returned)

    start = model.start(dict(zip(sides, each)) for each in itertools.permutations((3.1, 4.2, 5.3)))
    runs = model.paths("four_areas", list(sides), others={"sorted": sorting})
    return Contract("four_areas", [""], requires, measures,
                    verify(start, runs, requires(list(sides)), argue))


def sized(model: Model, function: str, arguments: list[Value], largest: Fraction,
          callees: list[Contract]) -> Contract:
    """Bounds the result of a function, for arguments of at most that size."""
    def requires(args: list[Value]) -> list[Fact]:
        return [within(t, largest) for t in doubles(args)]

    def argue(p: Proof, run: Run) -> list[Term]:
        for callee in callees:
            callee.use(p, run)
        return [term(run.returned)]

    inputs = doubles(arguments)
    start = model.start(dict(zip(inputs, each))
                        for each in itertools.product((-2, -1, 1, 2), repeat=len(inputs)))
    return Contract(function, [""], requires, lambda _, result: [term(result)], verify(
        start, model.paths(function, arguments, callees), requires(arguments), argue))


def arc(model: Model, limit: Range) -> dict[str, list[Interval]]:
    a, b, ra, rb = unknown("a"), unknown("b"), double("ra"), double("rb")
    line = b - a
    d = line.length()
    both = 2 * ra * rb
    cosine = (ra * ra + rb * rb - d * d) / both
    along = (d * d + ra * ra - rb * rb) / (2 * d)
    across = root(ra * ra - along * along)
    hypotheses = [*a.within(limit["coordinate"]), *b.within(limit["coordinate"]),
                  *(Fact(t, limit["shortest"], limit["longest"]) for t in (d, ra, rb)),
                  Fact(1 - cosine * cosine, limit["sine"] ** 2, None)]

    check_sorted(model)
    largest = max(limit["coordinate"], limit["longest"])
    extent = sized(model, "vz_extent", [a.struct()], largest, [])
    slack = sized(model, "rounding_slack", [a.struct(), b.struct(), ra, rb], largest, [extent])
    distance = lengths.distance(model, limit["shortest"], limit["coordinate"])
    area = four_areas(model, LEAST_GAP, 4 * limit["longest"])

    def bound_triangle(p: Proof) -> None:
        """From the sine of its angle: its gaps, and its height."""
        p.bound(cosine, using=[1 - cosine * cosine])
        gap = gaps(d, ra, rb)
        share, lean, curvature = d / (ra + rb), (ra - rb) / d, 1 / ra + 1 / rb
        for _ in range(2):
            p.bound(gap[d], 2 * (1 + cosine) / (curvature * (1 + share)))
            p.bound(share, 1 - gap[d] / (ra + rb))
        p.bound(lean * lean, 1 - both * (1 - cosine) / (d * d))
        p.bound(lean, using=[lean * lean])
        for side, other in ((ra, 1 + lean), (rb, 1 - lean)):
            p.bound(gap[side], 2 * (1 - cosine) / (curvature * share * other))
        least = 1 / (curvature * share)
        p.bound(ra * ra - along * along, least * least * (1 - cosine * cosine))
        p.bound(across, using=[ra * ra - along * along])
        p.bound(along, using=[ra * ra - along * along])

    def bound_across(p: Proof, base: Term, got: Term, four: Term) -> None:
        """The root is that of a triangle on the computed base; the sine limits what that costs."""
        square = heron(base, ra, rb)
        p.bound(square)
        height = root(square) / (2 * d)
        stretch = (base * base - d * d) / (d * d)
        p.bound(stretch, (base - d) / d * (2 + (base - d) / d))
        lost = p.squared(across)
        steep = d * across / both
        p.bound(steep * steep, (1 - cosine * cosine) / 4 + lost * (d / both) * (d / both))
        p.bound(steep, using=[steep * steep])
        residual = p.squared(root(square)) / (4 * d * d) - lost
        p.bound(residual)
        shift = (stretch * d * (2 * cosine - stretch * d * d / both) / (4 * steep) +
                 residual / across) / (1 + height / across)
        p.bound(height - across, shift)
        p.bound(height / across, 1 + (height - across) / across)
        p.bound(height - across, shift)
        p.bound(height, using=[height - across])
        ideal = unrounded(got, {four: root(square), base: d})
        p.bound(ideal, height)
        p.bound(relative(got, ideal))
        p.bound(got - across, (got - ideal) + (height - across))
        p.bound(got, using=[got - across])

    def argue(unit: Vector, sign: int, p: Proof, run: Run) -> list[Term]:
        base, got_along, got_across = (run.local(name) for name in (
            "vz_arc.base", "intersect.top.along", "intersect.top.across"))
        distance.use(p, run)
        slack.use(p, run)
        p.bounds([base - d, base])
        gap = gaps(base, ra, rb)
        for side, got, true in zip(gap, gap.values(), gaps(d, ra, rb).values()):
            p.bound(got, true + (-1 if side is base else 1) * (base - d))
        area.use(p, run)
        guard = run.local("apex_over.gap")
        p.bound(guard, (guard - unrounded(guard, {base: base})) +
                gap[run.local("apex_over.t.longest")])

        ideal = unrounded(got_along, {base: d})
        p.bound(1 / d * ((ra - rb) * (ra + rb)), 2 * along - d)
        p.bound(got_along - along, got_along - ideal)
        p.bound(got_along, using=[got_along - along])
        bound_across(p, base, got_across,
                     next(term(r) for name, _, r in run.calls if name == area.function))
        truths = {base: d, got_along: along, got_across: across}
        for name, exact in zip("sc", unit.both()):
            got = run.local(f"vz_place.{name}")
            p.bound(unrounded(got, truths), exact)
            p.bound(got - exact, got - unrounded(got, truths))
            p.bound(got, using=[got - exact])
            truths[got] = exact
        point = a + unit.times(along) + Vector(unit.x, -unit.y).times(sign * across)
        return errors_of(p, vector(run.returned, "point"), point, truths)

    def both_sides(p: Proof) -> list[Interval]:
        unit = lengths.along(p, line)
        bound_triangle(p)
        found = []
        for side, sign in ((VZ_RIGHT, 1), (VZ_LEFT, -1)):
            runs = model.paths("vz_arc", [a.struct(), b.struct(), ra, rb, side],
                               [slack, distance, area], {"sorted": sorting})
            found += verify(p, runs, [], partial(argue, unit, sign))
        return found

    start = model.start({**a.at(0.1, 0.2), **b.at(0.3, base), ra: r, rb: s}
                        for base, r, s in itertools.permutations((31.1, 42.2, 53.3)))
    return {"point": hull(start.case(hypotheses, both_sides))}
