/* Least squares in constant memory: rows are reflected, ten at a time, into a triangular factor R whose
 * R'R is the sum of their outer products. */
#ifndef VZ_FACTOR_H
#define VZ_FACTOR_H

#include "types.h"

enum {
    VZ_TERMS = 10,
    VZ_LAST = VZ_TERMS - 1
};

typedef struct {
    double v[VZ_TERMS];
} vz_row;

typedef struct {
    vz_row r[VZ_TERMS];
} vz_factor;

typedef struct {
    vz_status status;
    vz_row row;
} vz_row_result;

#ifdef __FRAMAC__
#include "factor.acsl"
#endif

/* A lemma: what a proof needs to know of a product that it does not multiply out. */
/*@ ghost
    /@ assigns         \nothing;
       ensures zero:   \forall vz_row u, w, integer i; Is(u.v[i], 0) || Is(w.v[i], 0) ==> Times(u.v[i], w.v[i]) == 0;
       ensures one:    \forall vz_row u, w, integer i; Is(u.v[i], 1) || Is(w.v[i], 1) ==>
                           Times(u.v[i], w.v[i]) == u.v[i] + w.v[i] - 1;
       ensures square: \forall real a; Sq(a) >= 0 && (a == 0 ==> Sq(a) == 0);
    @/
    void vz_plain_products(void);
*/

/* For a constant that goes into a row; see Is. */
/*@ assigns       \nothing;
    ensures same: Is(\result, v);
*/
double vz_constant(double v);

/*@ assigns       \nothing;
    ensures zero: ZeroBefore(\result, VZ_TERMS);
    ensures null: \forall vz_row c; Product(\result, c) == 0 && Product(c, \result) == 0 && Sq(Product(\result, c)) == 0;
*/
vz_row vz_zero_row(void);

/*@ assigns             \nothing;
    ensures zero:       \forall integer j; 0 <= j < VZ_TERMS ==> ZeroBefore(\result.r[j], VZ_TERMS);
    ensures triangular: Triangular(\result);
    ensures empty:      \forall vz_row c; Norm(\result, c) == 0;
*/
vz_factor vz_empty_factor(void);

/*@ assigns          \nothing;
    ensures product: \result == Product(u, w);
*/
double vz_product(vz_row u, vz_row w);

/*@ assigns       \nothing;
    ensures less: Less(\result, u, t, w);
*/
vz_row vz_less(vz_row u, double t, vz_row w);

/* Takes in ten rows, of which below.r[k] is column k. Rows of zeros change nothing. */
/*@ requires triangular: Triangular(f);
    assigns              \nothing;
    ensures  triangular: Triangular(\result);
    ensures  orthogonal: \forall integer a, b; 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS ==>
                             Gram(\result, a, b) == Gram(f, a, b) + Product(below.r[a], below.r[b]);
    ensures  squares:    \forall vz_row c; Norm(\result, c) == Norm(f, c) + NormByColumns(below, c);
*/
vz_factor vz_factor_add(vz_factor f, vz_factor below);

/* The x whose last entry is 1, and whose first `unknowns` entries make the first rows of R x zero:
 * it minimises |R x|. VZ_DEGENERATE if a column depends on those before it, within 2^-30. */
/*@ requires triangular: Triangular(f) && 0 <= unknowns <= VZ_LAST;
    assigns              \nothing;
    ensures  decided:    Defective(f, unknowns) ? \result.status == VZ_DEGENERATE : \result.status == VZ_OK;
    ensures  solves:     \result.status == VZ_OK ==>
                             \forall integer k; 0 <= k < unknowns ==> Product(f.r[k], \result.row) == 0;
    ensures  least:      \result.status == VZ_OK ==> Admissible(\result.row, unknowns) &&
                             \forall vz_row y; Admissible(y, unknowns) ==> Norm(f, \result.row) <= Norm(f, y);
*/
vz_row_result vz_factor_solve(vz_factor f, int unknowns);

/*@ requires column: 0 <= k < VZ_TERMS;
    assigns          \nothing;
    ensures  norm:   \result == Gram(f, k, k) && \result >= 0;
*/
double vz_column_squares(vz_factor f, int k);

#endif
