#!/usr/bin/python3 -B
"""Usage: decide.py SECONDS GOAL.smt2. Prints unsat if Z3 proves the goal that Why3 wrote.

Z3 can decide real arithmetic, but not among Why3's quantified axioms and function symbols. So
it is shown the goal in several weaker forms: hypotheses are dropped, and terms are replaced by
unknowns. That can lose a proof but not invent one.

Its decision procedure, nlsat, has a known fault: in some orders of the unknowns it refutes a
satisfiable formula. So nlsat is the last resort, and its refutation is dropped if another order
finds a model.
"""

import os
import signal
import sys
from collections.abc import Iterator
from itertools import tee
from types import ModuleType

# z3 imports this only to look for a private copy of its library, and it takes longer than a goal.
sys.modules["pkg_resources"] = ModuleType("pkg_resources")
setattr(sys.modules["pkg_resources"], "resource_filename", lambda *_: "/usr/lib")

import z3  # noqa: E402

from formulas import (Definitions, Formulas, branches_taken, conjuncts, flattened,  # noqa: E402
                      is_arithmetic_law, linearised, subgoals, unknowns)

Attempt = tuple[z3.Tactic, Formulas]

# Seconds of processor time for one goal. Unlike Why3's limit, it does not depend on the load.
BUDGET = float(os.environ.get("WP_BUDGET", "inf"))

z3.set_param("smt.arith.nl.nra", False)
SMT = z3.With("smt", mbqi=False, auto_config=False, case_split=3)
SOLVED = z3.Then("simplify", "propagate-values", "solve-eqs", "smt")
EXPANDED = z3.Then("simplify", "solve-eqs", z3.With("simplify", som=True, som_blowup=10**6), "smt")
NLSAT = [z3.Tactic("qfnra-nlsat")] + [z3.With("qfnra-nlsat", shuffle_vars=True, seed=seed)
                                      for seed in range(1, 8)]


def ask(attempt: Attempt, seconds: float) -> str:
    """Runs in a child process, because nlsat overruns its own time limits."""
    seconds = min(seconds, BUDGET - sum(os.times()[:4]))
    if seconds <= 0:
        print("unknown")
        sys.exit()
    answers = ["unknown", "sat", "unsat"]
    child = os.fork()
    if child == 0:
        code = 0
        try:
            signal.setitimer(signal.ITIMER_PROF, seconds)
            solver = attempt[0].solver()
            solver.add(attempt[1])
            code = answers.index(str(solver.check()))
        finally:
            os._exit(code)
    status = os.waitpid(child, 0)[1]
    return answers[os.WEXITSTATUS(status)] if os.WIFEXITED(status) else "unknown"


def cross_examined(attempt: Attempt, seconds: float) -> str:
    answer = ask(attempt, seconds)
    if answer == "unsat" and attempt[0] in NLSAT:
        others = (order for order in NLSAT if order is not attempt[0])
        if any(ask((order, attempt[1]), 0.1) == "sat" for order in others):
            return "sat"
    return answer


class Problem:
    def __init__(self, path: str) -> None:
        *self.hypotheses, denial = z3.parse_smt2_file(path)
        self.goal = denial.arg(0) if z3.is_not(denial) else z3.Not(denial)
        # The laws of arithmetic, which Z3 knows anyway, would be instantiated without end.
        self.hypotheses = [h for h in self.hypotheses if not is_arithmetic_law(h)]
        self.definitions = Definitions(self.hypotheses)
        self.facts = self.unfolded([h for h in self.hypotheses if not z3.is_quantifier(h)], False)

    def unfolded(self, formulas: Formulas, functions: bool) -> Formulas:
        whole = self.definitions.unfold(z3.And(formulas), functions)
        return [part for part in conjuncts(whole) if not z3.is_quantifier(part)]

    def attempts(self, premises: Formulas, conclusion: z3.BoolRef) -> Iterator[Attempt]:
        """The cheapest first. Functions stay folded at first, which leaves fewer unknowns."""
        denial = z3.Not(conclusion)
        facts = self.facts + premises
        yield SMT, facts + [denial]
        whole = self.unfolded(facts + [denial], True)
        yield SOLVED, whole
        yield EXPANDED, whole
        yield SMT, self.hypotheses + facts + [denial]
        records = [h for h in self.hypotheses if z3.is_quantifier(h) and "L_" not in h.sexpr()]
        yield SMT, records + linearised(whole)
        facts = [f for f in branches_taken(facts + [denial]) if not f.eq(denial)]
        for functions in (False, True):
            known = self.unfolded(facts, functions)
            denied = self.definitions.unfold(denial, functions)
            own = unknowns(denied).keys()
            strangers = [len(unknowns(fact).keys() - own) for fact in known]
            for most in (0, 1, 2):
                near = [fact for fact, count in zip(known, strangers) if count <= most]
                yield NLSAT[0], flattened(near + [denied])
            flat = flattened(known + [denied])
            # The cost of nlsat depends on the order of the unknowns.
            for order in NLSAT[:4]:
                yield order, flat

    def proves(self, premises: Formulas, conclusion: z3.BoolRef, limit: float) -> bool:
        attempts = self.attempts(premises, conclusion)
        hopeless = set()
        seconds = 0.1
        while seconds < limit / 4:
            attempts, this_round = tee(attempts)
            for turn, attempt in enumerate(this_round):
                answer = "sat" if turn in hopeless else cross_examined(attempt, seconds)
                if answer == "unsat":
                    return True
                if answer == "sat":
                    hopeless.add(turn)
            seconds *= 4
        return False

    def solve(self, limit: float) -> bool:
        goal = self.definitions.unfold(self.goal, False)
        if ask((SMT, self.facts + [z3.Not(goal)]), 0.05) == "unsat":
            return True
        if limit <= 1:
            # A smoke test, which is meant to fail.
            return False
        # With predicates folded, a goal about memory needs no arithmetic.
        seconds = min(limit / 4, 8) if "havoc" in goal.sexpr() else 0.1
        if ask((SMT, self.hypotheses + [z3.Not(self.goal)]), seconds) == "unsat":
            return True
        return all(self.proves(*subgoal, limit) for subgoal in subgoals(goal))


if __name__ == "__main__":
    print("unsat" if Problem(sys.argv[2]).solve(float(sys.argv[1])) else "unknown")
