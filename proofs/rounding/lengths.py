"""The contract of vz_distance in doubles, and the unit vector of a line."""

from fractions import Fraction

from contracts import Contract, Model, verify
from gappa import Fact
from gimple import Run, Value, term
from proof import Proof
from reals import Term, relative
from vectors import Vector, unknown, vector

# The square of less than this may underflow.
TINY = Fraction(1, 2 ** 400)


def distance(model: Model, shortest: Fraction, largest: Fraction) -> Contract:
    """For points at least that far apart, with coordinates of at most that size."""
    a, b = unknown("a"), unknown("b")

    def requires(args: list[Value]) -> list[Fact]:
        start, end = map(vector, args)
        return [*start.within(largest), *end.within(largest),
                Fact((end - start).length(), shortest, None)]

    def measures(args: list[Value], result: Value) -> list[Term]:
        return [relative(term(result), (vector(args[1]) - vector(args[0])).length())]

    def argue(p: Proof, run: Run) -> list[Term]:
        line = b - a
        square = line.dot(line)
        p.bound(square, using=[line.length()])
        radicand = run.local("vz_root.v")
        total = radicand.args[0]
        error = (total - square) / square

        def with_tiny(q: Proof, side: int) -> None:
            tiny, other = total.args[side], total.args[1 - side]
            small, large = square.args[side], square.args[1 - side]
            q.bound(large, using=[square])
            q.bound(large.args[0], using=[large])
            q.bound(error, (tiny - small) / square + (other - large) / large * (1 - small / square))

        def by_x(q: Proof, large: bool) -> None:
            if not large:
                with_tiny(q, 1)

        def by_y(q: Proof, large: bool) -> None:
            if large:
                q.split(abs(line.x), TINY, [error], by_x)
            else:
                with_tiny(q, 0)
        p.split(abs(line.y), TINY, [error], by_y)
        p.bound(relative(radicand, square), using=[error])
        return measures([a.struct(), b.struct()], run.returned)

    start = model.start({**a.at(0, 0), **b.at(y, x)} for y, x in ((3, 4), (0, 1), (1, 1e-200)))
    arguments: list[Value] = [a.struct(), b.struct()]
    return Contract("vz_distance", [""], requires, measures, verify(
        start, model.paths("vz_distance", arguments), requires(arguments), argue))


def along(p: Proof, line: Vector) -> Vector:
    """The unit vector, with its coordinates bounded."""
    length = line.length()
    unit = Vector(line.y / length, line.x / length)
    p.bound(unit.dot(unit), 1 - p.squared(length) / (length * length))
    for coordinate in unit.both():
        p.bound(coordinate, using=[unit.dot(unit)])
    return unit
