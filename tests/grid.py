#!/usr/bin/python3
"""Holds `scale grid` against PROJ over each country: tests/grid.py VIZURA.

A line of the grid is set out at height 0, and must be as long as PROJ's geodesic between its ends.
"""
import json
import math
import random
import subprocess
import sys

TOLERANCE = 1e-8
LINES = 100
KROVAK = ("+proj=krovak +lat_0=49.5 +lon_0=24.8333333333333 +alpha=30.2881397527778 +k=0.9999 "
          "+ellps=bessel")


def mercator(meridian: float, scale: float, east: int, north: int = 0) -> str:
    return f"+proj=tmerc +lon_0={meridian} +k={scale} +x_0={east} +y_0={north} +ellps=GRS80"


# The system, its definition, and bounds of longitude and latitude.
AREAS = [
    ("s-jtsk", KROVAK, (12.1, 14.0, 49.7, 50.8)),
    ("s-jtsk", KROVAK, (13.0, 18.9, 48.55, 51.05)),
    ("s-jtsk", KROVAK, (16.8, 22.55, 47.75, 49.6)),
    ("pl-2000", mercator(15, 0.999923, 5500000), (14.1, 16.6, 50.3, 54.6)),
    ("pl-2000", mercator(18, 0.999923, 6500000), (16.4, 19.6, 49.4, 54.85)),
    ("pl-2000", mercator(21, 0.999923, 7500000), (19.4, 22.6, 49.1, 54.45)),
    ("pl-2000", mercator(24, 0.999923, 8500000), (22.4, 24.15, 49.0, 54.4)),
    ("htrs96", mercator(16.5, 0.9999, 500000), (13.45, 19.45, 42.35, 46.55)),
    ("d96", mercator(15, 0.9999, 500000, -5000000), (13.37, 16.61, 45.42, 46.88)),
]

Row = list[float]


def through(command: str, rows: list[Row]) -> list[Row]:
    text = "".join(" ".join(f"{figure:.14f}" for figure in row) + "\n" for row in rows)
    out = subprocess.run(command.split(), input=text, capture_output=True, text=True, check=True)
    return [[float(word) for word in line.split()] for line in out.stdout.splitlines()]


def worst_of(vizura: str, system: str, definition: str, box: tuple[float, ...]) -> float:
    draw = random.Random(1)
    places = [[draw.uniform(*box[:2]), draw.uniform(*box[2:])] for _ in range(LINES)]
    ends = []
    for east, north in through(f"proj -f %.3f {definition}", places):
        length, turn = draw.choice([100, 900, 1100, 5000]), draw.uniform(0, math.tau)
        ends += [[east, north], [round(east + length * math.sin(turn), 3),
                                 round(north + length * math.cos(turn), 3)]]
    earth = through(f"proj -I -f %.14f {definition}", ends)
    geodesics = through(f"geod -I -f %.6f -F %.9f {definition.split()[-1]}",
                        [a[::-1] + b[::-1] for a, b in zip(earth[::2], earth[1::2])])
    job = f"system {system}\ndecimals length=8\nscale grid height=0\n"
    for i, end in enumerate(ends):
        first, second = end[::-1] if system == "pl-2000" else end
        job += f"point P{i} {first:.3f} {second:.3f}\n"
    job += "".join(f"setout P{i} P{(i + 2) % len(ends)} P{i + 1}\n" for i in range(0, len(ends), 2))
    out = subprocess.run([vizura, "run", "-", "--json"], input=job, stdout=subprocess.PIPE,
                         text=True, check=True)
    sheets = json.loads(out.stdout)["computations"]
    return max(abs(float(sheet["results"][f"P{2 * i + 1}.distance"]["printed"]) / line[2] - 1)
               for i, (sheet, line) in enumerate(zip(sheets, geodesics, strict=True)))


def main() -> int:
    worst = [worst_of(sys.argv[1], *area) for area in AREAS]
    print("tests/grid.py: off PROJ by at most", ", ".join(f"{share:.1e}" for share in worst))
    return int(max(worst) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
