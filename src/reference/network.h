/* The observation equations of a network that are not linear, in intervals: metres and radians. A leg
 * is (y, x, h) of a target less those of the station. */
#ifndef VZ_REFERENCE_NETWORK_H
#define VZ_REFERENCE_NETWORK_H

#include "reference/intervals.h"

typedef struct vz_equations vz_equations;

vz_equations *vz_equations_new(vz_arena *arena, mpfr_prec_t precision);

/* A sight in space rises by the leg's h, plus `offset`, less `curvature` d^2. Its level length d is
 * the leg's over the root of `squared_scale`. */
typedef struct {
    mpfi_srcptr offset, squared_scale, curvature;
} vz_sight_shape;

/* Each of these sets the residual, computed less observed, unless that is NULL; and `slope`, its
 * derivatives by the leg. An observed angle is its vz_unit_vector. */
void vz_enclose_distance(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr observed, mpfi_ptr residual,
                         mpfi_ptr slope);
/* `orientation` is a unit vector or NULL. */
void vz_enclose_direction(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr orientation,
                          mpfi_srcptr observed, mpfi_ptr residual, mpfi_ptr slope);
/* The leg and the slope are followed by those of the first target. */
void vz_enclose_angle(vz_equations *e, mpfi_srcptr leg, mpfi_srcptr observed, mpfi_ptr residual,
                      mpfi_ptr slope);
void vz_enclose_slope(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape, mpfi_srcptr observed,
                      mpfi_ptr residual, mpfi_ptr slope);
void vz_enclose_zenith(vz_equations *e, mpfi_srcptr leg, vz_sight_shape shape, mpfi_srcptr observed,
                       mpfi_ptr residual, mpfi_ptr slope);

/* The first and second derivatives by a leg, anywhere in its spans. */
typedef struct {
    vz_span first[3], second[3][3];
} vz_derivatives;

/* These two leave those by h alone. */
void vz_bearing_derivatives(const vz_span *leg, vz_derivatives *d);
void vz_distance_derivatives(const vz_span *leg, vz_derivatives *d);
void vz_sight_derivatives(const vz_span *leg, vz_sight_shape shape, bool zenith, vz_derivatives *d);

#endif
