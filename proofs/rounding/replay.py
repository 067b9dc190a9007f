#!/usr/bin/python3 -B
"""Usage: replay.py LIBRARY.so SOLVER_FOLDER

Tests the making of the model: at random inputs, its terms must have the bits of the library."""

import ctypes
import random
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from contracts import VZ_OK, Model
from gimple import ORDERS, Index, Run, Test, Value, compiled, element, member, term
from samples import Sample
from reals import Term, double
from vectors import unknown, vector

TRIALS = 100
CORNERS = 5
# The kinds of each solver's arguments, and the doubles of its result.
SOLVERS = {"vz_polar": ("point angle length", "point.y point.x"),
           "vz_inverse": ("point point", "bearing distance"),
           "vz_area": ("corners count", "value"),
           "vz_arc": ("point point length length side", "point.y point.x base along across"),
           "vz_intersect": ("point angle point angle", "point.y point.x from_a from_b")}


class Point(ctypes.Structure):
    _fields_ = [("y", ctypes.c_double), ("x", ctypes.c_double)]


@dataclass
class Guided(Run):
    """The path that a sample takes."""
    sample: Sample | None = None

    def decide(self, test: Value) -> bool:
        if not isinstance(test, Test) or not self.sample:
            return super().decide(test)
        if isinstance(test.left, Index) and test.left.array and test.right == 0:
            return bool(ORDERS[test.order](1, 0))  # a sample's array is not NULL
        return bool(ORDERS[test.order](self.sample[term(test.left)], self.sample[term(test.right)]))


def argument(kind: str, name: str, inputs: dict[Term, float]) -> tuple[Value, Any]:
    """One at random, for the model and for the library."""
    def somewhere(coordinates: list[Term]) -> Point:
        inputs.update((t, 5e6 + random.uniform(0, 100)) for t in coordinates)
        return Point(*(inputs[t] for t in coordinates))
    if kind == "point":
        return unknown(name).struct(), somewhere(unknown(name).both())
    if kind == "corners":
        corners = [somewhere(vector(element(name, "", i)).both()) for i in range(CORNERS)]
        return Index("", array=name), (Point * CORNERS)(*corners)
    if kind in ("count", "side"):
        n = CORNERS if kind == "count" else random.randrange(2)
        return n, (ctypes.c_size_t if kind == "count" else ctypes.c_int)(n)
    inputs[double(name)] = random.uniform(-720, 720) if kind == "angle" else random.uniform(1, 100)
    return double(name), ctypes.c_double(inputs[double(name)])


def solved_alike(model: Model, library: ctypes.CDLL, solver: str) -> bool:
    """Ends the run if they differ; false if both have no solution."""
    kinds, fields = map(str.split, SOLVERS[solver])

    class Result(ctypes.Structure):
        _fields_ = [("status", ctypes.c_int), ("doubles", ctypes.c_double * len(fields))]
    inputs: dict[Term, float] = {}
    ours, theirs = zip(*(argument(kind, f"a{i}", inputs) for i, kind in enumerate(kinds)))
    function = getattr(library, solver)
    function.restype = Result
    real = function(*theirs)
    sample = Sample(inputs, model.run_on)
    modelled = Guided(model.program, sample=sample).enter(solver, list(ours))
    if (member(modelled, "status") != real.status or
            [sample[term(modelled, f)] for f in fields] != list(real.doubles)):
        sys.exit(f"{solver} differs from its model at {list(inputs.values())}")
    return bool(real.status == VZ_OK)


def main(library: str, folder: str) -> None:
    random.seed(1)
    model, shipped = Model(compiled(Path(folder)), {}), ctypes.CDLL(str(Path(library).resolve()))
    for solver in SOLVERS:
        if sum(solved_alike(model, shipped, solver) for _ in range(TRIALS)) < TRIALS // 10:
            sys.exit(f"{solver} solves too few of the trials")
    print(f"{library}: the model has its bits")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
