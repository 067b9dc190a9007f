/* All the straight cuts that part a parcel in two, with a given area on their right. */
#ifndef VZ_REFERENCE_CUT_H
#define VZ_REFERENCE_CUT_H

#include "reference/overlay.h"

typedef struct {
    vz_xy at;
    size_t course; /* of the boundary */
    bool corner;   /* it is where that course begins */
    double place;  /* along the boundary, in courses */
} vz_cut_end;

typedef enum {
    VZ_CUT_PLAIN,
    VZ_CUT_MERGED,  /* two cuts merge in it, so its errors have no bound */
    VZ_CUT_ENDLESS, /* it stands for all the cuts between its two sides */
    VZ_CUT_ON_ARC,  /* these two are only roughly placed */
    VZ_CUT_IN_HOLE
} vz_cut_kind;

/* The part is bounded by the cut, and by the boundary from `to` on to `from`. */
typedef struct {
    vz_cut_kind kind;
    vz_cut_end from, to;
    const vz_course *obstacle; /* the arc that it ends on, or a side of the hole that it crosses */
    bool *holes;               /* for each ring, whether it is a hole in the part */
} vz_found_cut;

/* The first ring is the boundary, and runs clockwise; the others are holes, which meet it at most in
 * corners. The cuts are parallel to `guide`; or if that is a `pivot`, their lines pass it, and so do
 * they unless it is outside. A pivot on the boundary is a corner. Returns vz_found_cuts, which the
 * caller frees. */
GArray *vz_find_cuts(vz_region ground, vz_real area, vz_xy guide, bool pivot);

#endif
