/* What a drawing shows, and which of its texts name its points and parcels. */
#ifndef VZ_DRAWING_DXF_NAMES_H
#define VZ_DRAWING_DXF_NAMES_H

#include "import/drawing/plane.h"

/* The best of the texts that may name a thing. */
typedef struct {
    const struct vz_dxf_text *text;
    int rank;
    bool disputed;
} vz_dxf_choice;

typedef struct {
    vz_job_point point; /* its name is NULL until it has one */
    vz_xy at;
    vz_label label;
    bool block, dropped;
    bool own; /* on a layer of Vizura's */
    vz_dxf_choice choice;
} vz_dxf_mark;

typedef struct {
    const char *name, *layer; /* the first may be NULL */
    GPtrArray *loops;         /* the boundary, then holes */
    vz_where where;
    bool hatch, dropped, of_parcels, by_text;
    vz_dxf_choice choice;
} vz_dxf_shape;

typedef struct vz_dxf_text {
    const char *words, *layer;
    vz_xy at;
    double height;
    /* Found while naming: */
    int purpose;
    const vz_dxf_mark *nearest;
    double distance, second;
    bool wanted; /* by another point, which has no text nearer to it than to others */
} vz_dxf_text;

typedef struct {
    vz_arena *scratch;
    GPtrArray *marks, *shapes, *texts;
} vz_dxf_drawing;

typedef enum {
    VZ_DXF_OTHER,
    VZ_DXF_NAME,
    VZ_DXF_HEIGHT,
    VZ_DXF_CODE,
    VZ_DXF_DESCRIPTION,
    VZ_DXF_PARCEL
} vz_dxf_purpose;

/* What the name of a layer, or the tag of an attribute, says of its texts. */
vz_dxf_purpose vz_dxf_purpose_of(const char *name);

/* Drops what is drawn twice, gives the names that are beyond doubt, and puts each vertex on the point
 * that is there. False if too much lies in one place. */
bool vz_dxf_name(vz_dxf_drawing *drawing);

#endif
