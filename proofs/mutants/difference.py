#!/usr/bin/python3 -B
"""Usage: difference.py FUNCTION RIGHT_FOLDER WRONG_FOLDER

Calls a function of two versions of the solvers on the same seeded inputs. Exits 0 if no result
differs by more than rounding, and nothing succeeds that overflowed, as for a change that does no
harm. It ignores the preconditions.
"""

import ctypes
import math
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

DRAWS = 20000
ELEMENTS = 14  # of an array
FIRST_REFUSAL = 3  # from this status on, the other fields mean nothing
# Few values, so that ties and special cases come up.
SPECIAL = (0, 0, 1, 1, -1, 2, 3, 4, 5, 0.5, -2, 30, 45, 90, 180, 270, 360, -180, 2000)
WILD = (*SPECIAL, 1e200, -1e308, math.inf, math.nan)


class Build:
    """The solvers, with their static functions laid open."""

    def __init__(self, folder: Path, work: Path) -> None:
        unit = "".join(f'#include "{path}"\n' for path in sorted(folder.resolve().glob("*.c")))
        self.source = subprocess.run(["cc", "-E", "-P", "-xc", "-"], input=unit, text=True,
                                     capture_output=True, check=True).stdout
        subprocess.run(["cc", "-w", "-shared", "-fPIC", "-xc", "-", "-o", work, "-lm"],
                       input=re.sub(r"^static (?=[^=;]*\()", "", self.source, flags=re.M),
                       text=True, check=True)
        self.library = ctypes.CDLL(str(work))


def types_in(source: str) -> dict[str, Any]:
    types: dict[str, Any] = {"double": ctypes.c_double, "int": ctypes.c_int,
                             "_Bool": ctypes.c_bool, "size_t": ctypes.c_size_t}
    types |= dict.fromkeys(re.findall(r"typedef enum \{[^}]*\} (\w+);", source), ctypes.c_int)
    sizes = dict(re.findall(r"(\w+) = (\d+)\b", source))
    for body, name in re.findall(r"typedef struct \{([^}]*)\} (\w+);", source):
        lines = re.findall(r"(\w+) ([^;]+);", body)
        if all(kind in types for kind, _ in lines):
            fields = [(field, types[kind] * int(sizes.get(size, size)) if size else types[kind])
                      for kind, names in lines
                      for field, size in re.findall(r"(\w+)(?:\[(\w+)\])?", names)]
            types[name] = type(name, (ctypes.Structure,), {"_fields_": fields})
    return types


def drawn(kind: Any, dice: random.Random, special: float, pool: Sequence[float]) -> Any:
    if issubclass(kind, ctypes.Structure):
        return kind(*(drawn(field[1], dice, special, pool) for field in kind._fields_))
    if issubclass(kind, ctypes.Array):
        return kind(*(drawn(getattr(kind, "_type_"), dice, special, pool) for _ in kind()))
    if kind is ctypes.c_double:
        return dice.choice(pool) if dice.random() < special else dice.uniform(-3, 9)
    return dice.randrange(ELEMENTS - 1 if kind is ctypes.c_size_t else dice.choice((1, 2, 5, 9)))


def numbers(value: Any) -> Iterator[float]:
    if isinstance(value, ctypes.Structure):
        refused = getattr(value, "status", 0) >= FIRST_REFUSAL
        for field in value._fields_[:1 if refused else None]:
            yield from numbers(getattr(value, field[0]))
    elif isinstance(value, ctypes.Array):
        for element in value:
            yield from numbers(element)
    else:
        yield value


def differ(function: str, right: Build, wrong: Build) -> bool:
    types = types_in(right.source)
    ((result, listed),) = re.findall(rf"(\w+)\s+{function}\(([^()]*)\)\s*\{{", right.source)
    parameters = re.findall(r"(\w+) (\*?)\w+(?:,|$)", listed)
    kinds = [types[kind] * ELEMENTS if pointer else types[kind] for kind, pointer in parameters]
    has_status = result == "vz_status" or hasattr(types[result], "status")

    def outcome(build: Build, seed: int, pool: Sequence[float]) -> list[float]:
        dice = random.Random(seed)
        special = dice.choice((0, 0.5, 1))
        arguments = [drawn(kind, dice, special, pool) for kind in kinds]
        call = getattr(build.library, function)
        call.argtypes, call.restype = kinds, types[result]
        returned = call(*arguments)
        return [n for value in (returned, *arguments) for n in numbers(value)]

    for seed in range(DRAWS):
        if has_status and seed % 4 == 0 and (
                outcome(wrong, seed, WILD)[0] < FIRST_REFUSAL <= outcome(right, seed, WILD)[0]):
            return True
        expected = outcome(right, seed, SPECIAL)
        if all(map(math.isfinite, expected)):
            found = outcome(wrong, seed, SPECIAL)
            close = (math.isclose(*two, rel_tol=1e-6, abs_tol=1e-6) for two in zip(found, expected))
            if len(found) != len(expected) or not all(close):
                return True
    return False


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(differ(sys.argv[1], Build(Path(sys.argv[2]), Path(scratch, "right.so")),
                        Build(Path(sys.argv[3]), Path(scratch, "wrong.so"))))
