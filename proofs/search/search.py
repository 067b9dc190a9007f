#!/usr/bin/python3 -B
"""Usage: CERTIFICATES=FILE FOUND=FOLDER search.py SECONDS GOAL.smt2

Stands in for decide.py, and looks for a certificate where the stored one is missing or fails.
Nothing here is trusted: a goal is proved only if decide.py's own test accepts what was found. The
certificate is left in FOUND. The steps are added to the file SEARCH_LOG, if that is set.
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

MOST_CASES = 200


def needed(goal: Goal, form: str, lemmas: list[Any]) -> list[Any]:
    cases = Cases(goal, form)
    for i, lemma in enumerate(lemmas):
        clause = cases.linear.not_all(applied(goal, lemma))
        cases.linear.lines.append(f"(declare-const |lemma{i}| Bool)(assert (=> |lemma{i}| {clause}))")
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


def closed(goal: Goal, form: str, lemmas: list[Any], end: float, patience: float) -> bool:
    """Adds lemmas until no case is left open. Z3 has `patience` seconds to find each."""
    cases = Cases(goal, form)
    new = list(lemmas)
    try:
        for _ in range(MOST_CASES):
            for lemma in new:
                cases.linear.add(cases.linear.not_all(applied(goal, lemma)))
            if not (case := cases.open_case(min(end - time.monotonic(), patience))):
                return True
            note(form, "case with", len(case.facts), "facts")
            try:
                proof = refuted(case.selections(False), cases.hints(), end)
            except Possible:
                proof = refuted(case.selections(True), cases.hints(), end)
            found = lemmas_of(proof, [t.name for t in goal.terms]) if proof else []
            if not (new := [lemma for lemma in found if lemma not in lemmas]):
                note("no new lemma", bool(proof))
                break
            lemmas += new
    except Late:
        note("Z3 is late")
    except Possible:
        note("a model is likely")
    finally:
        cases.z3.stop()
    return False


def parts_of(goal: Goal, claim: Term) -> list[Term]:
    """The conjuncts of a claim, within its predicates."""
    if claim.op == "and":
        return [part for conjunct in claim.args for part in parts_of(goal, conjunct)]
    if claim in goal.meanings and goal.meanings[claim].op == "=":
        return parts_of(goal, goal.meanings[claim].args[1])
    return [claim]


def searched(goal: Goal, seconds: float) -> Certificate | None:
    end = time.monotonic() + seconds
    lemmas: list[Any] = []
    cuts = [part.name for part in parts_of(goal, goal.denial.args[0])] if goal.denial.args else []

    def accepted(certificate: Certificate, limit: float) -> Certificate | None:
        limit = min(limit, end - time.monotonic())
        return certificate if limit > 0 and proves(goal, certificate, limit) else None

    def by_lemmas(form: str, patience: float) -> Certificate | None:
        if not closed(goal, form, lemmas, end, patience):
            return None
        return (accepted({"form": form, "lemmas": needed(goal, form, lemmas)}, seconds)
                or accepted({"form": form, "lemmas": lemmas}, seconds))

    def by_axioms(limit: float) -> Certificate | None:
        return (accepted({"form": "folded", "lemmas": []}, limit)
                or accepted({"form": "whole", "lemmas": lemmas}, limit)
                or accepted({"form": "whole", "lemmas": lemmas, "cuts": cuts}, limit * (len(cuts) > 1)))

    return (accepted(stored(goal), seconds / 2) or accepted({"form": "folded", "lemmas": []}, 0.5)
            or by_lemmas("ground", seconds) or by_lemmas("whole", 2) or by_axioms(4)
            or by_axioms(seconds / 6) or by_lemmas("whole", seconds))


def main(limit: float, path: str) -> None:
    goal = read(path)
    if limit <= 1:
        print(answer(decided(goal, limit)))
        return
    if certificate := searched(goal, float(os.environ.get("SEARCH_SECONDS", 0.9 * limit))):
        if certificate != NO_CERTIFICATE:
            line = json.dumps({"goal": goal.name, **certificate}, separators=(",", ":"))
            Path(os.environ["FOUND"], goal.name).write_text(line + "\n")
    print(answer(certificate))


if __name__ == "__main__":
    main(float(sys.argv[1]), sys.argv[2])
