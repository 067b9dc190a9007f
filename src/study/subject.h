/* What a study of the arithmetic needs to know of a method, or of an approximation to it. */
#ifndef VZ_SUBJECT_H
#define VZ_SUBJECT_H

#include "base/random.h"
#include "reference/real.h"
#include "study/textbook.h"

enum {
    VZ_MOST_INPUTS = 12,
    VZ_MOST_BINS = 6
};

typedef struct {
    double inputs[VZ_MOST_INPUTS];
    double parameter; /* by which samples are binned */
} vz_geometry;

/* A value, or a point; what is not used is 0. */
typedef struct {
    bool found;
    double values[3];
} vz_answer;

typedef struct {
    int count; /* of solutions; an answer is held against the nearer */
    vz_real values[2][3];
} vz_truth;

/* The limits of a theorem in specs/rounding.json; those that it lacks are 0. */
typedef struct {
    double coordinate, shortest, longest, sine, angle, corners, area;
} vz_range;

/* How to hold a solver against its proved bound. */
typedef struct {
    const char *solver, *bound; /* their names in specs/rounding.json */
    const char *unit;           /* of the bound: "m", "m2", "deg" or "relative" */
    bool (*inside)(const double *inputs, const vz_range *range);
    vz_answer (*call)(const double *inputs); /* the solver alone, on the inputs as they are */
    int times; /* 1; or the corners, where the bound is one per corner */
} vz_proved;

typedef struct {
    const char *name;
    const char *title, *description;
    const char *unit;               /* of an error: "m", "m2", or "s" for seconds of arc */
    const char *parameter;          /* its name */
    double edges[VZ_MOST_BINS + 1]; /* of the bins; the first and the last bin are open */
    bool framed;        /* it has coordinates, which are tried near to and far from their origin */
    bool approximation; /* `theirs` is not meant to be exact */
    const char *our_name, *their_name;
    /* `t` runs from 0, in the first bin, to 1 in the last. */
    vz_geometry (*draw)(vz_random *random, double t, vz_point origin);
    vz_answer (*ours)(const double *inputs);
    vz_answer (*theirs)(const double *inputs);
    vz_truth (*reference)(const vz_real *inputs);
    vz_proved proved; /* all zero if no bound is proved */
    const char *job;  /* {0} stands for the first input, and so on */
} vz_subject;

/* What the subjects that compare a solver with its textbook formula have in common. */
#define VZ_BY_CONDITION                                                                         \
    .parameter = "condition", .edges = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}, .our_name = "solver", \
    .their_name = "textbook"

extern const vz_subject vz_arc_subject, vz_resect2_subject, vz_flat_earth_subject,
    vz_centre_subject, vz_small_angle_subject, vz_connect_subject, vz_cone_subject,
    vz_misprint_subject, vz_touch_subject, vz_classical_subject, vz_resect_subject, vz_area_subject,
    vz_polar_subject, vz_inverse_subject, vz_bearing_subject, vz_intersect_subject;

/* From 1 down to a millionth, as `t` runs from 0 to 1. */
double vz_closeness(double t);

/* By libm; they only lay figures out. */
vz_point vz_walk(vz_point from, double bearing, double distance);
double vz_heading(vz_point from, vz_point to);
double vz_apart(vz_point a, vz_point b);
/* Clockwise at a point, in [0, 360). */
double vz_angle_at(vz_point at, vz_point from, vz_point to);
/* Within a kilometre of the origin. */
vz_point vz_somewhere(vz_random *random, vz_point origin);

bool vz_all_within(const double *values, size_t count, double size);
bool vz_length_fits(double length, const vz_range *range);

vz_point vz_point_at(const double *inputs);
vz_answer vz_point_answer(vz_point_result result);
vz_answer vz_value_answer(vz_value_result result);

#define VZ_DEGREES (180 / M_PI)

#endif
