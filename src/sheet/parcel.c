#include "sheet/parcel.h"

/* A place for a name is looked for on so many lines from west to east. */
enum {
    LINES = 15
};

const vz_parcel_corner *vz_ring_corner(const vz_parcel_ring *ring, guint index)
{
    return &g_array_index(ring->corners, vz_parcel_corner, index % ring->corners->len);
}

static vz_spot spot_at(const char *compass, const vz_parcel_ring *ring, guint index)
{
    const vz_parcel_corner *corner = vz_ring_corner(ring, index);
    return vz_spot_of(compass, corner->y->value, corner->x->value);
}

static vz_spot way(vz_spot from, vz_spot to)
{
    return (vz_spot){to.east - from.east, to.north - from.north};
}

static double cross(vz_spot u, vz_spot v)
{
    return u.east * v.north - v.east * u.north;
}

static double dot(vz_spot u, vz_spot v)
{
    return u.east * v.east + u.north * v.north;
}

bool vz_is_polygon(const vz_parcel *parcel)
{
    const vz_parcel_ring *boundary = &g_array_index(parcel->outline, vz_parcel_ring, 0);
    for (guint i = 0; i < boundary->corners->len; i++)
        if (vz_ring_corner(boundary, i)->on_arc)
            return false;
    return parcel->rings->len == 1;
}

/* Twice the angle at which the arc's third point sees the side. */
double vz_side_angle(const char *compass, const vz_parcel_ring *ring, guint corner)
{
    const bool leaves = vz_ring_corner(ring, corner)->on_arc;
    if (!leaves && !vz_ring_corner(ring, corner + 1)->on_arc)
        return 0;
    const vz_spot third = spot_at(compass, ring, corner + (leaves ? ring->corners->len - 1 : 2));
    const vz_spot u = way(third, spot_at(compass, ring, corner));
    const vz_spot v = way(third, spot_at(compass, ring, corner + 1));
    return 2 * atan2(cross(u, v), dot(u, v));
}

/* By chords from the start, which need no centre: that of a flat arc is far away. */
void vz_bend_to(GArray *spots, vz_spot to, double angle, double step)
{
    const vz_spot from = g_array_index(spots, vz_spot, spots->len - 1);
    const vz_spot chord = way(from, to);
    const int pieces = (int)ceil(fabs(angle) / step);
    for (int i = 1; i < pieces; i++) {
        const double half = angle / 2 * i / pieces;
        const double along = sin(half) / sin(angle / 2) * cos(half - angle / 2);
        const double left = sin(half) / sin(angle / 2) * sin(half - angle / 2);
        const vz_spot spot = {from.east + along * chord.east - left * chord.north,
                              from.north + along * chord.north + left * chord.east};
        g_array_append_val(spots, spot);
    }
    g_array_append_val(spots, to);
}

GArray *vz_ring_spots(const char *compass, const vz_parcel_ring *ring, double step)
{
    GArray *spots = g_array_new(FALSE, FALSE, sizeof(vz_spot));
    const vz_spot first = spot_at(compass, ring, 0);
    g_array_append_val(spots, first);
    for (guint i = 0; i < ring->corners->len; i++)
        vz_bend_to(spots, spot_at(compass, ring, i + 1), vz_side_angle(compass, ring, i), step);
    return spots;
}

static vz_spot centroid_of(const char *compass, const vz_parcel_ring *ring)
{
    const vz_spot first = spot_at(compass, ring, 0);
    vz_spot moment = {0, 0};
    double twice = 0;
    for (guint i = 1; i + 1 < ring->corners->len; i++) {
        const vz_spot a = spot_at(compass, ring, i);
        const vz_spot b = spot_at(compass, ring, i + 1);
        const double part = cross(way(first, a), way(first, b));
        moment = (vz_spot){moment.east + part * (a.east + b.east - 2 * first.east) / 3,
                           moment.north + part * (a.north + b.north - 2 * first.north) / 3};
        twice += part;
    }
    return (vz_spot){first.east + moment.east / twice, first.north + moment.north / twice};
}

typedef struct {
    vz_spot from, to;
} stroke;

static double clearance_of(vz_spot at, const GArray *strokes)
{
    double least = HUGE_VAL;
    for (guint i = 0; i < strokes->len; i++) {
        const stroke s = g_array_index(strokes, stroke, i);
        const vz_spot u = way(s.from, s.to);
        const vz_spot v = way(s.from, at);
        const double t = fmin(fmax(dot(u, v) / dot(u, u), 0), 1);
        least = fmin(least, hypot(v.east - t * u.east, v.north - t * u.north));
    }
    return least;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The middle of the widest stretch of a line that lies within; not a number if none does. */
static vz_spot widest_on(double north, const GArray *strokes)
{
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < strokes->len; i++) {
        const stroke s = g_array_index(strokes, stroke, i);
        if ((s.from.north > north) == (s.to.north > north))
            continue;
        const vz_spot u = way(s.from, s.to);
        const double cut = s.from.east + (north - s.from.north) / u.north * u.east;
        g_array_append_val(cuts, cut);
    }
    g_array_sort(cuts, ascending);
    double widest = 0;
    double east = (double)NAN;
    for (guint i = 0; i + 1 < cuts->len; i += 2) {
        const double *ends = &g_array_index(cuts, double, i);
        if (ends[1] - ends[0] > widest) {
            widest = ends[1] - ends[0];
            east = ends[0] + widest / 2;
        }
    }
    return (vz_spot){east, north};
}

vz_spot vz_parcel_middle(const char *compass, const vz_parcel *parcel)
{
    const vz_parcel_ring *rings = &g_array_index(parcel->outline, vz_parcel_ring, 0);
    if (vz_is_polygon(parcel))
        return centroid_of(compass, rings);
    g_autoptr(GArray) strokes = g_array_new(FALSE, FALSE, sizeof(stroke));
    vz_box box = VZ_EMPTY_BOX;
    for (guint i = 0; i < parcel->outline->len; i++) {
        g_autoptr(GArray) spots = vz_ring_spots(compass, &rings[i], VZ_DRAWN_STEP);
        for (guint k = 1; k < spots->len; k++) {
            const stroke s = {g_array_index(spots, vz_spot, k - 1),
                              g_array_index(spots, vz_spot, k)};
            g_array_append_val(strokes, s);
            vz_box_include(&box, s.to);
        }
    }
    vz_spot best = spot_at(compass, rings, 0);
    double clearest = 0;
    /* From the middle outwards, so that of places about as good the more central one is taken. */
    for (int i = 1; i <= LINES; i++) {
        const int line = (i % 2 ? -1 : 1) * (i / 2);
        const double north = box.bottom + (box.top - box.bottom) * (0.5 + line / (LINES + 1.0));
        const vz_spot at = widest_on(north, strokes);
        const double clearance = isnan(at.east) ? 0 : clearance_of(at, strokes);
        if (clearance > 1.01 * clearest) {
            clearest = clearance;
            best = at;
        }
    }
    return best;
}
