"""Asks Z3 for a case that the lemmas so far leave open, and reads it as facts about polynomials."""

import re
from collections.abc import Iterator
from typing import Any

from goal import Goal
from lemma import ANY, ZERO, Polynomial, constant, plus
from linear import Linear
from system import Fact
from terms import CONNECTIVES, QUANTIFIERS, RELATIONS, Term, expressions, subterms, written
from tools import new_z3, unknowns_of

SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}}
SECONDS = 20


def is_compound(t: Term) -> bool:
    return t.op in CONNECTIVES or (t.op in ("=", "ite") and t.args[1].sort == "Bool")


class Cases:
    def __init__(self, goal: Goal, form: str) -> None:
        self.goal, self.linear, self.z3 = goal, Linear(goal), new_z3()
        self.sent = 0
        for formula in goal.formulas(form):
            self.linear.add(self.linear.text(formula))
        seen: set[Term] = set()
        self.terms = [t for formula in [*goal.meanings.values(), *goal.facts, goal.denial]
                      for t in subterms(formula, seen) if not t.free and t.op[0] not in "!:"]
        self.atoms = [t for t in self.terms if t.sort == "Bool" and not is_compound(t)
                      and not any(u.op in QUANTIFIERS for u in subterms(t, set()))]
        self.values: dict[Term, bool | None] = {}

    def ask(self, text: str, seconds: float = SECONDS) -> str:
        news, self.sent = self.linear.lines[self.sent:], len(self.linear.lines)
        return self.z3.ask("\n".join([*news, text]), seconds)

    def model(self, assumed: str, texts: list[str], seconds: float) -> list[Any] | None:
        reply = self.ask(f"(push)(assert {assumed})(check-sat)"
                         f"(get-value (true {' '.join(texts)}))(pop)", seconds)
        if reply.startswith("unsat"):
            return None
        pairs = expressions(reply.split("\n", 1)[1].replace("|", ""))[0]
        return [pair[-1] for pair in pairs[1:]]

    def open_case(self, seconds: float = SECONDS) -> "Case | None":
        values = self.model("true", [self.linear.text(atom) for atom in self.atoms], seconds)
        if values is None:
            return None
        self.values = {atom: value == "true" for atom, value in zip(self.atoms, values)}
        return Case(self)

    def value(self, t: Term) -> bool | None:
        """None where a quantifier decides it."""
        if t not in self.values:
            self.values[t] = self.evaluated(t)
        return self.values[t]

    def evaluated(self, t: Term) -> bool | None:
        if t.op in QUANTIFIERS and t in self.goal.meanings:
            return self.value(next(a for a in self.goal.meanings[t].args if a is not t))
        if not is_compound(t):
            return None
        values = [self.value(a) for a in t.args]
        if t.op in ("not", "=>"):
            values[0] = None if values[0] is None else not values[0]
        if t.op == "ite":
            return None if values[0] is None else values[1 if values[0] else 2]
        if t.op == "=":
            return None if None in values else values[0] == values[1]
        deciding = t.op in ("or", "=>", "false")
        return deciding if deciding in values else None if None in values else not deciding

    def hints(self) -> list[Polynomial]:
        return [self.linear.polynomial(a) for t in self.terms if t.op == "*" and t.sort == "Real"
                and all(any(self.linear.polynomial(a)) for a in t.args) for a in t.args]


class Case:
    """The atoms that make the assertions true in Z3's model, and the meanings of their terms."""

    def __init__(self, cases: Cases) -> None:
        self.cases, self.linear = cases, cases.linear
        self.chosen: dict[Term, bool] = {}
        self.defining: dict[Term, Term] = {}
        self.visited: set[tuple[Term, bool]] = set()
        self.explained: set[Term] = set()
        self.justify(cases.goal.denial, True, None)
        denied = [t for t in self.chosen if t not in self.defining]
        for fact in cases.goal.facts:
            self.justify(fact, True, None)
        self.facts: dict[Term, Fact] = {t: signed for t, truth in self.chosen.items()
                                        if (signed := self.fact(t, truth))}
        self.denied = [self.facts[t] for t in denied if t in self.facts]
        self.equalities: list[Fact] = []

    def justify(self, t: Term, truth: bool, defined: Term | None) -> None:
        if (t, truth) in self.visited or self.cases.value(t) == (not truth):
            return
        self.visited.add((t, truth))
        if t.op in QUANTIFIERS:
            if t in self.cases.goal.meanings and truth == (t.op == "exists"):
                body = next(a for a in self.cases.goal.meanings[t].args if a is not t)
                self.justify(body, truth, defined)
        elif is_compound(t):
            for part, its_truth in self.reasons(t, truth):
                self.justify(part, its_truth, defined)
        elif self.cases.value(t) is not None:
            self.chosen[t] = truth
            if defined:
                self.defining[t] = defined
            for u in list(subterms(t, self.explained)):
                if u in self.cases.goal.meanings:
                    function = u.sort == "Real" and u.op.startswith("L_")
                    self.justify(self.cases.goal.meanings[u], True, u if function else defined)

    def reasons(self, t: Term, truth: bool) -> list[tuple[Term, bool]]:
        value = self.cases.value
        if t.op == "ite":
            side = bool(value(t.args[0]))
            return [(t.args[0], side), (t.args[1 if side else 2], truth)]
        if t.op == "=":
            first = value(t.args[0])
            first = bool(value(t.args[1])) == truth if first is None else first
            return [(t.args[0], first), (t.args[1], first == truth)]
        parts = [(a, truth != (t.op == "not" or (t.op == "=>" and i == 0)))
                 for i, a in enumerate(t.args)]
        if t.op == "not" or (t.op in ("and", "true")) == truth:
            return parts
        # One is enough: at best one that is there already, or else one without arithmetic.
        fit = [(a, v) for a, v in parts if value(a) == v]
        return [min(fit, key=lambda part: (part not in self.visited, any(
            u.sort == "Real" for u in subterms(part[0], set()))))] if fit else []

    def fact(self, t: Term, truth: bool) -> Fact | None:
        if t.op not in RELATIONS or t.args[0].sort not in ("Real", "Int"):
            return None
        p = plus(self.linear.polynomial(t.args[0]), self.linear.polynomial(t.args[1]), -1)
        signs = frozenset(SIGNS[t.op])
        return Fact(p, signs if truth else ANY - signs) if any(p) else None

    def implied(self, indexed: bool) -> list[Fact]:
        """Equations that Z3 gets from records and memory; if asked, for one value of each index."""
        terms = self.cases.goal.terms
        numbers = unknowns_of(*(f.p for t, f in self.facts.items() if t.args[0].sort == "Real"))
        members: list[Polynomial] = [{}, constant(1)]
        for x in sorted(numbers, key=lambda x: (terms[x].op.startswith("L_"), x)):
            members.append({(x,): 1})
        casts = [t for t in self.cases.terms if re.match(r"to_[su]int", t.op)]
        for cast in casts if any(terms[x].op == "real_of_int" for x in numbers) else []:
            members += map(self.linear.polynomial, (cast.args[0], cast))
        texts = [self.linear.sum(p) for p in members]
        literals = " ".join(self.linear.text(t) if truth else f"(not {self.linear.text(t)})"
                            for t, truth in self.chosen.items())
        self.cases.ask(f"(push)(assert (and true {literals}))")
        indices = [t.op for t in self.cases.terms if indexed and t.sort == "Int" and not t.args
                   and t.op in self.cases.goal.sorts]
        for index, value in zip(indices, self.cases.model("true", indices, SECONDS) or []):
            self.cases.ask(f"(assert (= {index} {written(value)}))")
        classes, apart = [list(range(len(members)))], "true"
        while classes and (values := self.cases.model(apart, texts, SECONDS)):
            refined: dict[tuple[int, Any], list[int]] = {}
            for number, alike in enumerate(classes):
                for i in alike:
                    refined.setdefault((number, values[i]), []).append(i)
            if (finer := [alike for alike in refined.values() if len(alike) > 1]) == classes:
                break
            classes = finer
            pairs = (f"(= {texts[alike[0]]} {texts[i]})" for alike in classes for i in alike[1:])
            apart = f"(not (and true {' '.join(pairs)}))"
        self.cases.ask("(pop)")
        return [Fact(plus(members[i], members[alike[0]], -1), ZERO)
                for alike in classes for i in alike[1:] if members[i] != members[alike[0]]]

    def selections(self, indexed: bool) -> Iterator[tuple[list[Fact], bool]]:
        """Functions of points stay folded at first, and facts far from the claim stay out."""
        self.equalities = self.implied(indexed)
        for folded in (True, False):
            facts = self.equalities + [
                fact for t, fact in reversed(self.facts.items())
                if not (folded and t in self.defining and self.is_wide(self.defining[t]))]
            for most in (0, 2):
                yield self.near(facts, most), False
            yield facts, not folded

    def is_wide(self, call: Term) -> bool:
        return any(a.sort != "Real" for a in call.args)

    def near(self, facts: list[Fact], most: int) -> list[Fact]:
        """Those with at most so many unknowns that the claim does not have."""
        terms = self.cases.goal.terms
        first = {x: x for f in facts for x in unknowns_of(f.p)}
        for f in (f for f in self.equalities if sorted(f.p.values()) == [-1, 1] and () not in f.p):
            first |= {m[0]: next(m for m, c in f.p.items() if c < 0)[0] for m in f.p}
        defines = {fact: self.defining[t].number for t, fact in self.facts.items()
                   if t in self.defining and fact in facts}

        def closure(numbers: set[int]) -> set[int]:
            own = {first.get(x, x) for x in numbers}
            more = {first[x] for fact, call in defines.items() if first.get(call) in own
                    for x in unknowns_of(fact.p)}
            return own if more <= own else closure(own | more)

        own = closure(unknowns_of(*(fact.p for fact in self.denied)))
        helping = set(self.equalities) | set(defines)
        return [fact for fact in facts if fact in helping or most >= sum(
            x not in own and (terms[x].op not in self.cases.goal.definitions
                              or x not in {first.get(c) for c in defines.values()})
            for x in closure(unknowns_of(fact.p)))]
