/* The parcel that is to be divided, as one clockwise boundary with holes. */
#include "method/area/measure.h"
#include "method/divide/problem.h"
#include "reference/outline.h"
#include "reference/vector.h"
#include "sheet/parcel.h"

static vz_land land_of(vz_work *w, const vz_word *name, const GPtrArray *rings, vz_where where)
{
    vz_land land = vz_new_land(w, name->text);
    GArray *places = g_array_append_val(vz_array(w->arena, sizeof(vz_where)), where);
    VZ_EACH(const GArray *, ring, rings)
        vz_add_boundary(w, &land, ring, places);
    return land;
}

static vz_land land_named(vz_work *w, const vz_word *name)
{
    const vz_job_parcel *parcel = vz_job_find_parcel(w->job, name->text);
    if (!parcel || g_hash_table_contains(w->run->document->parcels_by_name, name->text))
        return vz_take_land(w, name->text, name->where);
    if (parcel->rings->len == 0)
        vz_refuse(w, name->where, "%s:%d gives no boundary of %s; compute it with 'area' first",
                  parcel->where.file, parcel->where.line, name->text);
    const vz_land land = land_of(w, name, parcel->rings, parcel->where);
    if (vz_ready(w))
        vz_need_sound(w, &land);
    return land;
}

/* It keeps its first corner that is on no arc. */
static GArray *clockwise(vz_work *w, const vz_boundary *b)
{
    const guint count = b->listed.corners->len;
    const guint step = vz_measure_ring(w, b).sense > 0 ? 1 : count - 1;
    GArray *ring = vz_array(w->arena, sizeof(vz_corner));
    for (guint i = vz_ring_corner(&b->listed, 0)->on_arc; ring->len < count;
         i = (i + step) % count) {
        const vz_parcel_corner *corner = vz_ring_corner(&b->listed, i);
        g_array_append_val(ring, ((vz_corner){corner->name, corner->on_arc}));
    }
    return ring;
}

static char *key_of(vz_work *w, vz_xy at)
{
    return vz_own(w->arena, vz_place_key(at), g_free);
}

/* False if no point of the job is there. */
static bool add_named(vz_work *w, GHashTable *sites, GArray *ring, vz_xy at, bool on_arc)
{
    const vz_site *site = g_hash_table_lookup(sites, key_of(w, at));
    if (site)
        g_array_append_val(ring, ((vz_corner){site->name, on_arc}));
    return site != NULL;
}

/* What is taken out along the boundary is then no hole, but changes the boundary. */
static void add_outline(vz_work *w, const vz_word *name, const vz_land *land, GPtrArray *rings)
{
    GHashTable *sites = vz_map(w->arena);
    for (guint i = land->boundaries->len; i-- > 0;) {
        const vz_boundary *b = vz_boundary_at(land, i);
        for (guint k = 0; k < b->listed.corners->len; k++)
            g_hash_table_insert(sites, key_of(w, b->sites[k].at), &b->sites[k]);
    }
    const vz_doubts doubts = vz_calc_doubts(w->calc);
    g_autoptr(GArray) loops = vz_outline_of(vz_region_of(w, land));
    bool named = true;
    guint pieces = 0;
    for (guint i = 0; i < loops->len; i++) {
        const vz_loop *loop = &g_array_index(loops, vz_loop, i);
        GArray *ring = vz_array(w->arena, sizeof(vz_corner));
        for (guint k = 0; k < loop->courses->len; k++) {
            const vz_course *c = &g_array_index(loop->courses, vz_course, k);
            named = named && add_named(w, sites, ring, c->from, false) &&
                    (!c->via.y || add_named(w, sites, ring, c->via, true));
        }
        pieces += !loop->hole;
        g_ptr_array_add(rings, ring);
    }
    vz_calc_set_doubts(w->calc, doubts);
    if (pieces != 1)
        vz_refuse(w, name->where,
                  "%s lies in %u pieces, so no cut parts it in two; give the piece that is to be "
                  "divided an 'area' of its own",
                  name->text, pieces);
    else if (!named)
        vz_refuse(w, name->where,
                  "what is taken out of %s meets an arc between its points; give the ground that "
                  "is left an 'area' of its own corners",
                  name->text);
}

/* The straight side within a last digit of the point, but not if that is a corner; or NULL. */
static const vz_course *side_under(vz_work *w, vz_ring ring, vz_xy point)
{
    const vz_course *nearest = NULL;
    vz_real least = vz_sq(vz_last_digit(w, VZ_LENGTH));
    for (const vz_course *c = ring.courses; c < ring.courses + ring.count; c++) {
        if (vz_same_place(c->from, point))
            return NULL;
        const vz_xy side = vz_way(c->from, c->to);
        const vz_xy way = vz_way(c->from, point);
        vz_real square = vz_div(vz_sq(vz_outer(side, way)), vz_inner(side, side));
        if (!c->via.y && vz_compare(square, least) <= 0 && vz_sign(vz_inner(side, way)) > 0 &&
            vz_sign(vz_inner(side, vz_way(point, c->to))) > 0) {
            nearest = c;
            least = square;
        }
    }
    return nearest;
}

/* Returns whether it has put the point into the ring. */
static bool insert_point(vz_work *w, vz_ring boundary, GArray *ring, vz_site point)
{
    const vz_course *side = side_under(w, boundary, point.at);
    if (!side)
        return false;
    guint index = 0;
    for (const vz_course *c = boundary.courses; c <= side; c++)
        index += c->via.y ? 2 : 1;
    g_array_insert_val(ring, index, ((vz_corner){point.name, false}));
    if (vz_side_of(side->from, side->to, point.at) != 0)
        vz_note(w,
                "%s is within a last digit of the side %s – %s, so it is taken as a corner of "
                "the parcel.",
                point.name, side->start, side->end);
    return true;
}

vz_land vz_take_ground(vz_work *w, const vz_word *name, vz_site point)
{
    vz_land land = land_named(w, name);
    GPtrArray *rings = vz_list(w->arena);
    if (vz_ready(w) && land.boundaries->len > 1)
        add_outline(w, name, &land, rings);
    else if (vz_ready(w))
        g_ptr_array_add(rings, clockwise(w, vz_boundary_at(&land, 0)));
    if (vz_ready(w))
        land = land_of(w, name, rings, name->where);
    if (!vz_ready(w) || !point.at.y ||
        !insert_point(w, vz_boundary_at(&land, 0)->ring, rings->pdata[0], point))
        return land;
    land = land_of(w, name, rings, name->where);
    vz_need_sound(w, &land);
    return land;
}
