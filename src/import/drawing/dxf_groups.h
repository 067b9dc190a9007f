/* The syntax of ASCII DXF: groups of a code and a value, and the texts in them. */
#ifndef VZ_DRAWING_DXF_GROUPS_H
#define VZ_DRAWING_DXF_GROUPS_H

#include "import/reader.h"

typedef struct {
    int code, line;    /* the line of its value */
    const char *value; /* trimmed */
} vz_dxf_group;

/* From a group of code 0, which names its kind, up to the next. */
typedef struct {
    const vz_dxf_group *groups;
    guint count;
} vz_dxf_entity;

typedef struct {
    GArray *entities;   /* of the section ENTITIES */
    vz_dxf_group units; /* $INSUNITS; its value is NULL if there is none */
} vz_dxf_file;

bool vz_is_dxf(const char *text);

/* The code page that a drawing names, if its bytes can be in that; or NULL. */
const char *vz_dxf_encoding(vz_arena *arena, const vz_source *source);

/* False after an error. */
bool vz_dxf_parse(vz_reader *reader, vz_arena *arena, vz_dxf_file *file);

bool vz_dxf_is(const vz_dxf_entity *entity, const char *kind);
/* The first of that code, or NULL. */
const vz_dxf_group *vz_dxf_find(const vz_dxf_entity *entity, int code);
/* Its value, or an empty text; and as an integer. */
const char *vz_dxf_value(const vz_dxf_entity *entity, int code);
unsigned vz_dxf_flags(const vz_dxf_entity *entity, int code);

/* What a text shows; of an MTEXT, which is `formatted`, its first line. */
const char *vz_dxf_shown(vz_arena *arena, const char *text, bool formatted);

#endif
