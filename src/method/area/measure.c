#include "method/area/measure.h"

#include "sheet/parcel.h"
#include "solver/area.h"
#include "solver/inverse.h"
#include "solver/segment.h"
#include "write/check.h"
#include "write/table.h"

/* Square metres of radius times chord, beyond which doubles leave a segment no six decimals. */
#define FLATTEST 1e9

static vz_point seen_from(vz_xy origin, vz_xy at)
{
    return (vz_point){vz_approximate(vz_sub(at.y, origin.y)),
                      vz_approximate(vz_sub(at.x, origin.x))};
}

static vz_measured_course measure_arc(vz_work *w, const vz_course *c)
{
    const vz_bow bow = vz_bow_through(c->from, c->via, c->to);
    const double radius = vz_approximate(bow.radius);
    const double chord = vz_approximate(bow.chord);
    if (radius > 100 * chord && fabs(vz_approximate(bow.angle)) < 180 && radius * chord > FLATTEST)
        return (vz_measured_course){vz_as(VZ_LENGTH, bow.length), bow, vz_as(VZ_LENGTH, bow.radius),
                                    vz_as(VZ_ANGLE, bow.angle), vz_as(VZ_AREA, bow.area)};
    const vz_segment_result solved =
        vz_segment((vz_point){0, 0}, seen_from(c->from, c->via), seen_from(c->from, c->to));
    vz_check_status(w, solved.status == VZ_OK);
    /* The radius of a flat arc has fewer digits in doubles than its length and its area. */
    return (vz_measured_course){vz_both(VZ_LENGTH, bow.length, solved.length), bow,
                                radius > 1000 * chord
                                    ? vz_as(VZ_LENGTH, bow.radius)
                                    : vz_both(VZ_LENGTH, bow.radius, solved.radius),
                                vz_both(VZ_ANGLE, bow.angle, 2 * solved.half_angle),
                                vz_both(VZ_AREA, bow.area, solved.area)};
}

static double solver_of(vz_value value)
{
    return value.solved ? value.solver : vz_approximate(value.exact);
}

vz_value vz_summed(vz_value a, int sign, vz_value b)
{
    return vz_both(a.kind, (sign > 0 ? vz_add : vz_sub)(a.exact, b.exact),
                   a.solver + sign * solver_of(b));
}

vz_measured vz_measure_ring(vz_work *w, const vz_boundary *boundary)
{
    const size_t count = boundary->ring.count;
    const vz_course *courses = boundary->ring.courses;
    vz_xy *ends = vz_alloc(w->arena, count * sizeof(vz_xy));
    vz_point *local = vz_alloc(w->arena, count * sizeof(vz_point));
    for (size_t i = 0; i < count; i++) {
        ends[i] = courses[i].from;
        local[i] = vz_local(w, ends[i]);
    }
    /* Two chords enclose nothing. */
    const vz_value_result solved = count > 2 ? vz_area(local, count) : (vz_value_result){VZ_OK, 0};
    vz_check_status(w, solved.status == VZ_OK);
    vz_measured m = {.of = boundary,
                     .courses = vz_alloc(w->arena, count * sizeof(vz_measured_course)),
                     .terms = vz_alloc(w->arena, count * sizeof(vz_real)),
                     .perimeter = vz_both(VZ_LENGTH, vz_int(w, 0), 0)};
    vz_real twice = vz_int(w, 0);
    vz_value segments = vz_both(VZ_AREA, twice, 0);
    for (size_t i = 0; i < count; i++) {
        const size_t next = (i + 1) % count;
        if (courses[i].via.y) {
            m.courses[i] = measure_arc(w, &courses[i]);
            segments = vz_summed(segments, 1, m.courses[i].area);
        } else {
            m.courses[i].length = vz_both(VZ_LENGTH, vz_length_between(ends[i], ends[next]),
                                          vz_inverse(local[i], local[next]).distance);
        }
        m.terms[i] = vz_area_term(ends, count, i);
        twice = vz_add(twice, m.terms[i]);
        m.perimeter = vz_summed(m.perimeter, 1, m.courses[i].length);
    }
    const vz_value sum = vz_summed(segments, 1, vz_both(VZ_AREA, vz_over(twice, 2), solved.value));
    m.sense = vz_sign(sum.exact);
    m.area = vz_both(VZ_AREA, vz_abs(sum.exact), m.sense * sum.solver);
    return m;
}

vz_value vz_land_area(vz_work *w, const vz_land *land)
{
    vz_value sum = vz_both(VZ_AREA, vz_int(w, 0), 0);
    for (guint i = 0; i < land->boundaries->len; i++) {
        const vz_boundary *b = vz_boundary_at(land, i);
        sum = vz_summed(sum, b->listed.hole ? -1 : 1, vz_measure_ring(w, b).area);
    }
    return sum;
}

vz_xy vz_land_centroid(vz_work *w, const vz_land *land)
{
    const vz_xy origin = vz_boundary_at(land, 0)->sites->at;
    vz_real area = vz_int(w, 0);
    vz_xy sum = {area, area};
    for (guint i = 0; i < land->boundaries->len; i++) {
        const vz_boundary *b = vz_boundary_at(land, i);
        const vz_measured m = vz_measure_ring(w, b);
        const int sign = b->listed.hole ? -1 : 1;
        vz_real (*const add)(vz_real, vz_real) = sign * m.sense > 0 ? vz_add : vz_sub;
        area = vz_add(area, vz_times(m.area.exact, sign));
        for (size_t k = 0; k < b->ring.count; k++) {
            const vz_course *c = &b->ring.courses[k];
            const vz_xy moment =
                vz_swept_moment(origin, c->from, c->to, c->via.y ? &m.courses[k].bow : NULL);
            sum = (vz_xy){add(sum.y, moment.y), add(sum.x, moment.x)};
        }
    }
    return (vz_xy){vz_add(origin.y, vz_div(sum.y, area)), vz_add(origin.x, vz_div(sum.x, area))};
}

void vz_put_corners(vz_work *w, const char *caption, const vz_measured *ring)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Side to the next"), "s", VZ_LENGTH},
                                        {N_("Term"), "t", VZ_AREA},
                                        VZ_END};
    const vz_parcel_ring *listed = &ring->of->listed;
    size_t course = 0;
    vz_open_table(w, caption, columns);
    for (guint i = 0; i < listed->corners->len; i++) {
        const vz_parcel_corner *corner = vz_ring_corner(listed, i);
        vz_put_text(w, corner->name);
        vz_put_pair(w, corner->y, corner->x);
        if (corner->on_arc) {
            vz_put_text(w, vz_say(w, "on the arc"));
            vz_put_text(w, NULL);
        } else {
            vz_put(w, ring->courses[course].length);
            vz_put(w, vz_finer(vz_as(VZ_AREA, ring->terms[course++]), 2));
        }
    }
}

/* Calls `visit` with the name of the corner on each arc. */
static void each_arc(vz_work *w, const vz_measured *ring,
                     void (*visit)(vz_work *, const vz_course *, const char *,
                                   const vz_measured_course *))
{
    const vz_parcel_ring *listed = &ring->of->listed;
    size_t course = 0;
    for (guint i = 0; i < listed->corners->len; i++) {
        if (vz_ring_corner(listed, i)->on_arc)
            continue;
        const vz_parcel_corner *next = vz_ring_corner(listed, i + 1);
        if (next->on_arc)
            visit(w, &ring->of->ring.courses[course], next->name, &ring->courses[course]);
        course++;
    }
}

static void put_arc(vz_work *w, const vz_course *c, const char *via, const vz_measured_course *m)
{
    static const vz_column columns[] = {{N_("Arc"), NULL, VZ_WORDS},
                                        {N_("Chord"), "c", VZ_LENGTH},
                                        {N_("Radius"), "r", VZ_LENGTH},
                                        {N_("Central angle"), "θ", VZ_ANGLE},
                                        {N_("Length"), "s", VZ_LENGTH},
                                        {N_("Segment"), "S", VZ_AREA},
                                        VZ_END};
    vz_open_table(w, "Arcs", columns);
    vz_put_text(w, vz_printf(w->arena, "%s – %s – %s", c->start, via, c->end));
    vz_put(w, vz_as(VZ_LENGTH, m->bow.chord));
    vz_record_of(w, via, "radius", vz_put(w, m->radius));
    vz_put(w, m->angle);
    vz_record_of(w, via, "length", vz_put(w, m->length));
    vz_put(w, vz_finer(vz_as(VZ_AREA, m->area.exact), 2));
}

void vz_put_arcs(vz_work *w, const vz_measured *ring)
{
    each_arc(w, ring, put_arc);
}

static void note_flat(vz_work *w, const vz_course *c, const char *via, const vz_measured_course *m)
{
    if (!m->area.solved)
        vz_note(
            w,
            "The arc %s – %s – %s is all but straight, and too flat for the solver: its figures "
            "come from the reference alone.",
            c->start, via, c->end);
}

void vz_note_flat_arcs(vz_work *w, const vz_measured *ring)
{
    each_arc(w, ring, note_flat);
}
