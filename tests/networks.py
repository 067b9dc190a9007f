#!/usr/bin/env python3
"""Adjusts each NAME.gkf of a folder in place, and holds the record against NAME.csv and index.csv.

NAME.csv has the columns point, x, y, z (metres) and sx_mm, sy_mm, sz_mm, with a figure for each
adjusted coordinate. index.csv, if there is one, has name, observations, unknowns, defect,
redundancy, pvv and s0_ratio.
"""

import argparse
import csv
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MOST_OFF_MM = 0.02
MOST_OFF_SIGMA = 0.005  # relative
LAST_DIGIT_MM = 0.00005  # half of that of the expected standard deviations
PATIENCE = 60  # seconds for one network
AXES = {"x": "x", "y": "y", "z": "h"}

Row = dict[str, str]
Json = dict[str, Any]


@dataclass
class Worst:
    millimetres: float = 0
    sigma: float = 0  # relative, beyond the rounding of the expected one


def rows_of(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def sigma_faults(name: str, found: Json | None, expected: float, worst: Worst) -> Iterator[str]:
    if found is None:
        yield f"{name} is missing"
        return
    off = abs(1000 * found["value"] - expected) - LAST_DIGIT_MM
    if off > MOST_OFF_SIGMA * expected:
        yield f"{name} is {1000 * found['value']:.4f} mm, not {expected}"
    elif expected > 0:
        worst.sigma = max(worst.sigma, off / expected)


def point_faults(points: Json, expected: list[Row], redundant: bool, worst: Worst) -> Iterator[str]:
    for name in points.keys() - {row["point"] for row in expected}:
        yield f"{name} is not expected"
    for row in expected:
        point = points.get(row["point"], {})
        for column, axis in AXES.items():
            if not row[column]:
                continue
            name = f"{row['point']}.{axis}"
            if axis not in point:
                yield f"{name} is missing"
                continue
            off = 1000 * abs(float(point[axis]["printed"]) - float(row[column]))
            worst.millimetres = max(worst.millimetres, off)
            if off > MOST_OFF_MM:
                yield f"{name} is {off:.3f} mm off"
            if point[axis]["evidence"] != "enclosed":
                yield f"{name} is {point[axis]['evidence']}"
            sigma = float(row[f"s{column}_mm"])
            # Without redundancy there is no s0. Gama scales by 0 then, and Vizura does not scale.
            if redundant or sigma > 0:
                found = point.get(f"sigma_{axis}")
                yield from sigma_faults(f"sigma of {name}", found, sigma, worst)


def sigma_apriori(network: Path) -> float:
    text = re.sub(rb"<!--.*?-->", b"", network.read_bytes(), flags=re.S)
    stated = re.search(rb"""sigma-apr\s*=\s*["']([^"']*)""", text)
    return float(stated[1]) if stated else 10


def result_faults(results: Json, row: Row, apriori: float) -> Iterator[str]:
    names = ("observations", "unknowns", "defect", "redundancy", "pvv")
    expected = {name: float(row[name]) for name in names}
    if row["s0_ratio"]:
        expected["s0"] = float(row["s0_ratio"]) * apriori
    for name, value in expected.items():
        found = results.get(name, {}).get("value")
        allowed = 1e-5 * value + (1e-4 if value == 0 else 0)
        if found is None or abs(found - value) > (allowed if name in ("pvv", "s0") else 0):
            yield f"{name} is {found}, not {value:g}"


def faults_of(command: str, network: Path, row: Row | None, worst: Worst) -> Iterator[str]:
    try:
        done = subprocess.run(
            [command, "run", network, "--json"], capture_output=True, check=False, timeout=PATIENCE
        )
    except subprocess.TimeoutExpired:
        yield f"no answer in {PATIENCE} s"
        return
    if done.returncode not in (0, 1):
        yield f"exit code {done.returncode}: {done.stderr.decode(errors='replace')[-300:].strip()}"
        return
    record = json.loads(done.stdout)
    sheet = record["computations"][0]
    if sheet["status"] != "ok":
        yield f"status {sheet['status']}: {' '.join(sheet['notes'])[-300:]}"
        return
    if row:
        yield from result_faults(sheet["results"], row, sigma_apriori(network))
    redundant = sheet["results"]["redundancy"]["value"] > 0
    expected = rows_of(network.with_suffix(".csv"))
    yield from point_faults(record["points"], expected, redundant, worst)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("pattern", nargs="?", default="*", help="of the names to run")
    parser.add_argument("--command", default="build/vizura")
    options = parser.parse_args()
    index = options.folder / "index.csv"
    rows = {row["name"]: row for row in rows_of(index)} if index.exists() else {}
    networks = sorted(options.folder.glob(f"{options.pattern}.gkf"))
    if not networks:
        parser.error(f"{options.folder} has no {options.pattern}.gkf")
    worst = Worst()
    agreeing = 0
    for network in networks:
        faults = list(faults_of(options.command, network, rows.get(network.stem), worst))
        agreeing += not faults
        if faults:
            more = f"; and {len(faults) - 3} more" if len(faults) > 3 else ""
            print(f"{network.stem}: {'; '.join(faults[:3])}{more}", flush=True)
    print(
        f"{agreeing} of {len(networks)} networks agree. Printed coordinates are off by at most "
        f"{worst.millimetres:.4f} mm, and agreeing standard deviations by {worst.sigma:.3%}."
    )
    return agreeing < len(networks)


if __name__ == "__main__":
    sys.exit(main())
