#!/usr/bin/python3
"""Usage: decide.py SECONDS GOAL.smt2. Prints unsat if Z3 proves the goal that Why3 wrote.

Z3 can decide real arithmetic, but not among Why3's quantified axioms and function symbols. So
it is shown the goal in several weaker forms: hypotheses are dropped, and terms are replaced by
unknowns. That can lose a proof but not invent one.
"""

import os
import signal
import sys
from collections.abc import Iterator

import z3

Formulas = list[z3.BoolRef]

ARITHMETIC = {
    z3.Z3_OP_TRUE, z3.Z3_OP_FALSE, z3.Z3_OP_AND, z3.Z3_OP_OR, z3.Z3_OP_NOT, z3.Z3_OP_IMPLIES,
    z3.Z3_OP_ITE, z3.Z3_OP_ANUM, z3.Z3_OP_LE, z3.Z3_OP_GE, z3.Z3_OP_LT, z3.Z3_OP_GT, z3.Z3_OP_ADD,
    z3.Z3_OP_SUB, z3.Z3_OP_UMINUS, z3.Z3_OP_MUL, z3.Z3_OP_DIV, z3.Z3_OP_TO_REAL,
}


def foreign_terms(formula: z3.BoolRef) -> dict[int, z3.ExprRef]:
    """The outermost subterms that are not arithmetic, unknowns included, by their id."""
    found, seen, pending = {}, set(), [formula]
    while pending:
        term = pending.pop()
        if term.get_id() in seen:
            continue
        seen.add(term.get_id())
        kind = term.decl().kind() if z3.is_app(term) else None
        if kind in ARITHMETIC or (
            kind == z3.Z3_OP_EQ and (z3.is_arith(term.arg(0)) or z3.is_bool(term.arg(0)))
        ):
            pending.extend(term.children())
        else:
            found[term.get_id()] = term
    return found


def flattened(formulas: Formulas) -> Formulas:
    whole = z3.And(formulas)
    return [z3.substitute(whole, *[(term, z3.FreshConst(term.sort()))
                                   for term in foreign_terms(whole).values()])]


def conjuncts(formula: z3.BoolRef) -> Formulas:
    if z3.is_and(formula):
        return [part for child in formula.children() for part in conjuncts(child)]
    return [formula]


def near(hypotheses: Formulas, denial: z3.BoolRef, strangers: int) -> Formulas:
    """The hypotheses with at most that many unknowns that the goal does not have."""
    own = foreign_terms(denial).keys()
    return [h for h in hypotheses if len(foreign_terms(h).keys() - own) <= strangers]


def ask(tactic: z3.Tactic, formulas: Formulas, seconds: float) -> str:
    """Runs in a child process, because nlsat overruns its own time limits."""
    answers = ["unknown", "sat", "unsat"]
    child = os.fork()
    if child == 0:
        code = 0
        try:
            signal.setitimer(signal.ITIMER_PROF, seconds)
            solver = tactic.solver()
            solver.add(formulas)
            code = answers.index(str(solver.check()))
        finally:
            os._exit(code)
    status = os.waitpid(child, 0)[1]
    return answers[os.WEXITSTATUS(status)] if os.WIFEXITED(status) else "unknown"


def forms(every: Formulas, ground: Formulas,
          denial: z3.BoolRef) -> Iterator[tuple[z3.Tactic, Formulas]]:
    smt = z3.Then("simplify", "propagate-values", "solve-eqs", "smt")
    nlsat = z3.Tactic("qfnra-nlsat")
    yield smt, ground + [denial]
    flat = flattened(ground + [denial])
    yield nlsat, flat
    yield z3.Tactic("smt"), every + [denial]
    for strangers in (0, 1, 2):
        yield nlsat, flattened(near(ground, denial, strangers) + [denial])
    # The cost of nlsat depends on the order of the unknowns.
    for seed in range(1, 5):
        yield z3.With(nlsat, shuffle_vars=True, seed=seed), flat


def proved(every: Formulas, ground: Formulas, goal: z3.BoolRef, limit: float) -> bool:
    seconds = 0.1
    hopeless = set()
    while seconds < limit / 4:
        for turn, (tactic, formulas) in enumerate(forms(every, ground, z3.Not(goal))):
            answer = "sat" if turn in hopeless else ask(tactic, formulas, seconds)
            if answer == "unsat":
                return True
            if answer == "sat":
                hopeless.add(turn)
        seconds *= 4
    return False


def main() -> None:
    limit = float(sys.argv[1])
    *every, denial = z3.parse_smt2_file(sys.argv[2])
    ground = [part for formula in every for part in conjuncts(formula)
              if not z3.is_quantifier(part)]
    if limit <= 1:
        # A smoke test. It is meant to fail, so it gets the first two forms only, and briefly.
        attempts = zip(range(2), forms(every, ground, denial))
        settled = next((answer for _, (tactic, formulas) in attempts
                        if (answer := ask(tactic, formulas, 0.1)) != "unknown"), "unknown")
        success = settled == "unsat"
    else:
        goal = denial.arg(0) if z3.is_not(denial) else z3.Not(denial)
        success = all(proved(every, ground, part, limit) for part in conjuncts(goal))
    print("unsat" if success else "unknown")


if __name__ == "__main__":
    main()
