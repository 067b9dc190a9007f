"""Makes wrong solvers mechanically, each by one small change to the body of one function."""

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


@dataclass(frozen=True)
class Mutant:
    file: str
    function: str
    line: int
    change: str  # with its surroundings, so that it outlasts edits elsewhere
    text: str

    @property
    def name(self) -> str:
        return f"{self.function}: {self.change}"


def edits(body: str) -> Iterator[Edit]:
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


def described(code: str, edit: Edit) -> str:
    start, end, new = edit
    before = " ".join(code[max(start - 200, 0):start + 1].split())[-19:-1]
    after = " ".join(code[end - 1:end + 200].split())[1:13]
    return f"{before}«{code[start:end]} → {new}»{after}".strip()


def mutants(file: str, source: str) -> Iterator[Mutant]:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", lambda m: re.sub(r".", " ", m[0]), source, flags=re.S)
    for function in re.finditer(r"(\w+)\([^(){};]*\)\s*^\{$(.*?)^\}$", code, re.S | re.M):
        seen: Counter[str] = Counter()
        for start, end, new in edits(function[2]):
            start, end = start + function.start(2), end + function.start(2)
            change = described(code, (start, end, new))
            seen[change] += 1
            yield Mutant(file, function[1], source.count("\n", 0, start) + 1,
                         change + "'" * (seen[change] - 1), source[:start] + new + source[end:])
