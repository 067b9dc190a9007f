#include "method/area/land.h"

#include "sheet/parcel.h"
#include "survey/inputs.h"
#include "write/limits.h"
#include "write/sketch.h"

#include <string.h>

vz_land vz_new_land(vz_work *w, const char *name)
{
    return (vz_land){vz_printf(w->arena, "%s", name), vz_array(w->arena, sizeof(vz_boundary)), 0};
}

static vz_site take_corner(vz_work *w, vz_land *land, const char *name, vz_where where)
{
    const vz_site site = vz_site_named(w, name, where);
    land->quality = vz_worse_quality(w, land->quality, site.name);
    return site;
}

static vz_parcel_corner listed_corner(vz_work *w, vz_site site, bool on_arc)
{
    return (vz_parcel_corner){site.name, vz_print(w, vz_given(VZ_LENGTH, site.at.y)),
                              vz_print(w, vz_given(VZ_LENGTH, site.at.x)), on_arc};
}

static vz_ring courses_of(vz_work *w, const vz_boundary *b)
{
    const guint corners = b->listed.corners->len;
    vz_course *courses = vz_alloc(w->arena, corners * sizeof(vz_course));
    size_t count = 0;
    for (guint i = 0; i < corners; i++) {
        if (vz_ring_corner(&b->listed, i)->on_arc)
            continue;
        const bool arc = vz_ring_corner(&b->listed, i + 1)->on_arc;
        const vz_site end = b->sites[(i + 1 + arc) % corners];
        courses[count++] =
            (vz_course){b->sites[i].at, arc ? b->sites[(i + 1) % corners].at : (vz_xy){0}, end.at,
                        b->sites[i].name, end.name};
    }
    return (vz_ring){courses, count};
}

static vz_where place_of(const GArray *places, guint corner)
{
    return g_array_index(places, vz_where, MIN(corner, places->len - 1));
}

static void need_single_arcs(vz_work *w, const vz_corner *corners, guint count,
                             const GArray *places)
{
    for (guint i = 0; i < count; i++)
        if (corners[i].on_arc && corners[(i + 1) % count].on_arc) {
            vz_refuse(
                w, place_of(places, i),
                "%s and %s are neighbours, and both on arcs; an arc is two ends and one corner "
                "between them, so keep only one of the two in arcs=",
                corners[i].name, corners[(i + 1) % count].name);
            return;
        }
}

void vz_add_boundary(vz_work *w, vz_land *land, const GArray *given, const GArray *places)
{
    const vz_corner *corners = &g_array_index(given, vz_corner, 0);
    guint count = given->len;
    count -= count > 3 && strcmp(corners[0].name, corners[count - 1].name) == 0;
    if (count < 3) {
        vz_refuse(w, place_of(places, count),
                  "a ring of %s has fewer than three corners; add the rest", land->name);
        return;
    }
    vz_boundary b = {
        .listed = {vz_array(w->arena, sizeof(vz_parcel_corner)), land->boundaries->len > 0},
        .sites = vz_alloc(w->arena, count * sizeof(vz_site))};
    need_single_arcs(w, corners, count, places);
    for (guint i = 0; i < count; i++)
        b.sites[i] = take_corner(w, land, corners[i].name, place_of(places, i));
    for (guint i = 0; i < count && vz_ready(w); i++) {
        const unsigned mark = vz_calc_mark(w->calc);
        const vz_site next = b.sites[(i + 1) % count];
        const vz_xy before = b.sites[(i + count - 1) % count].at;
        const bool on_arc = corners[i].on_arc && vz_side_of(before, b.sites[i].at, next.at) != 0;
        const vz_parcel_corner corner = listed_corner(w, b.sites[i], on_arc);
        g_array_append_val(b.listed.corners, corner);
        vz_need_apart(w, b.sites[i], next);
        vz_calc_release(w->calc, mark);
    }
    if (!vz_ready(w))
        return;
    b.ring = courses_of(w, &b);
    g_array_append_val(land->boundaries, b);
}

vz_region vz_region_of(vz_work *w, const vz_land *land)
{
    vz_ring *rings = vz_alloc(w->arena, land->boundaries->len * sizeof(vz_ring));
    for (guint i = 0; i < land->boundaries->len; i++)
        rings[i] = vz_boundary_at(land, i)->ring;
    return (vz_region){rings, land->boundaries->len};
}

static bool need_simple(vz_work *w, vz_ring ring)
{
    size_t first = 0;
    size_t second = 0;
    if (!vz_ring_crosses(ring, &first, &second))
        return true;
    vz_unsolved(w, VZ_SHEET_DEGENERATE,
                "The sides %s – %s and %s – %s cross or touch, so the ring has no area. Check "
                "the order of the corners.",
                ring.courses[first].start, ring.courses[first].end, ring.courses[second].start,
                ring.courses[second].end);
    return false;
}

void vz_need_sound(vz_work *w, const vz_land *land)
{
    const vz_region all = vz_region_of(w, land);
    vz_region *each = vz_alloc(w->arena, all.count * sizeof(vz_region));
    for (size_t i = 0; i < all.count; i++) {
        if (!need_simple(w, all.rings[i]))
            return;
        each[i] = (vz_region){&all.rings[i], 1};
    }
    if (all.count == 1)
        return;
    const vz_tiling t = vz_tiling_of(each[0], each + 1, all.count - 1);
    if (t.outside)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "Hole %zu is not inside the boundary, at the side %s – %s.", t.stray + 1,
                    t.outside->start, t.outside->end);
    else if (t.overlap)
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "Holes %zu and %zu overlap, at the side %s – %s.",
                    t.first + 1, t.second + 1, t.overlap->start, t.overlap->end);
    else if (!t.gap)
        vz_unsolved(w, VZ_SHEET_DEGENERATE, "Nothing is left of %s.", land->name);
}

static void refuse_unknown(vz_work *w, const char *name, vz_where where)
{
    if (w->job->file_refused)
        w->refused = true;
    else if (vz_job_find_parcel(w->job, name))
        vz_refuse(w, where, "the parcel %s is not computed yet; put 'area %s' above this line",
                  name, name);
    else
        vz_refuse(w, where, "unknown area '%s'; compute it with 'area' above this line", name);
}

static bool has_moved(vz_work *w, vz_site site, const vz_parcel_corner *then)
{
    const vz_parcel_corner now = listed_corner(w, site, false);
    return strcmp(now.y->printed, then->y->printed) != 0 ||
           strcmp(now.x->printed, then->x->printed) != 0;
}

static void take_ring(vz_work *w, vz_land *land, const vz_parcel *parcel, guint ring,
                      vz_where where)
{
    vz_boundary b = {.listed = g_array_index(parcel->rings, vz_parcel_ring, ring)};
    b.sites = vz_alloc(w->arena, b.listed.corners->len * sizeof(vz_site));
    for (guint i = 0; i < b.listed.corners->len; i++) {
        const vz_parcel_corner *corner = vz_ring_corner(&b.listed, i);
        b.sites[i] = take_corner(w, land, corner->name, where);
        if (!b.sites[i].at.y)
            return;
        if (has_moved(w, b.sites[i], corner)) {
            vz_refuse(w, where,
                      "%s has new coordinates since line %d computed the area %s; move that line "
                      "below the last computation of %s",
                      corner->name, parcel->line, parcel->name, corner->name);
            return;
        }
    }
    b.ring = courses_of(w, &b);
    g_array_append_val(land->boundaries, b);
}

vz_land vz_take_land(vz_work *w, const char *name, vz_where where)
{
    const vz_parcel *parcel = g_hash_table_lookup(w->run->document->parcels_by_name, name);
    vz_land land = vz_new_land(w, name);
    if (!parcel)
        refuse_unknown(w, name, where);
    else if (!parcel->rings)
        vz_unsolved(w, VZ_SHEET_SKIPPED, "Not computed: line %d of the job did not determine %s.",
                    parcel->line, name);
    else
        for (guint i = 0; i < parcel->rings->len && land.boundaries->len == i; i++)
            take_ring(w, &land, parcel, i, where);
    return land;
}

vz_tiling vz_lay_parts(vz_work *w, const vz_land *whole, const GArray *parts)
{
    vz_region *regions = vz_alloc(w->arena, parts->len * sizeof(vz_region));
    for (guint i = 0; i < parts->len; i++)
        regions[i] = vz_region_of(w, &g_array_index(parts, vz_land, i));
    return vz_tiling_of(vz_region_of(w, whole), regions, parts->len);
}

/* A ring that one part adds and another takes away is left out, so nested zones do not pile up. */
static void add_opposite(vz_land *rest, vz_boundary b)
{
    for (guint i = 0; i < rest->boundaries->len; i++) {
        const vz_parcel_ring *there = &vz_boundary_at(rest, i)->listed;
        if (there->corners == b.listed.corners && there->hole == b.listed.hole) {
            g_array_remove_index(rest->boundaries, i);
            return;
        }
    }
    b.listed.hole = !b.listed.hole;
    g_array_append_val(rest->boundaries, b);
}

vz_land vz_land_less(vz_work *w, const vz_land *whole, const GArray *parts)
{
    vz_land rest = vz_new_land(w, whole->name);
    rest.quality = whole->quality;
    g_array_append_vals(rest.boundaries, whole->boundaries->data, whole->boundaries->len);
    for (guint i = 0; i < parts->len; i++) {
        const vz_land *part = &g_array_index(parts, vz_land, i);
        for (guint k = 0; k < part->boundaries->len; k++) {
            const vz_boundary *b = vz_boundary_at(part, k);
            add_opposite(&rest, *b);
            for (guint c = 0; c < b->listed.corners->len; c++)
                rest.quality = vz_worse_quality(w, rest.quality, b->sites[c].name);
        }
    }
    return rest;
}

void vz_sketch_land(vz_work *w, const vz_land *land)
{
    for (guint i = 0; i < land->boundaries->len; i++) {
        const vz_boundary *b = vz_boundary_at(land, i);
        vz_sketch_ring(w, &b->listed, b->sites);
        for (guint k = 0; k < b->listed.corners->len; k++)
            vz_sketch_point(w, b->sites[k].name, b->sites[k].at, VZ_MARK_OTHER);
    }
}
