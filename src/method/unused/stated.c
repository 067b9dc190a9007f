/* Angles, bearings, levelling and vectors that no adjustment has used. */
#include "method/unused/tests.h"

static size_t parts_of(const vz_job_observation *o)
{
    return o->kind == VZ_STATED_VECTOR ? 3 : 1;
}

bool vz_is_unused_stated(const vz_job_observation *o)
{
    return !o->used[0] || !o->used[parts_of(o) - 1];
}

static vz_real height_of(vz_work *w, const char *name)
{
    const vz_job_point *point = vz_job_find(w->job, name);
    if (!point || !point->h || point->rival)
        point = g_hash_table_lookup(w->job->network.heights, name);
    return point ? vz_of(w, point->h) : NULL;
}

/* Its distance is NULL unless both ends have coordinates, and its bearing also if they coincide. */
static vz_leg leg_of(vz_work *w, const char *from, const char *to)
{
    const vz_site a = vz_located(w, from, NULL);
    const vz_site b = vz_located(w, to, NULL);
    vz_leg leg = a.at.y && b.at.y ? vz_leg_between(a.at, b.at) : (vz_leg){0};
    leg.bearing = leg.distance && vz_sign(leg.distance) > 0 ? leg.bearing : NULL;
    return leg;
}

static bool test_angle(vz_leftovers *l, const vz_job_observation *o, vz_leg leg)
{
    vz_work *w = l->w;
    const vz_leg back = o->back ? leg_of(w, o->from, o->back) : leg;
    if (!leg.bearing || !back.bearing)
        return false;
    vz_real computed = o->back ? vz_wrap(vz_sub(leg.bearing, back.bearing)) : leg.bearing;
    vz_real shorter =
        vz_approximate(back.distance) < vz_approximate(leg.distance) ? back.distance : leg.distance;
    vz_put_unused(l, (vz_unused_row){
                         o->from, o->back ? vz_printf(w->arena, "%s-%s", o->back, o->to) : o->to,
                         o->back ? N_("Angle") : N_("Bearing"),
                         o->back ? "unused_angle" : "unused_bearing", o->where,
                         vz_as(VZ_BEARING, computed),
                         vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(computed, vz_of(w, o->values[0])))),
                         vz_limit_at(w, VZ_LIMIT_UNUSED_DIRECTION, shorter, NULL)});
    return true;
}

static bool test_difference(vz_leftovers *l, const vz_job_observation *o, vz_leg leg, size_t part)
{
    static const char *const names[] = {"unused_dy", "unused_dx", "unused_height"};
    vz_work *w = l->w;
    const size_t axis = o->kind == VZ_STATED_LEVEL ? 2 : part;
    vz_real from = height_of(w, o->from);
    vz_real to = height_of(w, o->to);
    vz_real computed = (vz_real[]){leg.dy, leg.dx, from && to ? vz_sub(to, from) : NULL}[axis];
    if (!computed)
        return false;
    vz_real length = o->length ? vz_of(w, o->length) : leg.distance;
    const char *const labels[] = {w->job->system->y, w->job->system->x, "H"};
    vz_put_unused(l,
                  (vz_unused_row){
                      o->from, o->to, vz_printf(w->arena, "Δ%s", labels[axis]), names[axis],
                      o->where, vz_as(VZ_LENGTH, computed),
                      vz_as(VZ_LENGTH, vz_sub(computed, vz_of(w, o->values[part]))),
                      vz_limit_at(w, axis == 2 ? VZ_LIMIT_UNUSED_HEIGHT : VZ_LIMIT_UNUSED_DISTANCE,
                                  length ? length : vz_int(w, 0), NULL)});
    return true;
}

void vz_test_stated(vz_leftovers *l, const vz_job_observation *o)
{
    const vz_leg leg = leg_of(l->w, o->from, o->to);
    bool tested = true;
    for (size_t part = 0; part < parts_of(o); part++)
        if (!o->used[part] && !(o->kind <= VZ_STATED_BEARING ? test_angle(l, o, leg)
                                                             : test_difference(l, o, leg, part)))
            tested = false;
    if (!tested)
        g_array_append_val(l->untested, o->where);
}
