"""Makes wrong solvers mechanically, each by one change to the body of one function."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

Edit = tuple[int, int, str]

OPERATORS = {
    "+": ["-"], "-": ["+"], "*": ["/", "+"], "/": ["*"], "+=": ["-="], "&&": ["||"], "||": ["&&"],
    "<": ["<=", ">="], "<=": ["<", ">"], ">": [">=", "<="], ">=": [">", "<"], "==": ["!="],
    "!=": ["=="],
}
NAMES = {
    "VZ_OK": "VZ_NONE", "VZ_NONE": "VZ_OK", "VZ_DEGENERATE": "VZ_OK", "VZ_INVALID": "VZ_OK",
    "VZ_AMBIGUOUS": "VZ_OK", "VZ_TOUCHING": "VZ_OK", "VZ_UNSETTLED": "VZ_OK", "true": "false",
    "false": "true", ".y": ".x", ".x": ".y",
}
OPERAND = r"[A-Za-z_][\w.]*"
TWINS = {"first": "second", "second": "first", "near": "far", "far": "near"}
REFUSAL = re.compile(r"return [^;?]*\bVZ_(?:NONE|DEGENERATE|INVALID|UNSETTLED)\b[^;?]*;")


@dataclass(frozen=True)
class Mutant:
    file: str
    function: str
    line: int
    kind: str
    change: str  # with its surroundings, so that it outlasts edits elsewhere
    text: str

    @property
    def name(self) -> str:
        return f"{self.function}: {self.change}"


def slips(body: str, _: list[str]) -> Iterator[Edit]:
    """An operator, a comparison, a constant, an axis or the order of two operands."""
    # The sources are formatted, so a binary operator stands between blanks.
    for m in re.finditer(r"(?<= )[-+*/<>=!&|]+(?=\s)", body):
        yield from ((*m.span(), other) for other in OPERATORS.get(m[0], []))
    for m in re.finditer(r"(?<=[\s({])[-!](?=[\w(])", body):
        yield *m.span(), ""
    for m in re.finditer(r"\b(?:VZ_[A-Z]+|true|false)\b|(?<=[\w\]])\.[yx]\b", body):
        if m[0] in NAMES:
            yield *m.span(), NAMES[m[0]]
    for m in re.finditer(r"\b0x1p(-?\d+)|(?<![\w.])(?<!p-)\d+(?![\w.])", body):
        yield *m.span(), f"0x1p{int(m[1]) + 1}" if m[1] else str(int(m[0]) + 1)
    # Operands and arguments are swapped where their order matters.
    pairs = (rf"(?<!vz_dot\()(?<!vz_larger\()(?<!vz_smaller\()"
             rf"(?<!vz_product\()(?<!vz_distance\()"
             rf"(?<=[({{])({OPERAND})(, )({OPERAND})(?=[,)}}])|"
             rf"(?:(?<=[({{])|(?<=[=,] ))({OPERAND})( [-/] )({OPERAND})(?=[,;)}}])")
    for m in re.finditer(pairs, body):
        left, between, right = filter(None, m.groups())
        if left != right:
            yield *m.span(), right + between + left


def extent(body: str, start: int, step: int, stops: str) -> int:
    """Going one way, the first place outside all brackets that has a stop, or a closing bracket."""
    depth, at = 0, start
    while 0 <= at < len(body) and (depth or not re.match(stops, body[at:])):
        depth += step * ((body[at] in "([{") - (body[at] in ")]}"))
        if depth < 0:
            break
        at += step
    return at


def removed_branches(body: str, _: list[str]) -> Iterator[Edit]:
    """A condition is always or never met, or one of its parts is not tested."""
    for m in re.finditer(r"\bif \(", body):
        span = m.end(), extent(body, m.end(), 1, ";")
        yield from ((*span, value) for value in ("0", "1"))
    for m in re.finditer(r"\s\?\s", body):
        start = extent(body, m.start(), -1, r" = |[,;:?]|return ")
        before = re.compile(r"(?: =|return|.)\s*", re.S).match(body, start)
        yield from ((before.end(), m.start(), value) for value in ("0", "1") if before)
    for m in re.finditer(r"\s(&&|\|\|)\s", body):
        yield m.start(), extent(body, m.end(), 1, r"\s(&&|\|\||\?)\s|[;,]"), ""


def values_in(body: str, parameters: list[str]) -> list[str]:
    """The parameters, and those of their fields that the body reads."""
    fields = (m[0] for name in parameters for m in re.finditer(rf"(?<![\w.]){name}(\.\w+)+", body))
    return list(dict.fromkeys([*parameters, *fields]))


def refused_cases(body: str, parameters: list[str]) -> Iterator[Edit]:
    """A proper input gets a refusal that the function has for others, or a test asks for more."""
    refusals = list(dict.fromkeys(REFUSAL.findall(body)))
    for turn, value in enumerate(values_in(body, parameters) if refusals else []):
        for shift, test in enumerate(("== 3", "> 1000")):
            yield 0, 0, f" if ({value} {test}) {refusals[(turn + shift) % len(refusals)]}"
    for m in re.finditer(r"(?:(?<=> )|(?<=<= ))0(?![\w.])", body):
        yield *m.span(), "3"


def dropped_solutions(body: str, _: list[str]) -> Iterator[Edit]:
    """One root or solution stands in for the other, or a loop leaves out its last element."""
    for m in re.finditer(r"(?<!double )(?<!_t )\b(first|second|near|far)\b(?! =[^=])", body):
        yield *m.span(), TWINS[m[0]]
    for m in re.finditer(r"\bsign\b", body):
        yield from ((*m.span(), value) for value in ("1", "-1"))
    for m in re.finditer(r"(?<= < )\w+(?=; \w+\+\+\))", body):
        yield *m.span(), f"{m[0]} - 1"


def ignored_arguments(body: str, parameters: list[str]) -> Iterator[Edit]:
    """A parameter is replaced by a constant or by its neighbour, or is not handed on."""
    for value in values_in(body, parameters):
        yield 0, 0, f" {value} = 1;"
    for value, neighbour in zip(parameters[1:], parameters):
        yield 0, 0, f" {value} = {neighbour};"
    for m in re.finditer(rf"(?:(?<=\w\()|(?<=, )){OPERAND}(?=[,)])", body):
        if m[0].split(".")[0] in parameters:
            yield *m.span(), "1"


KINDS = {"slip": slips, "branch removed": removed_branches, "case refused": refused_cases,
         "solution dropped": dropped_solutions, "argument ignored": ignored_arguments}


def described(code: str, edit: Edit) -> str:
    start, end, new = edit
    before = re.sub(r"\s+", " ", code[max(start - 200, 0):start])[-18:]
    after = " ".join(code[end - 1:end + 200].split())[1:13]
    if start == end:
        return f"«{' '.join(new.split())}»"
    return f"{before}«{' '.join(code[start:end].split())} → {new}»{after}".strip()


def mutants(file: str, source: str) -> Iterator[Mutant]:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", lambda m: re.sub(r".", " ", m[0]), source, flags=re.S)
    for function in re.finditer(r"(\w+)\(([^(){};]*)\)\s*^\{$(.*?)^\}$", code, re.S | re.M):
        name, body, offset = function[1], function[3], function.start(3)
        parameters = re.findall(r"\w (\w+)(?:,|$)", function[2])
        seen: Counter[str] = Counter()
        texts = {source}
        for kind, edits in KINDS.items():
            for start, end, new in edits(body, parameters):
                start, end = start + offset, end + offset
                if (text := source[:start] + new + source[end:]) not in texts:
                    texts.add(text)
                    change = described(code, (start, end, new))
                    seen[change] += 1
                    yield Mutant(file, name, source.count("\n", 0, start) + 1, kind,
                                 change + "'" * (seen[change] - 1), text)
