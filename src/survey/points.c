#include "survey/points.h"

#include "survey/carry.h"
#include "survey/centring.h"
#include "survey/inputs.h"
#include "survey/joint.h"
#include "write/check.h"
#include "write/table.h"

/* The sums of all printed determinations of a point. */
typedef struct {
    vz_new_point listed;
    vz_exact y, x, h;
    long count, heights;
} determination;

typedef struct {
    const char *name, *label;
    vz_new_point values;
} again_row;

vz_fix vz_fix_of(vz_work *w, vz_xy point, const vz_point *solved)
{
    vz_locate(w, w->sheet->name, point);
    return (vz_fix){.y = vz_y_of(w, point, solved),
                    .x = vz_x_of(w, point, solved),
                    .h = vz_as(VZ_LENGTH, NULL)};
}

vz_new_point vz_print_fix(vz_work *w, vz_fix fix)
{
    return (vz_new_point){.y = vz_print(w, fix.y),
                          .x = vz_print(w, fix.x),
                          .h = fix.h.exact ? vz_print(w, fix.h) : NULL};
}

static const vz_quantity *printed_sigma(vz_work *w, vz_real sigma)
{
    return sigma ? vz_print(w, vz_as_sigma(VZ_LENGTH, sigma)) : NULL;
}

/* Where two solutions merge, an error has no bound. The point then has no standard deviations. */
static bool bounded(vz_work *w, vz_real sigma, vz_doubts before)
{
    if (sigma)
        vz_approximate(sigma);
    const bool undefined = vz_calc_doubts(w->calc).undefined;
    vz_calc_set_doubts(w->calc, before);
    return sigma && !undefined;
}

static vz_real height_sigma(vz_work *w, vz_fix fix)
{
    if (fix.costly || vz_predates(w->job, "0.3.0"))
        return NULL;
    const vz_doubts before = vz_calc_doubts(w->calc);
    vz_real sigma = vz_deviation(fix.h.exact);
    return bounded(w, sigma, before) ? sigma : NULL;
}

/* Adds the standard deviations that the sheet has not printed. */
static vz_new_point with_sigmas(vz_work *w, vz_fix fix, vz_new_point shown)
{
    if (vz_predates(w->job, "0.3.0"))
        return (vz_new_point){.y = shown.y, .x = shown.x, .h = shown.h};
    const vz_doubts before = vz_calc_doubts(w->calc);
    vz_ellipse e;
    if (!shown.m_pos && !fix.costly && vz_point_ellipse((vz_xy){fix.y.exact, fix.x.exact}, &e) &&
        bounded(w, e.position, before)) {
        shown.sigma_y = printed_sigma(w, e.sigma_y);
        shown.sigma_x = printed_sigma(w, e.sigma_x);
        shown.m_pos = printed_sigma(w, e.position);
    }
    if (!shown.sigma_h)
        shown.sigma_h = printed_sigma(w, height_sigma(w, fix));
    return shown;
}

vz_new_point vz_show_point(vz_work *w, const char *label, const char *prefix, vz_fix fix)
{
#define COLUMNS                                                             \
    {N_("Point"), NULL, VZ_WORDS}, VZ_AXES, {N_("Height"), "H", VZ_LENGTH}, \
        {NULL, "m_y", VZ_LENGTH}, {NULL, "m_x", VZ_LENGTH},                 \
    {                                                                       \
        NULL, "M", VZ_LENGTH                                                \
    }
    static const vz_column columns[] = {COLUMNS, {NULL, "m_H", VZ_LENGTH}, VZ_END};
    static const vz_column earlier_columns[] = {COLUMNS, VZ_END};
#undef COLUMNS
    const bool earlier = vz_predates(w->job, "0.3.0");
    vz_new_point shown = vz_print_fix(w, fix);
    const vz_ellipse e = fix.accuracy ? *fix.accuracy : (vz_ellipse){0};
    vz_open_table(w, "Result", earlier ? earlier_columns : columns);
    vz_put_strong(w, label);
    vz_put_pair(w, shown.y, shown.x);
    vz_put_quantity(w, shown.h);
    shown.sigma_y = printed_sigma(w, e.sigma_y);
    shown.sigma_x = printed_sigma(w, e.sigma_x);
    shown.m_pos = printed_sigma(w, e.position);
    shown.sigma_h = printed_sigma(w, height_sigma(w, fix));
    shown = fix.shown ? *fix.shown : shown;
    shown = fix.informs ? with_sigmas(w, fix, shown) : shown;
    vz_put_quantity(w, shown.sigma_y);
    vz_put_quantity(w, shown.sigma_x);
    vz_put_quantity(w, shown.m_pos);
    if (!earlier)
        vz_put_quantity(w, shown.sigma_h);
    vz_record_under(w, prefix, "y", shown.y);
    vz_record_under(w, prefix, "x", shown.x);
    vz_record_under(w, prefix, "h", shown.h);
    vz_record_under(w, prefix, "sigma_y", shown.sigma_y);
    vz_record_under(w, prefix, "sigma_x", shown.sigma_x);
    vz_record_under(w, prefix, "m_pos", shown.m_pos);
    vz_record_under(w, prefix, "sigma_h", shown.sigma_h);
    if (fix.accuracy)
        vz_check_position_error(w, label, &e);
    return shown;
}

static vz_exact summed(vz_work *w, vz_exact sum, vz_value value)
{
    if (!value.exact)
        return sum;
    return vz_kept(w, sum ? vz_add(vz_of(w, sum), vz_printed(w, value)) : vz_printed(w, value));
}

static vz_fix fix_from(vz_value (*as)(vz_kind, vz_real), vz_real y, vz_real x, vz_real h)
{
    return (vz_fix){.y = as(VZ_LENGTH, y), .x = as(VZ_LENGTH, x), .h = as(VZ_LENGTH, h)};
}

static void add_again(vz_work *w, const char *name, const char *label, vz_new_point values)
{
    const again_row row = {name, label, values};
    if (!w->again)
        w->again = vz_array(w->arena, sizeof row);
    g_array_append_val(w->again, row);
}

void vz_put_points_again(vz_work *w)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Values"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Height"), "H", VZ_LENGTH},
                                        VZ_END};
    for (guint i = 0; w->again && i < w->again->len; i++) {
        const again_row *row = &g_array_index(w->again, again_row, i);
        vz_open_table(w, "Points determined again", columns);
        vz_put_strong(w, row->name);
        vz_put_text(w, row->label);
        vz_put_pair(w, row->values.y, row->values.x);
        vz_put_quantity(w, row->values.h);
    }
    vz_tell_gaps(w);
}

static void compare_with(vz_work *w, const vz_job_point *earlier, vz_fix fix, vz_new_point shown)
{
    const vz_fix old =
        fix_from(vz_given, vz_of(w, earlier->y), vz_of(w, earlier->x), vz_of(w, earlier->h));
    vz_real dy = vz_sub(vz_printed(w, fix.y), old.y.exact);
    vz_real dx = vz_sub(vz_printed(w, fix.x), old.x.exact);
    vz_real dh = fix.h.exact && old.h.exact ? vz_sub(vz_printed(w, fix.h), old.h.exact) : NULL;
    const char *label = vz_say(w, "before");
    if (earlier->state != VZ_POINT_COMPUTED)
        label = earlier->state == VZ_POINT_GIVEN ? vz_say(w, "given, and kept")
                                                 : vz_say(w, "provisional, replaced");
    add_again(w, earlier->name, label, vz_print_fix(w, old));
    add_again(w, NULL, vz_say(w, "new"), shown);
    add_again(w, NULL, vz_say(w, "difference"), vz_print_fix(w, fix_from(vz_as, dy, dx, dh)));
    vz_at_most(w, "repeat_point", vz_say(w, "Shift of %s", earlier->name),
               vz_as(VZ_LENGTH, vz_hypot(dy, dx)), vz_limit_for(w, VZ_LIMIT_REPEAT_POINT));
    if (dh && !vz_predates(w->job, "0.3.0"))
        vz_at_most(w, "repeat_height", vz_say(w, "Change of the height of %s", earlier->name),
                   vz_as(VZ_LENGTH, dh), vz_limit_for(w, VZ_LIMIT_REPEAT_HEIGHT));
}

static determination *determination_of(vz_work *w, const char *name)
{
    determination *d = g_hash_table_lookup(w->run->determinations, name);
    if (!d) {
        d = VZ_NEW(w->arena, determination);
        g_hash_table_insert(w->run->determinations, vz_printf(w->arena, "%s", name), d);
        g_ptr_array_add(w->run->document->new_points, &d->listed);
    }
    return d;
}

void vz_deliver(vz_work *w, const char *name, const char *prefix, vz_fix fix)
{
    vz_store_point(w, name, fix, vz_show_point(w, name, prefix, fix));
}

/* The mean of the printed figures, with the errors of the mean before and of the latest, which may
 * be NULL. They are not known unless both are. */
static vz_real mean_of(vz_work *w, vz_exact sum, long count, vz_exact before, vz_real latest)
{
    vz_real mean = sum ? vz_over(vz_of(w, sum), count) : NULL;
    if (!sum || !vz_carries(w))
        return mean;
    if (latest && count == 1)
        return vz_with_errors_of(mean, latest);
    vz_joint_enter(w->job, before);
    if (!vz_errors_known(w->calc, before))
        return vz_observed_length(mean, NULL);
    vz_real errors = vz_inherit(w, before, NULL);
    return vz_with_errors_of(
        mean, latest ? vz_over(vz_add(vz_times(errors, count - 1), latest), count) : errors);
}

/* `kept` is the printed value if that is at hand. */
static vz_exact handed_on(vz_work *w, vz_exact kept, vz_value value)
{
    if (!kept)
        return vz_hand_on(w, value);
    if (vz_carries(w))
        vz_file_errors(value.exact, kept);
    return kept;
}

/* Whether the method finds a point from nothing but sights and distances between named points. */
static bool observes(const char *method)
{
    static const char *const methods[] = {"polar", "free",     "intersect", "resect", "resect2",
                                          "arc",   "traverse", "connect",   "centre", NULL};
    return g_strv_contains(methods, method);
}

/* A point that had only a height keeps it, and the one that comes with its position is tested. */
static void keep_height(vz_work *w, const vz_job_point *mark, vz_fix *fix, vz_new_point *shown)
{
    if (fix->h.exact)
        vz_at_most(w, "repeat_height", vz_say(w, "Change of the height of %s", mark->name),
                   vz_as(VZ_LENGTH, vz_sub(vz_printed(w, fix->h), vz_of(w, mark->h))),
                   vz_limit_for(w, VZ_LIMIT_REPEAT_HEIGHT));
    fix->h = vz_as(VZ_LENGTH, vz_site_of(w, mark).h);
    shown->h = vz_print(w, fix->h);
    shown->sigma_h = NULL;
    vz_note(w, "%s keeps its height of %s m, from line %d.", mark->name, shown->h->printed,
            mark->where.line);
}

void vz_store_point(vz_work *w, const char *name, vz_fix fix, vz_new_point shown)
{
    const bool detail = fix.detail;
    const vz_job_point *earlier = vz_job_find(w->job, name);
    const vz_point_state before = earlier && earlier->y ? earlier->state : VZ_POINT_UNSOLVED;
    if (before != VZ_POINT_UNSOLVED && before != VZ_POINT_REFUSED)
        compare_with(w, earlier, fix, shown);
    if (before == VZ_POINT_GIVEN)
        return;
    const vz_job_point *mark = g_hash_table_lookup(w->job->network.heights, name);
    if (mark && before != VZ_POINT_COMPUTED)
        keep_height(w, mark, &fix, &shown);
    determination *d = determination_of(w, name);
    const determination sums = before == VZ_POINT_COMPUTED ? *d : (determination){0};
    *d = (determination){.y = summed(w, sums.y, fix.y),
                         .x = summed(w, sums.x, fix.x),
                         .h = summed(w, sums.h, fix.h),
                         .count = sums.count + 1,
                         .heights = sums.heights + (fix.h.exact != NULL)};
    if (d->count > 1) {
        fix = fix_from(vz_as, mean_of(w, d->y, d->count, earlier->y, fix.y.exact),
                       mean_of(w, d->x, d->count, earlier->x, fix.x.exact),
                       mean_of(w, d->h, d->heights, earlier->h, fix.h.exact));
        shown = vz_print_fix(w, fix);
        add_again(w, NULL, vz_say(w, "mean of %ld, stored", d->count), shown);
    }
    shown = with_sigmas(w, fix, shown);
    const vz_observer *observer = w->run->observer;
    if (observer && observer->stored)
        observer->stored(observer->context, w, name,
                         shown.m_pos ? (vz_xy){fix.y.exact, fix.x.exact} : (vz_xy){0},
                         shown.sigma_h ? fix.h.exact : NULL);
    const bool first = d->count == 1;
    const vz_job_point point = {.name = name,
                                .state = fix.provisional ? VZ_POINT_PROVISIONAL : VZ_POINT_COMPUTED,
                                .y = handed_on(w, first ? d->y : NULL, fix.y),
                                .x = handed_on(w, first ? d->x : NULL, fix.x),
                                .h = handed_on(w, first ? d->h : NULL, fix.h),
                                .quality =
                                    w->quality ? w->quality : vz_quality_in_force(w->settings),
                                .constructed = !observes(w->sheet->method),
                                .held = earlier ? earlier->held : NULL,
                                .detail = detail && (first || earlier->detail),
                                .where = w->statement->keyword.where};
    shown.quality = point.quality;
    shown.name = vz_job_store(w->job, point)->name;
    shown.sheet = w->sheet->section.number;
    d->listed = shown;
}

static void tell_observer(vz_work *w, const vz_job_point *point)
{
    const vz_observer *observer = w->run->observer;
    if (!observer || !observer->stored)
        return;
    const vz_xy at = {vz_inherit(w, point->y, NULL), vz_inherit(w, point->x, NULL)};
    observer->stored(observer->context, w, point->name, at, vz_inherit(w, point->h, NULL));
}

void vz_replace_point(vz_work *w, vz_job_point point, vz_new_point shown)
{
    determination *d = determination_of(w, point.name);
    const vz_new_point before = d->listed;
    if (!shown.y)
        shown = (vz_new_point){.y = before.y,
                               .x = before.x,
                               .h = shown.h,
                               .sigma_y = before.sigma_y,
                               .sigma_x = before.sigma_x,
                               .m_pos = before.m_pos,
                               .sigma_h = shown.sigma_h};
    if (!shown.h) {
        shown.h = before.h;
        shown.sigma_h = before.sigma_h;
    }
    shown.quality = point.quality;
    shown.name =
        point.y ? vz_job_store(w->job, point)->name : vz_job_store_height(w->job, point)->name;
    shown.sheet = w->sheet->section.number;
    *d = (determination){shown, point.y, point.x, point.h, 1, point.h != NULL};
    tell_observer(w, &point);
}

void vz_promise(vz_work *w, const char *name)
{
    if (!vz_job_find(w->job, name))
        vz_job_store(w->job, (vz_job_point){.name = name,
                                            .state = VZ_POINT_UNSOLVED,
                                            .where = w->statement->keyword.where});
}
