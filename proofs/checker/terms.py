"""Reads the part of SMT-LIB that Why3 writes, and refuses the rest."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from typing import Any

CONNECTIVES = {"and", "or", "not", "=>", "true", "false"}
RELATIONS = {"=", "<", "<=", ">", ">="}
OPERATIONS = {"+", "-", "*", "/", "to_real"}
QUANTIFIERS = {"forall", "exists"}
NUMERAL = re.compile(r"[0-9]+(\.[0-9]+)?")

Sort = Any  # a name, or ("Array", index, value)


class Term:
    """Equal terms are one object. A quantifier's arguments are its variables, then its body."""

    def __init__(self, op: str, args: tuple["Term", ...], sort: Sort, number: int) -> None:
        self.op, self.args, self.sort, self.number = op, args, sort, number
        self.free: frozenset[Term] = frozenset().union(*(a.free for a in args))
        if op in QUANTIFIERS:
            self.free -= set(args[:-1])
        # What a certificate calls it. Nothing rests on these names being distinct.
        self.name: str = digest([op.split(" ")[0], *(a.name for a in args)])[:8]


def digest(words: Iterable[str]) -> str:
    return hashlib.sha256(" ".join(words).encode()).hexdigest()


def expressions(text: str) -> list[Any]:
    stack: list[list[Any]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text)):
        if token == "(":
            stack.append([])
        else:
            item = tuple(stack.pop()) if token == ")" else token
            stack[-1].append(item)
    (whole,) = stack
    return whole


def written(expression: Any) -> str:
    if isinstance(expression, str):
        return expression
    return f"({' '.join(map(written, expression))})"


def subterms(term: Term, seen: set[Term]) -> Iterator[Term]:
    """Those that have not been seen, each before its arguments."""
    pending = [term]
    while pending:
        if (t := pending.pop()) not in seen:
            seen.add(t)
            yield t
            pending += t.args


class Script:
    """Names that are made here stand between bars, which no name of the input has."""

    def __init__(self, text: str) -> None:
        if re.search(r'[|"]', re.sub(r";.*", "", text)):
            raise ValueError("cannot read quoted names or strings")
        self.terms: list[Term] = []
        self.known: dict[tuple[str, tuple[Term, ...]], Term] = {}
        self.sorts: dict[str, Sort] = {}
        self.declarations: list[str] = []
        self.assertions: list[Term] = []
        for command in expressions(text):
            match command:
                case ("declare-fun", name, _, sort):
                    self.sorts[name] = sort
                    self.declarations.append(written(command))
                case ("declare-sort", _, "0"):
                    self.declarations.append(written(command))
                case ("assert", expression):
                    self.assertions.append(self.read(expression, {}))
                case _ if command != ("check-sat",):
                    raise ValueError(f"cannot read {command[0]}")

    def sort_of(self, op: str, args: tuple[Term, ...]) -> Sort:
        if op in self.sorts:
            return self.sorts[op]
        if NUMERAL.fullmatch(op):
            return "Real" if "." in op else "Int"
        if op in CONNECTIVES or op in RELATIONS or op in QUANTIFIERS or op in ("!", ":pattern"):
            return "Bool"
        if op in OPERATIONS:
            return "Int" if op[0] in "+-*" and all(a.sort == "Int" for a in args) else "Real"
        if op in ("ite", "store", "select"):
            return {"ite": args[1].sort, "store": args[0].sort, "select": args[0].sort[-1]}[op]
        raise ValueError(f"cannot read {op}")

    def term(self, op: str, *args: Term) -> Term:
        if (op, args) not in self.known:
            self.known[op, args] = Term(op, args, self.sort_of(op, args), len(self.terms))
            self.terms.append(self.known[op, args])
        return self.known[op, args]

    def fresh(self, name: str, sort: Sort) -> Term:
        op = f"|{name} {len(self.terms)}|"
        self.sorts[op] = sort
        return self.term(op)

    def read(self, expression: Any, names: dict[str, Term]) -> Term:
        match expression:
            case str(name):
                return names[name] if name in names else self.term(name)
            case ("let", bindings, body):
                return self.read(body, names | {n: self.read(e, names) for n, e in bindings})
            case ("forall" | "exists" as op, bindings, body):
                variables = {n: self.fresh(n, sort) for n, sort in bindings}
                for variable in variables.values():
                    variable.free = frozenset({variable})
                return self.term(op, *variables.values(), self.read(body, names | variables))
            case ("!", body, *_) if set(expression[2::2]) == {":pattern"}:
                return self.term("!", self.read(body, names),
                                 *(self.read((":pattern", *p), names) for p in expression[3::2]))
        return self.term(expression[0], *(self.read(e, names) for e in expression[1:]))

    def instance(self, quantifier: Term, values: Iterable[Term]) -> Term:
        """The body, for values without a free variable; so none can be captured."""
        done = dict(zip(quantifier.args[:-1], values, strict=True))

        def replaced(t: Term) -> Term:
            if t.free and t not in done:
                done[t] = self.term(t.op, *map(replaced, t.args))
            return done.get(t, t)

        return replaced(body_of(quantifier))


def body_of(quantifier: Term) -> Term:
    body = quantifier.args[-1]
    return body.args[0] if body.op == "!" else body
