"""Asks Gappa for enclosures of terms. Whatever else it prints, a warning included, is a failure."""

import math
import re
import subprocess
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from reals import Term, Unproved, parts

PRECISION = 120
# Gappa sees these as unknowns, of which it knows only what a fact says.
CLOSED = ("call", "sin", "cos", "atan", "bearing", "turns")
FORMS = {"neg": "-{}", "abs": "|{}|", "sqrt": "sqrt({})", "nearest": "int<ne>({})",
         "round": "float<ieee_64,ne>({})", **{op: f"{{}} {op} {{}}" for op in "+-*/"}}
RESULT = re.compile(r"  (.+) in \[([^ ,]+)(?: \{.*?\})?, (\S+?)(?: \{.*?\})?\]")


class Interval(NamedTuple):
    low: Fraction
    high: Fraction

    @property
    def size(self) -> Fraction:
        return max(-self.low, self.high)


class Fact(NamedTuple):
    """The term lies between the ends; None leaves one open."""
    term: Term
    low: Fraction | int | None
    high: Fraction | int | None


class Contradiction(Unproved):
    pass


def dyadic(value: Fraction | int, upwards: bool) -> str:
    shift = 2 * PRECISION + value.denominator.bit_length()
    near = Fraction((math.ceil if upwards else math.floor)(value * 2 ** shift), 2 ** shift)
    return f"{near.numerator}b{1 - near.denominator.bit_length()}"


def parsed(text: str) -> Fraction:
    mantissa, _, exponent = text.partition("b")
    return Fraction(mantissa) * Fraction(2) ** int(exponent or 0)


class Script:
    def __init__(self, terms: Sequence[Term]):
        self.names: dict[Term, str] = {}
        self.text = ""
        for t in parts(terms, CLOSED):
            name = f"t{len(self.names)}"
            if t.op == "number":
                name = f"({dyadic(t.value, True)})"
                assert parsed(name[1:-1]) == t.value
            elif t.op == "-/":
                name = " -/ ".join(self.names[a] for a in t.args)
            elif t.op in ("double", "call"):
                self.text += f"{name} = {FORMS['round'].format(f'any_{name}')};\n"
            elif t.op in FORMS:
                self.text += f"{name} = {FORMS[t.op].format(*(self.names[a] for a in t.args))};\n"
            self.names[t] = name

    def fact(self, fact: Fact) -> str:
        name = self.names[fact.term]
        low = None if fact.low is None else dyadic(fact.low, False)
        high = None if fact.high is None else dyadic(fact.high, True)
        if low and high:
            return f"{name} in [{low}, {high}]"
        return f"{name} >= {low}" if low else f"{name} <= {high}"

    def hint(self, left: Term, right: Term) -> str:
        """Gappa may use it only after it has shown that nothing in it divides by zero."""
        divisors = {self.names[t.args[1]]: None
                    for t in parts([left, right], (*CLOSED, "round", "sqrt"))
                    if t.op == "/" and t.args[1].op != "number"}
        provided = f" {{ {', '.join(f'{d} <> 0' for d in divisors)} }}" if divisors else ""
        return f"{self.names[left]} -> {self.names[right]}{provided};\n"


@cache
def answers(script: str) -> list[str]:
    # The one warning that is switched off is of unknowns without bounds, such as whole turns.
    done = subprocess.run(["gappa", f"-Eprecision={PRECISION}", "-Eno-auto-dichotomy",
                           "-Wno-unbound-variable"], input=script, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    lines = [line for line in done.stdout.splitlines() if line != "Results:"]
    if lines == ["  remaining results are pointless, anything can be proved."]:
        raise Contradiction("the hypotheses contradict each other")
    if done.returncode != 0 or not all(map(RESULT.fullmatch, lines)):
        raise Unproved(f"Gappa says: {done.stdout[:500]}")
    return lines


def ask(facts: Sequence[Fact], hints: Sequence[tuple[Term, Term]], goals: Sequence[Term],
        question: str) -> tuple[Script, list[str]]:
    s = Script([*goals, *(f.term for f in facts), *(side for hint in hints for side in hint)])
    given = " /\\ ".join(map(s.fact, facts))
    asked = " /\\ ".join(question.format(s.names[g]) for g in dict.fromkeys(goals))
    return s, answers(f"{s.text}{{ {given}{' -> ' if given else ''}{asked} }}\n" +
                      "".join(s.hint(*hint) for hint in hints if hint[0] is not hint[1]))


def enclose(facts: Sequence[Fact], hints: Sequence[tuple[Term, Term]],
            goals: Sequence[Term]) -> list[Interval]:
    script, lines = ask(facts, hints, goals, "{} in ?")
    found = {m[1]: Interval(parsed(m[2]), parsed(m[3])) for m in map(RESULT.fullmatch, lines) if m}
    return [found[script.names[g]] for g in goals]


def confirm_integer(facts: Sequence[Fact], hints: Sequence[tuple[Term, Term]], goal: Term) -> None:
    ask(facts, hints, [goal], "@FIX({}, 0)")
