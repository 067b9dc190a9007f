"""Rewritings of a goal's formulas. Each gives an equivalent goal or one that is harder to prove."""

import re
from collections.abc import Callable, Iterator

import z3

Formulas = list[z3.BoolRef]

ARITHMETIC = {
    z3.Z3_OP_TRUE, z3.Z3_OP_FALSE, z3.Z3_OP_AND, z3.Z3_OP_OR, z3.Z3_OP_NOT, z3.Z3_OP_IMPLIES,
    z3.Z3_OP_ITE, z3.Z3_OP_ANUM, z3.Z3_OP_LE, z3.Z3_OP_GE, z3.Z3_OP_LT, z3.Z3_OP_GT, z3.Z3_OP_ADD,
    z3.Z3_OP_SUB, z3.Z3_OP_UMINUS, z3.Z3_OP_MUL, z3.Z3_OP_DIV, z3.Z3_OP_TO_REAL,
}


def outermost(formula: z3.ExprRef, wanted: Callable[[z3.ExprRef], bool]) -> dict[int, z3.ExprRef]:
    """The outermost wanted subterms that are not under a quantifier, by their id."""
    found, seen, pending = {}, set(), [formula]
    while pending:
        term = pending.pop()
        key = term.get_id()
        if key not in seen:
            seen.add(key)
            if wanted(term):
                found[key] = term
            elif z3.is_app(term):
                pending.extend(term.children())
    return found


def is_foreign(term: z3.ExprRef) -> bool:
    kind = term.decl().kind() if z3.is_app(term) else None
    if kind == z3.Z3_OP_EQ:
        return not (z3.is_arith(term.arg(0)) or z3.is_bool(term.arg(0)))
    return kind not in ARITHMETIC


def unknowns(formula: z3.BoolRef) -> dict[int, z3.ExprRef]:
    return outermost(formula, is_foreign)


def is_arithmetic_law(formula: z3.BoolRef) -> bool:
    if not z3.is_quantifier(formula):
        return False
    text = formula.sexpr()
    return "(mod1 " in text or "(div1 " in text or not re.search(
        r"\((?!forall|let|and|or|not)[A-Za-z]\w\w+ (?!Int|Real)", text)


def flattened(formulas: Formulas) -> Formulas:
    """With a fresh unknown for each term that is not arithmetic."""
    whole = z3.And(formulas)
    return [z3.substitute(whole, *[(t, z3.FreshConst(t.sort())) for t in unknowns(whole).values()])]


def is_product(term: z3.ExprRef) -> bool:
    return bool(z3.is_mul(term) and z3.is_real(term) and term.num_args() == 2
                and not any(z3.is_rational_value(z3.simplify(x)) for x in term.children()))


def linearised(formulas: Formulas) -> Formulas:
    """With an unknown function for the product of two reals."""
    whole = z3.And(formulas)
    times = z3.Function("unknown product", z3.RealSort(), z3.RealSort(), z3.RealSort())
    products = outermost(whole, is_product).values()
    return [z3.substitute(whole, *[(p, times(*p.children())) for p in products])]


def conjuncts(formula: z3.BoolRef) -> Formulas:
    if z3.is_and(formula):
        return [part for child in formula.children() for part in conjuncts(child)]
    return [formula]


def subgoals(goal: z3.BoolRef) -> Iterator[tuple[Formulas, z3.BoolRef]]:
    """Pairs of premises and a conclusion that together amount to the goal."""
    if z3.is_and(goal):
        for part in goal.children():
            yield from subgoals(part)
    elif z3.is_implies(goal):
        for premises, conclusion in subgoals(goal.arg(1)):
            yield conjuncts(goal.arg(0)) + premises, conclusion
    elif z3.is_quantifier(goal) and goal.is_forall():
        fresh = [z3.FreshConst(goal.var_sort(i)) for i in reversed(range(goal.num_vars()))]
        yield from subgoals(z3.substitute_vars(goal.body(), *fresh))
    else:
        yield [], goal


class Definitions:
    """The ACSL definitions, which Why3 states as: for all x, f(x) = body."""

    def __init__(self, axioms: Formulas) -> None:
        self.bodies: dict[str, tuple[list[int], z3.ExprRef]] = {}
        for axiom in axioms:
            if z3.is_quantifier(axiom) and axiom.is_forall() and z3.is_eq(axiom.body()):
                head, body = axiom.body().children()
                name = head.decl().name() if z3.is_app(head) else ""
                if (name.startswith(("L_", "P_", "EqS", "IsS")) and f"({name} " not in body.sexpr()
                        and all(z3.is_var(x) for x in head.children())):
                    order = [z3.get_var_index(x) for x in head.children()]
                    if sorted(order) == list(range(axiom.num_vars())):
                        self.bodies[name] = (order, body)

    def instance(self, call: z3.ExprRef) -> z3.ExprRef:
        order, body = self.bodies[call.decl().name()]
        return z3.substitute_vars(body, *[call.arg(order.index(i)) for i in range(len(order))])

    def unfold(self, formula: z3.BoolRef, functions: bool) -> z3.BoolRef:
        """Unfolds predicates and squares, and the other functions if asked to."""
        names = {n for n in self.bodies if functions or n == "L_Sq" or not n.startswith("L_")}
        while calls := outermost(formula, lambda t: z3.is_app(t) and t.decl().name() in names):
            formula = z3.substitute(formula, *[(c, self.instance(c)) for c in calls.values()])
        return formula


def branches_taken(hypotheses: Formulas) -> Formulas:
    """Replaces a conditional by its branch, where a quick look decides the condition."""
    solver = z3.SimpleSolver()
    solver.set("timeout", 100)
    solver.add(hypotheses)

    def holds(condition: z3.BoolRef) -> bool:
        return bool(solver.check(z3.Not(condition)) == z3.unsat)

    def taken(formula: z3.BoolRef) -> Formulas:
        if z3.is_implies(formula) or z3.is_app_of(formula, z3.Z3_OP_ITE):
            condition, then, *otherwise = formula.children()
            for fact, branch in ((condition, [then]), (z3.Not(condition), otherwise)):
                if holds(fact):
                    return [f for b in [fact, *branch] for part in conjuncts(b)
                            for f in taken(part)]
        return [formula]

    return [fact for hypothesis in hypotheses for fact in taken(hypothesis)]
