#!/usr/bin/env python3
"""Plants one fault in each simulated network, runs the command, and counts what its sheet says.

No job has approximate coordinates. A line of the output counts the jobs of one kind and fault:
  right      no fault: the checks pass, and the result is that of a start from the truth
  first      the line of the fault is named first, and its size is right within a half
  alike      it is named among those that would explain the misfit as well
  ambiguous  the sheet says that two positions fit
  alarm      no fault, and a check fails
  other      the sheet fails and does not name the line
  passed     the checks pass over the fault
  WRONG      the checks pass with points that lie elsewhere
"""

import argparse
import collections
import json
import math
import random
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

GON = 200 / math.pi
SIGMAS = {"dir": 0.001, "z": 0.001, "dist": 0.002, "slope": 0.002, "dh": 0.001}  # gon, m
HEAD = "sigma dir=10cc v=10cc dist=2mm level=1mm"
ORIGIN = (426000.0, 184000.0, 400.0)

Place = tuple[float, float, float]
Json = dict[str, Any]


@dataclass
class Sight:
    station: str
    target: str
    values: dict[str, float]
    setup: int


@dataclass
class Network:
    rng: random.Random
    truth: dict[str, Place] = field(default_factory=dict)
    given: dict[str, Place] = field(default_factory=dict)
    sights: list[Sight] = field(default_factory=list)
    free: bool = False

    def observe(self, station: str, targets: list[str], *kinds: str) -> None:
        turn = self.rng.uniform(0, 400)
        setup = len(self.sights)
        for target in targets:
            dy, dx, dh = (b - a for a, b in zip(self.truth[station], self.truth[target]))
            true = {
                "dir": (math.atan2(dy, dx) * GON - turn) % 400,
                "z": math.atan2(math.hypot(dy, dx), dh) * GON,
                "dist": math.hypot(dy, dx),
                "slope": math.hypot(dy, dx, dh),
                "dh": dh,
            }
            values = {kind: self.rng.gauss(true[kind], SIGMAS[kind]) for kind in kinds}
            self.sights.append(Sight(station, target, values, setup))

    def nearest(self, name: str, among: list[str], count: int) -> list[str]:
        others = [other for other in among if other != name]
        return sorted(others, key=lambda p: math.dist(self.truth[name], self.truth[p]))[:count]

    def scatter(self, prefix: str, count: int, side: float) -> list[str]:
        names: list[str] = []
        while len(names) < count:
            y, x, h = (a + self.rng.uniform(0, b) for a, b in zip(ORIGIN, (side, side, 60)))
            if all(math.dist((y, x), p[:2]) > 70 for p in self.truth.values()):
                names.append(f"{prefix}{len(names) + 1}")
                self.truth[names[-1]] = (round(y, 3), round(x, 3), round(h, 3))
        return names

    def give(self, names: list[str]) -> None:
        self.given = {name: self.truth[name] for name in names}

    def has(self, kind: str) -> bool:
        return any(kind in sight.values for sight in self.sights)


def mesh(n: Network, neighbours: int, *kinds: str) -> None:
    """12 to 30 scattered points, each of which sees its nearest. Four are given."""
    count = n.rng.randint(12, 30)
    names = n.scatter("P", count, 150 * math.sqrt(count))
    for name in names:
        n.observe(name, n.nearest(name, names, neighbours), *kinds)
    n.give(n.rng.sample(names, 4))


def sparse(n: Network) -> None:
    """5 to 10 points with hardly more observations than they need, of any kind."""
    names = n.scatter("P", n.rng.randint(5, 10), 500)
    for name in names:
        kinds = n.rng.choice([("dist",), ("dist",), ("dir",), ("dir", "dist")])
        others = [other for other in names if other != name]
        n.observe(name, n.rng.sample(others, 2), *kinds)
    n.give(n.rng.sample(names, 3))


def free_network(n: Network) -> None:
    mesh(n, 5, "dir", "dist")
    n.free, n.given = True, {}


def free_stations(n: Network) -> None:
    targets = n.scatter("T", 14, 700)
    for station in n.scatter("S", 10, 700):
        n.observe(station, n.nearest(station, targets, 6), "dir", "dist")
    n.give(n.rng.sample(sorted({sight.target for sight in n.sights}), 4))


def traverses(n: Network) -> None:
    """Four meet at a node, and none has an orientation."""
    n.truth["N"] = ORIGIN
    links = collections.defaultdict(list)
    for arm in range(4):
        last = "N"
        for leg in range(n.rng.randint(3, 5)):
            way, length = arm * math.pi / 2 + n.rng.uniform(-0.6, 0.6), n.rng.uniform(90, 250)
            y, x, h = n.truth[last]
            name = f"{'ABCD'[arm]}{leg + 1}"
            y, x = round(y + length * math.sin(way), 3), round(x + length * math.cos(way), 3)
            n.truth[name] = (y, x, h)
            links[last].append(name)
            links[name].append(last)
            last = name
        n.given[last] = n.truth[last]
    for name, targets in links.items():
        n.observe(name, targets, *(("dir", "dist") if len(targets) > 1 else ("dist",)))


KINDS: dict[str, Callable[[Network], None]] = {
    "plane": lambda n: mesh(n, 5, "dir", "dist"),
    "triangulation": lambda n: mesh(n, 6, "dir"),
    "trilateration": lambda n: mesh(n, 6, "dist"),
    "few-distances": lambda n: mesh(n, 4, "dist"),
    "sparse": sparse,
    "stations": free_stations,
    "traverses": traverses,
    "free": free_network,
    "spatial": lambda n: mesh(n, 5, "dir", "slope", "z"),
    "levelling": lambda n: mesh(n, 4, "dh"),
}
FAULTS = ["none", "10sigma", "200gon", "target", "station", "given"]


def job_of(n: Network, started: bool = False) -> tuple[str, dict[object, int]]:
    """Also returns the line of each given point, sight (by its id) and set-up."""
    lines = [HEAD]
    line_of: dict[object, int] = {}
    for name, (y, x, h) in (n.truth | n.given if started else n.given).items():
        if not n.has("dh"):
            height = f" {h:.3f}" if n.has("z") else ""
            word = "point" if name in n.given else "approx"
            lines.append(f"{word} {name} {y:.3f} {x:.3f}{height}")
        elif name in n.given:
            lines.append(f"height {name} {h:.3f}")
        line_of[name] = len(lines)
    for s in n.sights:
        if "dh" in s.values:
            lines.append(f"level {s.station} {s.target} {s.values['dh']:.5f}")
        else:
            if s.setup not in line_of:
                lines.append(f"station {s.station}" + (" hi=0" if n.has("z") else ""))
                line_of[s.setup] = len(lines)
            values = " ".join(f"{kind}={value:.5f}" for kind, value in s.values.items())
            lines.append(f"sight {s.target} {values}" + (" ht=0" if n.has("z") else ""))
        line_of[id(s)] = len(lines)
    if n.free:
        lines.append("datum " + " ".join(n.truth))
    return "\n".join(lines + ["adjust", ""]), line_of


def run(command: str, job: str) -> Json:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "job.vz"
        path.write_text(job)
        done = subprocess.run([command, "run", path, "--json"], capture_output=True, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{job}\n{done.stderr.decode()}")
    record: Json = json.loads(done.stdout)
    return record


def redundancies(record: Json) -> dict[tuple[str, str, str], float]:
    """By the kind of an observation, its station and its target."""
    kinds = {"Direction": "dir", "Zenith": "z", "Distance": "dist", "Slope": "slope"}
    found = {}
    for table in record["computations"][0]["tables"]:
        if "r" in table["columns"] and "w" in table["columns"]:
            for row in table["rows"]:
                r = row[table["columns"].index("r")]
                if isinstance(r, dict):
                    found[kinds.get(row[1].split()[0], "dh"), row[2], row[3]] = r["value"]
    return found


def plant(n: Network, fault: str, sound: Json, least: float) -> tuple[object, float] | None:
    """Returns the key of the faulty line, and the size where it is compared."""
    r = redundancies(sound)
    checkable = [
        (s, kind)
        for s in n.sights
        for kind in s.values
        if r.get((kind, s.station, s.target), 0) >= least and (fault != "200gon" or kind == "dir")
    ]
    if not checkable or (fault == "given" and n.free) or (fault == "station" and n.has("dh")):
        return None
    s, kind = n.rng.choice(checkable)
    if fault == "10sigma":
        size = n.rng.choice([-10, 10]) * SIGMAS[kind]
        s.values[kind] += size
        return id(s), size
    if fault == "200gon":
        s.values[kind] = (s.values[kind] + 200) % 400
        return id(s), 0
    if fault == "given":
        name = n.rng.choice(sorted(n.given))
        place = list(n.given[name])
        axis = 2 if n.has("dh") else n.rng.randrange(2)
        place[axis] += n.rng.choice([-1, 1]) * 10 ** n.rng.randint(0, 2 if axis == 2 else 4)
        n.given[name] = (place[0], place[1], place[2])
        return name, 0
    setup = [other for other in n.sights if other.station == s.station]
    seen = {s.station} | {other.target for other in setup}
    named = {name for other in n.sights for name in (other.station, other.target)}
    wrong = n.rng.choice(sorted(named - seen or named - {s.station, s.target}))
    if fault == "target":
        s.target = wrong
        return id(s), 0
    if len(setup) == 1 or wrong in seen:
        return None
    for other in setup:
        other.station = wrong
    return s.setup, 0


def passes(record: Json) -> bool:
    sheet = record["computations"][0]
    return sheet["status"] == "ok" and all(check["passed"] for check in sheet["checks"])


def is_same(a: Json, b: Json, free: bool) -> bool:
    pvv = [record["computations"][0]["results"]["pvv"]["value"] for record in (a, b)]
    return abs(pvv[0] - pvv[1]) < 0.01 and (
        free
        or all(
            abs(point[axis]["value"] - b["points"][name][axis]["value"]) < 1e-4
            for name, point in a["points"].items()
            for axis in point.keys() & set("yxh")
        )
    )


def judged(record: Json, key: object, line: int, size: float) -> str:
    sheet = record["computations"][0]
    results = sheet["results"]
    if passes(record):
        return "passed"
    if results.get("blunder_line", {}).get("value") == line:
        found = results.get("blunder_size", {}).get("value", 0)
        return "first" if size == 0 or abs(found / size - 1) < 0.5 else "first, other size"
    alike = " ".join(note.partition("as well")[2] for note in sheet["notes"])
    pattern = rf"given point .*\b{key}\b" if isinstance(key, str) else rf"line {line}\)"
    return "alike" if re.search(pattern, alike) else "other"


def trial(command: str, kind: str, fault: str, seed: int, least: float) -> tuple[str, str]:
    """Returns the outcome, which is empty if there is no such job, and the job."""
    n = Network(random.Random(f"{kind} {fault} {seed}"))
    KINDS[kind](n)
    sound = run(command, job_of(n, started=True)[0])
    if sound["computations"][0]["status"] != "ok":
        return "", ""
    if fault == "none":
        job = job_of(n)[0]
        record = run(command, job)
        status = record["computations"][0]["status"]
        if status != "ok":
            return "ambiguous" if status == "ambiguous" else "other", job
        if is_same(record, sound, n.free):
            return "right" if passes(record) else "alarm", job
        return "WRONG" if passes(record) else "other", job
    planted = plant(n, fault, sound, least)
    if not planted:
        return "", ""
    job, line_of = job_of(n)
    key, size = planted
    outcome = judged(run(command, job), key, line_of[key], size)
    return outcome, f"{job}# The fault is in line {line_of[key]}.\n"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--command", default="build/vizura")
    parser.add_argument("--jobs", type=int, default=100, help="of each kind and fault")
    parser.add_argument("--seed", type=int, default=0, help="the first")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--faults", nargs="+", choices=FAULTS, default=FAULTS)
    parser.add_argument("--redundancy", type=float, default=0.3, help="the least that is checkable")
    parser.add_argument("--keep", type=Path, help="a folder for the jobs that are missed")
    options = parser.parse_args()
    for fault in options.faults:
        for kind in options.kinds:
            counts: collections.Counter[str] = collections.Counter()
            for seed in range(options.seed, options.seed + options.jobs):
                outcome, job = trial(options.command, kind, fault, seed, options.redundancy)
                counts.update([outcome] if outcome else [])
                if options.keep and outcome not in ("", "right", "first"):
                    (options.keep / f"{outcome[:5]}-{fault}-{kind}-{seed}.vz").write_text(job)
            if counts:
                said = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
                print(f"{fault:8}{kind:14}{counts.total():4}: {said}", flush=True)


if __name__ == "__main__":
    main()
