/* The settings in force at one line of a job. A change makes a new copy. */
#ifndef VZ_SETTINGS_H
#define VZ_SETTINGS_H

#include "job/limits.h"
#include "job/number.h"

#include <stdbool.h>

enum {
    VZ_EARTH_RADIUS = 6371000,
    VZ_REFRACTION_PERCENT = 13
};

typedef struct {
    vz_angles angles;
    int length_decimals, area_decimals;
    int angle_decimals; /* -1: the usual number for the unit */
    vz_exact sigma_dist, sigma_ppm;
    vz_exact sigma_dir, sigma_angle; /* at most one of the two is set */
    vz_exact sigma_v;
    vz_exact sigma_point, sigma_centring, sigma_height; /* each may be 0 */
    vz_exact sigma_level;                               /* of a levelled kilometre */
    bool errors_by_sheet;                               /* they are not carried */
    vz_exact scale;
    bool grid;                   /* the scale is the grid's, and `scale` is NULL */
    vz_exact grid_height, geoid; /* each may be NULL */
    vz_exact radius, refraction; /* both NULL on a flat earth */
    bool weigh_by_distance;
    const vz_rule_set *rules;        /* or NULL */
    int quality;                     /* 0: the best of the rules */
    vz_exact limits[VZ_LIMIT_COUNT]; /* those that the job sets */
} vz_settings;

static inline bool vz_is_scaled(const vz_settings *settings)
{
    return settings->scale || settings->grid;
}

#endif
