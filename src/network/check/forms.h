/* Covariances of linear functions of a network's unknowns, in its datum, with bounds. */
#ifndef VZ_CHECK_FORMS_H
#define VZ_CHECK_FORMS_H

#include "network/check/enclosure.h"
#include "network/check/fine_inverse.h"

typedef enum {
    VZ_OF_UNKNOWNS, /* `first` less `second`; -1 is 0 */
    VZ_OF_ROW,      /* row `first` of J */
    VZ_OF_WEIGHTED_ROW
} vz_function_kind;

typedef struct {
    vz_function_kind kind;
    int first, second;
} vz_function;

static inline bool vz_same_function(vz_function a, vz_function b)
{
    return a.kind == b.kind && a.first == b.first && a.second == b.second;
}

typedef enum {
    VZ_INVERSE_ENCLOSED,
    VZ_INVERSE_TOO_WEAK, /* the check fails, or its bounds leave too many digits open */
    VZ_INVERSE_TOO_LARGE
} vz_inverse_outcome;

typedef struct {
    vz_enclosure *enclosure;
    vz_inverse_outcome outcome;
    double error; /* as vz_inverse_error; an estimate unless that is enclosed */
    const vz_ldl *factor;
    vz_ldl *inverse;
    const vz_fine_inverse *fine; /* or NULL; with it, only the diagonal of `inverse` holds */

    vz_arena *arena;
    struct vz_gauge **gauges; /* of each part, made when needed */
    int *places;              /* of each unknown among those of its part */
    GArray *lists[2];
    struct vz_solved *solved[2]; /* the latest solutions with the factor */
    mpfi_ptr workspace;
    struct vz_lookup *lookup;
} vz_forms;

vz_forms *vz_forms_new(vz_arena *arena, vz_enclosure *enclosure);

/* Makes the fine inverse if it can. vz_forms_new does so where that saves time. */
bool vz_invert_finely(vz_forms *f);

/* From the selected inverse where it has the entries; or, if `solving`, from solutions with the factor,
 * which gives some more digits. */
vz_span vz_bilinear(vz_forms *f, vz_function a, vz_function b, bool solving);

/* From passes over the observations in intervals. Returns how many bits that gave. */
int vz_fine_bilinear(vz_forms *f, vz_function a, vz_function b, mpfi_ptr range);

/* The same without a pass, from the fine inverse. Returns -1 if there is none, or it lacks an entry. */
int vz_fine_lookup(vz_forms *f, vz_function a, vz_function b, mpfi_ptr range);

/* For fine_forms.c. The part whose datum changes the function of that unknown, or NULL. */
const vz_motions *vz_free_part_of(const vz_forms *f, int unknown);

/* At least the root of x^T N^-1 x for a vector with only that entry, in the scale of the matrix. */
double vz_energy_of(const vz_forms *f, int unknown, vz_span entry);

#endif
