#!/usr/bin/python3 -B
"""Usage: CERTIFICATES=FILE FOUND=FOLDER search.py SECONDS GOAL.smt2

Stands in for decide.py, and looks for a certificate where the stored one is missing or fails.
Nothing here is trusted: a goal is proved only if decide.py's own test accepts what was found. The
certificate is left in FOUND. It prints unknown if the goal seems false, and timeout if it gives up.
The steps are added to the file SEARCH_LOG, if that is set.
"""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "checker"))

from cases import Cases  # noqa: E402
from decide import (NO_CERTIFICATE, Certificate, answer, applied, decided, proves,  # noqa: E402
                    read, stored)
from goal import Goal  # noqa: E402
from refute import Possible, note, refuted  # noqa: E402
from system import lemmas_of  # noqa: E402
from terms import Term  # noqa: E402
from tools import Late  # noqa: E402

FOLDED: Certificate = {"form": "folded", "lemmas": []}


def needed(goal: Goal, form: str, lemmas: list[Any]) -> list[Any]:
    if len(lemmas) < 2:
        return lemmas
    cases = Cases(goal, form)
    for i, lemma in enumerate(lemmas):
        clause = cases.linear.not_all(applied(goal, lemma))
        cases.linear.lines.append(f"(declare-const |lemma{i}| Bool)")
        cases.linear.add(f"(=> |lemma{i}| {clause})")
    try:
        names = " ".join(f"|lemma{i}|" for i in range(len(lemmas)))
        cases.linear.lines.insert(0, "(set-option :produce-unsat-cores true)")
        reply = cases.ask(f"(check-sat-assuming ({names}))(get-unsat-core)", 5)
    except Late:
        return lemmas
    finally:
        cases.z3.stop()
    core = reply.replace("(", " ").replace(")", " ").replace("|", "").split()
    return [lemma for i, lemma in enumerate(lemmas) if f"lemma{i}" in core or core[0] != "unsat"]


def parts_of(goal: Goal, claim: Term) -> list[Term]:
    """The conjuncts of a claim, within its predicates."""
    if claim.op == "and":
        return [part for conjunct in claim.args for part in parts_of(goal, conjunct)]
    if claim in goal.meanings and goal.meanings[claim].op == "=":
        return parts_of(goal, goal.meanings[claim].args[1])
    return [claim]


class Search:
    def __init__(self, goal: Goal, seconds: float) -> None:
        self.goal, self.seconds = goal, seconds
        self.end = time.monotonic() + seconds
        self.lemmas: list[Any] = []
        self.false = False  # it seems so, with all its axioms

    def left(self, most: float) -> float:
        return max(min(most, self.end - time.monotonic()), 0)

    def accepted(self, certificate: Certificate, most: float) -> Certificate | None:
        seconds = self.left(most)
        return certificate if seconds and proves(self.goal, certificate, seconds) else None

    def closes(self, cases: Cases, patience: float) -> bool:
        """Adds lemmas until no case is left open. Z3 has `patience` seconds to find each case."""
        new = list(self.lemmas)
        while self.left(patience):
            for lemma in new:
                cases.linear.add(cases.linear.not_all(applied(self.goal, lemma)))
            if not (case := cases.open_case(self.left(patience))):
                return True
            note("a case with", len(case.facts), "facts")
            try:
                proof = refuted(case.selections(False), cases.hints(), self.end)
            except Possible:
                proof = refuted(case.selections(True), cases.hints(), self.end)
            found = lemmas_of(proof, [t.name for t in self.goal.terms]) if proof else []
            if not (new := [lemma for lemma in found if lemma not in self.lemmas]):
                break
            self.lemmas += new
        return False

    def by_lemmas(self, form: str, patience: float) -> Certificate | None:
        cases = Cases(self.goal, form)
        try:
            if self.closes(cases, patience):
                fewer = needed(self.goal, form, self.lemmas)
                return (self.accepted({"form": form, "lemmas": fewer}, self.seconds)
                        or self.accepted({"form": form, "lemmas": self.lemmas}, self.seconds))
        except Late:
            note("Z3 is late in the form", form)
        except Possible:
            note("a model is likely in the form", form)
            self.false = form == "whole"
        finally:
            cases.z3.stop()
        return None

    def by_axioms(self, most: float) -> Certificate | None:
        denial = self.goal.denial
        cuts = [t.name for t in parts_of(self.goal, denial.args[0])] if denial.op == "not" else []
        whole = {"form": "whole", "lemmas": self.lemmas}
        return (self.accepted(FOLDED, most) or self.accepted(whole, most)
                or self.accepted({**whole, "cuts": cuts}, most if len(cuts) > 1 else 0))

    def certificate(self) -> Certificate | None:
        found = (self.accepted(stored(self.goal), self.seconds / 2) or self.accepted(FOLDED, 0.5)
                 or self.by_lemmas("ground", self.seconds) or self.by_lemmas("whole", 2)
                 or self.by_axioms(4))
        if found or self.false:
            return found
        return self.by_axioms(self.seconds / 6) or self.by_lemmas("whole", self.seconds)


def main(limit: float, path: str) -> None:
    goal = read(path)
    if limit <= 1:
        print(answer(decided(goal, limit)))
        return
    search = Search(goal, 0.9 * limit)
    certificate = search.certificate()
    if certificate and certificate != NO_CERTIFICATE:
        line = json.dumps({"goal": goal.name, **certificate}, separators=(",", ":"))
        Path(os.environ["FOUND"], goal.name).write_text(line + "\n")
    print(answer(certificate) if certificate or search.false else "timeout")


if __name__ == "__main__":
    main(float(sys.argv[1]), sys.argv[2])
