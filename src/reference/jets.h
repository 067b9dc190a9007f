/* Intervals that carry their derivatives along two directions. */
#ifndef VZ_REFERENCE_JETS_H
#define VZ_REFERENCE_JETS_H

#include <mpfi.h>
#include <stdbool.h>

/* The parts of a jet: a bit for each direction along which it is differentiated. */
enum {
    VZ_JET_VALUE,
    VZ_ALONG_FIRST,
    VZ_ALONG_SECOND,
    VZ_ALONG_BOTH,
    VZ_JET_PARTS
};

/* A part that may be undefined somewhere in the operands is not a number, as is all made from it. */
typedef struct {
    unsigned has; /* a bit for each part; the others are 0 */
    mpfi_t part[VZ_JET_PARTS], scratch;
} vz_jet;

vz_jet *vz_jet_new(mpfr_prec_t precision);
void vz_jet_free(vz_jet *jet);

static inline bool vz_jet_has(const vz_jet *jet, unsigned part)
{
    return jet->has >> part & 1;
}

/* Makes it a constant, and returns its value to be set. */
mpfi_ptr vz_jet_constant(vz_jet *jet);
void vz_set_undefined(mpfi_ptr range);

/* The result is none of the operands. */
void vz_jet_set(vz_jet *r, const vz_jet *a);
void vz_jet_add(vz_jet *r, const vz_jet *a, const vz_jet *b);
void vz_jet_sub(vz_jet *r, const vz_jet *a, const vz_jet *b);
void vz_jet_mul(vz_jet *r, const vz_jet *a, const vz_jet *b);
void vz_jet_div(vz_jet *r, const vz_jet *a, const vz_jet *b);
void vz_jet_add_product(vz_jet *r, const vz_jet *a, const vz_jet *b);
/* The root of the magnitude. */
void vz_jet_sqrt(vz_jet *r, const vz_jet *a);
/* Degrees, give or take a turn. Only the first direction is followed. */
void vz_jet_atan2(vz_jet *r, const vz_jet *y, const vz_jet *x);

#endif
