#!/usr/bin/python3 -B
"""Usage: mutants.py RESULTS CACHE SEED COUNT LEAST_PER_FILE

Tries a seeded sample of wrong solvers against the proofs alone. RESULTS holds what `make prove`
found for the right ones. Fails if a survivor is not explained, or if fewer than 95 % of a sample of
200 or more are rejected.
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


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def preprocessed(mutant: Mutant, *options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["cc", "-xc", "-Isrc/solver", *options, "-"], input=mutant.text,
                          capture_output=True, text=True, check=False)


def compiles(mutant: Mutant) -> bool:
    return preprocessed(mutant, "-fsyntax-only", "-Werror").returncode == 0


def sample(seed: str, count: int, least: int) -> list[Mutant]:
    """Every mutant has the same chance, except that each file gets its least number."""
    everyone = [mutant for file, source in SOLVERS.items()
                if file.endswith(".c") and file != "trusted.c" for mutant in mutants(file, source)]
    everyone.sort(key=lambda mutant: digest(seed + mutant.name))
    chosen = list(islice(filter(compiles, everyone), count))
    for file in SOLVERS:
        own = (mutant for mutant in everyone if mutant.file == file)
        chosen += [mutant for mutant in islice(filter(compiles, own), least)
                   if mutant not in chosen]
    print(f"{len(chosen)} of {len(everyone)} mutants, by the seed {seed}", flush=True)
    return sorted(chosen, key=lambda mutant: (mutant.file, mutant.line))


class Trial:
    def __init__(self, results: Path, cache: str) -> None:
        self.results = results
        self.cache = cache
        self.verdicts = results / "mutants"
        self.verdicts.mkdir(exist_ok=True)

    def budget(self, mutant: Mutant) -> float:
        """Twice what the right function's slowest goal took, so that no mutant fails for haste."""
        proved = (self.results / "src/solver" / mutant.file).with_suffix(".wp").read_text()
        times = re.findall(rf"^goal {mutant.function}_.* \((?:(\d+)')?([\d.]+)(m?)s\)",
                           proved, re.M)
        seconds = (60 * int(minutes or 0) + float(time) / (1000 if milli else 1)
                   for minutes, time, milli in times)
        return max(2, 2 * max(seconds, default=0))

    def by_wp(self, mutant: Mutant, folder: str) -> str:
        run = subprocess.run(
            ["proofs/wp", f"{folder}/{mutant.file}", "-wp-fct", mutant.function, "-wp-par", "1",
             "-wp-no-smoke-tests", "-wp-cache", "replay", "-wp-cache-dir", self.cache],
            env={**os.environ, "WP_BUDGET": str(self.budget(mutant)), "WP_STOP": "1"},
            capture_output=True, text=True, check=False)
        goal = re.search(r"Goal typed_real_(\w+) : (Unknown|Timeout)", run.stderr)
        if run.returncode != 0 and not goal:
            return "not tried, because Frama-C cannot state its goals"
        return f"rejected by WP, at {goal[1]}" if goal else ""

    def by_eva(self, mutant: Mutant, folder: str) -> str:
        for result in sorted(self.results.glob("proofs/eva/*.eva")):
            if f"reached {mutant.function}\n" in result.read_text() and subprocess.run(
                    ["proofs/safety", f"proofs/eva/{result.stem}.c", folder],
                    capture_output=True, check=False).returncode != 0:
                return f"rejected by Eva, in {result.stem}.c"
        return ""

    def verdict(self, mutant: Mutant) -> str:
        """A rejection is kept for as long as the file, its headers and its predicates are."""
        whole = preprocessed(mutant, "-E", "-C", "-D__FRAMAC__", "-Ispecs").stdout
        kept = self.verdicts / digest(whole + self.cache)
        if kept.exists():
            return kept.read_text()
        with tempfile.TemporaryDirectory() as folder:
            for file, source in {**SOLVERS, mutant.file: mutant.text}.items():
                Path(folder, file).write_text(source)
            rejection = self.by_wp(mutant, folder) or self.by_eva(mutant, folder)
        if rejection.startswith("rejected"):
            kept.write_text(rejection)
        explained = f"`{mutant.name}`" in EXPLAINED
        return rejection or ("survives, as explained" if explained else "SURVIVES")


def main(trial: Trial, chosen: list[Mutant]) -> None:
    tally: Counter[str] = Counter()
    unchanged = replace(chosen[0], text=SOLVERS[chosen[0].file])
    if trial.verdict(unchanged).lower()[:8] != "survives":
        sys.exit(f"{unchanged.function} does not pass as it stands, so a rejection means nothing")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for mutant, verdict in zip(chosen, pool.map(trial.verdict, chosen)):
            print(f"{mutant.file}:{mutant.line}: {mutant.name}  {verdict}", flush=True)
            tally[verdict.split(",")[0]] += 1
    tried = len(chosen) - tally["not tried"]
    rejected = tried - tally["survives"] - tally["SURVIVES"]
    print(f"{rejected} of {tried} rejected, {100 * rejected / tried:.1f} %: {dict(tally)}")
    if tally["SURVIVES"]:
        sys.exit("strengthen the contracts, or explain each survivor in proofs/survivors.md")
    if tried >= 200 and 100 * rejected < 95 * tried:
        sys.exit("fewer than 95 % are rejected; strengthen the contracts")


if __name__ == "__main__":
    main(Trial(Path(sys.argv[1]), sys.argv[2]),
         sample(sys.argv[3], int(sys.argv[4]), int(sys.argv[5])))
