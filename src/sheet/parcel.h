/* The shape of a parcel, in doubles, for drawings. `compass` is that of vz_spot_of. */
#ifndef VZ_SHEET_PARCEL_H
#define VZ_SHEET_PARCEL_H

#include "sheet/sheet.h"

/* Radians of an arc that one chord may stand for on paper. */
#define VZ_DRAWN_STEP 0.04

/* The index runs on round the ring. */
const vz_parcel_corner *vz_ring_corner(const vz_parcel_ring *ring, guint index);

/* Whether it has no arc or hole, and nothing is taken out. */
bool vz_is_polygon(const vz_parcel *parcel);

/* The angle at the centre from a corner to the next, in radians: positive anticlockwise, and 0 for a
 * straight side. */
double vz_side_angle(const char *compass, const vz_parcel_ring *ring, guint corner);

/* Adds vz_spots along an arc of that angle, from the last one to `to`, at most `step` radians apart. */
void vz_bend_to(GArray *spots, vz_spot to, double angle, double step);

/* The whole ring as such spots, with the first again at the end. The caller frees them. */
GArray *vz_ring_spots(const char *compass, const vz_parcel_ring *ring, double step);

/* Where its name goes: the centroid of a polygon, or else a place well within it. */
vz_spot vz_parcel_middle(const char *compass, const vz_parcel *parcel);

#endif
