/* Reals whose bounds come from elsewhere, and are asked for again when a question needs closer ones. */
#ifndef VZ_REFERENCE_ASKED_H
#define VZ_REFERENCE_ASKED_H

#include "reference/types.h"

#include <mpfi.h>
#include <stdbool.h>

enum {
    VZ_LAST_EFFORT = 2
};

typedef struct vz_question vz_question;

struct vz_question {
    /* Sets the range, with an effort from 0 to VZ_LAST_EFFORT. Returns how many bits that gave. */
    int (*answer)(const vz_question *question, int effort, mpfi_ptr range);
    void *context; /* it outlives the real */
    int about[6];
};

/* If `recomputed`, the answers are estimates. */
vz_real vz_asked(vz_calc *calc, vz_question question, bool recomputed);

#endif
