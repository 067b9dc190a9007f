/* A network while it is gathered from a job. */
#ifndef VZ_METHOD_ADJUST_GATHERING_H
#define VZ_METHOD_ADJUST_GATHERING_H

#include "method/adjust/problem.h"
#include "survey/draw.h"

/* What the job knows of a name. */
typedef struct {
    const vz_job_point *plan, *height; /* given, or held as if they were; or NULL */
    guint group;                       /* towards the first of the points that heights join it to */
    bool anchored;                     /* of that first one: the group has a known height */
    bool levelled, datum;
} vz_gathered_point;

typedef struct {
    vz_work *w;
    vz_adjustment *n;
    vz_network *network;
    GHashTable *indices;           /* one more than that of each point, by name */
    GArray *known;                 /* vz_gathered_point, by index */
    const vz_job_station *station; /* the one set of a free station, or NULL */
    bool free_network;
    bool placed_datum[2]; /* some datum point has a position; a height */
    unsigned missed;      /* the standard deviations that an error has asked for, a bit for each */
    struct {
        const vz_settings *settings;
        vz_exact value;
    } variances[VZ_OBS_KINDS]; /* the latest that follows from the settings alone */
    guint flat,
        unanchored; /* vertical angles without a sigma; height differences without a datum */
} vz_gathering;

/* points.c */
void vz_gather_datum(vz_gathering *g);
guint vz_point_index(vz_gathering *g, const char *name, vz_where where);
/* One more point of that name, of which nothing is known. */
guint vz_unknown_twin(vz_gathering *g, guint point, vz_point_use use);
void vz_join_heights(vz_gathering *g, guint a, guint b, bool levelled);
/* After the last joining. */
void vz_anchor_heights(vz_gathering *g);
bool vz_has_height_datum(vz_gathering *g, guint point);
/* Gives the points their roles, and observes those that are weighted. */
void vz_finish_points(vz_gathering *g);

/* observe.c */
/* Adds the observation, which a study draws, and marks the coordinates that it needs. */
void vz_observe(vz_gathering *g, vz_observation o, vz_reading_kind drawn_as);
/* Says once what the job must add. `example` is an option of the sigma statement. */
void vz_lacks_sigma(vz_gathering *g, vz_obs_kind kind, vz_where where, const char *example);
/* Of one reading of a direction or of a vertical angle, under its own settings; or NULL. */
vz_exact vz_reading_variance(vz_gathering *g, vz_obs_kind kind, const vz_settings *own);
/* A rational near a positive real, with six digits. */
vz_exact vz_rounded_variance(vz_work *w, vz_real variance);
/* `in_space`: a slope distance stays one, between these heights above its ends. */
void vz_observe_distance(vz_gathering *g, vz_job_distance *distance, vz_observation o,
                         bool in_space);
void vz_observe_stated(vz_gathering *g, vz_job_observation *stated);

/* sets.c */
void vz_join_set(vz_gathering *g, const vz_job_station *station);
void vz_observe_set(vz_gathering *g, vz_job_station *station);

#endif
