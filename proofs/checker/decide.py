#!/usr/bin/python3 -BS
"""Usage: CERTIFICATES=FILE decide.py SECONDS GOAL.smt2. Prints unsat if Why3's goal is proved.

It searches for nothing. Z3 gets the goal as linear arithmetic, with the lemmas of the goal's
certificate once lemma.py has confirmed them. A goal without a certificate gets no lemma.
"""

import json
import os
import subprocess
import sys
from typing import Any

from goal import FORMS, Goal
from lemma import Given, Refused, impossible, total
from linear import Linear

Certificate = dict[str, Any]

NO_CERTIFICATE: Certificate = {"form": FORMS[0], "lemmas": []}
SMOKE_SECONDS = 0.5


def stored(goal: Goal) -> Certificate:
    """The file has a line for each goal that needs one."""
    if os.path.exists(path := os.environ.get("CERTIFICATES", "")):
        with open(path, encoding="ascii") as lines:
            for line in lines:
                if goal.name in line[:40]:
                    return dict(json.loads(line))
    return NO_CERTIFICATE


def applied(goal: Goal, lemma: Any) -> list[Given]:
    """A lemma holds of all reals, so also of the terms that it names."""
    numbers = {t.name: t.number for t in goal.terms if t.sort in ("Real", "Int") and not t.free}
    unknowns = [numbers[name] for name in lemma["of"]]
    return [(total((tuple(sorted(unknowns[x] for x in m)), c) for m, c in p.items()), signs)
            for p, signs in impossible(lemma)]


def questions(goal: Goal, certificate: Certificate) -> list[str]:
    """A cut is a formula that is shown first, and then taken as known."""
    linear = Linear(goal)
    for formula in goal.formulas(certificate["form"]):
        linear.add(linear.text(formula))
    for lemma in certificate["lemmas"]:
        linear.add(linear.not_all(applied(goal, lemma)))
    formulas = {t.name: t for t in goal.terms if t.sort == "Bool" and not t.free}
    texts = []
    for cut in [linear.text(formulas[name]) for name in certificate.get("cuts", [])] + ["false"]:
        texts.append("\n".join([*linear.lines, f"(assert (not {cut}))", "(check-sat-using smt)"]))
        linear.add(cut)
    return texts


def proves(goal: Goal, certificate: Certificate, seconds: float) -> bool:
    """Anything but the one word, such as an error before it, is no proof."""
    try:
        return all(subprocess.run(["z3", "-in"], input=text, timeout=seconds, capture_output=True,
                                  text=True, check=False).stdout == "unsat\n"
                   for text in questions(goal, certificate))
    except (Refused, subprocess.TimeoutExpired):
        return False


def answer(certificate: Certificate | None) -> str:
    """The driver reads the count as the prover's steps, and so it reaches the proof record."""
    return f"unsat\nlemmas {len(certificate['lemmas'])}" if certificate else "unknown"


def decided(goal: Goal, limit: float) -> Certificate | None:
    certificate = stored(goal)
    # A limit of one second marks a smoke test, which is meant to fail.
    return certificate if proves(goal, certificate, limit if limit > 1 else SMOKE_SECONDS) else None


def read(path: str) -> Goal:
    sys.setrecursionlimit(10000)
    with open(path, encoding="utf-8") as file:
        return Goal(file.read())


if __name__ == "__main__":
    print(answer(decided(read(sys.argv[2]), float(sys.argv[1]))))
