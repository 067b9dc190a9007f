/* The Czech cadastre's exchange format, VFK: its rows and its points. It is read from its extract. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/registry/names.h"
#include "import/registry/vfk_parcels.h"

#include <string.h>

static bool recognises(const vz_reader *reader)
{
    return reader->source->whole_sha256 && !reader->source->xml;
}

static gint64 number_in(const vz_vfk_row *row, int column)
{
    return g_ascii_strtoll(row->field[column], NULL, 10);
}

/* Cuts the line up. False if it is marked as damaged, or has a fraction where none can be. */
static bool split(char *at, vz_vfk_block block, vz_vfk_row *row)
{
    bool sound = true;
    for (int i = 0; i < VZ_VFK_COLUMNS; i++) {
        const size_t length = strcspn(at, ";");
        const bool whole = block <= VZ_VFK_SPOL
                               ? i != VZ_VFK_Y && i != VZ_VFK_X
                               : i != (block == VZ_VFK_SBP ? VZ_VFK_JOIN : VZ_VFK_AREA);
        sound = sound && (!whole || strspn(at, G_CSET_DIGITS) == length);
        char *next = at + length + (at[length] == ';');
        at[length] = '\0';
        while (whole && at[0] == '0' && at[1])
            at++;
        row->field[i] = at;
        at = next;
    }
    row->planned = number_in(row, VZ_VFK_STATE) > 0;
    row->cancelled = block > VZ_VFK_SPOL && number_in(row, VZ_VFK_CONTEXT) == 1;
    return sound;
}

static void take_row(vz_vfk *file, char *line, vz_where where)
{
    for (vz_vfk_block block = 0; block < VZ_VFK_BLOCKS; block++) {
        const char *name = vz_vfk_layouts[block].name;
        const size_t length = strlen(name);
        if (strncmp(line + 2, name, length) != 0)
            continue;
        vz_vfk_row *row = VZ_NEW(file->scratch, vz_vfk_row);
        row->where = where;
        if (split(line + length + 3, block, row))
            g_ptr_array_add(file->rows[block], row);
        else
            vz_enter_unusable(file->reader, NULL, where,
                              "this is no row of %s: it has other fields than its line &B%s names, "
                              "or text in place of a figure",
                              name, name);
    }
}

static bool take_rows(vz_vfk *file)
{
    vz_reader *reader = file->reader;
    bool ended = true;
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(reader->job->messages); i++) {
        char *line = reader->lines[i];
        if (strncmp(line, "&D", 2) == 0)
            take_row(file, line, vz_line_of(reader, i));
        else if (strcmp(line, "&HZMENY;1") == 0)
            return vz_error(reader->job->messages, vz_line_of(reader, i),
                            "this VFK holds only the changes of a period; ask for an export of the "
                            "present state");
        else if (strncmp(line, "&HVERZE", 7) == 0 || strcmp(line, "&K") == 0)
            ended = line[1] == 'K';
    }
    if (!ended) {
        vz_warning(reader->job->messages, (vz_where){.file = reader->source->path},
                   "the file does not end with &K; check that it is complete");
        vz_enter_remark(reader, N_("it has no closing line, and may be incomplete"), NULL);
    }
    return true;
}

static const char *padded(vz_arena *arena, const char *digits, size_t width)
{
    return vz_printf(arena, "%s%s", &"000000"[6 - width + MIN(width, strlen(digits))], digits);
}

static void number_point(vz_arena *arena, vz_registry_point *p, const vz_vfk_row *row)
{
    const char *const *field = row->field;
    if (number_in(row, VZ_VFK_NUMBER) == 0)
        return;
    if (number_in(row, VZ_VFK_SHEET) > 0) {
        p->number = p->full = vz_printf(arena, "TL%s-%s", padded(arena, field[VZ_VFK_SHEET], 4),
                                        field[VZ_VFK_NUMBER]);
        return;
    }
    p->number = number_in(row, VZ_VFK_SKETCH) > 0
                    ? vz_printf(arena, "%s-%s", field[VZ_VFK_SKETCH], field[VZ_VFK_NUMBER])
                    : field[VZ_VFK_NUMBER];
    p->full =
        vz_printf(arena, "%s%s%s", padded(arena, field[VZ_VFK_DISTRICT], 6),
                  padded(arena, field[VZ_VFK_SKETCH], 5), padded(arena, field[VZ_VFK_NUMBER], 4));
}

/* NULL if the row is of no use. */
static vz_registry_point *point_of(const vz_vfk *file, const vz_vfk_row *row)
{
    vz_registry_point *p = VZ_NEW(file->scratch, vz_registry_point);
    vz_arena *arena = file->reader->job->arena;
    p->where = row->where;
    number_point(file->scratch, p, row);
    p->at.y = vz_read_number(arena, row->field[VZ_VFK_Y]).value;
    p->at.x = vz_read_number(arena, row->field[VZ_VFK_X]).value;
    p->at.quality = (int)MIN(number_in(row, VZ_VFK_QUALITY), 9);
    if (p->at.y && p->at.x && p->at.quality <= 8)
        return p;
    vz_enter_unusable(file->reader, p->number, row->where,
                      p->at.quality > 8 ? "the quality code is not one of 1 to 8"
                                        : "a coordinate is missing, or is no number");
    return NULL;
}

typedef struct {
    GPtrArray *all;
    GHashTable *by_place; /* with the full number */
    GHashTable *mapped;   /* the full numbers of SOBR */
} point_list;

/* One number at one position is one point, whichever rows repeat it. */
static vz_registry_point *list_point(const vz_vfk *file, point_list *list, vz_registry_point *p,
                                     bool measured)
{
    char *key = vz_key_of_place(file->scratch, p->full ? p->full : "", &p->at);
    vz_registry_point *same = g_hash_table_lookup(list->by_place, key);
    if (same) {
        same->at.quality = same->at.quality ? same->at.quality : p->at.quality;
        return same;
    }
    g_hash_table_insert(list->by_place, key, p);
    g_ptr_array_add(list->all, p);
    if (p->full && !measured) {
        g_hash_table_add(list->mapped, vz_copy(file->scratch, p->full, strlen(p->full)));
    } else if (p->full && g_hash_table_contains(list->mapped, p->full)) {
        p->number = vz_printf(file->scratch, "%s:measured", p->number);
        p->full = vz_printf(file->scratch, "%s:measured", p->full);
        vz_enter_remark(file->reader,
                        N_("where a point was measured elsewhere than it is mapped, its number "
                           "stands for the map's position, and the other has the suffix"),
                        ":measured");
    }
    return p;
}

static void enter_points(vz_vfk *file)
{
    point_list list = {vz_list(file->scratch), vz_map(file->scratch), vz_map(file->scratch)};
    for (vz_vfk_block block = VZ_VFK_SOBR; block <= VZ_VFK_SPOL; block++)
        VZ_EACH(const vz_vfk_row *, row, file->rows[block]) {
            vz_registry_point *p = point_of(file, row);
            if (!p)
                continue;
            p = list_point(file, &list, p, block == VZ_VFK_SPOL);
            const char *id = row->field[VZ_VFK_ID];
            const vz_ring_point *other = g_hash_table_lookup(file->points[row->planned], id);
            /* The map's boundaries run through SOBR alone. */
            if (block == VZ_VFK_SOBR && (!other || (other->y && !vz_same_place(other, &p->at))))
                g_hash_table_insert(file->points[row->planned],
                                    vz_copy(file->scratch, id, strlen(id)),
                                    other ? VZ_NEW(file->scratch, vz_ring_point) : &p->at);
        }
    vz_enter_registry_points(file->reader, file->scratch, list.all);
}

static void read_vfk(vz_reader *reader)
{
    vz_arena *scratch = vz_arena_new();
    vz_vfk file = {reader, scratch, .points = {vz_map(scratch), vz_map(scratch)}};
    for (size_t i = 0; i < VZ_VFK_BLOCKS; i++)
        file.rows[i] = vz_list(scratch);
    reader->source->format = "VFK";
    if (vz_enter_system(reader, "s-jtsk", (vz_where){.file = reader->source->path}) &&
        take_rows(&file)) {
        enter_points(&file);
        vz_vfk_enter_parcels(&file);
    }
    vz_arena_free(scratch);
}

const vz_file_format vz_vfk_format = {"VFK", recognises, read_vfk, .as_points = true};
