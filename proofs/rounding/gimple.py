"""Runs the solvers on unknowns, from GCC's own three-address form of their source, GIMPLE.

It knows the few statements that they need, and refuses any other."""

from __future__ import annotations

import math
import operator
import re
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reals import Term, Unproved, apply, double, number, root, rounded

ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
ORDERS = {"<": operator.lt, "<=": operator.le, "==": operator.eq,
          ">=": operator.ge, ">": operator.gt, "!=": operator.ne}
OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", ">=": "<", ">": "<=", "!=": "=="}
POINT_SIZE = 16
WORD = 2 ** 64
MOST_STEPS = 10000

FUNCTION = re.compile(r"^\S[^\n]* (\w+) \(([^\n]*)\)\n\{\n(.*?)^\}$", re.M | re.S)
END_OF_LIFE = re.compile(r"finally\s*\{(\s*\S+ = \{CLOBBER.*\};)*\s*\}")
# Brackets, comments, and declarations, whose initialisers only repeat statements.
NO_EFFECT = re.compile(r"|[{}]|try|//.*|struct|\} [\w.]+( = .*)?;|"
                       r"(?!return |goto |static )(\w+ )+(\* )?[\w.]+( = \{.*\})?;")


@dataclass(frozen=True)
class Index:
    """scale * name + offset, as a size_t; with `array`, that many bytes into an array of points."""
    name: str
    scale: int = 1
    offset: int = 0
    array: str = ""


@dataclass(frozen=True)
class Test:
    """A comparison that has not been decided. Its operands are never NaN."""
    left: Term | Index | int
    order: str
    right: Term | Index | int

    def opposite(self) -> Test:
        return Test(self.left, OPPOSITE[self.order], self.right)


@dataclass(frozen=True)
class Struct:
    fields: Mapping[str, Value]
    cleared: bool = False  # the other fields are zero


Value = Term | Index | Test | Struct | int


@dataclass(frozen=True)
class Function:
    parameters: list[str]
    lines: list[str]


class NotANumber(Exception):
    pass


def member(value: Value, path: str) -> Value:
    for name in filter(None, path.split(".")):
        if isinstance(value, Struct) and name in value.fields:
            value = value.fields[name]
        elif isinstance(value, Struct) and value.cleared:
            value = Struct({}, True)
        else:
            raise Unproved(f"'{name}' is read before it is set")
    return 0 if value == Struct({}, True) else value


def term(value: Value, path: str = "") -> Term:
    value = member(value, path)
    if not isinstance(value, Term) and value != 0:
        raise Unproved(f"{value} is no double")
    return value if isinstance(value, Term) else number(0)


def stored(whole: Value | None, path: Sequence[str], value: Value) -> Value:
    if not path:
        return value
    old = whole if isinstance(whole, Struct) else Struct({})
    inner = old.fields.get(path[0], Struct({}, old.cleared))
    return Struct({**old.fields, path[0]: stored(inner, path[1:], value)}, old.cleared)


def point(y: Term, x: Term) -> Struct:
    return Struct({"y": y, "x": x})


def element(array: str, index: str, offset: int = 0) -> Struct:
    name = f"{array}[{index}{offset:+}]"
    return point(double(f"{name}.y"), double(f"{name}.x"))


def compiled(folder: Path) -> dict[str, Function]:
    unit = "".join(f'#include "{source.resolve()}"\n' for source in sorted(folder.glob("*.c")))
    dump = subprocess.run(["gcc", "-std=c11", "-ffp-contract=off", "-S", "-o/dev/null", "-xc", "-",
                           "-fdump-tree-gimple=/dev/stdout"],
                          input=unit, stdout=subprocess.PIPE, text=True, check=True).stdout
    return {name: Function([p.split()[-1] for p in parameters.split(",") if p],
                           [line for line in map(str.strip, body.splitlines())
                            if not NO_EFFECT.fullmatch(line)])
            for name, parameters, body in FUNCTION.findall(END_OF_LIFE.sub("", dump))}


StandIn = Callable[["Run", list[Value]], Value]


@dataclass
class Run:
    """One path. It follows `choices` at its first undecided tests, and takes later ones as true."""
    program: Mapping[str, Function]
    stand_ins: Mapping[str, StandIn] = field(default_factory=dict)
    choices: Sequence[bool] = ()
    # Called with the variables at the head of a loop; what it returns, unless None, is returned.
    at_loop: Callable[[Run, dict[str, Value]], Value | None] | None = None
    tests: list[Test] = field(default_factory=list)  # as they hold on this path
    taken: list[bool] = field(default_factory=list)
    operations: list[Term] = field(default_factory=list)
    calls: list[tuple[str, list[Value], Value]] = field(default_factory=list)  # of stand-ins
    variables: dict[str, Value] = field(default_factory=dict)  # of each function's last call
    loops: set[tuple[str, int]] = field(default_factory=set)  # where at_loop was called
    result: Value | None = None

    @property
    def returned(self) -> Value:
        if self.result is None:
            raise Unproved("the path makes a NaN")
        return self.result

    def local(self, name: str) -> Term:
        return term(Struct(self.variables), name)

    def decide(self, test: Value) -> bool:
        if not isinstance(test, Test):
            return test != 0
        if test not in self.tests and test.opposite() not in self.tests:
            made = len(self.taken)
            self.taken.append(self.choices[made] if made < len(self.choices) else True)
            self.tests.append(test if self.taken[-1] else test.opposite())
        return test in self.tests

    def call(self, name: str, arguments: list[Value]) -> Value:
        if name == "sqrt":
            v = term(arguments[0])
            return number(math.sqrt(v.value)) if v.op == "number" else self.rounding(root(v))
        if name in self.stand_ins:
            self.calls.append((name, arguments, self.stand_ins[name](self, arguments)))
            return self.calls[-1][2]
        return self.enter(name, arguments)

    def enter(self, name: str, arguments: list[Value]) -> Value:
        if name not in self.program or "finally" in self.program[name].lines:
            raise Unproved(f"{name} has no model")
        lines = self.program[name].lines
        frame = dict(zip(self.program[name].parameters, arguments, strict=True))
        self.variables[name] = Struct(frame)
        at = 0
        for _ in range(MOST_STEPS):
            line = lines[at]
            at += 1
            if found := re.fullmatch(r"if \((.*)\) goto (\S+); else goto (\S+);", line):
                if self.at_loop and lines.index(found[2] + ":") < at:
                    self.loops.add((name, at))
                    if (early := self.at_loop(self, frame)) is not None:
                        return early
                at = lines.index(found[2 if self.decide(self.value(found[1], frame)) else 3] + ":")
            elif found := re.fullmatch(r"goto (\S+);", line):
                at = lines.index(found[1] + ":")
            elif found := re.fullmatch(r"return (\S+);", line):
                frame["return"] = self.operand(found[1], frame)
                return frame["return"]
            elif found := re.fullmatch(r"((?:<retval>)?[\w.]*) = +(.*);( \[return slot.*)?", line):
                variable, *path = split(found[1])
                frame[variable] = stored(frame.get(variable), path, self.value(found[2], frame))
            elif not re.fullmatch(r"<\S+>:", line):
                raise Unproved(f"{name}: '{line}' has no model")
        raise Unproved(f"{name} does not end")

    def value(self, text: str, frame: Mapping[str, Value]) -> Value:
        if found := re.fullmatch(r"(\w+) \((.*)\)", text):
            return self.call(found[1], [self.operand(a, frame) for a in found[2].split(", ")])
        if found := re.fullmatch(r"ABS_EXPR <(\S+)>", text):
            return abs(term(self.operand(found[1], frame)))
        if found := re.fullmatch(r"(\S+) u?([<>]=?|[=!]=) (\S+)", text):
            return self.compare(self.operand(found[1], frame), found[2],
                                self.operand(found[3], frame))
        if found := re.fullmatch(r"(\S+) ([-+*/]) (\S+)", text):
            return self.compute(self.operand(found[1], frame), found[2],
                                self.operand(found[3], frame))
        if text.startswith("~"):
            return int(not self.decide(self.operand(text[1:], frame)))
        return self.operand(text, frame)

    def operand(self, text: str, frame: Mapping[str, Value]) -> Value:
        if text == "Nan":
            raise NotANumber
        if text == "{}":
            return Struct({}, True)
        if text == "0B":  # NULL
            return 0
        if re.fullmatch(r"\d+", text):
            return int(text)
        if re.fullmatch(r"-?\d\.\d+(e[-+]\d+)?", text):
            return number(float(text))
        if text.startswith("-"):
            return -term(self.operand(text[1:], frame))
        if found := re.fullmatch(r"(\w+)->(\w+)", text):
            return member(pointed(frame[found[1]]), found[2])
        variable, *path = split(text)
        if variable not in frame:
            raise Unproved(f"'{text}' has no model")
        return member(frame[variable], ".".join(path)) if path else frame[variable]

    def compare(self, a: Value, order: str, b: Value) -> Value:
        if isinstance(a, Test):
            a = int(self.decide(a))
        if isinstance(a, int) and isinstance(b, int):
            return int(ORDERS[order](a, b))
        if isinstance(a, Index) and isinstance(b, Index | int):
            return Test(a, order, b)
        left, right = term(a), term(b)
        if left.op == right.op == "number":
            return int(ORDERS[order](left.value, right.value))
        return Test(left, order, right)

    def compute(self, a: Value, op: str, b: Value) -> Value:
        if isinstance(a, int) and isinstance(b, int) and op in "+*" and 0 not in (a, b):
            return int(ARITHMETIC[op](a, b) % WORD)
        if isinstance(a, Index) and isinstance(b, int) and op == "+":
            return Index(a.name, a.scale, (a.offset + b + WORD // 2) % WORD - WORD // 2, a.array)
        if isinstance(a, Index) and isinstance(b, int) and op == "*":
            return Index(a.name, a.scale * b, a.offset * b)
        if isinstance(a, Index) and isinstance(b, Index) and op == "+" and a.array and not a.name:
            return Index(b.name, b.scale, a.offset + b.offset, a.array)
        left, right = term(a), term(b)
        if left.op == right.op == "number":
            return number(ARITHMETIC[op](float(left.value), float(right.value)))
        return self.rounding(apply(op, left, right))

    def rounding(self, exact: Term) -> Term:
        self.operations.append(exact)
        return rounded(exact)


def split(place: str) -> list[str]:
    """A variable and its fields. GCC's own variables have names like D.17."""
    return re.split(r"\.(?!\d)", place)


def pointed(address: Value) -> Struct:
    if not (isinstance(address, Index) and address.array and address.offset % POINT_SIZE == 0 and
            (not address.name or address.scale == POINT_SIZE)):
        raise Unproved(f"{address} is no element of an array of points")
    return element(address.array, address.name, address.offset // POINT_SIZE)


def paths(start: Callable[[Sequence[bool]], Run], name: str, arguments: list[Value]) -> list[Run]:
    """Every path of a function. One that makes a NaN has no result."""
    found = []
    waiting: list[list[bool]] = [[]]
    while waiting:
        run = start(waiting.pop())
        try:
            run.result = run.enter(name, arguments)
        except NotANumber:
            pass
        waiting += [run.taken[:i] + [False] for i in range(len(run.choices), len(run.taken))]
        found.append(run)
    return found
