/* The parts of a LandXML file that are read, as a tree; and its units and points. */
#ifndef VZ_DRAWING_LANDXML_TREE_H
#define VZ_DRAWING_LANDXML_TREE_H

#include "import/drawing/plane.h"

#define VZ_LX_GAP 0.001 /* metres, within which two positions are one */

typedef struct vz_lx_node {
    char *name;
    char **attributes; /* names and values by turns, then NULL */
    const char *text;  /* or NULL */
    vz_where where;
    bool in_crowd; /* an earlier one of its kind begins in its line */
    struct vz_lx_node *parent, *first, *last, *next;
} vz_lx_node;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    GPtrArray *nodes;        /* in the order of the file */
    GHashTable *points;      /* each CgPoint with coordinates, by name */
    GHashTable *setups;      /* each InstrumentSetup, by id */
    const vz_lx_node *units; /* Metric or Imperial, or NULL */
    const vz_size *length;
    bool east_first, own; /* the second: Vizura wrote it */
    GPtrArray *passed;    /* the kinds of element that are not read */
} vz_lx;

/* False after an error. */
bool vz_lx_read(vz_lx *file);

/* The node may be NULL in these four. An empty attribute counts as missing. */
bool vz_lx_is(const vz_lx_node *node, const char *name);
char *vz_lx_attribute(const vz_lx_node *node, const char *name);
bool vz_lx_says(const vz_lx_node *node, const char *name, const char *value);
const vz_lx_node *vz_lx_child(const vz_lx_node *node, const char *name);

void vz_lx_pass_over(vz_lx *file, const char *kind);

/* FILE.LINE, and .COLUMN as well if its line holds an earlier one. */
const char *vz_lx_name_by_place(const vz_lx *file, const vz_lx_node *node);

/* In metres; NULL if it is missing, and after an error. */
vz_exact vz_lx_length(const vz_lx *file, const vz_lx_node *node, const char *attribute);

/* The points of a text of `size` figures each; if that is 0, one point of two or three. For the caller to free;
 * empty after an error. */
GArray *vz_lx_positions(const vz_lx *file, const char *text, guint size, vz_where where);

/* By its text, or else by its pntRef. It has the name of that CgPoint if it lies there; and no y if
 * neither gives a position. */
vz_job_point vz_lx_point(const vz_lx *file, const vz_lx_node *node);

void vz_lx_enter_parcels(vz_lx *file);

/* The name under which a TargetPoint, InstrumentPoint or BacksightPoint is entered. */
const char *vz_lx_name_of(const vz_lx *file, const vz_lx_node *point);
/* Whether it, or what holds it, is marked as deleted or unused. */
bool vz_lx_is_void(const vz_lx_node *node);
/* Whether the readings lead to their stored points only if east comes first. */
bool vz_lx_readings_show_east_first(const vz_lx *file);
/* The set of the names that follow from the readings. */
GHashTable *vz_lx_measured(const vz_lx *file);
void vz_lx_enter_readings(vz_lx *file);

#endif
