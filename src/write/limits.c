#include "write/limits.h"

#include <string.h>

typedef struct {
    vz_work *w;
    const char *at;
    vz_real argument;
    bool varies;
} formula;

int vz_quality_in_force(const vz_settings *settings)
{
    if (!settings->rules)
        return 0;
    return settings->quality ? settings->quality : settings->rules->best_quality;
}

int vz_worse_quality(const vz_work *w, int quality, const char *point)
{
    const vz_rule_set *rules = w->settings->rules;
    const vz_job_point *p = vz_job_find(w->job, point);
    if (!rules)
        return 0;
    const int own = p && p->quality >= rules->best_quality && p->quality <= rules->worst_quality
                        ? p->quality
                        : vz_quality_in_force(w->settings);
    /* The Czech codes are not in the order of their errors. */
    if (quality && rules->m_xy[own])
        return strcmp(rules->m_xy[own], rules->m_xy[quality]) > 0 ? own : quality;
    return MAX(own, quality);
}

static int quality_of(const vz_work *w)
{
    return w->quality ? w->quality : vz_quality_in_force(w->settings);
}

/* Only a rule set's formulas use it. */
static const char *m_xy_of(const vz_work *w)
{
    return w->settings->rules ? w->settings->rules->m_xy[quality_of(w)] : "0";
}

static bool take(formula *f, const char *sign)
{
    f->at += strspn(f->at, " ");
    const bool there = g_str_has_prefix(f->at, sign);
    f->at += there ? strlen(sign) : 0;
    return there;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the brackets in our own table
static vz_real sum_of(formula *f);

static vz_real factor_of(formula *f)
{
    if (take(f, "√"))
        return vz_sqrt(factor_of(f));
    if (take(f, "(")) {
        vz_real inner = sum_of(f);
        take(f, ")");
        return inner;
    }
    if (take(f, "m")) {
        f->varies = true;
        return vz_of(f->w, vz_read_number(f->w->arena, m_xy_of(f->w)).value);
    }
    if (g_ascii_isalpha(*f->at)) {
        f->at++;
        f->varies = true;
        return f->argument;
    }
    const size_t length = strspn(f->at, "0123456789.");
    const char *digits = vz_copy(f->w->arena, f->at, length);
    f->at += length;
    return vz_of(f->w, vz_read_number(f->w->arena, digits).value);
}

static vz_real sum_of(formula *f)
{
    vz_real value = factor_of(f);
    for (;;)
        if (take(f, "·"))
            value = vz_mul(value, factor_of(f));
        else if (take(f, "/"))
            value = vz_div(value, factor_of(f));
        else
            return take(f, "+") ? vz_add(value, sum_of(f)) : value;
}
// NOLINTEND(misc-no-recursion)

static vz_limit evaluated(vz_work *w, const vz_limit_kind *kind, const char *text,
                          const char *origin, vz_real argument)
{
    formula f = {w, text, argument, false};
    vz_limit limit = {sum_of(&f), origin, kind->text, NULL};
    limit.formula = f.varies ? text : NULL;
    if (strchr(text, 'm'))
        limit.formula = vz_printf(w->arena, "%s,  m = %s", text, m_xy_of(w));
    if (kind->unit == VZ_IN_GON) {
        limit.value = vz_mul(limit.value, vz_ratio(w->calc, 9, 10));
        if (f.varies && w->settings->angles != VZ_GON)
            limit.formula = vz_printf(w->arena, "0.9° · (%s)", text);
    }
    return limit;
}

vz_limit vz_limit_at(vz_work *w, vz_limit_id id, vz_real argument, vz_real sigma)
{
    const vz_limit_kind *kind = &vz_limit_kinds[id];
    if (w->settings->limits[id])
        return (vz_limit){vz_of(w, w->settings->limits[id]), N_("set in the job"), kind->text,
                          NULL};
    for (const vz_rule *rule = w->settings->rules ? w->settings->rules->rules : NULL;
         rule && rule->formula; rule++)
        if (rule->limit == id && (!rule->quality || rule->quality == quality_of(w)))
            return evaluated(w, kind, rule->formula, rule->origin, argument);
    if (sigma)
        return (vz_limit){vz_times(sigma, 3), N_("standard deviations"), kind->text, "3 · m_f"};
    if (kind->fallback)
        return evaluated(w, kind, kind->fallback, N_("Vizura's default"), argument);
    return (vz_limit){0};
}

vz_limit vz_limit_for(vz_work *w, vz_limit_id id)
{
    return vz_limit_at(w, id, NULL, NULL);
}

vz_limit vz_rounding_limit(vz_work *w, vz_kind kind, long units)
{
    return (vz_limit){.value = vz_times(vz_last_digit(w, kind), units), .origin = N_("rounding")};
}

vz_limit vz_rounding_limit_at(vz_work *w, vz_real distance)
{
    vz_limit limit = vz_rounding_limit(w, VZ_ANGLE, 1);
    vz_real seen =
        vz_mul(vz_div(vz_times(vz_last_digit(w, VZ_LENGTH), 2), distance), vz_rho(w->calc));
    limit.value = vz_add(limit.value, seen);
    return limit;
}
