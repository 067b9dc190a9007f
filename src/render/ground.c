#include "render/ground.h"

#include <string.h>

/* PL-2000 has a code for each zone, whose number leads the easting. */
enum {
    FIRST_ZONE = 5,
    LAST_ZONE = 8,
    EPSG_OF_FIRST_ZONE = 2176
};

vz_where vz_whole_job(const vz_document *document)
{
    return (vz_where){.file = g_array_index(document->inputs, vz_input, 0).path};
}

static const char *towards(vz_arena *arena, char direction, const char *digits)
{
    if ((direction != 's' && direction != 'w') || !digits[strspn(digits, "0.")])
        return digits;
    return *digits == '-' ? digits + 1 : vz_printf(arena, "-%s", digits);
}

vz_map_place vz_east_north(const vz_ground *ground, const vz_quantity *y, const vz_quantity *x)
{
    const char *compass = ground->document->compass;
    const char *along_x = towards(ground->arena, compass[0], x->printed);
    const char *along_y = towards(ground->arena, compass[1], y->printed);
    return strchr("ew", compass[0]) ? (vz_map_place){along_x, along_y}
                                    : (vz_map_place){along_y, along_x};
}

vz_spot vz_corner_spot(const char *compass, const vz_parcel_corner *corner)
{
    return vz_spot_of(compass, corner->y->value, corner->x->value);
}

/* Positive anticlockwise. */
static double twice_the_area(const char *compass, const vz_parcel_ring *ring)
{
    g_autoptr(GArray) spots = vz_ring_spots(compass, ring, VZ_DRAWN_STEP);
    const vz_spot *at = &g_array_index(spots, vz_spot, 0);
    double twice = 0;
    for (guint i = 1; i + 1 < spots->len; i++)
        twice += (at[i].east - at->east) * (at[i + 1].north - at->north) -
                 (at[i + 1].east - at->east) * (at[i].north - at->north);
    return twice;
}

static int larger_first(const void *a, const void *b, void *compass)
{
    const GArray *const *pieces[] = {a, b};
    double sizes[2];
    for (int i = 0; i < 2; i++)
        sizes[i] = fabs(twice_the_area(compass, &g_array_index(*pieces[i], vz_parcel_ring, 0)));
    /* Arcs are measured by chords, so pieces that are about equal keep their order. */
    return (sizes[0] < 0.995 * sizes[1]) - (0.995 * sizes[0] > sizes[1]);
}

GPtrArray *vz_map_pieces(vz_arena *arena, const char *compass, const vz_parcel *parcel,
                         bool clockwise)
{
    GPtrArray *pieces = vz_list(arena);
    for (guint k = 0; k < parcel->outline->len; k++) {
        const vz_parcel_ring *ring = &g_array_index(parcel->outline, vz_parcel_ring, k);
        const guint count = ring->corners->len;
        const guint first = count + vz_ring_corner(ring, 0)->on_arc;
        const bool back = (twice_the_area(compass, ring) < 0) != (clockwise != ring->hole);
        const vz_parcel_ring turned = {vz_array(arena, sizeof(vz_parcel_corner)), ring->hole};
        for (guint i = 0; i < count; i++)
            g_array_append_vals(turned.corners, vz_ring_corner(ring, back ? first - i : first + i),
                                1);
        if (!ring->hole || k == 0)
            g_ptr_array_add(pieces, vz_array(arena, sizeof(vz_parcel_ring)));
        g_array_append_val(pieces->pdata[pieces->len - 1], turned);
    }
    g_ptr_array_sort_with_data(pieces, larger_first, vz_printf(arena, "%s", compass));
    return pieces;
}

static int polish_code(const vz_ground *ground, vz_messages *messages)
{
    vz_box box = VZ_EMPTY_BOX;
    GHashTableIter all;
    g_hash_table_iter_init(&all, ground->points);
    for (void *value = NULL; g_hash_table_iter_next(&all, NULL, &value);) {
        const vz_new_point *p = value;
        if (p->y)
            vz_box_include(&box, vz_spot_of(ground->document->compass, p->y->value, p->x->value));
    }
    const double zone = floor(box.left / 1e6);
    if (zone >= FIRST_ZONE && zone <= LAST_ZONE && box.right < (zone + 1) * 1e6)
        return EPSG_OF_FIRST_ZONE + (int)zone - FIRST_ZONE;
    vz_warning(messages, vz_whole_job(ground->document),
               "the points do not lie in one zone of PL-2000, so the export has no EPSG code; "
               "keep each zone in a job of its own");
    return 0;
}

static int code_of(const vz_ground *ground, vz_messages *messages)
{
    static const struct {
        const char *keyword;
        int code;
    } codes[] = {{"s-jtsk", 5514}, {"htrs96", 3765}, {"d96", 3794}};
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++)
        if (strcmp(ground->document->system, codes[i].keyword) == 0)
            return codes[i].code;
    return strcmp(ground->document->system, "pl-2000") == 0 ? polish_code(ground, messages) : 0;
}

static void take_points(vz_ground *ground, vz_messages *messages)
{
    const vz_document *document = ground->document;
    GHashTable *given = vz_map(ground->arena);
    VZ_EACH(vz_new_point *, p, document->new_points)
        if (p->y)
            g_hash_table_insert(ground->points, vz_printf(ground->arena, "%s", p->name), p);
    VZ_EACH(vz_new_point *, p, document->given_points) {
        char *name = vz_printf(ground->arena, "%s", p->name);
        if (!g_hash_table_add(given, name)) {
            vz_warning(messages, vz_whole_job(document),
                       "%s is given at two positions, and only the first is exported; remove or "
                       "rename one of the two",
                       name);
        } else if (!g_hash_table_contains(ground->points, name)) {
            g_hash_table_insert(ground->points, name, p);
            g_ptr_array_add(ground->given, p);
        }
    }
}

vz_ground vz_ground_of(const vz_document *document, vz_messages *messages)
{
    vz_arena *arena = vz_arena_new();
    vz_ground ground = {document, arena, vz_list(arena), vz_list(arena), vz_map(arena), 0};
    take_points(&ground, messages);
    VZ_EACH(vz_parcel *, parcel, document->parcels)
        if (g_hash_table_lookup(document->parcels_by_name, parcel->name) == parcel)
            g_ptr_array_add(ground.parcels, parcel);
    ground.epsg = code_of(&ground, messages);
    return ground;
}

void vz_warn_of_heights(const vz_document *document, vz_messages *messages, const char *format)
{
    VZ_EACH(const vz_new_point *, p, document->new_points)
        if (!p->y) {
            vz_warning(messages, vz_whole_job(document),
                       "%s leaves out points that have only a height, such as %s; take them from "
                       "the .csv",
                       format, p->name);
            return;
        }
}
