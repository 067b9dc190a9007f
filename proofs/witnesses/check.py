#!/usr/bin/python3 -B
"""Usage: WHY3CONFIG=... proofs/witnesses/check.py SOURCE.c
       proofs/witnesses/check.py SOURCE.c --certify

Shows that no contract of a function that SOURCE.c defines is empty. Each function with a
precondition, and each behaviour, needs a witness in the file of the same name in this folder.
The rules are checked on the code as Frama-C has parsed it; then WP proves the witnesses.
With --certify it searches afresh for their certificates, as proofs/certify does for a source.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(os.path.relpath(Path(__file__).parent))
SPECS = HERE / "../../specs"
ASSERTION = r"/\*@ assert ((?:(?!\*/).)*); \*/ ;"

# Frama-C prints code as nested lists, each led by a tag.
Printed = str | list[Any]
Row = dict[str, Any]


class Rejected(Exception):
    pass


@dataclass(frozen=True)
class Claim:
    """That the preconditions of a function can be met, together with a behaviour's assumptions."""
    function: str
    behaviour: str = ""

    @property
    def witness(self) -> str:
        return f"witness_{self.function}" + (f"_in_{self.behaviour}" if self.behaviour else "")

    @property
    def heading(self) -> str:
        return (f"WITNESS_IN({self.function}, {self.behaviour})" if self.behaviour
                else f"WITNESS({self.function})")


def text(code: Printed) -> str:
    def joined(part: Printed) -> str:
        return part if isinstance(part, str) else "".join(map(joined, part[1:]))
    return " ".join(joined(code).split())


def clauses(code: Printed) -> Iterator[Printed]:
    """The outermost annotations inside a piece of code."""
    for part in code[1:]:
        if isinstance(part, list):
            yield from [part] if part[0].startswith("#p") else clauses(part)


class Unit:
    """A file as Frama-C sees it."""

    def __init__(self, file: Path, to_print: list[str]) -> None:
        requests = [("ast.fetchFunctions", 10**6), ("properties.fetchStatus", 10**6),
                    *(("ast.printFunction", name) for name in to_print)]
        with tempfile.TemporaryDirectory() as work:
            batch = Path(work, "batch.json")
            batch.write_text(json.dumps([{"id": i, "kind": "GET", "request": f"kernel.{request}",
                                          "data": data}
                                         for i, (request, data) in enumerate(requests)]))
            run = subprocess.run(["frama-c", f"-cpp-extra-args=-I{SPECS}", "-no-unicode", file,
                                  "-server-batch", batch, "-server-batch-output-dir", work],
                                 stdout=subprocess.PIPE, text=True, check=False)
            if run.returncode:
                raise Rejected(run.stdout)
            answers = [a.get("data") for a in json.loads(Path(work, "batch.out.json").read_text())]
        self.functions: dict[str, Row] = {f["name"]: f for f in answers[0]["updated"]}
        self.properties: list[Row] = answers[1]["updated"]
        self.printed: dict[str, Printed] = dict(zip(to_print, answers[2:]))

    def claims(self) -> set[Claim]:
        found = set()
        for p in self.properties:
            if p["fct"] and not p["kinstr"] and self.functions[p["fct"]].get("defined"):
                if p["kind"] == "requires":
                    found.add(Claim(p["fct"]))
                elif p["kind"] == "behavior" and p["names"] != ["default!"]:
                    found.add(Claim(p["fct"], p["names"][0]))
        return found

    def trusted(self, function: str) -> bool:
        return any(p["fct"] == function and p["kind"] == "ensures" and
                   p["source"]["base"] == "trusted.h" for p in self.properties)

    def assumptions(self, claim: Claim) -> list[str]:
        behaviour, = (b for b in clauses(self.printed[claim.function])
                      if text(b).startswith(f"behavior {claim.behaviour}:"))
        return re.findall(r"^assumes (.*);$", "\n".join(map(text, clauses(behaviour))), re.M)


def check_annotations(unit: Unit) -> None:
    """A contract or an axiom among the witnesses would be a hypothesis of their proofs."""
    for p in unit.properties:
        own = Path(p["source"]["file"]).parent == HERE.resolve()
        harmless = p["descr"] == "default behavior" or re.match(r"assert\s", p["descr"])
        if own and not harmless:
            raise Rejected(f"line {p['source']['line']}: only assertions may stand among witnesses")


def check_witness(unit: Unit, claim: Claim) -> None:
    """Control must reach the call, with no hypothesis but the contracts of the trusted base."""
    code = text(unit.printed[claim.witness])
    for word in re.findall(r"(?<![.\w])\w+", re.sub(ASSERTION, "", code)):
        if word in ("if", "switch", "while", "for", "goto", "__asm__"):
            raise Rejected(f"{claim.heading} must not branch or loop")
    form = re.fullmatch(rf"void {claim.witness}\(void\) {{ (.*?)(?:/\*@ ghost )?\b{claim.function}"
                        r"(\([^;]*);(?: \*/)? return; }", code)
    if not form:
        raise Rejected(f"{claim.heading} must have no contract, and end with its call")
    before, arguments = form.groups()
    for word in re.findall(r"(?<![.\w])\w+", re.sub(ASSERTION, "", before)):
        if word in unit.functions and not unit.trusted(word):
            raise Rejected(f"{claim.heading} calls {word}, which is not of the trusted base")
    if claim.behaviour:
        signature = unit.functions[claim.function]["signature"]
        parameters = re.findall(r"(\w+)[,)]", signature)
        if re.sub(r"/\*@ ghost|\*/|[(),]", " ", arguments).split() != parameters:
            raise Rejected(f"{claim.heading} must pass variables named {', '.join(parameters)}")
        asserted = "".join(f"/*@ assert {a}; */ ; " for a in unit.assumptions(claim))
        if not before.endswith(asserted):
            raise Rejected(f"{claim.heading} must have just before its call: {asserted}")


def prove(file: Path, claims: list[Claim], certify: bool) -> None:
    if certify:
        (HERE / f"../certificates/witnesses/{file.stem}.jsonl").unlink(missing_ok=True)
    run = subprocess.run([HERE / ("../certify" if certify else "../wp"), file,
                          "-wp-no-smoke-tests", "-wp-warn-key", "pedantic-assigns=inactive",
                          "-wp-fct", ",".join(c.witness for c in claims)],
                         stdout=subprocess.DEVNULL, check=False)
    if run.returncode:
        raise Rejected("a witness is not proved" + ("" if certify else "; try --certify"))


def main(source: Path, file: Path, certify: bool) -> None:
    code = file.read_text() if file.exists() else ""
    inclusion = f'#include "{os.path.relpath(source, HERE)}"'
    if code and not code.startswith(inclusion):
        raise Rejected(f"it must begin with {inclusion}")
    offered = [Claim(*m) for m in re.findall(r"^WITNESS(?:_IN)?\((\w+)(?:, (\w+))?\)", code, re.M)]
    unit = Unit(file if code else source, [n for c in offered for n in (c.function, c.witness)])
    check_annotations(unit)
    needed = unit.claims()
    for problem, claims in ("missing", needed - set(offered)), ("needless", set(offered) - needed):
        if claims:
            raise Rejected(f"{problem}: {', '.join(sorted(c.heading for c in claims))}")
    for claim in offered:
        check_witness(unit, claim)
    if offered:
        prove(file, offered, certify)
    for function in sorted({c.function for c in offered}):
        headings = ", ".join(c.heading for c in offered if c.function == function)
        print(f"witness {function} {headings} in {file}")
    print(f"{source}: each precondition and behaviour has its witness, {len(offered)} in all"
          if offered else f"{source}: no precondition or behaviour to witness")


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--certify"]):
        sys.exit(__doc__)
    witnesses = HERE / Path(sys.argv[1]).name
    try:
        main(Path(sys.argv[1]), witnesses, certify=len(sys.argv) > 2)
    except Rejected as reason:
        sys.exit(f"{witnesses}: {reason}")
