/* What a job has stated so far: its settings, points and observations. Numbers stay exact. */
#ifndef VZ_JOB_H
#define VZ_JOB_H

#include "base/values.h"
#include "job/extras.h"
#include "job/network.h"
#include "job/settings.h"
#include "job/source.h"
#include "job/statement.h"
#include "job/systems.h"

typedef enum {
    VZ_FIELD_TITLE,
    VZ_FIELD_NUMBER,
    VZ_FIELD_PLACE,
    VZ_FIELD_CLIENT,
    VZ_FIELD_SURVEYOR,
    VZ_FIELD_INSTRUMENT,
    VZ_FIELD_DATE,
    VZ_FIELD_COUNT
} vz_field;

typedef enum {
    VZ_POINT_GIVEN,
    VZ_POINT_COMPUTED,    /* holds the coordinates as printed */
    VZ_POINT_PROVISIONAL, /* the same, until another computation replaces them */
    VZ_POINT_UNSOLVED,    /* its computation stored nothing */
    VZ_POINT_REFUSED      /* its line has an error, so its uses need no second one */
} vz_point_state;

typedef struct vz_job_point {
    const char *name;
    vz_point_state state;
    vz_exact y, x, h;
    vz_exact sigma, sigma_h; /* of each coordinate of a given one, and of its height; or NULL */
    vz_exact radius;         /* of the circle that it was fitted as the centre of, or NULL */
    int quality;             /* 0: that in force where it is used */
    bool detail;             /* computed by the polar method */
    bool of_station;         /* given by a station record of a field book */
    bool sought;             /* something has asked for it by name */
    vz_where where;
    const struct vz_job_point *rival; /* the same name, given elsewhere at another position */
    const struct vz_job_point *held;  /* of an adjusted one: what was given for it, or NULL */
    bool constructed;                 /* computed from something else than sights and distances */
} vz_job_point;

typedef struct {
    const char *from, *to;
    vz_exact value;     /* NULL if its line has an error */
    vz_exact elevation; /* NULL for a horizontal distance */
    vz_where where;
    const vz_settings *settings; /* NULL if a computation derived it; it is then already scaled */
    vz_exact sigma;              /* of a derived one, or NULL */
    const struct vz_job_station *station; /* of a sight, or NULL */
    bool used;                            /* by a computation, or tested by one */
    bool replaced;                        /* by a computed one, so that it was only approximate */
    bool shown;                           /* a sheet prints it as typed */
} vz_job_distance;

/* A point of a local system, or of a survey line with x for its chainage. */
typedef struct {
    const char *name;
    vz_exact y, x; /* NULL if its line has an error */
    vz_where where;
    const vz_settings *settings;
    bool on_line;
} vz_job_local;

typedef enum {
    VZ_EDGE_NONE = 0,
    VZ_EDGE_LEFT = -1,
    VZ_EDGE_RIGHT = 1
} vz_edge;

/* One reading. Each figure is as typed, or NULL. */
typedef struct vz_job_sight {
    const char *target;
    vz_exact dir, v, z, dist, slope, ht;
    vz_exact elevation; /* from v or z */
    vz_edge edge;
    bool second_face;              /* as z shows */
    bool refused;                  /* its line has an error */
    bool backsight, detail;        /* as a field book marks it; neither, if it does not */
    bool moved;                    /* a reduction to the centre has replaced it */
    bool dir_used, elevation_used; /* of a first reading: by a computation, or tested by one */
    bool in_form;                  /* a form of rounds or an adjustment prints its dir and z */
    int round;                     /* of its station, from 0 */
    vz_where where;
    const vz_settings *settings; /* NULL if a computation derived it */
    vz_exact sigma_dir, sigma_v; /* of a derived one, or NULL */
    vz_job_distance *distance;   /* that it measures, or NULL */
    struct vz_job_sight *again;  /* the next reading to the same target */
} vz_job_sight;

enum {
    VZ_MOST_ROUNDS = 50
};

/* The sights of one station statement; the directions of a round share a zero. */
typedef struct vz_job_station {
    const char *name;
    guint index; /* in the job */
    vz_exact hi, orientation;
    vz_exact preset;              /* the orientation if it sights no known point, or NULL */
    const vz_job_point *position; /* at which the instrument was set up and oriented, or NULL */
    bool has_backsight;           /* a sight is marked as one */
    bool computed;                /* by the polar method */
    bool waiting;                 /* the polar method is to leave it for later */
    bool in_rounds;               /* it has a round statement */
    int round;                    /* that is open, from 0 */
    struct vz_round_plan *plan;   /* see survey/rounds.h; NULL after a new reading */
    int with_ht,
        without_ht; /* readings that have one; and those with an elevation and a distance that lack it */
    vz_where where;
    const char *backsight; /* of an inaccessible point: that on which it is oriented for good */
    GPtrArray *sights;     /* every reading */
    GPtrArray *targets;    /* the first reading to each target */
    GHashTable *by_target;
    struct vz_setup *setup; /* if it was solved as a station; see survey/setups.c */
} vz_job_station;

/* Either the semi-axes of an upright hyperboloid are set, or the coefficients. */
typedef struct {
    const char *name;
    vz_exact y, x, h;
    vz_exact semi_axes[3], coefficients[10];
    bool fitted;
    bool refused; /* its line has an error */
} vz_job_surface;

extern const char *const vz_coefficient_names[10];

typedef struct {
    const char *name;
    vz_word figures[3]; /* y, x and h, or one result; the text is NULL where there is none */
    const vz_settings *settings;
} vz_job_claim;

/* A mistake made on purpose, to see whether it explains a claim. */
typedef enum {
    VZ_SLIP_NONE,
    VZ_SLIP_SOLUTION,
    VZ_SLIP_ANGLE_UNIT,
    VZ_SLIP_COUNT
} vz_slip;

/* Where a first run has put the points; see protocol/foresight.h. */
typedef struct {
    GHashTable *points;
    GPtrArray *setups; /* by the index of the station: its position if it was solved, or NULL */
    bool refused;      /* so points may be missing */
} vz_foresight;

/* Where a job's lists and books come from. */
typedef struct {
    enum {
        VZ_FROM_DISK,
        VZ_BY_NAME,
        VZ_IN_ORDER /* as they are attached to a protocol */
    } way;
    const vz_file *files;
    size_t count;
} vz_supply;

typedef struct {
    vz_arena *arena;
    vz_messages *messages;
    GPtrArray *sources; /* the job itself comes first */
    size_t size;        /* of them all */
    const char *fields[VZ_FIELD_COUNT];
    const vz_system *system;
    const vz_settings *settings;
    vz_where idle_setting; /* the first setting since the last computation, or line 0 */

    GHashTable *points;
    GPtrArray *given;                 /* vz_job_point, in the order of the job, rivals included */
    const vz_job_point *first_signed; /* in S-JTSK, the point that set the sign convention */
    bool negated;         /* S-JTSK coordinates came negative, as GIS programs write them */
    GPtrArray *distances; /* of the distance statements */
    GPtrArray *stations;
    GHashTable *stations_by_name; /* of GPtrArray */
    vz_job_station *open_station;
    vz_job_network network;
    vz_job_extras extras;
    GHashTable *surfaces;
    GPtrArray *locals, *open_locals; /* all, and those since the last transformation */
    guint distances_checked;
    struct {
        guint counted, zeros, others;
    } heights; /* of the first so many given points; see survey/heights.c */
    GPtrArray *claims;
    vz_slip slip;
    const char *release; /* an earlier one whose protocol is wanted, or NULL; see release.h */
    GHashTable *usages;  /* of that release, by keyword; or NULL */
    bool proved;         /* what the protocol says of its build */

    struct vz_ledger *ledger; /* of carried errors, or NULL; see survey/carry.h */
    GHashTable *nearnesses;   /* for a study's draws, or NULL; see survey/centring.c */

    const vz_foresight *foresight; /* or NULL */
    bool rehearsing;               /* this is that first run */

    void (*progress)(const char *stage, int step); /* of a long adjustment, or NULL */

    const char *encoding; /* that the job names, or NULL */
    const char *language;
    GHashTable *catalogue; /* of that language */
    vz_supply supply;
    bool has_data;     /* a data statement was met */
    bool closed;       /* by a network statement */
    bool file_refused; /* so a name that is unknown may have been in it */
    int errors_before_line;
    GHashTable *blocked; /* names whose observations an unsolved computation was to derive */
    GHashTable *distances_by_ends; /* of GPtrArray */
} vz_job;

/* Decodes the source. NULL after an error. */
vz_job *vz_job_open(vz_messages *messages, vz_source *source);

/* Opens a job that has run once more, on the bytes that it read then. Its messages go unheard. */
vz_job *vz_job_again(vz_arena *arena, const vz_job *job);

/* These return NULL for a missing word, and after reporting a wrong one. */
vz_exact vz_job_number(vz_job *job, const vz_word *word);
vz_exact vz_job_length(vz_job *job, const vz_word *word);
vz_exact vz_job_angle(vz_job *job, const vz_word *word);
vz_exact vz_job_sigma(vz_job *job, const vz_word *word); /* a length that may be 0 */
vz_exact vz_job_positive(vz_job *job, const vz_word *word, vz_exact value);

/* Notes the point as sought. */
vz_job_point *vz_job_find(const vz_job *job, const char *name);
/* Adds a point, or replaces the one of that name. */
vz_job_point *vz_job_store(vz_job *job, vz_job_point point);
/* The same for one that has only a height. One that was given stays, as `held`. */
vz_job_point *vz_job_store_height(vz_job *job, vz_job_point point);
void vz_job_approximate(vz_job *job, vz_job_point point);
/* The distances measured between two points, from either end; NULL if there is none. */
const GPtrArray *vz_job_distances(const vz_job *job, const char *a, const char *b);

/* Returns whether there were any. */
bool vz_job_forget_distances(vz_job *job, const char *a, const char *b);
void vz_job_add_distance(vz_job *job, vz_job_distance *distance);

vz_job_station *vz_job_add_station(vz_job *job, const char *name, vz_where where);
/* Sets it up at a position of its own, which becomes a given point unless the job has the name. */
void vz_job_place(vz_job *job, vz_job_station *station, vz_job_point point);
/* Whether it has an orientation of the instrument's to fall back on. */
bool vz_job_is_preset(const vz_job_station *station);
void vz_job_next_round(vz_job *job, vz_job_station *station, vz_where where);
/* Sets the elevation and the face from v or z. False if the sight is vertical or beyond. */
bool vz_job_level_sight(vz_job *job, vz_job_sight *sight);
/* Also enters its distance. */
void vz_job_add_sight(vz_job *job, vz_job_station *station, vz_job_sight sight);
/* The stations of that name in the order of the job; NULL if there is none. */
const GPtrArray *vz_job_stations(const vz_job *job, const char *name);
/* The first reading, or NULL. */
vz_job_sight *vz_job_sight_to(const vz_job_station *station, const char *target, vz_edge edge);

/* Replaces one of that name. */
vz_job_surface *vz_job_add_surface(vz_job *job, const char *name);

/* Enters a given point; one without y or x is noted as refused. */
void vz_job_give(vz_job *job, vz_job_point point);
/* S-JTSK is positive in the cadastre and negative in GIS. Either is read; a mixture is refused. */
bool vz_job_settle_signs(vz_job *job, vz_job_point *point);

/* A point keeps the first code and the first description that it gets. */
void vz_job_label(vz_job *job, const char *name, vz_label label);
/* Its texts are NULL where there is none. */
vz_label vz_job_label_of(const vz_job *job, const char *name);

/* Replaces one of that name, with a warning. Corners go to the ring that was added last. */
vz_job_parcel *vz_job_add_parcel(vz_job *job, const char *name, vz_exact registered,
                                 vz_where where);
void vz_job_add_ring(vz_job *job, vz_job_parcel *parcel);
void vz_job_add_corner(vz_job *job, vz_job_parcel *parcel, vz_corner corner);
vz_job_parcel *vz_job_find_parcel(const vz_job *job, const char *name);

/* A figure may be NULL. */
void vz_job_add_claim(vz_job *job, const char *name, const vz_word *const figures[3]);

/* From here on, an observation that involves this name may be missing without a new error. */
void vz_job_block(vz_job *job, const char *name, vz_where where);

#endif
