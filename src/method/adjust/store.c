/* Adjusted points, for the list and for later statements. */
#include "method/adjust/problem.h"

#include "network/precision.h"
#include "survey/carry.h"
#include "survey/joint.h"
#include "survey/points.h"
#include "write/limits.h"

typedef struct {
    vz_arena *arena;
    const vz_solution *solution;
    double factor;
    vz_precision *precision; /* NULL until a later sheet asks */
} covariances;

static double covariance_of(void *context, guint first, guint second)
{
    covariances *c = context;
    if (!c->precision)
        c->precision = vz_precision_of(c->arena, c->solution);
    return c->factor * vz_net_covariance(c->precision, (int)first, (int)second);
}

static vz_joint *joint_of(vz_work *w, const vz_adjustment *n)
{
    if (!vz_carries(w))
        return NULL;
    covariances *c = VZ_NEW(w->arena, covariances);
    *c = (covariances){w->arena, n->adjusted->solution, n->factor ? vz_approximate(n->factor) : 1,
                       NULL};
    return vz_joint_new(w->job, covariance_of, c, n->gap);
}

/* As printed; NULL if it is not adjusted. */
static vz_exact handed_on(vz_work *w, const vz_adjustment *n, vz_joint *joint, guint point,
                          int axis)
{
    const vz_new_point *shown = &n->rows[point].shown;
    const vz_quantity *q = (const vz_quantity *[]){shown->y, shown->x, shown->h}[axis];
    vz_exact kept = q ? vz_read_number(w->arena, q->printed).value : NULL;
    if (kept && joint)
        vz_joint_add(w->job, joint, kept, (guint)n->adjusted->solution->of_point[point][axis]);
    return kept;
}

vz_real vz_coordinate_with_errors(vz_work *w, const vz_adjustment *n, vz_joint **joint, guint point,
                                  int axis)
{
    *joint = *joint ? *joint : joint_of(w, n);
    vz_exact kept = handed_on(w, n, *joint, point, axis);
    return kept ? vz_with_errors_of(vz_adjusted_coordinate(n->adjusted, w->calc, point, axis),
                                    vz_inherit(w, kept, NULL))
                : NULL;
}

/* A coordinate that is not adjusted stays what it was, with its errors. */
static void keep(vz_work *w, vz_exact *kept, const vz_quantity **shown, vz_real value)
{
    if (*kept || !value)
        return;
    *kept = vz_hand_on_exact(w, value);
    *shown = vz_print(w, vz_given(VZ_LENGTH, value));
}

static void keep_the_rest(vz_work *w, const vz_net_point *p, vz_job_point *point,
                          vz_new_point *shown)
{
    const vz_job_point *earlier = vz_job_find(w->job, p->name);
    earlier = earlier && earlier->y ? earlier : NULL;
    const bool given = earlier && earlier->state == VZ_POINT_GIVEN;
    if (earlier)
        point->held = given || earlier->constructed ? earlier : earlier->held;
    vz_site site = point->held ? vz_site_of(w, point->held) : (vz_site){0};
    if (!site.at.y && p->plan == VZ_ROLE_FIXED)
        site.at = (vz_xy){vz_of(w, p->given[VZ_AXIS_Y]), vz_of(w, p->given[VZ_AXIS_X])};
    if (p->height == VZ_ROLE_FIXED && (!site.h || point->held->h != p->given[VZ_AXIS_H]))
        site.h = vz_of(w, p->given[VZ_AXIS_H]);
    if (given || p->plan == VZ_ROLE_FIXED) {
        keep(w, &point->y, &shown->y, site.at.y);
        keep(w, &point->x, &shown->x, site.at.x);
    }
    if (given || p->height == VZ_ROLE_FIXED)
        keep(w, &point->h, &shown->h, site.h);
    if (earlier && !point->y) {
        point->y = earlier->y;
        point->x = earlier->x;
    }
    point->h = earlier && !point->h ? earlier->h : point->h;
}

static void store(vz_work *w, const vz_adjustment *n, vz_joint *joint, guint index)
{
    const vz_net_point *p = vz_point_at(n, index);
    const unsigned mark = vz_calc_mark(w->calc);
    vz_new_point shown = n->rows[index].shown;
    vz_job_point point = {.name = p->name,
                          .state = VZ_POINT_COMPUTED,
                          .y = handed_on(w, n, joint, index, VZ_AXIS_Y),
                          .x = handed_on(w, n, joint, index, VZ_AXIS_X),
                          .h = handed_on(w, n, joint, index, VZ_AXIS_H),
                          .quality = vz_quality_in_force(w->settings),
                          .where = w->statement->keyword.where};
    keep_the_rest(w, p, &point, &shown);
    vz_replace_point(w, point, shown);
    vz_calc_release(w->calc, mark);
}

void vz_store_network(vz_work *w, const vz_adjustment *n)
{
    vz_joint *joint = n->rows ? joint_of(w, n) : NULL;
    for (guint place = 0; place < n->network->points->len; place++) {
        const guint i = n->order ? n->order[place] : place;
        const vz_net_point *p = vz_point_at(n, i);
        const vz_job_point *earlier = vz_job_find(w->job, p->name);
        /* One that an earlier adjustment moved goes back, if this one holds it fixed. */
        const bool moved = n->rows && earlier && earlier->held && (p->plan || p->height);
        if (vz_part_of(n, i).use != VZ_USE_STORED ||
            (!moved && !vz_is_adjusted(p->plan) && !vz_is_adjusted(p->height)))
            continue;
        if (n->rows)
            store(w, n, joint, i);
        else
            vz_promise(w, p->name);
    }
}
