"""The theorem of vz_area, by induction over its loop.

At the head of the loop, 2 <= i <= count, and the sum differs from the area of the first i corners
by at most i - 2 times the error of one step."""

from dataclasses import replace

from contracts import Model, verify
from gappa import Interval
from gimple import Index, Run, Struct, Test, Value, element, member, paths, term
from proof import Proof, within
from solvers import Range
from reals import Term, Unproved, double, number, real, unrounded
from vectors import vector

CORNERS, COUNT, INDEX, SUM = Index("", array="corners"), Index("count"), Index("i"), double("sum")
ENOUGH, THERE, MORE = Test(COUNT, ">", 2), Test(CORNERS, "!=", 0), Test(INDEX, "<", COUNT)
# Square metres by which the sum may be off, while one step is bounded.
DRIFT = 1


def stop(frame: dict[str, Value]) -> Value:
    if frame["corners"] != CORNERS or frame["count"] != COUNT:
        raise Unproved("vz_area changes its arguments")
    return Struct(dict(frame))


def given(runs: list[Run], test: Test) -> list[Run]:
    """Those of the paths that begin with this test as true, without it."""
    if not all(run.tests[:1] in ([test], [test.opposite()]) for run in runs):
        raise Unproved(f"vz_area does not test {test} where it did")
    return [replace(run, tests=run.tests[1:], taken=run.taken[1:])
            for run in runs if run.tests[0] == test]


def pieces(model: Model) -> tuple[list[Run], list[Run]]:
    """Checks the way into the loop. Returns the paths once round it, and those out of it."""
    def any_turn(run: Run, frame: dict[str, Value]) -> Value | None:
        if len(run.loops) > 1:
            raise Unproved("vz_area has a second loop")
        if MORE in run.tests:
            return stop(frame)
        first = stop(frame)
        if member(first, "i") != 2 or member(first, "sum") is not number(0):
            raise Unproved("the loop of vz_area does not start from 0 at the third corner")
        frame.clear()
        frame.update(corners=CORNERS, count=COUNT, i=INDEX, sum=SUM)
        return None

    runs = given(paths(lambda choices: Run(model.program, {}, choices, any_turn), "vz_area",
                       [CORNERS, COUNT]), ENOUGH)
    runs = given(runs, THERE)
    return given(runs, MORE), given(runs, MORE.opposite())


def area(model: Model, limit: Range) -> dict[str, list[Interval]]:
    first, last, new = (vector(element("corners", index, offset))
                        for index, offset in (("", 0), ("i", -1), ("i", 0)))
    so_far = real("area")
    # What Gauss's sum over the sides gains by the new corner.
    gained = (last.cross(new) + new.cross(first) - last.cross(first)) / 2
    invariant = [within(so_far, limit["area"]), within(SUM - so_far, DRIFT)]
    hypotheses = [*invariant, within(so_far + gained, limit["area"]),
                  *(f for corner in (first, last, new) for f in corner.within(limit["coordinate"])),
                  *(f for corner in (last, new) for f in (corner - first).within(limit["longest"]))]

    def step(p: Proof, run: Run) -> list[Term]:
        if member(run.returned, "i") != replace(INDEX, offset=1):
            raise Unproved("the loop of vz_area does not go on to the next corner")
        total = term(run.returned, "sum")
        wedge = run.local("wedge.return")
        p.bound(wedge - gained, wedge - unrounded(wedge, {}))
        p.bound(total.args[0], (so_far + gained) + (SUM - so_far) + (wedge - gained))
        p.bound(total - SUM - gained, (total - total.args[0]) + (wedge - gained))
        return [total - SUM - gained]

    def end(p: Proof, run: Run) -> list[Term]:
        p.bound(SUM, using=[so_far])
        p.equal(term(run.returned, "value"), SUM)
        return []

    start = model.start([{**first.at(461000.1, 101000.2), **last.at(461120.3, 101050.7),
                          **new.at(461070.9, 100950.4), so_far: 100, SUM: 100}])
    steps, ends = pieces(model)
    error, = verify(start, steps, hypotheses, step)
    if limit["corners"] * error.size > DRIFT:
        raise Unproved(f"the sum may drift by more than {DRIFT}, at {float(error.size):.3g} a step")
    verify(start, ends, invariant, end)
    return {"area": [error]}
