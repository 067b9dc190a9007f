#!/usr/bin/python3 -B
"""Usage: mutants.py RESULTS SEED COUNT LEAST_PER_FILE [PATTERN]

Tries a seeded sample of wrong solvers against the proofs alone, with the search for certificates.
RESULTS holds what `make prove` found for the right ones. Fails if a wrong survivor is not
explained, or if fewer than 99 % of a sample of 200 or more are rejected. With PATTERN, the sample
is taken of the mutants whose file, kind or name matches it.
"""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import islice
from pathlib import Path

from mutations import Mutant, mutants

SOLVERS = {path.name: path.read_text() for path in sorted(Path("src/solver").glob("*.[ch]"))}
EXPLAINED = Path("proofs/survivors.md").read_text()
SECONDS = 60  # of search for one goal


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def preprocessed(mutant: Mutant, *options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["cc", "-xc", "-Isrc/solver", *options, "-"], input=mutant.text,
                          capture_output=True, text=True, check=False)


def compiles(mutant: Mutant) -> bool:
    return preprocessed(mutant, "-fsyntax-only", "-Werror").returncode == 0


def sample(seed: str, count: int, least: int, pattern: str) -> list[Mutant]:
    """Every mutant has the same chance, except that each file gets its least number."""
    everyone = [mutant for file, source in SOLVERS.items()
                if file.endswith(".c") and file != "trusted.c" for mutant in mutants(file, source)
                if re.search(pattern, f"{file} {mutant.kind} {mutant.name}")]
    everyone.sort(key=lambda mutant: digest(seed + mutant.name))
    chosen = list(islice(filter(compiles, everyone), count))
    for file in SOLVERS:
        own = (mutant for mutant in everyone if mutant.file == file)
        chosen += [mutant for mutant in islice(filter(compiles, own), least)
                   if mutant not in chosen]
    print(f"{len(chosen)} of {len(everyone)} mutants, by the seed {seed}", flush=True)
    return sorted(chosen, key=lambda mutant: (mutant.file, mutant.line))


class Trial:
    def __init__(self, results: Path) -> None:
        self.results = results
        self.verdicts = results / "mutants"
        self.verdicts.mkdir(exist_ok=True)
        self.prover = digest("".join(path.read_text() for path in sorted(
            Path("proofs/checker").glob("*.py")) + sorted(Path("proofs/search").glob("*.py"))))

    def by_wp(self, mutant: Mutant, folder: str) -> str:
        """No stored certificate fits a changed goal, so without the search all would fail."""
        run = subprocess.run(
            ["proofs/wp", f"{folder}/{mutant.file}", "-wp-fct", mutant.function, "-wp-par", "1",
             "-wp-no-smoke-tests"],
            env={**os.environ, "WHY3CONFIG": str(self.results / "search.conf"), "FOUND": folder,
                 "WP_TIMEOUT": str(SECONDS), "WP_STOP": "1"},
            capture_output=True, text=True, check=False)
        goal = re.search(r"Goal typed_real_(\w+) : (Unknown|Timeout)", run.stderr)
        if run.returncode != 0 and not goal:
            return "not tried, because Frama-C cannot state its goals"
        if not goal:
            return ""
        reason = "as false" if goal[2] == "Unknown" else "for want of a proof"
        return f"rejected {reason}, at {goal[1]}"

    def by_eva(self, mutant: Mutant, folder: str) -> str:
        for result in sorted(self.results.glob("proofs/eva/*.eva")):
            if f"reached {mutant.function}\n" in result.read_text() and subprocess.run(
                    ["proofs/safety", f"proofs/eva/{result.stem}.c", folder],
                    capture_output=True, check=False).returncode != 0:
                return f"rejected by Eva, in {result.stem}.c"
        return ""

    def by_assumptions(self, folder: str) -> str:
        sources = [f"{folder}/{file}" for file in SOLVERS if re.fullmatch(r"(?!trusted).*c", file)]
        run = subprocess.run(["proofs/assumptions.py", *sources], capture_output=True, text=True,
                             check=False)
        return "rejected by assumptions.py" if run.stderr.startswith("error: ") else ""

    def verdict(self, mutant: Mutant) -> str:
        """A rejection is kept for as long as the file, its headers and its predicates are."""
        whole = preprocessed(mutant, "-E", "-C", "-D__FRAMAC__", "-Ispecs").stdout
        kept = self.verdicts / digest(whole + self.prover)
        if kept.exists():
            return kept.read_text()
        with tempfile.TemporaryDirectory() as scratch:
            (folder := Path(scratch, "solver")).mkdir()
            for file, source in {**SOLVERS, mutant.file: mutant.text}.items():
                Path(folder, file).write_text(source)
            verdict = (self.by_wp(mutant, str(folder)) or self.by_eva(mutant, str(folder))
                       or self.by_assumptions(str(folder)) or survival(mutant, str(folder)))
        if verdict.startswith("rejected"):
            kept.write_text(verdict)
        return verdict


def survival(mutant: Mutant, folder: str) -> str:
    """No sound proof can reject a change that does no harm."""
    if f"`{mutant.name}`" in EXPLAINED:
        harmless = f"`{mutant.name}`" in EXPLAINED.split("\n## ")[1]
        return f"{'harmless' if harmless else 'survives'}, as explained"
    same = subprocess.run(["timeout", "300", "proofs/mutants/difference.py", mutant.function,
                           "src/solver", folder], check=False).returncode == 0
    return "harmless, on every input that was tried" if same else "SURVIVES"


def main(trial: Trial, chosen: list[Mutant]) -> None:
    tally: Counter[str] = Counter()
    if not chosen:
        sys.exit("no mutant matches")
    unchanged = replace(chosen[0], text=SOLVERS[chosen[0].file])
    if not trial.verdict(unchanged).startswith("harmless"):
        sys.exit(f"{unchanged.function} does not pass as it stands, so a rejection means nothing")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for mutant, verdict in zip(chosen, pool.map(trial.verdict, chosen)):
            print(f"{mutant.file}:{mutant.line}: {mutant.kind}: {mutant.name}  {verdict}",
                  flush=True)
            tally[verdict.split(",")[0]] += 1
    rejected = sum(count for verdict, count in tally.items() if verdict.startswith("rejected"))
    wrong = rejected + tally["survives"] + tally["SURVIVES"]
    print(f"{rejected} of {wrong} rejected, {100 * rejected / max(wrong, 1):.1f} %: {dict(tally)}")
    if tally["SURVIVES"]:
        sys.exit("strengthen the contracts, or explain each survivor in proofs/survivors.md")
    if wrong >= 200 and 100 * rejected < 99 * wrong:
        sys.exit("fewer than 99 % are rejected; strengthen the contracts")


if __name__ == "__main__":
    main(Trial(Path(sys.argv[1])),
         sample(sys.argv[2], int(sys.argv[3]), int(sys.argv[4]), "".join(sys.argv[5:])))
