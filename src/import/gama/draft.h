/* A Gama file while it is read. */
#ifndef VZ_IMPORT_GAMA_DRAFT_H
#define VZ_IMPORT_GAMA_DRAFT_H

#include "import/gama/gama.h"
#include "import/xml.h"

typedef struct {
    vz_net_point point;
    bool declared;
} vz_gama_point;

/* The unit of a standard deviation. */
typedef enum {
    VZ_GAMA_MM,
    VZ_GAMA_CC,
    VZ_GAMA_SECOND
} vz_gama_unit;

/* What the file says of an observation beyond its vz_observation. */
typedef struct {
    const char *element;
    vz_gama_unit unit;
    bool reversed;  /* a zenith angle of the second face */
    bool by_length; /* its variance is yet to be multiplied by sigma-apr squared */
} vz_gama_note;

/* The <obs>, <height-differences>, <vectors> or <coordinates> that is open. */
typedef struct {
    const char *element;
    guint first; /* of its observations */
    const char *from;
    vz_exact from_dh;
    int errors_before;
    bool has_matrix;
    vz_obs_block matrix;
    vz_where where;
} vz_gama_group;

typedef struct {
    vz_arena *arena, *scratch; /* for what the network keeps, and for the rest */
    vz_messages *messages;
    vz_gama *gama;
    const vz_xml_element *element; /* that is being opened */
    GArray *points;                /* vz_gama_point, as they are first named */
    GHashTable *numbers;           /* one more than the index of each, by name */
    GArray *observations, *notes;  /* side by side */
    GArray *blocks;
    guint sets; /* each group counts as one */
    vz_gama_group group;
    vz_exact stdevs[VZ_OBS_KINDS], per_km, exponent; /* the defaults; each may be NULL */
    int north;                                       /* its bearing, in degrees */
    bool has_gons, has_degrees;
    int angular; /* 400, 360 or 0 */
    GString *word;
    mpq_t a, b;
    vz_exact last_variance;
    vz_exact variances[VZ_OBS_KINDS][VZ_GAMA_SECOND + 1]; /* of the defaults, once they are met */
} vz_gama_draft;

/* values.c. Each takes an attribute of the element being opened. One that is missing or empty
 * gives NULL, as does a wrong one after an error. */
const char *vz_gama_text(vz_gama_draft *d, const char *name); /* trimmed; lasts until the next */
const char *vz_gama_name(vz_gama_draft *d, const char *name); /* of a point; lasts as long */
vz_exact vz_gama_number(vz_gama_draft *d, const char *name);
vz_exact vz_gama_positive(vz_gama_draft *d, const char *name);
vz_exact vz_gama_angle(vz_gama_draft *d, const char *name, vz_gama_unit *unit); /* degrees */
/* The index among the blank-separated choices, or -1. */
int vz_gama_choice(vz_gama_draft *d, const char *name, const char *choices);
/* Reports an attribute that is missing. */
bool vz_gama_needs(vz_gama_draft *d, const char *name);
/* A word of an attribute or of a text, with what the message calls it. */
vz_exact vz_gama_figure(vz_gama_draft *d, const char *word, const char *of, bool square,
                        vz_where where);

/* observations.c */
void vz_gama_open_group(vz_gama_draft *d, const char *element);
void vz_gama_declare(vz_gama_draft *d);
void vz_gama_observe(vz_gama_draft *d, const char *element, vz_obs_kind kind);
void vz_gama_observe_vector(vz_gama_draft *d);
void vz_gama_observe_point(vz_gama_draft *d);

/* weights.c */
void vz_gama_read_defaults(vz_gama_draft *d);
/* From the element's stdev or the defaults; NULL if there is none. */
vz_exact vz_gama_variance(vz_gama_draft *d, const vz_observation *o, vz_gama_note *note);
void vz_gama_open_matrix(vz_gama_draft *d);
void vz_gama_fill_matrix(vz_gama_draft *d, const char *text, vz_where where);
void vz_gama_close_group(vz_gama_draft *d);

/* usable.c. Makes the network of what can be used, and lists the rest. */
void vz_gama_settle(vz_gama_draft *d);

#endif
