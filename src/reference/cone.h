/* A cone by the publication's route, through the direction of the level tangent. */
#ifndef VZ_REFERENCE_CONE_H
#define VZ_REFERENCE_CONE_H

#include "reference/real.h"

typedef struct {
    vz_real direction, elevation;
} vz_cone_sight;

typedef struct {
    vz_real t1, t2, delta, p;
    vz_real level; /* the direction of the level tangent; NULL if the sights fix no plane */
    vz_real drift; /* the sine of level less a sight's direction, over that sight's slope */
} vz_tangent_plane;

vz_tangent_plane vz_tangent_plane_of(vz_cone_sight first, vz_cone_sight second);

/* By how much a further sight's direction exceeds that of the plane at its elevation; NULL if the
 * plane does not rise that steeply. */
vz_real vz_plane_residual(const vz_tangent_plane *plane, vz_cone_sight sight);

/* The horizontal distance to where a sight in this direction touches the cone; NULL if there is none. */
vz_real vz_contact_length(const vz_tangent_plane *plane, vz_real direction, vz_real axis_direction,
                          vz_real axis_distance);

#endif
