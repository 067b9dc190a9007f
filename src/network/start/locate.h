/* The place of one point, by the agreement of its observations with the points that are placed. */
#ifndef VZ_START_LOCATE_H
#define VZ_START_LOCATE_H

#include "network/start/frame.h"

/* From the best to the worst. */
typedef enum {
    VZ_FIX_CONFIRMED, /* spare observations agree */
    VZ_FIX_BARE,
    VZ_FIX_WEAK,   /* a glancing cut, or as many observations disagree */
    VZ_FIX_FORKED, /* two places fit alike */
    VZ_FIX_NONE
} vz_fix_grade;

typedef struct {
    vz_fix_grade grade;
    vz_rough_place place[2];
    double misfit[2]; /* about the number of observations that disagree */
} vz_fix;

vz_fix vz_fix_point(const vz_frame *frame, guint p);

#endif
