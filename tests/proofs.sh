#!/usr/bin/env bash
# Shows that the proofs can fail: each wrong edit of a solver must be rejected for its own reason.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: rejected FILE SED_SCRIPT EXPECTED_OUTPUT COMMAND...
rejected() {
    rm -rf "$work/solver"
    cp -r src/solver "$work/solver"
    sed -i "$2" "$work/solver/$1"
    if "${@:4}" >"$work/log" 2>&1 || ! grep -q "$3" "$work/log"; then
        cat "$work/log"
        echo "tests/proofs.sh: '$2' in $1 was not rejected" >&2
        exit 1
    fi
}

export WP_TIMEOUT=3
rejected inverse.c 's/vz_between(from, to)/vz_between(to, from)/' 'ensures_leads' \
    make -s prove BUILD="$work/build" PROVED_SOURCES="$work/solver/inverse.c" HARNESSES=
rejected trusted.h 's/0 <= \\result < 360/360 <= \\result < 0/' 'Failed.*Smoke-test' \
    proofs/wp "$work/solver/inverse.c"
rejected inverse.c 's/ && vz_finite(distance)//' "assertion 'finite'" \
    proofs/safety proofs/eva/inverse.c "$work/solver"

rejected trusted.c 's/0x1.dad94eae0badcp-37/0x1.dad94ebe0badcp-37/' 'sine_of is not proved' \
    proofs/polynomials "$work/solver/trusted.c"

# The reference is independent, and nothing in the solvers is assumed or hidden on the quiet.
if grep -r '#include "solver' src/reference ||
    grep -rwE 'admit|axiom' src/solver src/job/scan.* specs/*.acsl ||
    grep -rE '#\s*if' src/solver/*.c; then
    echo "tests/proofs.sh: the line above is not allowed" >&2
    exit 1
fi
echo "tests/proofs.sh: wrong solvers and contradictory contracts are rejected"
