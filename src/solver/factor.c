#include "factor.h"

#include "trusted.h"

typedef struct {
    double top;
    vz_row tail;
} column;

typedef struct {
    double top, length, by_length, by_sum;
    vz_row tail;
} mirror;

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

/* In two sums, which a processor forms side by side. */
double vz_product(vz_row u, vz_row w)
{
    const double even =
        (u.v[0] * w.v[0] + u.v[2] * w.v[2]) + (u.v[4] * w.v[4] + u.v[6] * w.v[6]) + u.v[8] * w.v[8];
    const double odd =
        (u.v[1] * w.v[1] + u.v[3] * w.v[3]) + (u.v[5] * w.v[5] + u.v[7] * w.v[7]) + u.v[9] * w.v[9];
    return even + odd;
}

double vz_column_squares(vz_factor f, int k)
{
    const vz_row c = {{f.r[0].v[k], f.r[1].v[k], f.r[2].v[k], f.r[3].v[k], f.r[4].v[k], f.r[5].v[k],
                       f.r[6].v[k], f.r[7].v[k], f.r[8].v[k], f.r[9].v[k]}};
    return vz_product(c, c);
}

vz_row vz_less(vz_row u, double t, vz_row w)
{
    return (vz_row){{u.v[0] - t * w.v[0], u.v[1] - t * w.v[1], u.v[2] - t * w.v[2],
                     u.v[3] - t * w.v[3], u.v[4] - t * w.v[4], u.v[5] - t * w.v[5],
                     u.v[6] - t * w.v[6], u.v[7] - t * w.v[7], u.v[8] - t * w.v[8],
                     u.v[9] - t * w.v[9]}};
}

/*@ // Householder's reflection takes the column (top, tail) to (length, 0), but for the sign.
    predicate Mirror(mirror m) =
        Sq(m.length) == Sq(m.top) + Product(m.tail, m.tail) &&
        m.by_length * m.length == 1 && m.by_sum * (m.top + m.length) == 1;

    logic real Top(mirror m, real top, real product) = (m.top * top + product) * m.by_length;
    logic real Pull(mirror m, real top, real image) = (top + image) * m.by_sum;

    predicate Image(mirror m, real top, vz_row tail, real image, vz_row image_tail) =
        image == Top(m, top, Product(m.tail, tail)) && Less(image_tail, tail, Pull(m, top, image), m.tail);

    // Entry (a, b) of the products of the columns from j on, which are still to be cleared.
    logic real Left(vz_factor columns, integer j, integer a, integer b) =
        a < j || b < j ? 0 : Product(columns.r[a], columns.r[b]);
*/

/*@ ghost
    /@ assigns           \nothing;
       ensures bilinear: Less(r, u, t, c) ==> Product(r, w) == Product(u, w) - t * Product(c, w);
    @/
    static void expanded(vz_row r, vz_row u, double t, vz_row c, vz_row w) {}

    /@ assigns            \nothing;
       ensures symmetric: Product(u, w) == Product(w, u);
    @/
    static void swapped(vz_row u, vz_row w) {}

    /@ assigns       \nothing;
       ensures null: Product(u, u) <= 0 ==> Product(u, w) == 0 && Product(w, u) == 0;
    @/
    static void vanishes(vz_row u, vz_row w) {}

    /@ requires mirror:   Sq(length) == Sq(top) + s && top + length != 0 && length != 0;
       requires first:    ia * length == top * a + pa && ta * (top + length) == a + ia;
       requires second:   ib * length == top * b + pb && tb * (top + length) == b + ib;
       assigns            \nothing;
       ensures  isometry: Times(ia, ib) - ta * (pb - tb * s) - tb * pa == Times(a, b);
       ensures  own:      a == top && pa == s ==> ta == 1;
    @/
    static void balanced(double top, double length, double s, double a, double pa, double ia, double ta,
                         double b, double pb, double ib, double tb) {}

    /@ assigns          \nothing;
       ensures product: \result == Product(u, w);
    @/
    static double product_of(vz_row u, vz_row w)
    {
        return u.v[0] * w.v[0] + u.v[1] * w.v[1] + u.v[2] * w.v[2] + u.v[3] * w.v[3] + u.v[4] * w.v[4] +
               u.v[5] * w.v[5] + u.v[6] * w.v[6] + u.v[7] * w.v[7] + u.v[8] * w.v[8] + u.v[9] * w.v[9];
    }

    /@ requires images:   Mirror(m) && Image(m, a, u, ia, iu) && Image(m, b, w, ib, iw);
       assigns            \nothing;
       ensures  isometry: Times(ia, ib) + Product(iu, iw) == Times(a, b) + Product(u, w);
       ensures  cleared:  a == m.top && Same(u, m.tail) ==> Product(iu, iw) == 0;
    @/
    static void preserved(mirror m, double a, vz_row u, double ia, vz_row iu, double b, vz_row w, double ib,
                          vz_row iw)
    {
        const double ta = (a + ia) * m.by_sum;
        const double tb = (b + ib) * m.by_sum;
        const double s = product_of(m.tail, m.tail);
        const double pa = product_of(m.tail, u);
        const double pb = product_of(m.tail, w);
        balanced(m.top, m.length, s, a, pa, ia, ta, b, pb, ib, tb);
        expanded(iu, u, ta, m.tail, iw);
        expanded(iw, w, tb, m.tail, u);
        expanded(iw, w, tb, m.tail, m.tail);
        swapped(u, iw);
        swapped(m.tail, iw);
        swapped(u, w);
        swapped(m.tail, w);
        /@ assert first: Product(iu, iw) == Product(u, iw) - ta * Product(m.tail, iw); @/
        /@ assert second: Product(u, iw) == Product(u, w) - tb * pa && Product(m.tail, iw) == pb - tb * s; @/
        /@ assert own: Same(u, m.tail) ==> pa == s && Product(u, iw) == Product(m.tail, iw); @/
    }

    /@ requires column: 0 <= j < VZ_TERMS && 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS;
       requires mirror: Mirror(m) && m.top == old.v[j] && Same(was.r[j], m.tail);
       requires before: ZeroBefore(old, j) && ZeroBefore(kept, j);
       requires at_a:   a >= j ==> Image(m, old.v[a], was.r[a], kept.v[a], now.r[a]);
       requires at_b:   b >= j ==> Image(m, old.v[b], was.r[b], kept.v[b], now.r[b]);
       assigns          \nothing;
       ensures  moved:  Times(kept.v[a], kept.v[b]) + Left(now, j + 1, a, b) ==
                        Times(old.v[a], old.v[b]) + Left(was, j, a, b);
    @/
    static void moved(mirror m, int j, int a, int b, vz_row old, vz_factor was, vz_row kept, vz_factor now)
    {
        /@ assert at_a: a < j ==> Is(old.v[a], 0) && Is(kept.v[a], 0); @/
        /@ assert at_b: b < j ==> Is(old.v[b], 0) && Is(kept.v[b], 0); @/
        if (a >= j && b >= j) {
            preserved(m, old.v[a], was.r[a], kept.v[a], now.r[a], old.v[b], was.r[b], kept.v[b], now.r[b]);
            preserved(m, old.v[b], was.r[b], kept.v[b], now.r[b], old.v[a], was.r[a], kept.v[a], now.r[a]);
            swapped(now.r[a], now.r[b]);
        }
    }
*/

/*@ requires not_null: Product(tail, tail) > 0;
    assigns            \nothing;
    ensures  mirror:   Mirror(\result) && \result.top == top && Same(tail, \result.tail);
    ensures  stable:   top * \result.length >= 0;
*/
static mirror mirror_of(double top, vz_row tail)
{
    const double norm = vz_root(top * top + vz_product(tail, tail));
    const double length = top < 0 ? -norm : norm;
    return (mirror){top, length, 1 / length, 1 / (top + length), tail};
}

/*@ assigns        \nothing;
    ensures image: Image(m, top, tail, \result.top, \result.tail);
*/
static column reflected(mirror m, double top, vz_row tail)
{
    const double image = (m.top * top + vz_product(m.tail, tail)) * m.by_length;
    return (column){image, vz_less(tail, (top + image) * m.by_sum, m.tail)};
}

/* Each round clears one column of the new rows, into one row of the factor. It is one function,
 * because passing the rows on would take longer than the arithmetic. */
vz_factor vz_factor_add(vz_factor f, vz_factor below) /*@ ghost (int a, int b) */
{
    vz_factor g = f;
    /*@ loop invariant index:      0 <= j <= VZ_TERMS;
        loop invariant triangular: Triangular(g);
        loop invariant orthogonal: Gram(g, a, b) + Left(below, j, a, b) == Gram(f, a, b) + \at(Product(below.r[a], below.r[b]), Pre);
        loop assigns   j, g, below;
        loop variant   VZ_TERMS - j;
    */
    for (int j = 0; j < VZ_TERMS; j++) {
        if (!(vz_product(below.r[j], below.r[j]) > 0)) {
            //@ ghost vanishes(below.r[j], below.r[a]);
            //@ ghost vanishes(below.r[j], below.r[b]);
            continue;
        }
        //@ ghost const vz_factor was = below;
        const vz_row old = g.r[j];
        const mirror m = mirror_of(old.v[j], below.r[j]);
        vz_row kept = old;
        /*@ loop invariant index:  j <= k <= VZ_TERMS && ZeroBefore(kept, j);
            loop invariant wait_a: a >= k ==> Same(below.r[a], was.r[a]);
            loop invariant wait_b: b >= k ==> Same(below.r[b], was.r[b]);
            loop invariant done_a: j <= a < k ==> Image(m, old.v[a], was.r[a], kept.v[a], below.r[a]);
            loop invariant done_b: j <= b < k ==> Image(m, old.v[b], was.r[b], kept.v[b], below.r[b]);
            loop assigns   k, kept, below;
            loop variant   VZ_TERMS - k;
        */
        for (int k = j; k < VZ_TERMS; k++) {
            const column c = reflected(m, old.v[k], below.r[k]);
            kept.v[k] = c.top;
            below.r[k] = c.tail;
        }
        //@ ghost moved(m, j, a, b, old, was, kept, below);
        //@ ghost const vz_factor before = g;
        g.r[j] = kept;
        /*@ assert swapped: Gram(g, a, b) == Gram(before, a, b) - Times(old.v[a], old.v[b]) +
                                             Times(kept.v[a], kept.v[b]); */
    }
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
        loop invariant solves: k > i ==> Product(f.r[k], x) == 0 && !Dependent(f, k);
        loop assigns   i, x;
        loop variant   i + 1;
    */
    for (int i = unknowns - 1; i >= 0; i--) {
        const double pivot = f.r[i].v[i];
        if (!(pivot * pivot > 0x1p-60 * vz_column_squares(f, i))) {
            //@ assert defect: Dependent(f, i);
            return (vz_row_result){VZ_DEGENERATE, x};
        }
        const double value = -vz_product(f.r[i], x) / pivot;
        //@ assert own: Product(f.r[i], x) + Times(pivot, value) == 0;
        //@ assert below: k > i ==> Is(f.r[k].v[i], 0);
        //@ assert unmoved: k > i ==> Times(f.r[k].v[i], value) == 0;
        x = with_entry(x, i, value) /*@ ghost (f.r[k]) */;
    }
    return (vz_row_result){VZ_OK, x};
}
