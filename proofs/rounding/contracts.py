"""Bounds over all paths of a function, and their use where it is called."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from gappa import Fact, Interval
from gimple import ORDERS, Function, Run, StandIn, Struct, Test, Value, member, paths, term
from proof import Proof, hull
from samples import Sample
from reals import Term, Unproved, apply, number

VZ_OK = 0
FAR_FROM_OVERFLOW = 2 ** 1000


def doubles(arguments: list[Value]) -> list[Term]:
    """Of arguments that are doubles or points."""
    return [term(a, f) for a in arguments for f in (["y", "x"] if isinstance(a, Struct) else [""])]


@dataclass(frozen=True)
class Contract:
    """If the arguments meet `requires`, the function returns finite doubles in the given `fields`,
    and each of the `measures` lies in its interval of `bounds`."""
    function: str
    fields: Sequence[str]  # [""] for a plain double
    requires: Callable[[list[Value]], list[Fact]]
    measures: Callable[[list[Value], Value], list[Term]]
    bounds: list[Interval]

    def stand_in(self, _: Run, arguments: list[Value]) -> Value:
        shape = ",".join("point" if isinstance(a, Struct) else "double" for a in arguments)
        results = {f: apply("call", *doubles(arguments), name=f"{self.function}:{f}:{shape}")
                   for f in self.fields}
        return results[""] if "" in results else Struct(results)

    def use(self, p: Proof, run: Run) -> None:
        for name, arguments, result in run.calls:
            if name == self.function:
                p.show(self.requires(arguments))
                for measure, bound in zip(self.measures(arguments, result), self.bounds):
                    p.admit(Fact(measure, *bound))


def supposition(test: Test) -> list[Fact]:
    """What Gappa can use of a test: it has no strict inequalities."""
    left, right = term(test.left), term(test.right)
    if "<" in test.order and right.op != "number":
        return [Fact(right - left, 0, None)]
    t, at = (left, right.value) if right.op == "number" else (left - right, Fraction(0))
    if test.order == "!=":
        return []
    return [Fact(t, None if "<" in test.order else at, None if ">" in test.order else at)]


def check_safety(p: Proof, run: Run, owed: Sequence[Test]) -> None:
    """The tests come out as on this path, and every operation has a finite result."""
    zero = number(0)
    needed = [*owed, *(Test(t.args[1], "!=", zero) for t in run.operations
                       if t.op == "/" and not t.args[1].value),
              *(Test(t.args[0], ">=", zero) for t in run.operations if t.op == "sqrt"),
              *(Test(abs(t), "<", number(FAR_FROM_OVERFLOW)) for t in run.operations)]
    gaps = [term(test.left) - term(test.right) if test.right is not zero else term(test.left)
            for test in needed]
    found = p.bounds([abs(gap) if test.order == "!=" else gap for test, gap in zip(needed, gaps)])
    for test, ends in zip(needed, found):
        if not all(ORDERS[">" if test.order == "!=" else test.order](end, 0) for end in ends):
            raise Unproved(f"the solver may fail, unless {test.left} {test.order} {test.right}")


def succeeds(run: Run) -> bool:
    if isinstance(run.result, Struct) and "status" in run.result.fields:
        return member(run.result, "status") == VZ_OK
    return run.result is not None


@dataclass(frozen=True, eq=False)
class Model:
    program: Mapping[str, Function]
    polynomials: Mapping[str, Contract]

    def run_on(self, name: str, values: list[Fraction]) -> Fraction:
        """The value of a stand-in's result."""
        function, field, shape = name.split(":")
        rest = map(number, values)
        arguments: list[Value] = [Struct({"y": next(rest), "x": next(rest)}) if kind == "point"
                                  else next(rest) for kind in shape.split(",")]
        return term(Run(self.program).enter(function, arguments), field).value

    def start(self, samples: Iterable[Mapping[Term, float]]) -> Proof:
        return Proof([Sample(inputs, self.run_on) for inputs in samples])

    def paths(self, function: str, arguments: list[Value], callees: Sequence[Contract] = (),
              others: Mapping[str, StandIn] | None = None) -> list[Run]:
        stand_ins = {**{c.function: c.stand_in for c in callees}, **(others or {})}
        return paths(lambda choices: Run(self.program, stand_ins, choices), function, arguments)


def verify(start: Proof, runs: Sequence[Run], hypotheses: Sequence[Fact],
           argue: Callable[[Proof, Run], list[Term]]) -> list[Interval]:
    """Bounds the terms that `argue` returns, over all paths that succeed, and shows that one of
    those is taken: where only one outcome of a test can lead to success, it must be proved."""
    good = [run for run in runs if succeeds(run)]
    ways = {tuple(run.taken[:i + 1]) for run in good for i in range(len(run.taken))}

    def along(run: Run) -> list[list[Interval]]:
        free = [(*run.taken[:i], not taken) in ways for i, taken in enumerate(run.taken)]

        def argued(p: Proof) -> list[Interval]:
            found = [p.known(t) or p.bound(t) for t in argue(p, run)]
            check_safety(p, run, [t for t, is_free in zip(run.tests, free) if not is_free])
            return found
        supposed = [f for t, is_free in zip(run.tests, free) if is_free for f in supposition(t)]
        return start.case([*hypotheses, *supposed], argued)
    return hull([found for run in good for found in along(run)])
