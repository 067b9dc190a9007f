"""Looks for one lemma among facts whose equations are fixed, by their Groebner basis."""

import time
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, islice

from lemma import ZERO, Polynomial, constant, plus, times
from system import LARGEST, Fact, Product, Proof, degree, key_of
from tools import SINGULAR, Late, balance, from_singular, singular_text, unknowns_of

MOST_PRODUCTS = 2500
Choice = tuple[int, ...]  # factors, by their places in Ideal.factors


def choices(items: Sequence[int], most: int) -> list[Choice]:
    every = (c for n in range(most + 1) for c in combinations_with_replacement(items, n))
    return list(islice(every, MOST_PRODUCTS))


class Ideal:
    holder: "Ideal | None" = None  # whose ring Singular has

    def __init__(self, facts: list[Fact], bound: int, seconds: float, end: float) -> None:
        self.equations = [fact for fact in facts if fact.signs == ZERO]
        self.unknowns = sorted(unknowns_of(*(fact.p for fact in facts)), reverse=True)
        self.bound, self.seconds, self.end = bound, seconds, end
        self.factors: list[Polynomial] = []
        self.places: dict[frozenset[object], int] = {}
        self.remainders: dict[Choice, Polynomial] = {}
        self.sent = 0

    def patience(self) -> float:
        if (left := self.end - time.monotonic()) <= 0:
            raise Late
        return min(self.seconds, left)

    def singular(self, script: str) -> list[str]:
        if Ideal.holder is not self or not SINGULAR.process:
            Ideal.holder, self.sent = self, 0
            equations = ",".join(singular_text(fact.p) for fact in self.equations) or "0"
            SINGULAR.ask(f"ring r = 0, ({''.join(f'x{x},' for x in self.unknowns)}z), dp;"
                         f"short = 0; degBound = {self.bound}; ideal I = {equations};"
                         "ideal G = std(I); ideal H; ideal F; ideal L; matrix T;"
                         "int i; int lifted;", self.patience())
        news = "".join(f"H[{i + 1}] = reduce({singular_text(p)}, G);\n"
                       for i, p in enumerate(self.factors) if i >= self.sent)
        self.sent = len(self.factors)
        reply = SINGULAR.ask(news + script, self.patience())
        if "?" in reply or len(reply) > 4_000_000:
            raise Late
        return [line for line in reply.splitlines() if not line.startswith("//")]

    def place(self, p: Polynomial) -> int:
        place = self.places.setdefault(frozenset(p.items()), len(self.factors))
        self.factors += [p] * (place == len(self.factors))
        return place

    def reduced(self, wanted: Iterable[Choice]) -> list[Polynomial]:
        wanted = [tuple(sorted(choice)) for choice in wanted]
        new = [choice for choice in dict.fromkeys(wanted) if choice not in self.remainders]
        lines = self.singular("".join(
            f"print(string(reduce(poly(1){''.join(f'*H[{i + 1}]' for i in choice)}, G)));\n"
            for choice in new)) if new else []
        self.remainders.update(zip(new, map(from_singular, lines)))
        return [self.remainders[choice] for choice in wanted]

    def completed(self, products: list[Product]) -> Proof | None:
        """With the multiples of the equations that take the sum to zero."""
        whole: Polynomial = {}
        for product in products:
            value = constant(1)
            for factor, power in product:
                for _ in range(power):
                    value = times(value, factor.p if isinstance(factor, Fact) else factor)
            whole = plus(whole, value)
        if not whole:
            return Proof([products])
        self.seconds *= 3
        lines = self.singular(
            "if (!lifted) { L = liftstd(I, T); lifted = 1; }"
            f"matrix C = T * division(ideal({singular_text(whole)}), L)[1];"
            "for (i = 1; i <= nrows(C); i++) { print(string(-C[i, 1])); }")
        self.seconds /= 3
        multiples = [(fact, q) for fact, q in zip(self.equations, map(from_singular, lines)) if q]
        for fact, q in multiples:
            whole = plus(whole, times(fact.p, q))
        return None if whole else Proof([products + [[(f, 1), (q, 1)] for f, q in multiples]])

    def by_product(self, facts: list[Fact], most: int, must: Fact | None) -> Proof | None:
        """A product of polynomials that are not zero lies in the ideal."""
        nonzero = {self.place(f.p): f for f in facts + [must] if f and 0 not in f.signs}
        fixed = (self.place(must.p),) if must else ()
        small = [i for i, f in nonzero.items() if len(f.p) <= 12]
        wanted = [fixed + c for c in choices(small, most)]
        if not must:
            wanted += [(i, *c) for i in nonzero if i not in small for c in choices(small, most - 1)]
        for size in range(most + 2):
            batch = [choice for choice in wanted[:MOST_PRODUCTS] if len(choice) == size]
            for choice, remainder in zip(batch, self.reduced(batch)):
                if not remainder:
                    return self.completed([[(nonzero[i], 1) for i in choice]])
        return None

    def by_signs(self, facts: list[Fact], squares: list[Polynomial], most: int) -> Proof | None:
        """Products of inequalities and of squares add up to an element of the ideal."""
        signed: dict[int, Product] = {}
        strict = {self.place(constant(1))}
        for fact in facts:
            if len(sides := fact.signs - ZERO) == 1:
                sign = constant(min(sides))
                signed[place := self.place(times(fact.p, sign))] = [(fact, 1), (sign, 1)]
                strict |= {place} if 0 not in fact.signs else set()
        roots: dict[int, Fact | Polynomial] = {self.place(p): p for p in squares}
        roots |= {self.place(f.p): f for f in facts if f.signs == {-1, 1}}
        strict_roots = {i for i, root in roots.items() if isinstance(root, Fact)}
        wanted: list[tuple[Choice, Choice]] = [((), c) for c in choices(list(signed), most)]
        wanted += [((i,), c) for c in choices(list(signed), max(most - 2, 0)) for i in roots]
        wanted += [((i, j), ()) for i in roots for j in roots if i <= j and most > 3]
        del wanted[MOST_PRODUCTS:]
        columns = self.reduced(root * 2 + choice for root, choice in wanted)
        if sum(map(len, columns)) > 50 * LARGEST:
            return None
        weights = balance(columns, [strict_roots >= set(root) and strict >= set(choice)
                                    for root, choice in wanted], self.patience())
        return self.completed([
            [(constant(weight), 1), *((roots[i], 2) for i in wanted[j][0]),
             *(factor for i in wanted[j][1] for factor in signed[i])]
            for j, weight in weights.items()]) if weights else None

    def pieces(self, facts: list[Fact]) -> list[Polynomial]:
        """The factors of the facts and of the basis, and the roots that complete squares."""
        places = [self.place(fact.p) for fact in facts if len(fact.p) < 200]
        members = [singular_text(self.factors[i]) for i in places] + [f"H[{i + 1}]" for i in places]
        lines = self.singular(
            f"ideal E = {','.join(members) or 0}; E = E + G; int j;"
            "for (i = 1; i <= ncols(E) && i < 80; i++) { if (size(E[i]) < 200) {"
            "F = factorize(E[i], 1); if (deg(F[1]) < deg(E[i])) {"
            "for (j = 1; j <= ncols(F); j++) { print(string(F[j])); } } } }")
        roots = [root for fact in facts if fact.signs != ZERO for root in square_roots(fact.p)]
        return [*map(from_singular, lines), *roots]


def square_roots(p: Polynomial) -> list[Polynomial]:
    """Of a quadratic, linear forms whose squares may make it up."""
    pairs = [m for m in p if len(m) == 2 and m[0] != m[1] and len(p) < 4]
    roots: list[Polynomial] = [{m[:1]: 1, m[1:]: sign} for m in pairs for sign in (1, -1)]
    while degree(p) == 2 and (squares := [m for m in p if len(m) == 2 and m[0] == m[1]]):
        x, weight = squares[0][0], Fraction(p[squares[0]])
        root: Polynomial = {tuple(y for y in m if y != x) or (x,) * (len(m) - 1):
                            c / weight / (1 if m == (x, x) else 2) for m, c in p.items() if x in m}
        roots.append(root)
        p = plus(p, times(root, root), -weight)
    return roots


def distinct(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    return list({key_of(p)[0]: p for p in polynomials if any(p)}.values())
