#!/usr/bin/env python3
"""Usage: tests/own_coordinates.py VIZURA BOOK [STATEMENT...]

Computes an M5 or JobXML book, with the statements under it, and holds the new points against the
instrument's own coordinates. Where it stored a name twice, the last counts.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

Points = dict[str, list[float]]


def of_m5(book: Path) -> Points:
    rows = [line.split("|") for line in book.read_text("latin-1").splitlines()]
    return {
        row[2].split()[-1]: [float(block.split()[1]) for block in row[3:6]]
        for row in rows
        if len(row) > 5 and row[3].startswith("Y ")
    }


def of_jobxml(book: Path) -> Points:
    return {
        record.findtext("Name", ""): [
            float(record.findtext(f"ComputedGrid/{axis}", ""))
            for axis in ("East", "North", "Elevation")
        ]
        for record in ElementTree.parse(book).iterfind(".//PointRecord[Circle][ComputedGrid]")
    }


def main() -> int:
    book = Path(sys.argv[2]).resolve()
    own = of_m5(book) if book.read_bytes().startswith(b"For") else of_jobxml(book)
    with tempfile.TemporaryDirectory() as folder:
        job, record = Path(folder, "job.vz"), Path(folder, "record.json")
        job.write_text("\n".join([f'book "{book}"', *sys.argv[3:], "compute\n"]))
        subprocess.run([sys.argv[1], "run", job, "-o", record], check=True)
        points = json.loads(record.read_text())["points"]
    misses = [
        max(abs(float(points[name][axis]["value"]) - at) for axis, at in zip("yxh", own[name]))
        for name in own
        if isinstance(points.get(name, {}).get("y"), dict)
    ]
    print(f"{book.name}: {len(misses)} points within {max(misses) * 1000:.1f} mm")
    return int(max(misses) > 0.002)


if __name__ == "__main__":
    sys.exit(main())
