#!/usr/bin/python3 -B
"""Usage: prove.py CLAIMS.json POLYNOMIALS.bounds SOLVER_FOLDER [METHOD...]

Proves the claimed bounds on the rounding error of the solvers in that folder; docs/rounding.md
says how. POLYNOMIALS.bounds is what proofs/polynomials printed of the same folder."""

import json
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

import angles
import arc
import area
import gimple
import solvers
from contracts import Model
from reals import Unproved

THEOREMS = {"vz_polar": solvers.polar, "vz_inverse": solvers.inverse, "vz_area": area.area,
            "vz_arc": arc.arc, "vz_intersect": solvers.intersect}


def prove(model: Model, claim: dict[str, Any]) -> None:
    limits = {name: limit["value"] for name, limit in claim["range"].items()}
    found = THEOREMS[claim["solver"]](model, limits)
    for name, bound in claim["bounds"].items():
        size = max(interval.size for interval in found[name])
        text = f"{bound['words']} is at most about {float(size):.4g} {bound['unit']}".rstrip()
        if size > bound["value"]:
            raise Unproved(f"{text}, which is over the claimed {float(bound['value']):g}")
        print(f"rounding {claim['solver']}: {text}")


def main(claims: str, polynomials: str, folder: str, *methods: str) -> None:
    model = Model(gimple.compiled(Path(folder)), angles.polynomials(Path(polynomials).read_text()))
    theorems = json.loads(Path(claims).read_bytes(), parse_float=Fraction, parse_int=Fraction)
    chosen = [t for t in theorems["theorems"] if t["method"] in methods or not methods]
    if not chosen:
        sys.exit(f"{claims}: nothing to prove")
    for claim in chosen:
        try:
            prove(model, claim)
        except Unproved as failure:
            sys.exit(f"{claims}: {claim['solver']} is not proved: {failure}")
    print(f"{claims}: the rounding errors of {len(chosen)} solvers are bounded")


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
