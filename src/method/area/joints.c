#include "method/area/joints.h"

#include "reference/crossing.h"
#include "sheet/parcel.h"

#include <math.h>

typedef struct {
    const vz_site *site;
    vz_point at;
} corner;

/* A corner beside the side that begins at the ring's corner `after`. */
typedef struct {
    const vz_site *site;
    guint after;
    vz_real chainage, off;
} stray;

typedef struct {
    vz_work *w;
    vz_real tolerance;
    GArray *corners; /* by y */
    GArray *joints;
} joining;

static vz_point roughly(vz_xy at)
{
    return (vz_point){vz_approximate(at.y), vz_approximate(at.x)};
}

static int by_y(const void *first, const void *second)
{
    const double a = ((const corner *)first)->at.y;
    const double b = ((const corner *)second)->at.y;
    return (a > b) - (a < b);
}

static GArray *corners_of(vz_work *w, const GArray *lands)
{
    GArray *corners = vz_array(w->arena, sizeof(corner));
    for (guint i = 0; i < lands->len; i++) {
        const vz_land *land = &g_array_index(lands, vz_land, i);
        for (guint k = 0; k < land->boundaries->len; k++) {
            const vz_boundary *b = vz_boundary_at(land, k);
            for (guint c = 0; c < b->listed.corners->len; c++)
                g_array_append_val(corners, ((corner){b->sites + c, roughly(b->sites[c].at)}));
        }
    }
    g_array_sort(corners, by_y);
    return corners;
}

static guint first_from(const GArray *corners, double y)
{
    guint low = 0;
    for (guint high = corners->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (g_array_index(corners, corner, middle).at.y < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool same_place(const vz_site *a, const vz_site *b)
{
    return vz_compare(a->at.y, b->at.y) == 0 && vz_compare(a->at.x, b->at.x) == 0;
}

static bool has_place(const vz_boundary *b, const vz_site *site)
{
    for (guint i = 0; i < b->listed.corners->len; i++)
        if (same_place(b->sites + i, site))
            return true;
    return false;
}

/* A place goes into a ring once, on the nearest side. */
static void keep_nearest(GArray *strays, stray s)
{
    for (guint i = 0; i < strays->len; i++) {
        stray *other = &g_array_index(strays, stray, i);
        if (same_place(other->site, s.site)) {
            *other = vz_compare(s.off, other->off) < 0 ? s : *other;
            return;
        }
    }
    g_array_append_val(strays, s);
}

static bool is_at(vz_point a, vz_point b)
{
    return a.y == b.y && a.x == b.x;
}

/* Doubles only pick those that are worth the exact test. */
static void find_beside(const joining *j, const vz_boundary *b, guint side, GArray *strays)
{
    const vz_xy from = b->sites[side].at;
    const vz_xy to = b->sites[(side + 1) % b->listed.corners->len].at;
    const vz_point p = roughly(from);
    const vz_point q = roughly(to);
    const double reach = 2 * vz_approximate(j->tolerance) + 1e-6;
    for (guint i = first_from(j->corners, fmin(p.y, q.y) - reach); i < j->corners->len; i++) {
        const corner *c = &g_array_index(j->corners, corner, i);
        if (c->at.y > fmax(p.y, q.y) + reach)
            break;
        if (c->at.x < fmin(p.x, q.x) - reach || c->at.x > fmax(p.x, q.x) + reach ||
            is_at(c->at, p) || is_at(c->at, q) ||
            fabs((q.x - p.x) * (c->at.y - p.y) - (q.y - p.y) * (c->at.x - p.x)) >
                reach * hypot(q.y - p.y, q.x - p.x))
            continue;
        const vz_ruler line = {from, to, vz_int(j->w, 0), vz_leg_between(from, to)};
        const stray s = {c->site, side, vz_chainage_of(&line, c->site->at),
                         vz_abs(vz_offset_of(&line, c->site->at))};
        if (vz_compare(s.off, j->tolerance) < 0 && vz_sign(s.chainage) > 0 &&
            vz_compare(s.chainage, line.leg.distance) < 0 && !has_place(b, c->site))
            keep_nearest(strays, s);
    }
}

static int along_the_ring(const void *first, const void *second)
{
    const stray *a = first;
    const stray *b = second;
    if (a->after != b->after)
        return a->after < b->after ? -1 : 1;
    return vz_compare(a->chainage, b->chainage);
}

static void add_joined(const joining *j, vz_land *land, const vz_boundary *b)
{
    vz_work *w = j->w;
    GArray *strays = vz_array(w->arena, sizeof(stray));
    for (guint i = 0; i < b->listed.corners->len; i++)
        if (!vz_ring_corner(&b->listed, i)->on_arc && !vz_ring_corner(&b->listed, i + 1)->on_arc)
            find_beside(j, b, i, strays);
    if (strays->len == 0) {
        g_array_append_vals(land->boundaries, b, 1);
        return;
    }
    g_array_sort(strays, along_the_ring);
    GArray *ring = vz_array(w->arena, sizeof(vz_corner));
    for (guint i = 0, next = 0; i < b->listed.corners->len; i++) {
        const vz_parcel_corner *own = vz_ring_corner(&b->listed, i);
        g_array_append_val(ring, ((vz_corner){own->name, own->on_arc}));
        for (; next < strays->len && g_array_index(strays, stray, next).after == i; next++) {
            const stray *s = &g_array_index(strays, stray, next);
            const vz_joint_corner joint = {s->site->name, land->name, own->name,
                                           vz_ring_corner(&b->listed, i + 1)->name, s->off};
            g_array_append_val(ring, ((vz_corner){s->site->name, false}));
            g_array_append_val(j->joints, joint);
        }
    }
    GArray *places = vz_array(w->arena, sizeof(vz_where));
    const guint index = land->boundaries->len;
    vz_add_boundary(w, land, ring, g_array_append_val(places, w->statement->keyword.where));
    if (land->boundaries->len > index)
        g_array_index(land->boundaries, vz_boundary, index).listed.hole = b->listed.hole;
}

GArray *vz_join_lands(vz_work *w, GArray *lands)
{
    const joining j = {w, vz_last_digit(w, VZ_LENGTH), corners_of(w, lands),
                       vz_array(w->arena, sizeof(vz_joint_corner))};
    for (guint i = 0; i < lands->len; i++) {
        vz_land *land = &g_array_index(lands, vz_land, i);
        const vz_land before = *land;
        land->boundaries = vz_array(w->arena, sizeof(vz_boundary));
        for (guint k = 0; k < before.boundaries->len; k++)
            add_joined(&j, land, vz_boundary_at(&before, k));
    }
    return j.joints;
}
