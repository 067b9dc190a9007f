#include "factor.h"

#include "trusted.h"

typedef struct {
    vz_row kept, rest;
} row_pair;

double vz_constant(double v)
{
    return v;
}

vz_row vz_zero_row(void)
{
    const double z = vz_constant(0);
    return (vz_row){{z, z, z, z, z, z, z, z, z, z}};
}

vz_factor vz_empty_factor(void)
{
    const vz_row z = vz_zero_row();
    return (vz_factor){{z, z, z, z, z, z, z, z, z, z}};
}

double vz_product(vz_row u, vz_row w)
{
    return u.v[0] * w.v[0] + u.v[1] * w.v[1] + u.v[2] * w.v[2] + u.v[3] * w.v[3] + u.v[4] * w.v[4] +
           u.v[5] * w.v[5] + u.v[6] * w.v[6] + u.v[7] * w.v[7] + u.v[8] * w.v[8] + u.v[9] * w.v[9];
}

double vz_column_squares(vz_factor f, int k)
{
    const vz_row column = {{f.r[0].v[k], f.r[1].v[k], f.r[2].v[k], f.r[3].v[k], f.r[4].v[k],
                            f.r[5].v[k], f.r[6].v[k], f.r[7].v[k], f.r[8].v[k], f.r[9].v[k]}};
    return vz_product(column, column);
}

/*@ logic real Mix(real c, real u, real s, real w) = c * u + s * w; */

/*@ assigns      \nothing;
    ensures mix: \result == Mix(c, u, s, w);
*/
static double mix(double c, double u, double s, double w)
{
    return c * u + s * w;
}

/* The entries before j are zero in both rows, and stay so. */
/*@ requires column:  0 <= j < VZ_TERMS && ZeroBefore(p.kept, j) && ZeroBefore(p.rest, j);
    assigns           \nothing;
    ensures  before:  ZeroBefore(\result.kept, j) && ZeroBefore(\result.rest, j);
    ensures  turned:  \forall integer k; j <= k < VZ_TERMS ==>
                          \result.kept.v[k] == Mix(c, p.kept.v[k], s, p.rest.v[k]) &&
                          \result.rest.v[k] == Mix(c, p.rest.v[k], -s, p.kept.v[k]);
*/
static row_pair turned(row_pair p, int j, double c, double s)
{
    row_pair r = p;
    /*@ loop invariant index:  j <= i <= VZ_TERMS;
        loop invariant before: ZeroBefore(r.kept, j) && ZeroBefore(r.rest, j);
        loop invariant turned: \forall integer k; j <= k < i ==>
                                   r.kept.v[k] == Mix(c, p.kept.v[k], s, p.rest.v[k]) &&
                                   r.rest.v[k] == Mix(c, p.rest.v[k], -s, p.kept.v[k]);
        loop assigns   i, r;
        loop variant   VZ_TERMS - i;
    */
    for (int i = j; i < VZ_TERMS; i++) {
        r.kept.v[i] = mix(c, p.kept.v[i], s, p.rest.v[i]);
        r.rest.v[i] = mix(c, p.rest.v[i], -s, p.kept.v[i]);
    }
    return r;
}

/* Givens's rotation, which clears entry j of the second row. */
/*@ requires column:     0 <= j < VZ_TERMS && ZeroBefore(p.kept, j) && ZeroBefore(p.rest, j);
    requires any:        0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS;
    assigns              \nothing;
    ensures  cleared:    ZeroBefore(\result.kept, j) && ZeroBefore(\result.rest, j + 1);
    ensures  orthogonal: Times(\result.kept.v[a], \result.kept.v[b]) + Times(\result.rest.v[a], \result.rest.v[b]) ==
                         Times(p.kept.v[a], p.kept.v[b]) + Times(p.rest.v[a], p.rest.v[b]);
*/
static row_pair rotated(row_pair p, int j) /*@ ghost (int a, int b) */
{
    const double u = p.kept.v[j];
    const double w = p.rest.v[j];
    if (w == vz_constant(0))
        return p;
    const double length = vz_root(u * u + w * w);
    const double c = u / length;
    const double s = w / length;
    //@ assert rotation: Sq(c) + Sq(s) == 1 && Mix(c, w, -s, u) == 0;
    const row_pair r = turned(p, j, c, s);
    //@ assert at_a: a < j ==> Is(r.kept.v[a], 0) && Is(r.rest.v[a], 0) && Is(p.kept.v[a], 0) && Is(p.rest.v[a], 0);
    //@ assert at_b: b < j ==> Is(r.kept.v[b], 0) && Is(r.rest.v[b], 0) && Is(p.kept.v[b], 0) && Is(p.rest.v[b], 0);
    /*@ assert both: r.kept.v[a] == Mix(c, p.kept.v[a], s, p.rest.v[a]) && r.rest.v[a] == Mix(c, p.rest.v[a], -s, p.kept.v[a]) &&
                     r.kept.v[b] == Mix(c, p.kept.v[b], s, p.rest.v[b]) && r.rest.v[b] == Mix(c, p.rest.v[b], -s, p.kept.v[b]); */
    /*@ assert scaled: Times(r.kept.v[a], r.kept.v[b]) + Times(r.rest.v[a], r.rest.v[b]) ==
                       (Sq(c) + Sq(s)) * (Times(p.kept.v[a], p.kept.v[b]) + Times(p.rest.v[a], p.rest.v[b])); */
    row_pair cleared = r;
    /* It is zero already, but for rounding. */
    cleared.rest.v[j] = vz_constant(0);
    //@ assert same: cleared.rest.v[a] == r.rest.v[a] && cleared.rest.v[b] == r.rest.v[b];
    return cleared;
}

vz_factor vz_factor_add(vz_factor f, vz_row row) /*@ ghost (int a, int b) */
{
    vz_factor g = f;
    vz_row rest = row;
    /*@ loop invariant index:      0 <= j <= VZ_TERMS;
        loop invariant triangular: Triangular(g) && ZeroBefore(rest, j);
        loop invariant orthogonal: Gram(g, a, b) + Times(rest.v[a], rest.v[b]) ==
                                   Gram(f, a, b) + Times(row.v[a], row.v[b]);
        loop assigns   j, g, rest;
        loop variant   VZ_TERMS - j;
    */
    for (int j = 0; j < VZ_TERMS; j++) {
        const row_pair p = rotated((row_pair){g.r[j], rest}, j) /*@ ghost (a, b) */;
        /*@ ghost const vz_factor before = g; */
        g.r[j] = p.kept;
        /*@ assert swapped: Gram(g, a, b) == Gram(before, a, b) - Times(before.r[j].v[a], before.r[j].v[b]) +
                                             Times(p.kept.v[a], p.kept.v[b]); */
        rest = p.rest;
    }
    //@ assert spent: Is(rest.v[a], 0);
    return g;
}

/*@ requires vacant:  0 <= i < VZ_TERMS && Is(x.v[i], 0);
    assigns           \nothing;
    ensures  others:  \forall integer k; 0 <= k < VZ_TERMS && k != i ==> \result.v[k] == x.v[k];
    ensures  product: Product(u, \result) == Product(u, x) + Times(u.v[i], value);
*/
static vz_row with_entry(vz_row x, int i, double value) /*@ ghost (vz_row u) */
{
    vz_row r = x;
    r.v[i] = value;
    return r;
}

vz_row_result vz_factor_solve(vz_factor f, int unknowns) /*@ ghost (int k) */
{
    vz_row x = vz_zero_row();
    x.v[VZ_LAST] = vz_constant(1);
    /*@ loop invariant index:  -1 <= i < unknowns;
        loop invariant vacant: ZeroBefore(x, i + 1) && Is(x.v[VZ_LAST], 1);
        loop invariant solves: k > i ==> Product(f.r[k], x) == 0 && Sq(f.r[k].v[k]) > 0x1p-60 * Gram(f, k, k);
        loop assigns   i, x;
        loop variant   i + 1;
    */
    for (int i = unknowns - 1; i >= 0; i--) {
        const double pivot = f.r[i].v[i];
        if (!(pivot * pivot > 0x1p-60 * vz_column_squares(f, i)))
            return (vz_row_result){.status = VZ_DEGENERATE};
        const double value = -vz_product(f.r[i], x) / pivot;
        //@ assert own: Product(f.r[i], x) + Times(pivot, value) == 0;
        //@ assert below: k > i ==> Is(f.r[k].v[i], 0);
        //@ assert unmoved: k > i ==> Times(f.r[k].v[i], value) == 0;
        x = with_entry(x, i, value) /*@ ghost (f.r[k]) */;
    }
    return (vz_row_result){VZ_OK, x};
}
