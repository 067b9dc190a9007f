#include "audit/letters.h"
#include "render/fonts.h"

#include <ft2build.h>

#include FT_FREETYPE_H
#include FT_OUTLINE_H

enum {
    FACES = 4,
    MOST_STROKES = 4000
};

/* In ems. */
typedef struct {
    vz_outline *outline;
    double advance;
} model;

struct vz_letters {
    vz_arena *arena;
    FT_Face faces[FACES];
    GHashTable *models; /* by character: one for each face */
    GHashTable *known;  /* by drawn outline, then by character */
};

typedef struct {
    vz_outline *outline;
    vz_spot at;
    double em;
} pen;

static void close_library(void *library)
{
    FT_Done_FreeType(library);
}

static void free_table(void *table)
{
    g_hash_table_unref(table);
}

vz_letters *vz_letters_open(vz_arena *arena)
{
    FT_Library library = NULL;
    if (FT_Init_FreeType(&library) != 0)
        return NULL;
    vz_own(arena, library, close_library);
    vz_letters *letters = VZ_NEW(arena, vz_letters);
    *letters = (vz_letters){
        .arena = arena,
        .models = vz_own(arena, g_hash_table_new(NULL, NULL), free_table),
        .known = vz_own(arena, g_hash_table_new_full(NULL, NULL, NULL, free_table), free_table)};
    g_auto(GStrv) folders = g_strsplit(VZ_FONT_FOLDERS, " ", -1);
    g_auto(GStrv) files = g_strsplit(VZ_FONT_FILES, " ", -1);
    for (size_t i = 0; i < FACES; i++) {
        char **folder = folders;
        while (*folder && FT_New_Face(library, vz_printf(arena, "%s%s", *folder, files[i]), 0,
                                      &letters->faces[i]) != 0)
            folder++;
        if (!*folder)
            return NULL;
    }
    return letters;
}

static vz_spot spot_of(const pen *p, const FT_Vector *v)
{
    return (vz_spot){(double)v->x / p->em, (double)v->y / p->em};
}

static int move_to(const FT_Vector *to, void *data)
{
    pen *p = data;
    p->at = spot_of(p, to);
    return 0;
}

static int line_to(const FT_Vector *to, void *data)
{
    pen *p = data;
    vz_outline_line(p->outline, p->at, spot_of(p, to));
    return move_to(to, p);
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *data)
{
    pen *p = data;
    const vz_spot a = p->at;
    const vz_spot c = spot_of(p, control);
    const vz_spot b = spot_of(p, to);
    vz_outline_curve(p->outline,
                     (const vz_spot[]){a,
                                       {(a.east + 2 * c.east) / 3, (a.north + 2 * c.north) / 3},
                                       {(b.east + 2 * c.east) / 3, (b.north + 2 * c.north) / 3},
                                       b});
    return move_to(to, p);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *data)
{
    pen *p = data;
    vz_outline_curve(p->outline, (const vz_spot[]){p->at, spot_of(p, first), spot_of(p, second),
                                                   spot_of(p, to)});
    return move_to(to, p);
}

static const model *models_of(vz_letters *letters, gunichar character)
{
    static const FT_Outline_Funcs drawing = {move_to, line_to, conic_to, cubic_to, 0, 0};
    model *models = g_hash_table_lookup(letters->models, GUINT_TO_POINTER(character));
    if (models)
        return models;
    models = vz_alloc(letters->arena, FACES * sizeof *models);
    for (size_t i = 0; i < FACES; i++) {
        FT_Face face = letters->faces[i];
        pen p = {vz_outline_new(letters->arena), {0, 0}, face->units_per_EM};
        if (FT_Get_Char_Index(face, character) != 0 &&
            FT_Load_Char(face, character, FT_LOAD_NO_SCALE) == 0)
            FT_Outline_Decompose(&face->glyph->outline, &drawing, &p);
        models[i] = (model){p.outline, (double)face->glyph->advance.x / p.em};
    }
    g_hash_table_insert(letters->models, GUINT_TO_POINTER(character), models);
    return models;
}

static double reach_of(vz_box b)
{
    return fmax(fmax(fabs(b.left), fabs(b.right)), fmax(fabs(b.bottom), fabs(b.top)));
}

static double distance_to(vz_spot p, const vz_stroke *s)
{
    const vz_spot d = {s->to.east - s->from.east, s->to.north - s->from.north};
    const vz_spot e = {p.east - s->from.east, p.north - s->from.north};
    const double t =
        CLAMP((e.east * d.east + e.north * d.north) / (d.east * d.east + d.north * d.north), 0, 1);
    return hypot(e.east - t * d.east, e.north - t * d.north);
}

/* Whether the start and the middle of each stroke of `a`, times the factor, lie near one of `b`. */
static bool lies_along(const vz_outline *a, double factor, const vz_outline *b, double tolerance)
{
    for (guint i = 0; i < 2 * a->strokes->len; i++) {
        const vz_stroke *s = &g_array_index(a->strokes, vz_stroke, i / 2);
        const vz_spot end = i % 2 ? s->to : s->from;
        const vz_spot p = {factor * (s->from.east + end.east) / 2,
                           factor * (s->from.north + end.north) / 2};
        guint k = 0;
        while (k < b->strokes->len &&
               distance_to(p, &g_array_index(b->strokes, vz_stroke, k)) > tolerance)
            k++;
        if (k == b->strokes->len)
            return false;
    }
    return true;
}

static double area_of(const vz_outline *outline)
{
    double twice = 0;
    for (guint i = 0; i < outline->strokes->len; i++) {
        const vz_stroke *s = &g_array_index(outline->strokes, vz_stroke, i);
        twice += s->from.east * s->to.north - s->to.east * s->from.north;
    }
    return fabs(twice) / 2;
}

/* Poppler rounds an outline to 1/64 of a point. Area and length tell one whose ink is wound away. */
static double size_as(const vz_outline *drawn, const vz_outline *ideal)
{
    if (drawn->strokes->len == 0 || ideal->strokes->len == 0 || drawn->strokes->len > MOST_STROKES)
        return 0;
    const double size = reach_of(drawn->box) / reach_of(ideal->box);
    const double tolerance = 0.012 * size + 0.04;
    const double ink = area_of(drawn) / (area_of(ideal) * size * size);
    const double length = vz_outline_length(drawn) / (vz_outline_length(ideal) * size);
    const double slack = 0.02 + 0.6 / size;
    return fabs(ink - 1) < MIN(slack, 0.3) && fabs(length - 1) < MIN(slack, 0.3) / 2 &&
                   lies_along(ideal, size, drawn, tolerance) &&
                   lies_along(drawn, 1 / size, ideal, tolerance / size)
               ? size
               : 0;
}

static vz_likeness compare(vz_letters *letters, const vz_outline *outline, gunichar character)
{
    const model *models = models_of(letters, character);
    g_autoptr(GArray) strokes = g_array_new(FALSE, FALSE, sizeof(vz_stroke));
    vz_outline upright = {strokes, VZ_EMPTY_BOX};
    for (guint i = 0; i < MIN(outline->strokes->len, MOST_STROKES + 1); i++) {
        const vz_stroke *s = &g_array_index(outline->strokes, vz_stroke, i);
        vz_outline_line(&upright, (vz_spot){s->from.north, -s->from.east},
                        (vz_spot){s->to.north, -s->to.east});
    }
    for (int turned = 0; turned < 2; turned++)
        for (const model *m = models; m < models + FACES; m++) {
            const double size = size_as(turned ? &upright : outline, m->outline);
            if (size > 0)
                return (vz_likeness){size, size * m->advance, turned};
        }
    return (vz_likeness){0};
}

vz_likeness vz_likeness_of(vz_letters *letters, const vz_outline *outline, gunichar character)
{
    GHashTable *known = g_hash_table_lookup(letters->known, outline->strokes);
    if (!known) {
        known = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(letters->known, outline->strokes, known);
    }
    vz_likeness *likeness = g_hash_table_lookup(known, GUINT_TO_POINTER(character));
    if (!likeness) {
        likeness = VZ_NEW(letters->arena, vz_likeness);
        *likeness = compare(letters, outline, character);
        g_hash_table_insert(known, GUINT_TO_POINTER(character), likeness);
    }
    return *likeness;
}

gunichar vz_letter_shown(vz_letters *letters, const vz_outline *outline)
{
    for (gunichar c = '!'; c < 0x180; c++)
        if (g_unichar_isgraph(c) && vz_likeness_of(letters, outline, c).size > 0)
            return c;
    return '?';
}
