#!/usr/bin/python3 -B
"""Usage: record.py HASH RESULT... Prints the proof record, from the results of wp and safety."""

import json
import re
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

Entry = dict[str, object]

CLAUSE = re.compile(r"^\s*(requires|assigns|ensures|behavior|assumes|complete|disjoint|predicate|"
                    r"logic|lemma)\s+(?!:)", re.M)
# A comment, a contract and the name that follows; ghost functions have /@ for /*@.
CONTRACT = re.compile(r"(?:/\*\*? ((?:(?!\*/).)*)\*/\s*)?/\*?@\s*((?:(?![*@]/|/@).)*)[*@]/"
                      r"\s*[\w\s*]+?\b(\w+)\(", re.S)


def one_line(text: str) -> str:
    return " ".join(re.sub(r"\n \*", " ", text).split())


def clauses(acsl: str) -> list[Entry]:
    parts = CLAUSE.split(re.sub(r"//.*|/\*@|\*/", "", acsl))[1:]
    found: list[Entry] = []
    for kind, body in zip(parts[::2], map(one_line, parts[1::2])):
        named = re.match(r"(\w+): (.*)", body)
        found.append({"name": f"{kind} {named[1]}" if named else kind,
                      "acsl": named[2] if named else body})
    return found


def contracts(paths: list[Path]) -> dict[str, Entry]:
    matches = [m for path in paths if path.exists() for m in CONTRACT.findall(path.read_text())]
    return {name: {"name": name, "words": one_line(words), "contract": clauses(acsl)}
            for words, acsl, name in matches if "assigns" in acsl and "loop" not in acsl}


def prover_of(result: str) -> str:
    """WP prints the number of a goal's lemmas last, as the prover's steps."""
    if not result.startswith("Z3"):
        return result.split()[0]
    return "certificate" if re.search(r"\(\d+\)$", result) else "Z3"


def functions(source: Path, result: Path, reached: set[str], met: dict[str, str]) -> list[Entry]:
    provers: dict[str, Counter[str]] = defaultdict(Counter)
    properties: dict[str, set[str]] = defaultdict(set)
    known = contracts(sorted(source.parent.glob("*.h")) + [source])
    names = "|".join(sorted(known, key=len, reverse=True))
    for line in result.read_text().splitlines()[:-1]:
        goal = re.fullmatch(rf"goal ({names})_(\w+) (.+)", line)
        if not goal:
            sys.exit(f"{result}: '{line}' is no goal of a function with a contract")
        provers[goal[1]][prover_of(goal[3])] += 1
        properties[goal[1]].add(re.sub(r"(_part\d+|_\d+)+$", "", goal[2]))
    for name in provers:
        if not any("ensures" in p for p in properties[name]):
            sys.exit(f"{source}: {name} has no postcondition; say what it returns")
    compiled = re.sub(r"/\*.*?\*/", "", source.read_text(), flags=re.S)
    for name in re.findall(r"(\w+)\([^(){};]*\)\s*^\{$", compiled, re.M):
        if name not in provers:
            sys.exit(f"{source}: {name} has no contract; give it one")
        if source.parent.name == "solver" and name not in reached:
            sys.exit(f"{source}: Eva does not reach {name}; call it from a harness in proofs/eva")
    return [{**known[name], **({"witness": met[name]} if name in met else {}),
             "properties": sorted(properties[name]),
             "goals": dict(sorted(provers[name].items()))} for name in sorted(provers)]


def version(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def main(sources: str, results: list[Path]) -> None:
    solver = Path("src/solver")
    summaries = {path: path.read_text().splitlines()[-1].split(": ") for path in results}
    lines = "".join(path.read_text() for path in results)
    reached = set(re.findall(r"^reached (\w+)", lines, re.M))
    met = dict(re.findall(r"^witness (\w+) (.*)", lines, re.M))
    json.dump({
        "sources": sources,
        "tools": {"Frama-C": version("frama-c", "-version"), "Why3": version("why3", "--version"),
                  "Z3": version("z3", "--version"), "Gappa": version("gappa", "--version"),
                  "Sollya": version("sollya", "--version").split()[3]},
        "polynomials": dict(re.findall(r"^polynomial (\w+): (.*)", lines, re.M)),
        "eva": {file: what for path, (file, what) in summaries.items() if path.suffix == ".eva"},
        "assumed": list(contracts([solver / "trusted.h"]).values()),
        "definitions": {str(path): clauses(path.read_text())
                        for path in sorted(Path("specs").glob("*.acsl"))},
        "functions": {file: functions(Path(file), path, reached, met)
                      for path, (file, _) in summaries.items() if path.suffix == ".wp"},
    }, sys.stdout, indent=1, ensure_ascii=False)
    print()


if __name__ == "__main__":
    main(sys.argv[1], sorted(map(Path, sys.argv[2:])))
