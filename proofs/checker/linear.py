"""Writes formulas for Z3 so that it never sees a product or a quotient of unknowns.

Each real term is expanded, and each of its monomials becomes a call of a function of which Z3 knows
nothing. Multiplication is one such function, so what Z3 refutes is false of the reals too.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

from lemma import Given, Number, Polynomial, Signs, constant, plus, times
from terms import NUMERAL, OPERATIONS, QUANTIFIERS, Script, Term, written

# The arithmetic solver 2 is the plain simplex, with no path to nlsat.
PRELUDE = """(set-option :warning false)
(set-option :auto_config false)
(set-option :smt.mbqi false)
(set-option :smt.case_split 3)
(set-option :smt.arith.solver 2)
(set-option :smt.arith.nl false)
(declare-fun |real times| (Real Real) Real)
(declare-fun |real over| (Real Real) Real)
(declare-fun |int times| (Int Int) Int)"""


def numeral(c: Number) -> str:
    size = f"(/ {abs(c.numerator)}.0 {c.denominator}.0)"
    return f"(- {size})" if c < 0 else size


def relation(signs: Signs) -> str:
    return {(-1,): "<", (0,): "=", (1,): ">", (-1, 0): "<=", (0, 1): ">=",
            (-1, 1): "distinct"}[tuple(sorted(signs))]


def is_numeral(t: Term) -> bool:
    return bool(NUMERAL.fullmatch(t.op)) or (t.op == "-" and all(map(is_numeral, t.args)))


class Linear:
    def __init__(self, script: Script) -> None:
        self.script = script
        self.lines = [PRELUDE, *script.declarations]
        self.texts: dict[Term, str] = {}
        self.polynomials: dict[Term, Polynomial] = {}

    def polynomial(self, t: Term) -> Polynomial:
        """Its unknowns are the numbers of the terms that are not arithmetic."""
        if t not in self.polynomials:
            self.polynomials[t] = self.expanded(t)
        return self.polynomials[t]

    def expanded(self, t: Term) -> Polynomial:
        if NUMERAL.fullmatch(t.op):
            return constant(Fraction(t.op))
        match t.op, [self.polynomial(a) for a in t.args if t.op in OPERATIONS]:
            case "+" | "to_real", parts:
                return reduce(plus, parts)
            case "*", parts:
                return reduce(times, parts)
            case "-", [p, *rest]:
                return plus(p, reduce(plus, rest), -1) if rest else plus({}, p, -1)
            case "/", [p, q] if list(q) == [()]:
                return times(p, constant(Fraction(1) / q[()]))
        return {(t.number,): 1}

    def sum(self, p: Polynomial) -> str:
        parts = []
        for monomial, c in sorted(p.items()):
            unknowns = [self.script.terms[number] for number in monomial]
            factors = [self.text(t) if t.sort == "Real" else f"(to_real {self.text(t)})"
                       for t in unknowns]
            product = reduce("(|real times| {} {})".format, factors) if factors else "1.0"
            parts.append(product if c == 1 else f"(* {numeral(c)} {product})")
        return parts[0] if len(parts) == 1 else f"(+ 0.0 {' '.join(parts)})"

    def spelled(self, t: Term) -> str:
        if t.op in OPERATIONS and t.sort == "Real" and (t.number,) not in self.polynomial(t):
            return self.sum(self.polynomial(t))
        args = [self.text(a) for a in t.args]
        if t.op in QUANTIFIERS:
            return written((t.op, [(v.op, v.sort) for v in t.args[:-1]], args[-1]))
        if t.op == ":pattern":
            return f":pattern {written(args)}"
        if t.op == "*" and sum(not is_numeral(a) for a in t.args) > 1:
            return reduce("(|int times| {} {})".format, args)
        return written(("|real over|" if t.op == "/" else t.op, *args)) if args else t.op

    def text(self, t: Term) -> str:
        """A term that has no free variable is spelled once, and given a name."""
        if t not in self.texts:
            text = self.spelled(t)
            if t.args and not t.free and t.op not in ("!", ":pattern"):
                self.lines.append(f"(define-fun |#{t.number}| () {written(t.sort)} {text})")
                text = f"|#{t.number}|"
            self.texts[t] = text
        return self.texts[t]

    def not_all(self, givens: Iterable[Given]) -> str:
        atoms = (f"({relation(signs)} {self.sum(p)} 0.0)" for p, signs in givens)
        return f"(not (and true {' '.join(atoms)}))"

    def add(self, formula: str) -> None:
        self.lines.append(f"(assert {formula})")
