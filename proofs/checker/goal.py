"""The assertions of a goal, and what follows from them without arithmetic."""

import re

from terms import QUANTIFIERS, Script, Term, body_of, digest, subterms, written

FORMS = ("ground", "whole", "folded")


def defined_by(axiom: Term) -> Term | None:
    """The f(x, ...) of an axiom that says what it equals for all x, ..., perhaps by cases."""
    body = body_of(axiom)
    while body.op == "ite":
        body = body.args[1]
    head = body.args[0] if body.op == "=" else None
    return head if head and head.args == axiom.args[:-1] and head.op[0].isalpha() else None


class Goal(Script):
    """It is proved if the assertions contradict each other; the last one denies the claim."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        *hypotheses, self.denial = self.assertions
        self.name = digest(a.name for a in self.assertions)[:16]
        self.facts = [h for h in hypotheses if h.op != "forall"]
        self.axioms = [h for h in hypotheses if h.op == "forall" and not self.is_law(h)]
        self.definitions = {head.op: axiom for axiom in self.axioms if (head := defined_by(axiom))}
        # For a term, a formula that says what it means.
        self.meanings: dict[Term, Term] = {}
        seen: set[Term] = set()
        self.unfold(self.denial, seen, (), True)
        for fact in self.facts:
            self.unfold(fact, seen, (), False)

    def is_law(self, axiom: Term) -> bool:
        """Of arithmetic, which would be instantiated without end. Dropping it can prove nothing."""
        symbols = {t.op for t in subterms(axiom, set()) if t.args and t.op in self.sorts}
        return not symbols or bool(symbols & {"div1", "mod1"})

    def meaning(self, t: Term, denied: bool) -> Term | None:
        """An instance of an axiom, a law of division or of logic, or a fresh name for a witness."""
        if t.op in self.definitions:
            return self.instance(self.definitions[t.op], t.args)
        if t.op == "/":
            dividend, divisor = t.args
            return self.term("or", self.term("=", divisor, self.term("0.0")),
                             self.term("=", self.term("*", t, divisor), dividend))
        if t.op == "ite" and t.sort != "Bool":
            return self.term("ite", t.args[0], *(self.term("=", t, a) for a in t.args[1:]))
        if t.op in QUANTIFIERS and denied:
            names = [self.fresh(t.name + v.name, v.sort) for v in t.args[:-1]]
            self.declarations += [written(("declare-const", n.op, n.sort)) for n in names]
            body = self.instance(t, names)
            return self.term("=>", body, t) if t.op == "forall" else self.term("=>", t, body)
        return None

    def unfold(self, formula: Term, seen: set[Term], within: tuple[str, ...], denied: bool) -> None:
        """A recursive definition is unfolded once."""
        for t in list(subterms(formula, seen)):
            if not t.free and t.op not in within and (meaning := self.meaning(t, denied)):
                self.meanings[t] = meaning
                self.unfold(meaning, seen, within + (t.op,) * (t.op in self.definitions), denied)

    def formulas(self, form: str) -> list[Term]:
        """Z3 does best with fewer axioms for some goals, and with nothing unfolded for others."""
        fields = [a for a in self.axioms if body_of(a).op == "="
                  and re.match(r"F[0-9]|base$|offset$", body_of(a).args[0].op)]
        meanings = list(self.meanings.values())
        more = {"ground": fields + meanings, "whole": self.axioms + meanings, "folded": self.axioms}
        return more[form] + self.facts + [self.denial]
