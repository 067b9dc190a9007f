#!/usr/bin/env python3
"""Usage: tests/blunders.py VIZURA [JOBS] [SEED]. Plants one blunder in each simulated job, and
counts how often the protocol names it, names another, says that it cannot tell, or passes."""
import collections
import math
import random
import re
import subprocess
import sys

GON = 200 / math.pi
KINDS = {
    "polar": ["none", "direction", "distance", "height", "point", "station", "axes", "numbers"],
    "polar, no distances": ["none", "direction", "axes", "numbers"],
    "free": ["none", "direction", "distance", "height", "point", "axes", "numbers"],
    "transform": ["none", "point", "axes", "numbers"],
}


def size(rng: random.Random, least: float, most: float) -> float:
    return rng.choice([-1, 1]) * least * math.pow(most / least, rng.random())


def simulate(rng: random.Random, method: str, kind: str) -> tuple[str, set[str]]:
    """Returns a job with 3 to 6 known points, and the names that a right answer has."""
    truth = {"S": (426000.0, 184000.0, 430.0)}
    names = ["K%d" % i for i in range(rng.randint(3, 6))]
    for name in names:
        bearing, length = rng.uniform(0, 2 * math.pi), rng.uniform(40, 400)
        truth[name] = (426000 + length * math.sin(bearing), 184000 + length * math.cos(bearing),
                       430 + rng.uniform(-10, 10))
    listed = {n: [c + rng.gauss(0, 0.01) for c in p] for n, p in truth.items()}
    a, b = rng.sample(names, 2)
    if kind in ("point", "station"):
        a = "S" if kind == "station" else a
        listed[a][rng.randrange(2)] += size(rng, 1, 100)
    elif kind == "axes":
        listed[a][:2] = listed[a][1::-1]
    elif kind == "numbers":
        listed[a], listed[b] = listed[b], listed[a]
    lines = ["point %s %.3f %.3f %.3f" % (n, p[0], p[1], p[2]) for n, p in listed.items()
             if n != "S" or method.startswith("polar")]
    lines += [] if method == "transform" else ["station S hi=1.55"]
    zero = rng.uniform(0, 400)
    for name in names:
        dy, dx, dh = (p - s for p, s in zip(truth[name], truth["S"]))
        planted = kind if name == a else None
        direction = math.atan2(dy, dx) * GON - zero + rng.gauss(0, 0.001)
        direction += size(rng, 0.2, 100) if planted == "direction" else 0
        length = math.hypot(dy, dx) + rng.gauss(0, 0.003)
        length += size(rng, 1, 30) if planted == "distance" else 0
        dh += 1.5 - 1.55 + (size(rng, 0.5, 10) if planted == "height" else 0)
        zenith = math.atan2(math.hypot(dy, dx), dh) * GON + rng.gauss(0, 0.001)
        if method == "transform":
            lines.append("local %s %.3f %.3f" % (name, length * math.sin(direction / GON),
                                                 length * math.cos(direction / GON)))
        elif method == "polar, no distances":
            lines.append("sight %s dir=%.4f" % (name, direction % 400))
        else:
            lines.append("sight %s dir=%.4f dist=%.3f z=%.4f ht=1.5"
                         % (name, direction % 400, length, zenith))
    lines.append("transform " + " ".join(names) if method == "transform"
                 else method.split(",")[0] + " S")
    return "\n".join(lines) + "\n", {a, b} if kind == "numbers" else {a}


def outcome(vizura: str, job: str, culprits: set[str]) -> str:
    run = subprocess.run([vizura, "run", "-"], input=job, capture_output=True, text=True)
    named = re.findall(r"Probable blunder at \S+: (.*?)\. The rest", " ".join(run.stdout.split()))
    if run.returncode == 0:
        return "passed"
    if not named:
        return "untold"
    right = all(set(re.findall(r"\b(?:K\d|S)\b", text)) == culprits for text in named)
    return "named" if right else "wrong"


def main() -> None:
    jobs = int(sys.argv[2]) if len(sys.argv) > 2 else 100
    rng = random.Random(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
    columns = ["named", "wrong", "untold", "passed"]
    print("%-20s %-10s" % ("method", "blunder"), *("%6s" % c for c in columns))
    for method, kinds in KINDS.items():
        for kind in kinds:
            counts = collections.Counter(
                outcome(sys.argv[1], *simulate(rng, method, kind)) for _ in range(jobs))
            print("%-20s %-10s" % (method, kind), *("%6d" % counts[c] for c in columns))


if __name__ == "__main__":
    main()
