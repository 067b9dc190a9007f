#include "survey/points.h"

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

vz_new_point vz_show_point(vz_work *w, const char *label, const char *prefix, vz_fix fix)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Height"), "H", VZ_LENGTH},
                                        {NULL, "m_y", VZ_LENGTH},
                                        {NULL, "m_x", VZ_LENGTH},
                                        {NULL, "M", VZ_LENGTH},
                                        VZ_END};
    const vz_new_point shown = vz_print_fix(w, fix);
    const vz_ellipse e = fix.accuracy ? *fix.accuracy : (vz_ellipse){0};
    vz_open_table(w, "Result", columns);
    vz_put_strong(w, label);
    vz_put_pair(w, shown.y, shown.x);
    vz_put_quantity(w, shown.h);
    vz_record_under(w, prefix, "y", shown.y);
    vz_record_under(w, prefix, "x", shown.x);
    vz_record_under(w, prefix, "h", shown.h);
    vz_record_under(w, prefix, "sigma_y", vz_put(w, vz_as_sigma(VZ_LENGTH, e.sigma_y)));
    vz_record_under(w, prefix, "sigma_x", vz_put(w, vz_as_sigma(VZ_LENGTH, e.sigma_x)));
    vz_record_under(w, prefix, "m_pos", vz_put(w, vz_as_sigma(VZ_LENGTH, e.position)));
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

void vz_store_point(vz_work *w, const char *name, vz_fix fix, vz_new_point shown)
{
    const bool detail = fix.detail;
    const vz_job_point *earlier = vz_job_find(w->job, name);
    const vz_point_state before = earlier && earlier->y ? earlier->state : VZ_POINT_UNSOLVED;
    if (before != VZ_POINT_UNSOLVED && before != VZ_POINT_REFUSED)
        compare_with(w, earlier, fix, shown);
    if (before == VZ_POINT_GIVEN)
        return;
    const vz_observer *observer = w->run->observer;
    if (observer && observer->stored)
        observer->stored(observer->context, w, name, (vz_xy){fix.y.exact, fix.x.exact},
                         fix.h.exact);
    determination *d = determination_of(w, name);
    const determination sums = before == VZ_POINT_COMPUTED ? *d : (determination){0};
    *d = (determination){.y = summed(w, sums.y, fix.y),
                         .x = summed(w, sums.x, fix.x),
                         .h = summed(w, sums.h, fix.h),
                         .count = sums.count + 1,
                         .heights = sums.heights + (fix.h.exact != NULL)};
    if (d->count > 1) {
        fix = fix_from(vz_as, vz_over(vz_of(w, d->y), d->count), vz_over(vz_of(w, d->x), d->count),
                       d->h ? vz_over(vz_of(w, d->h), d->heights) : NULL);
        shown = vz_print_fix(w, fix);
        add_again(w, NULL, vz_say(w, "mean of %ld, stored", d->count), shown);
    }
    const bool first = d->count == 1;
    const vz_job_point point = {.name = name,
                                .state = fix.provisional ? VZ_POINT_PROVISIONAL : VZ_POINT_COMPUTED,
                                .y = first ? d->y : vz_kept(w, vz_printed(w, fix.y)),
                                .x = first ? d->x : vz_kept(w, vz_printed(w, fix.x)),
                                .h = first ? d->h : vz_kept(w, vz_printed(w, fix.h)),
                                .quality = vz_quality_in_force(w->settings),
                                .detail = detail && (first || earlier->detail),
                                .where = w->statement->keyword.where};
    shown.quality = point.quality;
    shown.name = vz_job_store(w->job, point)->name;
    shown.sheet = w->sheet->section.number;
    d->listed = shown;
}

void vz_promise(vz_work *w, const char *name)
{
    if (!vz_job_find(w->job, name))
        vz_job_store(w->job, (vz_job_point){.name = name,
                                            .state = VZ_POINT_UNSOLVED,
                                            .where = w->statement->keyword.where});
}
