/* Entering an area in the document. */
#include "method/area/land.h"
#include "reference/outline.h"

/* Beyond those of a length, for a point that the outline has and the job does not. */
enum {
    EXTRA_DECIMALS = 5
};

static char *key_of(vz_work *w, vz_xy at)
{
    return vz_own(w->arena, vz_place_key(at), g_free);
}

static void add_corner(vz_work *w, GHashTable *named, GArray *corners, vz_xy at, bool on_arc)
{
    const vz_parcel_corner *known = g_hash_table_lookup(named, key_of(w, at));
    vz_parcel_corner corner = {.on_arc = on_arc};
    corner.name = known ? known->name : NULL;
    corner.y = known ? known->y : vz_print(w, vz_finer(vz_as(VZ_LENGTH, at.y), EXTRA_DECIMALS));
    corner.x = known ? known->x : vz_print(w, vz_finer(vz_as(VZ_LENGTH, at.x), EXTRA_DECIMALS));
    g_array_append_val(corners, corner);
}

static GArray *outline_of(vz_work *w, const vz_land *land)
{
    GHashTable *named = vz_map(w->arena);
    for (guint i = land->boundaries->len; i-- > 0;) {
        const vz_boundary *b = vz_boundary_at(land, i);
        for (guint k = 0; k < b->listed.corners->len; k++)
            g_hash_table_insert(named, key_of(w, b->sites[k].at),
                                &g_array_index(b->listed.corners, vz_parcel_corner, k));
    }
    /* No printed figure rests on it. */
    const vz_doubts doubts = vz_calc_doubts(w->calc);
    g_autoptr(GArray) loops = vz_outline_of(vz_region_of(w, land));
    GArray *rings = vz_array(w->arena, sizeof(vz_parcel_ring));
    for (guint i = 0; i < loops->len; i++) {
        const vz_loop *loop = &g_array_index(loops, vz_loop, i);
        const vz_parcel_ring ring = {vz_array(w->arena, sizeof(vz_parcel_corner)), loop->hole};
        for (guint k = 0; k < loop->courses->len; k++) {
            const vz_course *c = &g_array_index(loop->courses, vz_course, k);
            add_corner(w, named, ring.corners, c->from, false);
            if (c->via.y)
                add_corner(w, named, ring.corners, c->via, true);
        }
        g_array_append_val(rings, ring);
    }
    vz_calc_set_doubts(w->calc, doubts);
    return rings->len > 0 ? rings : NULL;
}

vz_parcel *vz_list_land(vz_work *w, const vz_land *land)
{
    vz_document *d = w->run->document;
    char *name = vz_printf(w->arena, "%s", land->name);
    vz_parcel *parcel = VZ_NEW(w->arena, vz_parcel);
    *parcel = (vz_parcel){.name = name, .line = w->sheet->line};
    g_hash_table_replace(d->parcels_by_name, name, parcel);
    if (!vz_ready(w))
        return parcel;
    parcel->rings = vz_array(w->arena, sizeof(vz_parcel_ring));
    for (guint i = 0; i < land->boundaries->len; i++)
        g_array_append_val(parcel->rings, vz_boundary_at(land, i)->listed);
    GArray *outline = parcel->rings->len > 1 ? outline_of(w, land) : NULL;
    parcel->outline = outline ? outline : parcel->rings;
    g_ptr_array_add(d->parcels, parcel);
    return parcel;
}
