#!/usr/bin/env bash
# Shows that an empty contract is rejected, and so is a witness that would hide one.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: check NAME SED_SCRIPT_FOR_THE_SOLVER SED_SCRIPT_FOR_THE_WITNESSES [--certify]
check() {
    rm -rf "$work/tree"
    mkdir -p "$work/tree/src"
    cp -r src/solver "$work/tree/src"
    cp -r proofs specs "$work/tree"
    sed -i "$2" "$work/tree/src/solver/$1".[ch]
    sed -i "$3" "$work/tree/proofs/witnesses/$1.c"
    (cd "$work/tree" && proofs/witnesses/check.py "src/solver/$1.c" "${@:4}") >"$work/log" 2>&1
}

fail() {
    cat "$work/log"
    echo "tests/witnesses.sh: $1" >&2
    exit 1
}

# With --certify, a false witness must fail although the search is there to help it.
# Usage: rejected EXPECTED_OUTPUT ARGUMENTS_OF_CHECK...
rejected() {
    if check "${@:2}" || ! grep -q "$1" "$work/log"; then
        fail "'$3' with '$4' was not rejected as '$1'"
    fi
}

export WP_TIMEOUT=10
empty='s*s + c*c == 1 \&\& s*c > 0.6'

# A sed script that adds a function, which nothing calls, with this precondition.
added() {
    printf %s "s|^#include \"plane.h\"|&\n/*@ requires empty: $1; assigns \\\\nothing; */ $2 void f(double s, double c) {}|"
}
# A sed script that gives it a witness, with these statements before the call.
witness() {
    printf %s "\$a WITNESS(f) { $1 f(3.0 / 5, 4.0 / 5); ${2:-} }"
}

check plane "$(added "${empty/0.6/0.4}" static)" "$(witness '')" --certify ||
    fail "a true witness was rejected"
grep -q '^witness f ' "$work/log" || fail "a true witness is not listed"

for storage in '' static 'static inline'; do
    rejected 'missing: WITNESS(f)' plane "$(added "$empty" "$storage")" ''
done
rejected 'missing: WITNESS(f)' plane \
    "s|^#include \"plane.h\"|&\n/*@ ghost /@ requires $empty; @/ static void f(double s, double c) {} */|" ''
new=$(added "$empty" static)
rejected 'requires_empty' plane "$new" "$(witness '')" --certify
rejected 'requires_empty' plane \
    "s|requires base: |requires empty: \\\\let s = along; \\\\let c = across; $empty; &|" '' --certify

contradictory='s|\&\& !Apart(a, b);|\&\& !Apart(a, b) \&\& Dist2(a, b) > 1;|'
rejected 'coincident) must have just before its call' arc "$contradictory" ''
rejected 'coincident_assert' arc "$contradictory" "$contradictory" --certify
rejected 'missing: WITNESS_IN(vz_arc, never)' arc 's|complete behaviors|behavior never: assumes ra * ra < 0; &|' ''
rejected 'must pass variables named' arc '' 's|vz_arc(a, b, ra, rb, side)|vz_arc(a, b, rb, ra, side)|'
rejected 'must have just before its call' arc '' 's|const double ra|double ra|; s|vz_arc(a, b|ra = 0; &|'

# WP would prove each of these witnesses of the empty contract.
rejected 'end with its call' plane "$new" "\$a WITNESS(f) { vz_root(4); }"
rejected 'must not branch or loop' plane "$new" "$(witness 'for (;;) {}')"
rejected 'must not branch or loop' plane "$new" "$(witness 'return;')"
rejected 'must not branch or loop' plane "$new" "$(witness 'if (vz_root(4) < 0) {' '}')"
rejected 'only assertions' plane "$new" "$(witness '/*@ admit \\false; */')"
rejected 'only assertions' plane "$new" "\$a /*@ requires \\\\false; */ void witness_f(void);\n$(witness '' | cut -c4-)"
rejected 'only assertions' plane "$new" "\$a /*@ axiomatic A { axiom a: \\\\false; } */\n$(witness '' | cut -c4-)"
rejected 'calls stuck' plane "$new; s|^double vz_dot(.*)\$|/*@ ensures \\\\false; */ void stuck(void) { for (;;) {} }\n&|" \
    "$(witness 'stuck();')"
echo "tests/witnesses.sh: empty contracts and vacuous witnesses are rejected"
