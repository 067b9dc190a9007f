#!/usr/bin/env bash
# Shows that the proofs can fail: each wrong edit of a solver must be rejected for its own reason.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: edited FILE SED_SCRIPT
edited() {
    rm -rf "$work/solver"
    cp -r src/solver "$work/solver"
    sed -i "$2" "$work/solver/$1"
    ! cmp -s "src/solver/$1" "$work/solver/$1" || { echo "tests/proofs.sh: '$2' changes nothing" >&2; exit 1; }
}

# Usage: rejected FILE SED_SCRIPT EXPECTED_OUTPUT COMMAND...
rejected() {
    edited "$1" "$2"
    if "${@:4}" >"$work/log" 2>&1 || ! grep -q "$3" "$work/log"; then
        cat "$work/log"
        echo "tests/proofs.sh: '$2' in $1 was not rejected" >&2
        exit 1
    fi
}

# Usage: searched FILE [frama-c options]. Without the search, any changed goal would fail.
searched() {
    FOUND=$work WHY3CONFIG=${WHY3CONFIG%/*}/search.conf proofs/wp "$work/solver/$1" -wp-no-smoke-tests "${@:2}"
}

export WP_TIMEOUT=30
rejected inverse.c 's/vz_between(from, to)/vz_between(to, from)/' 'ensures_leads' \
    make -s prove BUILD="$work/build" PROOF_RESULTS="$work/build/proofs/$work/solver/inverse.wp"
rejected inverse.c 's/vz_between(from, to)/vz_between(to, from)/' 'ensures_leads : Unknown' searched inverse.c
edited inverse.c 's/vz_distance(from, to)/vz_distance(to, from)/'
searched inverse.c >/dev/null

# A false assertion, and a solver that drops the second solution behind it. Z3's nlsat proves both.
open=' : \(Unknown\|Timeout\)'
false_assertion='/const vz_point first = ground_point/a //@ assert wrong: c.status == VZ_OK;'
one_solution='s/c.status == VZ_OK ? first : ground_point(.*);/first;/'
rejected connect.c "$false_assertion" "assert_wrong$open" proofs/wp "$work/solver/connect.c" -wp-prop wrong
rejected connect.c "$one_solution" "ensures_second$open" searched connect.c -wp-fct vz_connect_first -wp-prop second
rejected connect.c "$one_solution;$false_assertion" "assert_wrong$open" searched connect.c -wp-prop wrong
rejected connect.c "$one_solution;$false_assertion" "assert_wrong$open" \
    proofs/wp "$work/solver/connect.c" -wp-fct vz_connect_first -wp-no-smoke-tests

# A derivative with the wrong sign or without its curvature; a check without a factor, or rounded inwards.
rejected observations.c 's/{-first.y, -first.x}/{first.y, -first.x}/' "ensures_backsight$open" \
    searched observations.c -wp-fct vz_angle_equation -wp-prop backsight
rejected observations.c 's/= 2 \* model.curvature/= model.curvature/' "ensures_chain$open" \
    searched observations.c -wp-fct by_coordinates -wp-prop chain
rejected accept.c 's/sum_above(radius, radius)/radius/' "ensures_rim$open" \
    searched accept.c -wp-fct vz_error_radius -wp-prop rim
rejected accept.c 's/raised(a \/ b)/a \/ b/' "ensures_above$open" searched accept.c -wp-fct quotient_above

# A right solver needs its certificates, whole.
mkdir "$work/tree"
cp -r proofs specs "$work/tree"
sed -i 's/"sum":\[/&[["2",1]],/' "$work/tree/proofs/certificates/solver/vertex.jsonl"
rejected vertex.c '1i /* The same. */' 'ensures_area : Unknown' "$work/tree/proofs/wp" "$work/solver/vertex.c" -wp-no-smoke-tests
rm "$work/tree/proofs/certificates/solver/vertex.jsonl"
rejected vertex.c '1i /* The same. */' 'ensures_area : Unknown' "$work/tree/proofs/wp" "$work/solver/vertex.c" -wp-no-smoke-tests

rejected trusted.h 's/0 <= \\result < 360/360 <= \\result < 0/' 'Failed.*Smoke-test' \
    proofs/wp "$work/solver/inverse.c"
rejected inverse.c 's/ && vz_finite(distance)//' "assertion 'finite'" \
    proofs/safety proofs/eva/inverse.c "$work/solver"

rejected trusted.c 's/0x1.dad94eae0badcp-37/0x1.dad94ebe0badcp-37/' 'sine_of is not proved' \
    proofs/polynomials "$work/solver/trusted.c"

# Each of these would let WP prove anything.
assumed() {
    rejected inverse.c "\$a $1" "$2" proofs/assumptions.py "$work"/solver/{inverse,plane}.c
}
lie='/*@ assigns \\nothing; ensures \\false; */'
assumed "$lie void lie(void); void liar(void) { lie(); }" 'lie has no body'
assumed "$lie void lie(void) { lie(); }" 'lie calls itself'
assumed '/*@ ghost void a(void); void b(void) { a(); } void a(void) { b(); } */' 'calls itself'
assumed "$lie void lie(void) { for (;;) {} }" 'no variant'
assumed "$lie void lie(void) { again: goto again; }" 'has a goto'
assumed 'void lie(void) { /*@ admit \\false; */ }' "'admit' is not allowed"
assumed '/*@ logic real Lie(integer n) = n <= 0 ? 0. : Lie(n) + 1; */' 'Lie does not plainly count down'
assumed '/*@ predicate Lie(integer n) = !Lie(n); */' 'Lie does not plainly count down'
assumed '/*@ logic real Lie = Lie + 1; */' 'Lie does not plainly count down\|unbound'
assumed '#ifndef __FRAMAC__\n#endif' 'hidden from Frama-C'
rejected inverse.c 's/VZ_INVALID/VZ_OK/' 'does more than refuse' proofs/assumptions.py "$work"/solver/{inverse,plane}.c

if grep -r '#include "solver' src/reference; then
    echo "tests/proofs.sh: the reference must share no code with the solvers" >&2
    exit 1
fi
echo "tests/proofs.sh: wrong solvers and contradictory contracts are rejected"
