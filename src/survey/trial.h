/* Trial fits, in doubles, of sights or common points that an explanation has altered. */
#ifndef VZ_SURVEY_TRIAL_H
#define VZ_SURVEY_TRIAL_H

#include "survey/suspects.h"

typedef struct {
    const char *name;
    vz_point known;
    vz_point local;       /* of a common point of a transformation */
    double dir, distance; /* of a sight, in radians and metres; NAN where there is none */
    double dir_limit, distance_limit;
    bool left_out;
} vz_tie;

typedef struct {
    vz_tie *ties;
    size_t count;
    bool sighted;       /* from a station; otherwise the ties have local points */
    bool floating;      /* the station's position is unknown */
    bool scaled;        /* and so is the scale */
    bool by_distance;   /* the weights of the orientation */
    vz_point at;        /* of a station that is not floating */
    double orientation; /* NAN unless it is fixed */
    double residual_limit;
} vz_trial_fit;

/* Fits as the sheet does, and holds the residuals against the sheet's limits. */
vz_misfit vz_misfit_of(const vz_trial_fit *t);

#endif
