#!/usr/bin/env python3
"""Usage: tests/layers.py SOURCES OBJECTS. Fails on an include or a call that goes up or round."""

import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

# A folder uses only folders on lower lines.
LAYERS = """
    cli
    api
    study audit
    protocol
    method render
    survey language
    write import
    job sheet array network
    solver reference
    base
"""
DEPTH = {name: i for i, line in enumerate(LAYERS.splitlines()) for name in line.split()}
# Where a public header is found by its name alone.
PUBLIC_FOLDERS = ("solver", "base", "api")

Uses = list[tuple[Path, Path, str]]


def includes(sources: Path) -> Uses:
    found: Uses = []
    for file in sorted(sources.rglob("*.[ch]")):
        for name in re.findall(r'^\s*#\s*include "([^"]+)"', file.read_text(), re.M):
            folders = [file.parent, sources, *(sources / f for f in PUBLIC_FOLDERS)]
            places = [(folder / name).resolve() for folder in folders]
            header = next((p for p in places if p.exists()), None)
            if header and header.is_relative_to(sources):
                found.append((file.relative_to(sources), header.relative_to(sources), name))
    return found


def calls(sources: Path, objects: Path) -> Uses:
    """A shared header can hide two files that call each other; their symbols cannot."""
    homes: dict[str, Path] = {}
    wanted: list[tuple[Path, str]] = []
    for file in sorted(f.relative_to(sources) for f in sources.rglob("*.c")):
        built = objects / file.with_suffix(".o")
        listing = subprocess.check_output(["nm", "-gP", built], text=True) if built.exists() else ""
        for name, kind, *_ in map(str.split, listing.splitlines()):
            if kind == "U":
                wanted.append((file, name))
            elif name.startswith("vz_"):
                homes[name] = file
    return [(file, homes[name], name) for file, name in wanted if name in homes]


def faults(sources: Path, uses: Uses) -> list[str]:
    found = []
    graph: dict[str, set[str]] = defaultdict(set)
    for user, used, name in uses:
        here, there = user.parts[0], used.parts[0]
        if here not in DEPTH or there not in DEPTH:
            found.append(f"{user}: {here} or {there} is no layer; add it to {__file__}")
        elif here != there and DEPTH[there] <= DEPTH[here]:
            found.append(f"{user}: {name} is in {there}, which is not below {here}")
        elif here == "cli" != there and not is_public(sources, used):
            found.append(f"{user}: {name} is not public")
        if user.with_suffix("") != used.with_suffix(""):
            graph[str(user.with_suffix(""))].add(str(used.with_suffix("")))
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as ring:
        found.append("a ring: " + " -> ".join(reversed(ring.args[1])))
    return found


def is_public(sources: Path, file: Path) -> bool:
    header = sources / file.with_suffix(".h")
    return header.exists() and "define VIZURA_" in header.read_text()


def main() -> None:
    sources, objects = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    found = faults(sources, includes(sources) + calls(sources, objects))
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
