/* The inside of an adjusted network, shared by the files that make its figures. */
#ifndef VZ_CHECK_EVIDENCE_H
#define VZ_CHECK_EVIDENCE_H

#include "network/adjusted.h"
#include "network/check/forms.h"
#include "network/check/rational.h"
#include "reference/asked.h"

enum {
    VZ_ALL_KINDS = (1 << VZ_OBS_KINDS) - 1
};

typedef struct vz_evidence {
    vz_enclosure *enclosure;
    vz_forms *forms;
    vz_rationals rationals;
    bool determinate;      /* it is shown that no observation is redundant */
    mpfi_ptr squares[2];   /* of each kind, before and after vz_enclose_finely; or NULL */
    vz_exact all_squares;  /* once it is known exactly */
    vz_span *redundancies; /* of each observation; the radius is 0 until it is known */
    vz_arena *arena;
} vz_evidence;

/* (P v)_i over P_ii, which is v_i unless it is correlated. */
vz_real vz_own_residual(const vz_adjusted *a, vz_calc *calc, guint observation);

/* The sum of v_i (P v)_i. */
vz_real vz_squares_of_kinds(const vz_adjusted *a, vz_calc *calc, unsigned kinds);

#endif
