#include "work/points.h"

#include "work/check.h"
#include "work/table.h"

#include <math.h>

/* The sums of all printed determinations of a point. */
typedef struct {
    vz_new_point listed;
    vz_exact y, x, h;
    long count, heights;
} determination;

vz_fix vz_fix_of(vz_work *w, vz_xy point, const vz_point *solved)
{
    return (vz_fix){vz_y_of(w, point, solved), vz_x_of(w, point, solved), vz_as(VZ_LENGTH, NULL)};
}

static void record_under(vz_work *w, const char *prefix, const char *name, const vz_quantity *q)
{
    g_autofree char *full = g_strconcat(prefix, name, NULL);
    vz_record(w, full, q);
}

static vz_new_point put_fix(vz_work *w, const char *caption, const char *label, vz_fix fix)
{
    static const vz_column columns[] = {
        {"Point", NULL, VZ_WORDS}, VZ_AXES, {"Height", "H", VZ_LENGTH}, VZ_END};
    vz_open_table(w, caption, columns);
    vz_put_strong(w, label);
    vz_new_point shown = {.y = vz_print(w, fix.y), .x = vz_print(w, fix.x)};
    vz_put_pair(w, shown.y, shown.x);
    shown.h = vz_put(w, fix.h);
    return shown;
}

vz_new_point vz_show_point(vz_work *w, const char *label, const char *prefix, vz_fix fix)
{
    const vz_new_point shown = put_fix(w, "Result", label, fix);
    if (prefix) {
        record_under(w, prefix, "y", shown.y);
        record_under(w, prefix, "x", shown.x);
        record_under(w, prefix, "h", shown.h);
    }
    return shown;
}

static vz_exact kept(vz_work *w, vz_real rational)
{
    return rational ? vz_keep(w->arena, vz_as_rational(rational)) : NULL;
}

static vz_real printed(vz_work *w, vz_value value)
{
    return value.exact ? vz_printed(w, value) : NULL;
}

static vz_exact summed(vz_work *w, vz_exact sum, vz_value value)
{
    if (!value.exact)
        return sum;
    return kept(w, sum ? vz_add(vz_of(w, sum), printed(w, value)) : printed(w, value));
}

static vz_value mean_of(vz_work *w, vz_exact sum, long count)
{
    return vz_as(VZ_LENGTH, sum ? vz_over(vz_of(w, sum), count) : NULL);
}

static void compare_with(vz_work *w, const char *caption, const vz_job_point *earlier, vz_fix fix)
{
    const vz_fix old = {vz_given(VZ_LENGTH, vz_of(w, earlier->y)),
                        vz_given(VZ_LENGTH, vz_of(w, earlier->x)),
                        vz_given(VZ_LENGTH, vz_of(w, earlier->h))};
    vz_real dy = vz_sub(printed(w, fix.y), old.y.exact);
    vz_real dx = vz_sub(printed(w, fix.x), old.x.exact);
    vz_real dh = fix.h.exact && old.h.exact ? vz_sub(printed(w, fix.h), old.h.exact) : NULL;
    put_fix(w, caption,
            earlier->state == VZ_POINT_GIVEN ? vz_say(w, "given, and kept") : vz_say(w, "before"),
            old);
    put_fix(w, caption, vz_say(w, "new"), fix);
    put_fix(w, caption, vz_say(w, "difference"),
            (vz_fix){vz_as(VZ_LENGTH, dy), vz_as(VZ_LENGTH, dx), vz_as(VZ_LENGTH, dh)});
    vz_at_most(w, "repeat_point", vz_say(w, "Shift of %s", earlier->name),
               vz_as(VZ_LENGTH, vz_hypot(dy, dx)), vz_limit_for(w, VZ_LIMIT_REPEAT_POINT));
}

void vz_deliver(vz_work *w, const char *name, const char *prefix, vz_fix fix)
{
    vz_new_point shown = vz_show_point(w, name, prefix, fix);
    const vz_job_point *earlier = vz_job_find(w->job, name);
    const char *caption = NULL;
    if (earlier && earlier->y && earlier->state != VZ_POINT_REFUSED) {
        caption = vz_say(w, "%s, determined again", name);
        compare_with(w, caption, earlier, fix);
        if (earlier->state == VZ_POINT_GIVEN)
            return;
    }
    determination *d = g_hash_table_lookup(w->run->determinations, name);
    if (!d) {
        d = VZ_NEW(w->arena, determination);
        g_hash_table_insert(w->run->determinations, vz_printf(w->arena, "%s", name), d);
        g_ptr_array_add(w->run->document->new_points, &d->listed);
    }
    *d = (determination){.y = summed(w, d->y, fix.y),
                         .x = summed(w, d->x, fix.x),
                         .h = summed(w, d->h, fix.h),
                         .count = d->count + 1,
                         .heights = d->heights + (fix.h.exact != NULL)};
    if (d->count > 1) {
        fix = (vz_fix){mean_of(w, d->y, d->count), mean_of(w, d->x, d->count),
                       mean_of(w, d->h, d->heights)};
        shown = put_fix(w, caption, vz_say(w, "mean of %ld, stored", d->count), fix);
    }
    const vz_job_point point = {.name = name,
                                .state = VZ_POINT_COMPUTED,
                                .y = kept(w, printed(w, fix.y)),
                                .x = kept(w, printed(w, fix.x)),
                                .h = kept(w, printed(w, fix.h)),
                                .where = w->statement->keyword.where};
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

void vz_show_accuracy(vz_work *w, const char *caption, const char *prefix, const vz_ellipse *e,
                      const vz_accuracy *solved, const char *const formulas[3])
{
    /* Variances range over many powers of ten, so they get four digits whatever their size. */
    const double trace = vz_approximate(vz_sq(e->position));
    const int extra = (trace > 0 ? 3 - (int)floor(log10(trace)) : 0) - w->settings->area_decimals;
    const vz_covariance c = solved->covariance;
    const struct {
        const char *name, *text, *formula;
        vz_value value;
    } rows[] = {
        {"var_y", vz_say(w, "Variances"), formulas[0],
         vz_finer(vz_both(VZ_AREA, e->variances.yy, c.yy), extra)},
        {"var_x", NULL, formulas[1], vz_finer(vz_both(VZ_AREA, e->variances.xx, c.xx), extra)},
        {"cov_yx", vz_say(w, "Covariance"), formulas[2],
         vz_finer(vz_both(VZ_AREA, e->variances.yx, c.yx), extra)},
        {"sigma_y", vz_say(w, "Standard deviations"), "m_y = √v_y",
         vz_both(VZ_LENGTH, e->sigma_y, solved->sigma_y)},
        {"sigma_x", NULL, "m_x = √v_x", vz_both(VZ_LENGTH, e->sigma_x, solved->sigma_x)},
        {"m_pos", vz_say(w, "Mean position error"), "M = √(v_y + v_x)",
         vz_both(VZ_LENGTH, e->position, solved->position)},
        {"ellipse_a", vz_say(w, "Error ellipse, semi-axes"), "√((M² + √((v_x − v_y)² + 4 c²)) / 2)",
         vz_both(VZ_LENGTH, e->major, solved->major)},
        {"ellipse_b", NULL, "√((M² − √((v_x − v_y)² + 4 c²)) / 2)",
         vz_both(VZ_LENGTH, e->minor, solved->minor)},
        {"ellipse_bearing", vz_say(w, "Bearing of the major axis"), "atan2(2 c, v_x − v_y) / 2",
         vz_finer(vz_both(VZ_AXIS, e->bearing, solved->bearing), -3)},
    };
    vz_check_status(w, solved->status == VZ_OK);
    vz_steps(w, caption);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (rows[i].value.exact)
            record_under(w, prefix, rows[i].name,
                         vz_step(w, rows[i].text, rows[i].formula, rows[i].value));
    vz_at_most(w, "m_pos", "Mean position error", vz_as(VZ_LENGTH, e->position),
               vz_limit_for(w, VZ_LIMIT_M_POS));
}
