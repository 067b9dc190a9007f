/* The inside of an adjusted network, shared by the files that make its figures. */
#ifndef VZ_CHECK_EVIDENCE_H
#define VZ_CHECK_EVIDENCE_H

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

#endif
