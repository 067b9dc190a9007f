#!/usr/bin/python3 -B
"""Usage: assumptions.py FILE.c... Fails if WP would take on trust more than trusted.h states.

WP believes a function without a body, a recursion or a loop that never ends, and a definition that
contradicts itself. From any of them a false statement follows. It also proves nothing of code that
the preprocessor hides from it, or that only an overflow reaches.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

TRUSTED = {"vz_bearing", "vz_direction", "vz_finite", "vz_root", "vz_signed_angle",
           "vz_sine_between"}
HARMLESS_CONDITIONS = re.compile(
    r'^#ifndef (\w+_H)\n#define \1$|^#ifdef __FRAMAC__\n(#include "\w+\.acsl"\n)+#endif$|'
    r"^#ifdef __cplusplus\n(#define VZ_API.*\n#el.*\n)+#define VZ_API\n#endif$", re.M)
REFUSAL = re.compile(r"//@ assert overflow: \\false;\s*return "
                     r"(VZ_INVALID|\(\w+\)\{\.status = VZ_(INVALID|UNSETTLED)\});")


def arguments(text: str) -> list[str]:
    """Of the call whose opening bracket stands just before the text."""
    found, depth = [""], 0
    for c in text:
        depth += (c in "([") - (c in ")]")
        if depth < 0:
            break
        if c == "," and depth == 0:
            found.append("")
        else:
            found[-1] += c
    return [argument.strip() for argument in found]


def counts_down(name: str, parameters: str, body: str) -> bool:
    """Whether it is: n <= constant ? something without itself : something of itself at n - 1."""
    shape = re.match(r"(?:\\at\( ?)?(\w+) <= \d+ ?\?([^?:]*):", body)
    listed = arguments(parameters)
    if not shape or f"integer {shape[1]}" not in listed or re.search(rf"\b{name}\b", shape[2]):
        return False
    place = listed.index(f"integer {shape[1]}")
    rebound = re.search(rf"\\(let|forall|exists|lambda)[^;=]*\b{shape[1]}\b", body)
    return not rebound and all(arguments(body[call.end():])[place] == f"{shape[1]} - 1"
                               for call in re.finditer(rf"\b{name}(\{{[^}}]*\}})?\(", body))


def faults_of_program(program: str, metrics: str, graph: str) -> Iterator[str]:
    listed = re.findall(r"Specified-only functions(.*?)'Extern' global", metrics, re.S)[0]
    for name in sorted(set(re.findall(r"(\w+) \((?:\d+ call|address)", listed)) - TRUSTED):
        yield f"{name} has no body, so its contract would be assumed"
    for word in re.findall(r"\b(?:admit|axiom|inductive|asm|__asm__)\b", program):
        yield f"'{word}' is not allowed"
    if len(re.findall(r"\bwhile \(", program)) != program.count("loop variant"):
        yield "a loop has no variant, so it may never end"
    for name, parameters, body in re.findall(
            r"\b(?:logic [^=;({]*?|predicate )(\w+) ?(?:\{[^}]*\} ?)?(?:<[^>]*> ?)?"
            r"(?:\(([^=;]*)\))? ?= (.*?)(?=\*/)", program):
        if re.search(rf"\b{name}\b", body) and not counts_down(name, parameters, body):
            yield f"the recursive definition of {name} does not plainly count down"
    if re.findall(r"axiomatic (\w+) \{(.*?)\}", program) != [
            ("Trigonometry", " logic real Sin(real degrees) ; logic real Cos(real degrees) ; ")]:
        yield "only Sin and Cos may stand in an axiomatic block"
    calls: TopologicalSorter[str] = TopologicalSorter()
    for caller, callee in re.findall(r"(\w+) -> (\w+)", graph):
        calls.add(caller, callee)
    try:
        calls.prepare()
    except CycleError as cycle:
        yield f"{cycle.args[1][0]} calls itself, so it may never end"


def faults(sources: list[Path]) -> Iterator[str]:
    for path in sorted({path for source in sources
                        for path in (source, *source.parent.glob("*.h"))
                        if path.parent.name == "solver" or path.stem == source.stem}):
        if re.search(r"^\s*#\s*if|\bgoto\b", HARMLESS_CONDITIONS.sub("", path.read_text()), re.M):
            yield f"{path} has a goto, or code that may be hidden from Frama-C"
        if re.search(r"assert[^;]*\\false\s*;", REFUSAL.sub("", path.read_text())):
            yield f"{path} has code that is dead over the reals, and does more than refuse"
    with tempfile.TemporaryDirectory() as work:
        program, graph = Path(work, "all.c"), Path(work, "calls.dot")
        run = subprocess.run(
            ["frama-c", "-cpp-extra-args=-Ispecs", "-no-unicode", *sources, "-metrics",
             "-cg", graph, "-cg-no-services", "-print", "-ocode", program],
            stdout=subprocess.PIPE, text=True, check=False)
        if run.returncode != 0:
            sys.exit(run.stdout)
        yield from faults_of_program(" ".join(program.read_text().split()), run.stdout,
                                     graph.read_text())


if __name__ == "__main__":
    if found := list(faults([Path(name) for name in sys.argv[1:]])):
        sys.exit("\n".join(f"error: {fault}" for fault in found))
    print(f"assumptions: none but the {len(TRUSTED)} contracts of trusted.h")
