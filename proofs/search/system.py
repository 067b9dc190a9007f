"""Polynomials with signs, their eliminated forms, and the lemmas that speak of them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from lemma import (ANY, ZERO, Given, Number, Polynomial, Signs, constant, signs_of, solved,
                   substituted, times)
from tools import unknowns_of

Key = frozenset[tuple[tuple[int, ...], Number]]
LARGEST = 4000  # terms


@dataclass(eq=False)
class Fact:
    """A hypothesis has no parents. Any other fact follows from them linearly, or by its lemma."""
    p: Polynomial
    signs: Signs
    parents: tuple["Fact", ...] = ()
    # The same fact before elimination, and the steps since.
    stated: "Fact | None" = None
    steps: frozenset["Step"] = frozenset()
    proof: "Proof | None" = None

    @property
    def given(self) -> Given:
        return self.p, self.signs


@dataclass(eq=False)
class Step:
    order: int
    equation: Fact
    unknown: int
    value: Polynomial


Product = list[tuple[Fact | Polynomial, int]]


@dataclass
class Proof:
    """The lemmas in which a contradiction ends. Those of the facts that they use belong to it."""
    sums: list[list[Product]] = field(default_factory=list)
    also: list[Fact] = field(default_factory=list)

    def __add__(self, other: "Proof") -> "Proof":
        return Proof(self.sums + other.sums, self.also + other.also)


def key_of(p: Polynomial) -> tuple[Key, int]:
    """The same for all multiples of p, and the sign of the multiple that p is."""
    first = p[max(p)]
    return frozenset(times(p, constant(1 / Fraction(first))).items()), 1 if first > 0 else -1


def turned(signs: Iterable[int], sign: int) -> Signs:
    return frozenset(s * sign for s in signs)


def degree(p: Polynomial) -> int:
    return max(map(len, p), default=0)


def merged(facts: Iterable[Fact]) -> list[Fact]:
    """One fact for each polynomial. Linear arithmetic can repeat that, so it needs no lemma."""
    best: dict[Key, Fact] = {}
    for fact in facts:
        key, sign = key_of(fact.p) if fact.p else (frozenset(), 1)
        old = best.setdefault(key, fact)
        signs = turned(fact.signs, sign * key_of(old.p)[1]) if fact.p else fact.signs
        if signs < old.signs:
            best[key] = fact
        elif not old.signs <= signs:
            best[key] = Fact(old.p, old.signs & signs, (shown(old), shown(fact)))
    return list(best.values())


def shown(fact: Fact) -> Fact:
    """The eliminated form as a fact of its own, with the lemma that leads to it."""
    if not fact.stated:
        return fact
    others = (Fact(fact.p, frozenset({sign})) for sign in ANY - fact.signs)
    return Fact(fact.p, fact.signs, proof=Proof(
        [[[(fact, 1)], [(constant(-1), 1), (other, 1)]] for other in others]))


def absurd(facts: Iterable[Fact]) -> Proof | None:
    for fact in facts:
        if not fact.signs:
            return Proof(also=[fact])
        if not signs_of(fact.p) & fact.signs:
            return Proof([[[(fact, 1)], [(times(fact.p, constant(-1)), 1)]]])
    return None


def next_step(facts: list[Fact], most: int) -> tuple[Fact, int] | None:
    """The elimination that is likely to add the fewest terms."""
    uses = Counter(x for fact in facts for m in fact.p for x in m)
    choices = []
    for fact in facts:
        if fact.signs == ZERO and degree(fact.p) <= most:
            own = Counter(x for m in fact.p for x in m)
            choices += [((len(fact.p) > 2, degree(fact.p), (len(fact.p) - 1) * uses[m[0]], -m[0]),
                         fact, m[0]) for m in fact.p if len(m) == 1 and own[m[0]] == 1]
    return min(choices, key=lambda choice: choice[0])[1:] if choices else None


def growth(p: Polynomial, step: Step) -> int:
    return sum(len(step.value) ** m.count(step.unknown) for m in p)


def after(fact: Fact, step: Step) -> Fact:
    if step.unknown not in unknowns_of(fact.p):
        return fact
    return Fact(substituted(fact.p, step.unknown, step.value), fact.signs,
                stated=fact.stated or fact, steps=fact.steps | step.equation.steps | {step})


def eliminated(facts: list[Fact], most: int) -> tuple[list[Fact], list[Step]]:
    """Without the unknowns that equations up to that degree give outright."""
    steps: list[Step] = []
    facts = [shown(fact) for fact in facts]
    while not absurd(facts) and (choice := next_step(facts, most)):
        step = Step(len(steps), *choice, solved(choice[0].given, choice[1]))
        if max(growth(fact.p, step) for fact in facts) > 25 * LARGEST:
            break
        steps.append(step)
        facts = [after(fact, step) for fact in facts if fact is not step.equation]
    if absurd(facts):
        return facts, steps
    return merged(fact for fact in facts if any(fact.p)), steps


def without_idle(facts: list[Fact]) -> list[Fact]:
    """An unknown that stands in one fact alone, and linearly, can always meet it."""
    while True:
        uses = Counter(x for fact in facts for m in fact.p for x in m)
        kept = [fact for fact in facts
                if not fact.signs or not any(len(m) == 1 and uses[m[0]] == 1 for m in fact.p)]
        if len(kept) == len(facts):
            return kept
        facts = kept


def lemmas_of(proof: Proof, names: list[str]) -> list[Any]:
    lemmas, pending, seen = [], [proof], set()
    while pending:
        proof = pending.pop()
        used = list(proof.also)
        for products in proof.sums:
            givens, lemma = lemma_of(products, names)
            lemmas.append(lemma)
            used += givens
        while used:
            if (fact := used.pop()) not in seen:
                seen.add(fact)
                used += fact.parents
                pending += [fact.proof] if fact.proof else []
    return lemmas


def lemma_of(products: list[Product], names: list[str]) -> tuple[list[Fact], Any]:
    facts = [f for product in products for f, _ in product if isinstance(f, Fact)]
    steps = sorted({step for fact in facts for step in fact.steps}, key=lambda step: step.order)
    givens = list(dict.fromkeys(f.stated or f for f in facts + [s.equation for s in steps]))
    local: dict[int, int] = {}

    def text(p: Polynomial) -> str:
        return "+".join("*".join([str(c)] * (c != 1 or not m)
                                 + [f"x{local.setdefault(x, len(local))}" for x in m])
                        for m, c in p.items()) or "0"

    def factor(f: Fact | Polynomial) -> int | str:
        return givens.index(f.stated or f) if isinstance(f, Fact) else text(f)

    given = [[text(f.p), "".join("<=>"[s + 1] for s in sorted(f.signs))] for f in givens]
    lemma = {"given": given,
             "solve": [[factor(s.equation), local[s.unknown]] for s in steps],
             "sum": [[[factor(f), power] for f, power in product] for product in products]}
    return givens, {"of": [names[x] for x in local], **lemma}
