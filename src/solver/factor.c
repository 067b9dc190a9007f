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

//@ ghost void vz_plain_products(void) {}

double vz_constant(double v)
{
    return v;
}

vz_row vz_zero_row(void)
{
    //@ ghost vz_plain_products();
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

    predicate Mirrored(mirror m, real a, vz_row u, real ia, vz_row iu, real b, vz_row w, real ib, vz_row iw) =
        Mirror(m) && Image(m, a, u, ia, iu) && Image(m, b, w, ib, iw);

    // Entry (a, b) of the products of the columns from j on, which are still to be cleared.
    logic real Left(vz_factor columns, integer j, integer a, integer b) =
        a < j || b < j ? 0 : Product(columns.r[a], columns.r[b]);

    // G'G = F'F + B'B.
    predicate Adds(vz_factor g, vz_factor f, vz_factor columns) =
        \forall integer a, b; 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS ==>
            Gram(g, a, b) == Gram(f, a, b) + Product(columns.r[a], columns.r[b]);

    logic real Scaled(real v, vz_row c, integer k) = v * c.v[k];

    // Entry a of G'G c, and of (F'F + B'B) c; then their products with c.
    logic real GramRow(vz_factor g, integer a, vz_row c) =
        Scaled(Gram(g, a, 0), c, 0) + Scaled(Gram(g, a, 1), c, 1) + Scaled(Gram(g, a, 2), c, 2) +
        Scaled(Gram(g, a, 3), c, 3) + Scaled(Gram(g, a, 4), c, 4) + Scaled(Gram(g, a, 5), c, 5) +
        Scaled(Gram(g, a, 6), c, 6) + Scaled(Gram(g, a, 7), c, 7) + Scaled(Gram(g, a, 8), c, 8) +
        Scaled(Gram(g, a, 9), c, 9);

    logic real SumRow(vz_factor f, vz_factor columns, integer a, vz_row c) =
        Scaled(Gram(f, a, 0) + Product(columns.r[a], columns.r[0]), c, 0) +
        Scaled(Gram(f, a, 1) + Product(columns.r[a], columns.r[1]), c, 1) +
        Scaled(Gram(f, a, 2) + Product(columns.r[a], columns.r[2]), c, 2) +
        Scaled(Gram(f, a, 3) + Product(columns.r[a], columns.r[3]), c, 3) +
        Scaled(Gram(f, a, 4) + Product(columns.r[a], columns.r[4]), c, 4) +
        Scaled(Gram(f, a, 5) + Product(columns.r[a], columns.r[5]), c, 5) +
        Scaled(Gram(f, a, 6) + Product(columns.r[a], columns.r[6]), c, 6) +
        Scaled(Gram(f, a, 7) + Product(columns.r[a], columns.r[7]), c, 7) +
        Scaled(Gram(f, a, 8) + Product(columns.r[a], columns.r[8]), c, 8) +
        Scaled(Gram(f, a, 9) + Product(columns.r[a], columns.r[9]), c, 9);

    logic real GramForm(vz_factor g, vz_row c) =
        Scaled(GramRow(g, 0, c), c, 0) + Scaled(GramRow(g, 1, c), c, 1) + Scaled(GramRow(g, 2, c), c, 2) +
        Scaled(GramRow(g, 3, c), c, 3) + Scaled(GramRow(g, 4, c), c, 4) + Scaled(GramRow(g, 5, c), c, 5) +
        Scaled(GramRow(g, 6, c), c, 6) + Scaled(GramRow(g, 7, c), c, 7) + Scaled(GramRow(g, 8, c), c, 8) +
        Scaled(GramRow(g, 9, c), c, 9);

    logic real SumForm(vz_factor f, vz_factor columns, vz_row c) =
        Scaled(SumRow(f, columns, 0, c), c, 0) + Scaled(SumRow(f, columns, 1, c), c, 1) +
        Scaled(SumRow(f, columns, 2, c), c, 2) + Scaled(SumRow(f, columns, 3, c), c, 3) +
        Scaled(SumRow(f, columns, 4, c), c, 4) + Scaled(SumRow(f, columns, 5, c), c, 5) +
        Scaled(SumRow(f, columns, 6, c), c, 6) + Scaled(SumRow(f, columns, 7, c), c, 7) +
        Scaled(SumRow(f, columns, 8, c), c, 8) + Scaled(SumRow(f, columns, 9, c), c, 9);

    // Round j has taken the factor's row `old` and the columns `was` to `kept` and `now`.
    predicate Reflected(mirror m, integer j, vz_row old, vz_factor was, vz_row kept, vz_factor now) =
        0 <= j < VZ_TERMS && Mirror(m) && m.top == old.v[j] && Same(was.r[j], m.tail) &&
        ZeroBefore(old, j) && ZeroBefore(kept, j) &&
        \forall integer a; j <= a < VZ_TERMS ==> Image(m, old.v[a], was.r[a], kept.v[a], now.r[a]);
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
       ensures null: Product(u, u) <= 0 ==> \forall vz_row w; Product(u, w) == 0 && Product(w, u) == 0;
    @/
    static void vanishes(vz_row u)
    {
        /@ assert zero: Product(u, u) <= 0 ==>
                            Is(u.v[0], 0) && Is(u.v[1], 0) && Is(u.v[2], 0) && Is(u.v[3], 0) && Is(u.v[4], 0) &&
                            Is(u.v[5], 0) && Is(u.v[6], 0) && Is(u.v[7], 0) && Is(u.v[8], 0) && Is(u.v[9], 0); @/
        vz_plain_products();
    }

    /@ assigns           \nothing;
       ensures isometry: Sq(length) == Sq(top) + s && top + length != 0 && length != 0 &&
                         ia * length == top * a + pa && ta * (top + length) == a + ia &&
                         ib * length == top * b + pb && tb * (top + length) == b + ib ==>
                             Times(ia, ib) - ta * (pb - tb * s) - tb * pa == Times(a, b) &&
                             (a == top && pa == s ==> ta == 1);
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

    /@ assigns           \nothing;
       ensures isometry: Mirrored(m, a, u, ia, iu, b, w, ib, iw) ==>
                             Times(ia, ib) + Product(iu, iw) == Times(a, b) + Product(u, w);
       ensures cleared:  Mirrored(m, a, u, ia, iu, b, w, ib, iw) && a == m.top && Same(u, m.tail) ==> Product(iu, iw) == 0;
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
        /@ assert first: Mirrored(m, a, u, ia, iu, b, w, ib, iw) ==>
                           Product(iu, iw) == Product(u, iw) - ta * Product(m.tail, iw); @/
        /@ assert second: Mirrored(m, a, u, ia, iu, b, w, ib, iw) ==>
                           Product(u, iw) == Product(u, w) - tb * pa && Product(m.tail, iw) == pb - tb * s; @/
        /@ assert own: Same(u, m.tail) ==> pa == s && Product(u, iw) == Product(m.tail, iw); @/
    }

    /@ assigns        \nothing;
       ensures alike: Same(u, w) && Image(m, top, u, image, tail) ==> Image(m, top, w, image, tail);
    @/
    static void alike(mirror m, double top, vz_row u, vz_row w, double image, vz_row tail) {}

    /@ assigns        \nothing;
       ensures moved: Reflected(m, j, old, was, kept, now) && 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS ==>
                          Times(kept.v[a], kept.v[b]) + Left(now, j + 1, a, b) ==
                          Times(old.v[a], old.v[b]) + Left(was, j, a, b);
    @/
    static void moved(mirror m, int j, int a, int b, vz_row old, vz_factor was, vz_row kept, vz_factor now)
    {
        vz_plain_products();
        if (0 <= j && j <= a && a < VZ_TERMS && j <= b && b < VZ_TERMS) {
            preserved(m, old.v[a], was.r[a], kept.v[a], now.r[a], old.v[b], was.r[b], kept.v[b], now.r[b]);
            preserved(m, old.v[b], was.r[b], kept.v[b], now.r[b], old.v[a], was.r[a], kept.v[a], now.r[a]);
            swapped(now.r[a], now.r[b]);
        }
    }

    /@ assigns        \nothing;
       ensures moved: Reflected(m, j, old, was, kept, now) ==> \forall integer a, b; 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS ==>
                           Times(kept.v[a], kept.v[b]) + Left(now, j + 1, a, b) ==
                           Times(old.v[a], old.v[b]) + Left(was, j, a, b);
    @/
    static void all_moved(mirror m, int j, vz_row old, vz_factor was, vz_row kept, vz_factor now)
    {
        /@ loop invariant rows: 0 <= i <= VZ_TERMS &&
                                \forall integer a, b; Reflected(m, j, old, was, kept, now) && 0 <= a < i && 0 <= b < VZ_TERMS ==>
                                    Times(kept.v[a], kept.v[b]) + Left(now, j + 1, a, b) ==
                                    Times(old.v[a], old.v[b]) + Left(was, j, a, b);
           loop assigns   i;
           loop variant   VZ_TERMS - i;
        @/
        for (int i = 0; i < VZ_TERMS; i++) {
            /@ loop invariant row: 0 <= k <= VZ_TERMS &&
                                   \forall integer b; Reflected(m, j, old, was, kept, now) && 0 <= b < k ==>
                                       Times(kept.v[i], kept.v[b]) + Left(now, j + 1, i, b) ==
                                       Times(old.v[i], old.v[b]) + Left(was, j, i, b);
               loop assigns   k;
               loop variant   VZ_TERMS - k;
            @/
            for (int k = 0; k < VZ_TERMS; k++)
                moved(m, j, i, k, old, was, kept, now);
        }
    }

    /@ assigns       \nothing;
       ensures form: \forall vz_row c; GramForm(g, c) == Norm(g, c);
    @/
    static void gram_form(vz_factor g) {}

    /@ assigns       \nothing;
       ensures form: \forall vz_row c; SumForm(f, columns, c) == Norm(f, c) + NormByColumns(columns, c);
    @/
    static void sum_form(vz_factor f, vz_factor columns) {}

    /@ assigns       \nothing;
       ensures same: Adds(g, f, columns) ==> \forall vz_row c; GramForm(g, c) == SumForm(f, columns, c);
    @/
    static void same_form(vz_factor g, vz_factor f, vz_factor columns)
    {
        /@ assert rows: Adds(g, f, columns) ==>
                            \forall integer a, vz_row c; 0 <= a < VZ_TERMS ==> GramRow(g, a, c) == SumRow(f, columns, a, c); @/
    }

    /@ assigns          \nothing;
       ensures squares: Adds(g, f, columns) ==> \forall vz_row c; Norm(g, c) == Norm(f, c) + NormByColumns(columns, c);
    @/
    static void added(vz_factor g, vz_factor f, vz_factor columns)
    {
        gram_form(g);
        sum_form(f, columns);
        same_form(g, f, columns);
    }
*/

/*@ requires not_null: Product(tail, tail) > 0;
    assigns            \nothing;
    ensures  mirror:   Mirror(\result) && \result.top == top && Same(tail, \result.tail);
    ensures  stable:   top < 0 ? \result.length < 0 : \result.length > 0;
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
vz_factor vz_factor_add(vz_factor f, vz_factor below)
{
    vz_factor g = f;
    //@ ghost const vz_factor given = below;
    /*@ loop invariant index:      0 <= j <= VZ_TERMS;
        loop invariant triangular: Triangular(g);
        loop invariant orthogonal: \forall integer a, b; 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS ==>
                                       Gram(g, a, b) + Left(below, j, a, b) == Gram(f, a, b) + Product(given.r[a], given.r[b]);
        loop assigns   j, g, below;
        loop variant   VZ_TERMS - j;
    */
    for (int j = 0; j < VZ_TERMS; j++) {
        if (!(vz_product(below.r[j], below.r[j]) > 0)) {
            //@ ghost vanishes(below.r[j]);
            //@ assert cleared: \forall integer a, b; Left(below, j + 1, a, b) == Left(below, j, a, b);
            continue;
        }
        //@ ghost const vz_factor was = below;
        const vz_row old = g.r[j];
        const mirror m = mirror_of(old.v[j], below.r[j]);
        vz_row kept = old;
        /*@ loop invariant index: j <= k <= VZ_TERMS && ZeroBefore(kept, j);
            loop invariant wait:  \forall integer a; k <= a < VZ_TERMS ==> Same(below.r[a], was.r[a]);
            loop invariant done:  \forall integer a; j <= a < k ==> Image(m, old.v[a], was.r[a], kept.v[a], below.r[a]);
            loop assigns   k, kept, below;
            loop variant   VZ_TERMS - k;
        */
        for (int k = j; k < VZ_TERMS; k++) {
            const column c = reflected(m, old.v[k], below.r[k]);
            //@ ghost alike(m, old.v[k], below.r[k], was.r[k], c.top, c.tail);
            kept.v[k] = c.top;
            below.r[k] = c.tail;
        }
        //@ assert reflected: Reflected(m, j, old, was, kept, below);
        //@ ghost all_moved(m, j, old, was, kept, below);
        //@ ghost const vz_factor before = g;
        g.r[j] = kept;
        /*@ assert swapped: \forall integer a, b; Gram(g, a, b) ==
                                Gram(before, a, b) - Times(old.v[a], old.v[b]) + Times(kept.v[a], kept.v[b]); */
    }
    //@ assert added: Adds(g, f, given);
    //@ ghost added(g, f, given);
    return g;
}

/*@ requires vacant:  0 <= i < VZ_TERMS && Is(x.v[i], 0);
    assigns           \nothing;
    ensures  others:  \forall integer k; 0 <= k < VZ_TERMS && k != i ==> \result.v[k] == x.v[k];
    ensures  product: Product(u, \result) == Product(u, x) + Times(u.v[i], value);
    ensures  unmoved: \forall vz_row w; Is(w.v[i], 0) ==> Product(w, \result) == Product(w, x);
*/
static vz_row with_entry(vz_row x, int i, double value) /*@ ghost (vz_row u) */
{
    //@ ghost vz_plain_products();
    vz_row r = x;
    r.v[i] = value;
    return r;
}

/*@ ghost
    /@ assigns        \nothing;
       ensures fixed: \forall vz_row u, y; ZeroBefore(u, unknowns) && Admissible(y, unknowns) ==>
                          Product(u, y) == u.v[VZ_LAST];
    @/
    static void out_of_reach(int unknowns)
    {
        vz_plain_products();
    }

    // The first rows of R x are zero, and no unknown changes the others.
    /@ assigns        \nothing;
       ensures least: Triangular(f) && Admissible(x, unknowns) &&
                      (\forall integer k; 0 <= k < unknowns ==> Product(f.r[k], x) == 0) ==>
                          \forall vz_row y; Admissible(y, unknowns) ==> Norm(f, x) <= Norm(f, y);
    @/
    static void least(vz_factor f, int unknowns, vz_row x)
    {
        out_of_reach(unknowns);
        /@ assert lower: \forall integer k; Triangular(f) && 0 <= k < VZ_TERMS && unknowns <= k ==> ZeroBefore(f.r[k], unknowns); @/
        vz_plain_products();
        /@ assert rows: \forall integer k, vz_row y;
                            Triangular(f) && Admissible(x, unknowns) && Admissible(y, unknowns) && 0 <= k < VZ_TERMS &&
                            (k < unknowns ==> Product(f.r[k], x) == 0) ==> Sq(Product(f.r[k], x)) <= Sq(Product(f.r[k], y)); @/
    }
*/

vz_row_result vz_factor_solve(vz_factor f, int unknowns)
{
    vz_row x = vz_zero_row();
    x.v[VZ_LAST] = vz_constant(1);
    /*@ loop invariant index:  -1 <= i < unknowns;
        loop invariant vacant: ZeroBefore(x, i + 1) && Admissible(x, unknowns);
        loop invariant rank:   \forall integer k; i < k < unknowns ==> !Dependent(f, k);
        loop invariant solves: \forall integer k; i < k < unknowns ==> Product(f.r[k], x) == 0;
        loop assigns   i, x;
        loop variant   i + 1;
    */
    for (int i = unknowns - 1; i >= 0; i--) {
        const double pivot = f.r[i].v[i];
        if (!(pivot * pivot > 0x1p-60 * vz_column_squares(f, i))) {
            //@ assert defect: Dependent(f, i);
            return (vz_row_result){VZ_DEGENERATE, x};
        }
        //@ assert rank: !Dependent(f, i);
        const double value = -vz_product(f.r[i], x) / pivot;
        //@ assert own: Product(f.r[i], x) + Times(pivot, value) == 0;
        //@ assert below: \forall integer k; i < k < unknowns ==> Is(f.r[k].v[i], 0);
        x = with_entry(x, i, value) /*@ ghost (f.r[i]) */;
    }
    //@ ghost least(f, unknowns, x);
    return (vz_row_result){VZ_OK, x};
}
