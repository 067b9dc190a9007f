"""Looks for lemmas that together contradict a list of facts."""

import os
import time
from collections.abc import Iterator
from dataclasses import dataclass

from ideal import Ideal, distinct
from lemma import ANY, ZERO, Polynomial, substituted
from system import (Fact, Proof, Step, absurd, degree, eliminated, growth, key_of, merged, shown,
                    turned, without_idle)
from tools import Late, opinion, unknowns_of

OUTRIGHT, LINEAR = 99, 1  # the degrees of the equations that eliminate an unknown


class Possible(Exception):
    """The facts seem to have a model, so no lemma will be found."""


@dataclass(frozen=True)
class Effort:
    seconds: float  # for one view of the facts
    factors: int  # in a product
    probes: bool
    depth: int  # of splits into cases


EFFORTS = (Effort(1.5, 2, False, 1), Effort(4, 3, True, 1), Effort(20, 4, True, 3))


@dataclass
class View:
    """Some of the facts, after elimination; and the terms that the source itself multiplies."""
    facts: list[Fact]
    hints: list[Polynomial]
    most: int


def note(*words: object) -> None:
    if path := os.environ.get("SEARCH_LOG"):
        with open(path, "a", encoding="utf-8") as log:
            print(os.getpid(), f"{time.monotonic() % 1000:.2f}", *words, file=log)


def carried(hints: list[Polynomial], steps: list[Step]) -> list[Polynomial]:
    for step in steps:
        hints = [substituted(p, step.unknown, step.value) if step.unknown in unknowns_of(p) else p
                 for p in hints if growth(p, step) < 400]
    return hints


def view_of(facts: list[Fact], hints: list[Polynomial], most: int) -> View:
    facts, steps = eliminated(without_idle(facts), most)
    facts = facts if absurd(facts) else without_idle(facts)
    known = unknowns_of(*(fact.p for fact in facts))
    return View(facts, [p for p in carried(hints, steps) if unknowns_of(p) <= known], most)


class Attempt:
    def __init__(self, view: View, effort: Effort, bound: int, end: float) -> None:
        self.view, self.effort, self.bound, self.end = view, effort, bound, end
        self.facts = list(view.facts)
        self.ideal = Ideal(self.facts, bound, effort.seconds / 3, end)
        self.squares: list[Polynomial] = []

    def direct(self, most: int, assumed: Fact | None = None) -> Proof | None:
        facts = self.facts + ([assumed] if assumed else [])
        for size in range(1, most + 1):
            if proof := (self.ideal.by_product(self.facts, size, assumed)
                         or self.ideal.by_signs(facts, self.squares, size)):
                return proof
        return None

    def signs_of(self, p: Polynomial) -> frozenset[int]:
        key, sign = key_of(p)
        known = (turned(f.signs, sign * key_of(f.p)[1]) for f in self.facts
                 if f.p.keys() == p.keys() and key_of(f.p)[0] == key)
        return ANY.intersection(*known)

    def probe(self, p: Polynomial, most: int) -> Fact | None:
        """Less of the signs that p may have, if the others are impossible."""
        signs = self.signs_of(p)
        for denied in ({-1, 1}, {0, 1}, {-1, 0}, {1}, {-1}):
            if denied <= signs and len(signs) > 1:
                assumed = Fact(p, frozenset(denied))
                if proof := (self.direct(most, assumed) if len(denied) == 2 and 0 not in denied
                             else self.ideal.by_signs(self.facts + [assumed], self.squares, most)):
                    return Fact(p, ANY - denied, proof=proof)
        return None

    def anew(self, facts: list[Fact], depth: int) -> Proof | None:
        view = view_of(merged(facts), self.view.hints, self.view.most)
        return Attempt(view, self.effort, self.bound, self.end).run(depth)

    def split(self, p: Polynomial, depth: int) -> Proof | None:
        note("  split", p)
        proof = Proof(also=[shown(f) for f in self.facts if key_of(f.p)[0] == key_of(p)[0]])
        for sign in self.signs_of(p):
            if not (case := self.anew(self.facts + [Fact(p, frozenset({sign}))], depth - 1)):
                return None
            proof += case
        return proof

    def run(self, depth: int) -> Proof | None:
        if proof := absurd(self.facts):
            return proof
        if not self.facts:
            return None
        if proof := self.ideal.by_product(self.facts, 1, None):
            return proof
        unknowns: list[Polynomial] = [{(x,): 1} for x in self.ideal.unknowns]
        pieces = distinct(self.ideal.pieces(self.facts) + self.view.hints + unknowns)
        self.squares = sorted(pieces, key=lambda p: (degree(p), len(p)))[:60]
        if proof := self.direct(2):
            return proof
        unequal = [f.p for f in self.facts if f.signs == {-1, 1}]
        for p in unequal[::-1][:4]:
            negative = Fact(p, frozenset({-1}))
            if first := self.ideal.by_signs(self.facts + [negative], self.squares, 2):
                fact = Fact(p, frozenset({0, 1}), proof=first)
                return self.anew(self.facts + [fact], depth)
        if proof := self.direct(min(self.effort.factors, 3)):
            return proof
        if self.effort.probes:
            return self.by_probes(depth)
        return None

    def by_probes(self, depth: int) -> Proof | None:
        open_facts = [f.p for f in self.facts if len(f.signs) > 1]
        candidates = distinct(self.squares + open_facts)
        for most in range(2, self.effort.factors):
            learnt = True
            while learnt:
                learnt = False
                for p in candidates:
                    if fact := self.probe(p, most):
                        note("  learnt", fact.given)
                        learnt, self.facts = True, merged(self.facts + [fact])
                        if len(self.signs_of(p) - ZERO) == 0:
                            return self.anew(self.facts, depth)
                        if proof := self.direct(2):
                            return proof
                if learnt and (proof := self.direct(3)):
                    return proof
            if most == 2 and depth > 0:
                unsigned = [p for p in distinct(open_facts + candidates)
                            if len(self.signs_of(p)) > 1]
                for p in unsigned[:2 * self.effort.depth]:
                    if proof := self.split(p, depth):
                        return proof
        return self.direct(self.effort.factors)


def core_of(view: View) -> View | None:
    """Fewer facts, which nlsat still believes to be contradictory; none if it finds a model."""
    facts = view.facts
    if absurd(facts):
        return view
    begun = time.monotonic()
    verdict = opinion([fact.given for fact in facts], 0.3)
    note("view", len(facts), "facts", sum(len(f.p) for f in facts), "terms", verdict)
    if verdict == "sat":
        return None
    for fact in sorted(facts, key=lambda f: -len(f.p)) if verdict == "unsat" else []:
        rest = [other for other in facts if other is not fact]
        if time.monotonic() < begun + 2 and opinion([f.given for f in rest], 0.15) == "unsat":
            facts = rest
    known = unknowns_of(*(fact.p for fact in facts))
    return View(facts, [p for p in view.hints if unknowns_of(p) <= known], view.most)


def refuted(selections: Iterator[tuple[list[Fact], bool]], hints: list[Polynomial],
            end: float) -> Proof | None:
    """Each selection says whether it is all that is known."""
    views: list[View] = []
    seen = set()

    def tried(view: View, effort: Effort) -> Proof | None:
        note("trying", len(view.facts), "facts with", effort)
        highest = max((degree(fact.p) for fact in view.facts), default=0)
        for bound in (0, highest + 2):
            try:
                until = min(end, time.monotonic() + effort.seconds)
                return Attempt(view, effort, bound, until).run(effort.depth)
            except Late:
                note("late", bound)
        return None

    for facts, whole in selections:
        for most in (OUTRIGHT, LINEAR):
            if time.monotonic() > end:
                return None
            view = view_of(merged(facts), hints, most)
            key = frozenset((frozenset(f.p.items()), f.signs) for f in view.facts)
            if key in seen and not whole:
                continue
            if not (core := core_of(view)):
                if whole:
                    raise Possible
                seen.add(key)
                break
            if key not in seen:
                if proof := tried(core, EFFORTS[0]):
                    return proof
                views.append(core)
            seen.add(key)
    views.sort(key=lambda view: sum(len(fact.p) for fact in view.facts))
    for effort in EFFORTS[1:]:
        for view in views:
            if proof := tried(view, effort):
                return proof
    return None
