/* The parcels of a VFK: PAR names them, HP has their lines, and SBP the points of each line. Any of
 * these may be there as it is at present, and as a plan would leave it. */
#include "import/registry/vfk_parcels.h"
#include "base/phrase.h"
#include "import/enter.h"
#include "import/registry/names.h"

#include <string.h>

enum {
    MOST_NAMED = 12
};

typedef struct {
    const vz_vfk *file;
    /* Lists of rows, of the present and of the plan. */
    GHashTable *lines[2];  /* HP, by parcel */
    GHashTable *joints[2]; /* SBP, by line */
    GHashTable *replanned; /* HP of the plan, by its own ID */
} map;

/* A boundary as it is gathered. */
typedef struct {
    const map *map;
    vz_arena *arena;
    bool planned;
    GArray *sides;
    GPtrArray *rings;
} boundary;

static int by_order(gconstpointer a, gconstpointer b)
{
    const char *first = (*(const vz_vfk_row *const *)a)->field[VZ_VFK_ORDER];
    const char *second = (*(const vz_vfk_row *const *)b)->field[VZ_VFK_ORDER];
    const int longer = (int)strlen(first) - (int)strlen(second);
    return longer ? longer : strcmp(first, second);
}

static void sort_joints(gpointer line, gpointer joints, gpointer nothing)
{
    (void)line, (void)nothing;
    g_ptr_array_sort(joints, by_order);
}

static map map_of(const vz_vfk *file)
{
    vz_arena *a = file->scratch;
    const map m = {file, {vz_map(a), vz_map(a)}, {vz_map(a), vz_map(a)}, vz_map(a)};
    VZ_EACH(vz_vfk_row *, row, file->rows[VZ_VFK_SBP])
        if (!row->planned || !row->cancelled)
            g_ptr_array_add(vz_list_at(a, m.joints[row->planned], row->field[VZ_VFK_ID]), row);
    for (size_t i = 0; i < 2; i++)
        g_hash_table_foreach(m.joints[i], sort_joints, NULL);
    VZ_EACH(vz_vfk_row *, row, file->rows[VZ_VFK_HP]) {
        if (row->planned)
            g_ptr_array_add(vz_list_at(a, m.replanned, row->field[VZ_VFK_ID]), row);
        if (strcmp(row->field[VZ_VFK_LEFT], row->field[VZ_VFK_RIGHT]) != 0)
            for (int side = VZ_VFK_LEFT; side <= VZ_VFK_RIGHT; side++)
                g_ptr_array_add(vz_list_at(a, m.lines[row->planned], row->field[side]), row);
    }
    return m;
}

/* Of the state that is wanted, or else of the other. */
static void *either(GHashTable *const states[2], bool planned, const char *id)
{
    void *found = g_hash_table_lookup(states[planned], id);
    return found ? found : g_hash_table_lookup(states[!planned], id);
}

/* The functions below return why they could not do their work, or NULL. */

static const char *take_points(const boundary *b, const GPtrArray *joints, GPtrArray *points)
{
    const vz_vfk_row *last = NULL;
    VZ_EACH(const vz_vfk_row *, row, joints) {
        if (last && by_order((const void *)&last, (const void *)&row) == 0 &&
            strcmp(last->field[VZ_VFK_POINT], row->field[VZ_VFK_POINT]) == 0)
            continue;
        last = row;
        vz_ring_point *point = either(b->map->file->points, b->planned, row->field[VZ_VFK_POINT]);
        if (g_ascii_strtoull(row->field[VZ_VFK_ORDER], NULL, 10) != points->len + 1)
            return vz_printf(b->arena, "a point is missing or repeated before line %d",
                             row->where.line);
        if (!point || !point->y)
            return vz_printf(b->arena, "the point of line %d is %s", row->where.line,
                             point ? "at two positions" : "not in the file");
        g_ptr_array_add(points, point);
    }
    return NULL;
}

static bool is_straight(const char *join)
{
    return !*join || strcmp(join, "3") == 0 || strcmp(join, "4") == 0;
}

/* The first row says how the points are joined. NULL if a later one says otherwise. */
static const char *join_of(const GPtrArray *joints)
{
    const char *first = ((const vz_vfk_row *)joints->pdata[0])->field[VZ_VFK_JOIN];
    VZ_EACH(const vz_vfk_row *, row, joints) {
        const char *join = row->field[VZ_VFK_JOIN];
        if (*join && strcmp(join, first) != 0 && !(is_straight(join) && is_straight(first)))
            return NULL;
    }
    return first;
}

/* 15 is a circle through three points; with a radius after it, about one. */
static GArray *circle_of(const boundary *b, const char *join, const GPtrArray *points)
{
    vz_reader *reader = b->map->file->reader;
    const vz_ring_point *const *p = (const vz_ring_point *const *)points->pdata;
    if (strcmp(join, "15") == 0 && points->len == 3)
        return vz_round_ring_through(reader, b->arena, (vz_ring_point[]){*p[0], *p[1], *p[2]});
    if (strncmp(join, "15 ", 3) == 0 && points->len == 1)
        return vz_round_ring_about(reader, b->arena, p[0],
                                   vz_read_number(b->arena, join + 3).value);
    return NULL;
}

static const char *take_line(const boundary *b, const vz_vfk_row *line)
{
    const GPtrArray *joints = either(b->map->joints, b->planned, line->field[VZ_VFK_ID]);
    if (!joints)
        return vz_printf(b->arena, "its side of line %d has no points", line->where.line);
    g_autoptr(GPtrArray) points = g_ptr_array_new();
    const char *lack = take_points(b, joints, points);
    if (lack)
        return lack;
    const char *join = join_of(joints);
    GArray *circle = join ? circle_of(b, join, points) : NULL;
    const bool arcs = join && strcmp(join, "16") == 0 && points->len % 2 == 1;
    if (circle) {
        g_ptr_array_add(b->rings, circle);
        return NULL;
    }
    if (points->len < 2 || !(arcs || (join && is_straight(join))))
        return vz_printf(b->arena,
                         "its side of line %d is a curve, or no whole line, arc or circle",
                         ((const vz_vfk_row *)joints->pdata[0])->where.line);
    for (guint i = 0; i + 1 < points->len; i += 1U + arcs) {
        const vz_ring_side side = {{points->pdata[i], points->pdata[i + 1 + arcs]},
                                   arcs ? points->pdata[i + 1] : NULL};
        if (arcs || !vz_same_place(side.ends[0], side.ends[1]))
            g_array_append_val(b->sides, side);
    }
    return NULL;
}

/* A planned parcel has the plan's lines, and those of the present that the plan leaves. */
static const char *take_boundary(const boundary *b, const char *id)
{
    if (!g_hash_table_contains(b->map->lines[b->planned], id))
        return "no line of the file bounds it";
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int state = b->planned; state >= 0; state--) {
        const GPtrArray *lines = vz_list_at(b->arena, b->map->lines[state], id);
        VZ_EACH(const vz_vfk_row *, line, lines) {
            const char *own = line->field[VZ_VFK_ID];
            const bool gone =
                line->cancelled || (!state && g_hash_table_contains(b->map->replanned, own));
            const char *lack = (b->planned && gone) || !g_hash_table_add(seen, g_strdup(own))
                                   ? NULL
                                   : take_line(b, line);
            if (lack)
                return lack;
        }
    }
    const vz_ring_point *open = vz_chain_sides(b->arena, b->sides, b->rings);
    if (open)
        return vz_printf(b->arena, "its lines break off at %s", open->name);
    return b->rings->len > 0 ? NULL : "no line of the file bounds it";
}

static vz_registry_parcel *parcel_of(const map *m, const vz_vfk_row *row, const char *suffix)
{
    vz_arena *arena = m->file->scratch;
    const char *const *field = row->field;
    const bool built = strcmp(field[VZ_VFK_SERIES], "1") == 0;
    const bool divided = *field[VZ_VFK_SUBDIVISION] && *field[VZ_VFK_SUBDIVISION] != '0';
    vz_registry_parcel *p = VZ_NEW(arena, vz_registry_parcel);
    p->where = row->where;
    p->number = vz_printf(arena, "%s%s%s%s%s", built ? "st." : "", field[VZ_VFK_NUMBER],
                          divided ? "/" : "", divided ? field[VZ_VFK_SUBDIVISION] : "", suffix);
    p->full = vz_printf(arena, "%s:%s", field[VZ_VFK_DISTRICT], p->number);
    p->alias = built ? vz_printf(arena, "st. %s", p->number + 3) : NULL;
    vz_exact area =
        vz_figure_in(m->file->reader, field[VZ_VFK_AREA], VZ_UNIT_METRE, "area", p->where);
    p->registered = area && mpq_sgn(area) > 0 ? area : NULL;
    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(vz_ring_side));
    g_autoptr(GPtrArray) rings = g_ptr_array_new();
    p->lack = take_boundary(&(boundary){m, arena, row->planned, sides, rings}, field[VZ_VFK_ID]);
    p->parts = p->lack ? NULL : vz_parts_of(arena, rings);
    return p;
}

static char *key_of(vz_arena *arena, const vz_vfk_row *row)
{
    const char *const *f = row->field;
    return vz_printf(arena, "%s %s %s %s", f[VZ_VFK_DISTRICT], f[VZ_VFK_SERIES], f[VZ_VFK_NUMBER],
                     f[VZ_VFK_SUBDIVISION]);
}

/* The rows that name a parcel, each once. A second one of an ID and a state contradicts the first. */
static GPtrArray *distinct_rows(const vz_vfk *file, GHashTable *present, GHashTable *disputed)
{
    vz_arena *arena = file->scratch;
    GPtrArray *rows = vz_list(arena);
    GHashTable *seen = vz_map(arena);
    VZ_EACH(vz_vfk_row *, row, file->rows[VZ_VFK_PAR]) {
        char *key = key_of(arena, row);
        char *id = vz_printf(arena, "%s %d", row->field[VZ_VFK_ID], row->planned);
        if (!*row->field[VZ_VFK_NUMBER] || !*row->field[VZ_VFK_ID]) {
            vz_enter_unusable(file->reader, NULL, row->where, "the parcel has no number or no ID");
            continue;
        }
        if (row->planned && row->cancelled)
            continue;
        vz_vfk_row *first = g_hash_table_lookup(seen, id);
        if (!first) {
            g_hash_table_insert(seen, id, row);
            g_ptr_array_add(rows, row);
        } else if (strcmp(key, key_of(arena, first)) != 0 ||
                   strcmp(row->field[VZ_VFK_AREA], first->field[VZ_VFK_AREA]) != 0) {
            g_hash_table_add(disputed, first);
        }
        if (!row->planned)
            g_hash_table_add(present, key);
    }
    return rows;
}

void vz_vfk_enter_parcels(const vz_vfk *file)
{
    vz_arena *arena = file->scratch;
    const map m = map_of(file);
    GHashTable *present = vz_map(arena);
    g_autoptr(GHashTable) disputed = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) planned = g_string_new("");
    guint count = 0;
    GPtrArray *parcels = vz_list(arena);
    const GPtrArray *rows = distinct_rows(file, present, disputed);
    VZ_EACH(const vz_vfk_row *, row, rows) {
        const bool second = row->planned && g_hash_table_contains(present, key_of(arena, row));
        vz_registry_parcel *p = parcel_of(&m, row, second ? ":new" : "");
        if (g_hash_table_contains(disputed, row)) {
            p->parts = NULL;
            p->lack = "the file has it more than once, and differently";
        }
        g_ptr_array_add(parcels, p);
        if (row->planned && count++ <= MOST_NAMED)
            g_string_append_printf(planned, "%s%s", count > 1 ? ", " : "",
                                   count > MOST_NAMED ? "…" : p->number);
    }
    if (count > 0)
        vz_enter_remark(file->reader, N_("parcels of a plan, which are not registered yet:"),
                        planned->str);
    vz_enter_registry_parcels(file->reader, arena, parcels);
}
