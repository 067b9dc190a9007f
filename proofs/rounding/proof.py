"""What is known in one case of a proof, and the only ways to add to it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import gappa
from gappa import CLOSED, Contradiction, Fact, Interval
from samples import TOLERANCE, Sample
from reals import Real, Term, Unproved, number, parts, replaced

Hint = tuple[Term, Term]  # an identity; Gappa checks that it is one
SAMPLES_CHECKED = 3
MOST_CASES = 16


def within(t: Term, size: Fraction | int) -> Fact:
    return Fact(t, -size, size)


def meets(fact: Fact, low: Fraction | float, high: Fraction | float) -> bool:
    return (fact.low is None or fact.low <= low) and (fact.high is None or high <= fact.high)


def implies(known: Fact, fact: Fact) -> bool:
    return known.term is fact.term and meets(fact, -math.inf if known.low is None else known.low,
                                             math.inf if known.high is None else known.high)


def hull(cases: Sequence[list[Interval]]) -> list[Interval]:
    if not cases:
        raise Unproved("no case is possible")
    return [Interval(min(i.low for i in each), max(i.high for i in each))
            for each in zip(*cases, strict=True)]


@dataclass
class Proof:
    samples: list[Sample]  # inputs that meet all that has been supposed
    facts: list[Fact] = field(default_factory=list)
    equals: list[tuple[Term, Term]] = field(default_factory=list)

    def case(self, supposed: Iterable[Fact],
             argue: Callable[[Proof], list[Interval]]) -> list[list[Interval]]:
        """What `argue` finds, if a sample shows the case to be possible; nothing, if Gappa shows
        it to be impossible. A case that is neither is a failure."""
        p = Proof(self.samples, list(self.facts), list(self.equals))
        for f in supposed:
            p.samples = [s for s in p.samples if meets(f, s[f.term], s[f.term])]
            p.facts.append(f)
        try:
            found = argue(p)
        except Contradiction:
            if p.samples:
                raise
            return []
        p.sample()
        return [found]

    def sample(self) -> Sample:
        if not self.samples:
            raise Unproved("no sample meets the hypotheses")
        return self.samples[0]

    def cases(self, each: Iterable[Fact], goals: Sequence[Term],
              argue: Callable[[Proof, int], None]) -> None:
        def found(i: int) -> Callable[[Proof], list[Interval]]:
            def argued(p: Proof) -> list[Interval]:
                argue(p, i)
                return p.bounds(goals)
            return argued
        results = [r for i, fact in enumerate(each) for r in self.case([fact], found(i))]
        for goal, interval in zip(goals, hull(results)):
            self.admit(Fact(goal, *interval))

    def split(self, t: Term, at: Fraction | int, goals: Sequence[Term],
              argue: Callable[[Proof, bool], None]) -> None:
        """Bounds the goals for t below `at` and above it; `argue` is told whether it is above."""
        self.cases([Fact(t, None, at), Fact(t, at, None)], goals, lambda p, i: argue(p, i == 1))

    def each_integer(self, t: Term, goals: Sequence[Term],
                     argue: Callable[[Proof, int], None]) -> None:
        values = self.integers(t)
        if len(values) > MOST_CASES:
            raise Unproved(f"{t} may have {len(values)} values")

        def fixed(p: Proof, i: int) -> None:
            p.equal(t, values[i])
            argue(p, values[i])
        self.cases([Fact(t, v, v) for v in values], goals, fixed)

    def admit(self, fact: Fact) -> None:
        """For what Gappa has shown, a proved contract, or a rule of trigonometry.py."""
        for s in self.samples[:SAMPLES_CHECKED]:
            if not meets(fact, s[fact.term] + TOLERANCE, s[fact.term] - TOLERANCE):
                raise Unproved(f"a sample refutes the bounds of {fact.term}")
        self.facts.append(fact)

    def admit_equal(self, t: Term, other: Term) -> None:
        """From here on, Gappa sees the other in place of t."""
        self.admit(Fact(t - other, 0, 0))
        self.facts.pop()
        self.equals.append((self.plain(t), self.plain(other)))

    def plain(self, t: Term) -> Term:
        for old, new in self.equals:
            t = replaced(t, old, new)
        return t

    def context(self, goals: Sequence[Term], hints: Sequence[Hint],
                using: Sequence[Term]) -> tuple[list[Fact], list[Hint]]:
        """Only the facts about the terms at hand, which keeps Gappa fast."""
        sides = [side for hint in hints for side in hint]
        at_hand = set(parts(map(self.plain, [*goals, *sides, *using]), CLOSED))
        facts = [f._replace(term=self.plain(f.term)) for f in self.facts]
        return ([f for f in facts if f.term in at_hand or (
                    f.term.op in ("-", "-/", "abs") and
                    all(a in at_hand or a.op == "number" for a in f.term.args))],
                [(self.plain(left), self.plain(right)) for left, right in hints])

    def bounds(self, goals: Sequence[Term], hints: Sequence[Hint] = (),
               using: Sequence[Term] = ()) -> list[Interval]:
        if not goals:
            return []
        try:
            found = gappa.enclose(*self.context(goals, hints, using), list(map(self.plain, goals)))
        except Unproved as failure:
            raise type(failure)(f"{goals[0]}: {failure}") from None
        for goal, interval in zip(goals, found):
            self.admit(Fact(goal, *interval))
        return found

    def known(self, t: Term) -> Interval | None:
        """The latest bounds of t, if it has any."""
        return next((Interval(Fraction(f.low), Fraction(f.high)) for f in reversed(self.facts)
                     if f.term is t and f.low is not None and f.high is not None), None)

    def bound(self, goal: Term, via: Term | None = None, hints: Sequence[Hint] = (),
              using: Sequence[Term] = ()) -> Interval:
        """`via` is another way to write the goal."""
        return self.bounds([goal], [*hints, (goal, via)] if via else hints, using)[0]

    def show(self, facts: Sequence[Fact]) -> None:
        facts = [f for f in facts if not any(implies(known, f) for known in self.facts)]
        for fact, found in zip(facts, self.bounds([f.term for f in facts])):
            if not meets(fact, *found):
                raise Unproved(f"{fact.term} may be from {float(found.low):g} to "
                               f"{float(found.high):g}, which is out of range")

    def integer(self, t: Term) -> None:
        gappa.confirm_integer(*self.context([t], [], []), self.plain(t))

    def integers(self, t: Term) -> range:
        """The values that an integer term may have."""
        self.integer(t)
        known = self.bound(t)
        values = range(math.ceil(known.low), math.floor(known.high) + 1)
        self.admit(Fact(t, values.start, values.stop - 1))
        return values

    def equal(self, t: Term, other: Real, via: Term | None = None) -> None:
        """`via` is another way to write their difference."""
        other = other if isinstance(other, Term) else number(other)
        if via:
            self.bound(t - other, via)
        self.show([Fact(t - other, 0, 0)])
        self.admit_equal(t, other)

    def drop_bars(self, t: Term) -> None:
        """Replaces |t| by t or -t, if its sign is known."""
        known = self.bound(t)
        if known.low >= 0 or known.high <= 0:
            self.admit_equal(abs(t), t if known.low >= 0 else -t)

    def squared(self, t: Term) -> Term:
        """By how much the square of a root exceeds its radicand: a zero, for use in identities."""
        assert t.op == "sqrt"
        self.show([Fact(t.args[0], 0, None)])
        self.admit(Fact(t * t - t.args[0], 0, 0))
        return t * t - t.args[0]
