/* A sketch, in metres on the ground from some origin. A renderer chooses the scale. */
#ifndef VZ_FIGURE_H
#define VZ_FIGURE_H

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double east, north;
} vz_spot;

/* `compass` says where +x and +y point: two of n, e, s and w. */
vz_spot vz_spot_of(const char *compass, double y, double x);

typedef struct {
    double left, bottom, right, top;
} vz_box;

#define VZ_EMPTY_BOX                             \
    {                                            \
        HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL \
    }

void vz_box_include(vz_box *box, vz_spot spot);

typedef enum {
    VZ_MARK_GIVEN,
    VZ_MARK_NEW,
    VZ_MARK_OTHER, /* a solution not taken, or a helper point */
    VZ_MARK_DOT,   /* one of very many */
    VZ_MARK_NONE,  /* a name alone, beside the spot */
    VZ_MARK_AREA   /* a name alone, on it */
} vz_mark_style;

typedef struct {
    vz_spot at;
    vz_mark_style style;
    const char *name; /* the user's text, or NULL */
} vz_mark;

typedef enum {
    VZ_LINE_BASE,     /* between known points */
    VZ_LINE_MEASURED, /* a measured distance */
    VZ_LINE_HELPER,   /* a construction, or a sight without distance */
    VZ_LINE_FAINT     /* one of very many */
} vz_line_style;

typedef struct {
    GArray *spots;
    vz_line_style style;
    const char *label; /* a formula, or NULL */
} vz_line;

/* A sight to a known point, which is cut short if it would spoil the scale. */
typedef struct {
    vz_spot from, to;
    const char *name;
} vz_ray;

typedef struct {
    vz_spot centre;
    double major, minor;
    double bearing; /* degrees from north */
} vz_oval;

typedef struct {
    GArray *marks, *lines, *rays, *ovals;
    vz_spot origin; /* in the job's system, if `placed` */
    double tallest; /* mm, of a plan that ends the leading page of its sheet; or 0 */
    bool placed, small;
    bool unoriented; /* where north lies is not known */
} vz_figure;

typedef struct {
    vz_spot at;
    double size;      /* from -1 to 1; a negative one is drawn open */
    const char *name; /* the user's text, or NULL */
} vz_blob;

/* Square cells, row by row from the lower left corner: 0 is white, and each step darker. */
typedef struct {
    vz_spot corner;
    double cell;
    int columns, rows;
    unsigned char *shades;
} vz_shading;

/* Here a spot's east runs across and its north up, in the units of the axes. */
typedef struct {
    const char *title, *across, *up;
    const char *legend; /* or NULL */
    GArray *lines, *dots;
    const vz_shading *shading; /* which fills the frame; or NULL */
    bool true_scale;
    bool logarithmic; /* spots hold the exponents of ten */
} vz_chart;

#endif
