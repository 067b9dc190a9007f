#!/usr/bin/env bash
# Usage: tests/rounding.sh POLYNOMIALS.bounds LIBRARY.so
# Shows that the bounds on rounding can fail: each wrong edit must be rejected for its own reason.
set -euo pipefail
polynomials=$1
library=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: rejected METHOD FILE SED_SCRIPT EXPECTED_OUTPUT
rejected() {
    cp src/solver/*.[ch] specs/rounding.json "$work"
    sed -i "$3" "$work/$2"
    if proofs/rounding/prove.py "$work/rounding.json" "$polynomials" "$work" "$1" >"$work/log" 2>&1 ||
        ! grep -q "$4" "$work/log"; then
        cat "$work/log"
        echo "tests/rounding.sh: '$3' in $2 was not rejected" >&2
        exit 1
    fi
}

# The same function over the reals, which rounds worse.
rejected area area.c 's|return vz_cross(.*|return (x0 * (y1 - y2) + x1 * (y2 - y0) + x2 * (y0 - y1)) / 2;|' \
    'may drift'
rejected polar plane.c 's|from.y + distance \* heading.y|from.y + distance + distance * (heading.y - 1)|' \
    'over the claimed'
rejected arc arc.c 's|(z - (x - y))|(z + y - x)|' 'REL\|over the claimed'

# Another function.
rejected polar plane.c 's|distance \* heading.x|distance * heading.y|' 'not trivially equal'
rejected polar trusted.c 's|c \* cosine - s \* sine|c * cosine + s * sine|' 'not trivially equal'
rejected inverse trusted.c 's|180 - quadrant|180 + quadrant|' 'not trivially equal'
rejected arc arc.c 's|vz_smaller(low, r)|low|' 'does not sort'
rejected area area.c 's|i = 2; i < count|i = 3; i < count|' 'third corner'
rejected area area.c 's|i < count; i++|i < count; i += 2|' 'next corner'

# A refusal inside the range, a case that no proof covers, and a statement without a model.
rejected intersect intersect.c 's|from_a <= 0|from_a <= 1|' 'may fail'
rejected area area.c 's|if (vz_finite(sum))|if (sum > 1e8) sum += 1; &|' 'out of range'
rejected area area.c 's|{VZ_OK, sum}|{VZ_OK, (float)sum}|' 'has no model'

# A bound too small, a range too wide for its bound, and a range with nothing in it.
rejected area rounding.json '/per corner/s|"value": [^,]*|"value": 1e-8|' 'over the claimed'
rejected polar rounding.json '/"coordinate"/s|"value": [^,]*|"value": 1e8|' 'over the claimed'
rejected area rounding.json '/"longest"/s|"value": [^,]*|"value": 1|' 'no sample meets'

# A polynomial that is more than a polynomial.
sed 's|^    return r \* (0x1.1df|    if (r > 44) return 0;\n&|' src/solver/trusted.c >"$work/trusted.c"
{ proofs/polynomials "$work/trusted.c" 2>&1 || true; } | grep -q 'has no model'

# The model has the bits of the library, and that of a source with another rounding has not.
proofs/rounding/replay.py "$library" src/solver
cp src/solver/*.[ch] "$work"
sed -i 's|return u.y \* w.y + u.x \* w.x|return (u.y + u.x) * (w.y + w.x) - u.y * w.x - u.x * w.y|' "$work/plane.c"
{ proofs/rounding/replay.py "$library" "$work" 2>&1 || true; } | grep -q 'differs from its model'

# The manual's table has the bounds that are proved.
/usr/bin/python3 - <<'PYTHON'
import json
import sys
manual = open("docs/rounding.md", encoding="utf-8").read()
for theorem in json.load(open("specs/rounding.json", encoding="utf-8"))["theorems"]:
    for bound in theorem["bounds"].values():
        if f"| {bound['value']:g}" not in manual:
            sys.exit(f"docs/rounding.md lacks the bound {bound['value']:g} of {theorem['solver']}")
PYTHON

echo "tests/rounding.sh: worse rounding, wrong formulas and false claims are rejected"
