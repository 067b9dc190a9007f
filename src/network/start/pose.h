/* The transformation that takes a local frame onto points that are known. */
#ifndef VZ_START_POSE_H
#define VZ_START_POSE_H

#include "network/start/frame.h"

typedef struct {
    vz_vector local, world; /* their h count only in space */
} vz_anchor;

/* A place v goes to `to` + the rows times (v - `from`). */
typedef struct {
    vz_vector from, to, row[3];
    double miss; /* metres: what is left at most of the anchors; NAN if they give no pose */
} vz_pose;

vz_vector vz_posed(const vz_pose *pose, vz_vector v);

/* A clockwise turn in degrees, and a scale, about one anchor. */
vz_pose vz_pose_about(vz_anchor pivot, double turn, double scale);

/* These pass over a minority of anchors that do not fit. `mirrored` reflects the local frame. */
vz_pose vz_pose_in_plan(const GArray *anchors, bool scaled, bool mirrored);
vz_pose vz_pose_in_space(const GArray *anchors, bool mirrored);

#endif
