/* Least squares in constant memory: rows are reflected, ten at a time, into a triangular factor R whose
 * R'R is the sum of their outer products. Ghost parameters stand for any row or column at all. */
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

/* For a constant that goes into a row; see Is. */
/*@ assigns       \nothing;
    ensures same: Is(\result, v);
*/
double vz_constant(double v);

/*@ assigns       \nothing;
    ensures zero: ZeroBefore(\result, VZ_TERMS);
*/
vz_row vz_zero_row(void);

/*@ assigns             \nothing;
    ensures zero:       \forall integer j; 0 <= j < VZ_TERMS ==> ZeroBefore(\result.r[j], VZ_TERMS);
    ensures triangular: Triangular(\result);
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
/*@ requires triangular: Triangular(f) && 0 <= a < VZ_TERMS && 0 <= b < VZ_TERMS;
    assigns              \nothing;
    ensures  triangular: Triangular(\result);
    ensures  orthogonal: Gram(\result, a, b) == Gram(f, a, b) + Product(below.r[a], below.r[b]);
*/
vz_factor vz_factor_add(vz_factor f, vz_factor below) /*@ ghost (int a, int b) */;

/* The x whose last entry is 1, and whose first `unknowns` entries make the first rows of R x zero:
 * it minimises |R x|. VZ_DEGENERATE if a column depends on those before it, within 2^-30. */
/*@ requires triangular: Triangular(f) && 0 <= k < unknowns <= VZ_LAST;
    assigns              \nothing;
    ensures  decided:    \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures  rank:       Dependent(f, k) ==> \result.status == VZ_DEGENERATE;
    ensures  defect:     \result.status == VZ_DEGENERATE ==>
                             \exists integer i; 0 <= i < unknowns && Dependent(f, i);
    ensures  solves:     \result.status == VZ_OK ==>
                             Is(\result.row.v[VZ_LAST], 1) && Product(f.r[k], \result.row) == 0;
*/
vz_row_result vz_factor_solve(vz_factor f, int unknowns) /*@ ghost (int k) */;

/*@ requires column: 0 <= k < VZ_TERMS;
    assigns          \nothing;
    ensures  norm:   \result == Gram(f, k, k) && \result >= 0;
*/
double vz_column_squares(vz_factor f, int k);

#endif
