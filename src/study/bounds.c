#include "study/bounds.h"

#include "base/json.h"
#include "base/resources.h"

#include <math.h>
#include <string.h>

/* The caller releases it. NULL if the subject has none. */
static json_t *theorem_of(const vz_subject *subject)
{
    if (!subject->proved.solver)
        return NULL;
    json_t *claims = json_loads(vz_resource_text("specs/rounding.json"), 0, NULL);
    json_t *found = NULL;
    json_t *theorem = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(claims, "theorems"), i, theorem)
    {
        if (!found && strcmp(vz_text_at(theorem, "solver"), subject->proved.solver) == 0)
            found = json_incref(theorem);
    }
    json_decref(claims);
    return found;
}

static double value_of(const json_t *figures, const char *name)
{
    return json_number_value(json_object_get(json_object_get(figures, name), "value"));
}

vz_range vz_range_of(const vz_subject *subject)
{
    json_t *theorem = theorem_of(subject);
    const json_t *limits = json_object_get(theorem, "range");
    const vz_range range = {.coordinate = value_of(limits, "coordinate"),
                            .shortest = value_of(limits, "shortest"),
                            .longest = value_of(limits, "longest"),
                            .sine = value_of(limits, "sine"),
                            .angle = value_of(limits, "angle"),
                            .corners = value_of(limits, "corners"),
                            .area = value_of(limits, "area")};
    json_decref(theorem);
    return range;
}

static const char *range_in_words(vz_arena *arena, json_t *limits)
{
    g_autoptr(GString) text = g_string_new("");
    const char *name = NULL;
    json_t *limit = NULL;
    json_object_foreach(limits, name, limit)
    {
        const char *unit = vz_text_at(limit, "unit");
        g_string_append_printf(text, "%s%s %g%s%s.", text->len ? " " : "",
                               vz_text_at(limit, "words"), value_of(limits, name), *unit ? " " : "",
                               unit);
    }
    return vz_printf(arena, "%s", text->str);
}

void vz_put_bound(vz_report *r, const vz_subject *subject, const vz_trial *trials, size_t count)
{
    json_t *theorem = theorem_of(subject);
    if (!theorem)
        return;
    const json_t *bounds = json_object_get(theorem, "bounds");
    const json_t *bound = json_object_get(bounds, subject->proved.bound);
    json_int_t inside = 0;
    json_int_t missed = 0;
    double worst = (double)NAN;
    for (const vz_trial *t = trials; t < trials + count; t++)
        if (t->in_range) {
            inside++;
            missed += isnan(t->bounded_error) != 0;
            worst = fmax(worst, t->bounded_error);
        }
    const char *range = range_in_words(r->w.arena, json_object_get(theorem, "range"));
    json_t *rows = vz_report_list(r, "bounds");
    json_array_append_new(rows, json_pack("{ss ss ss sI sI ss so sf ss}", "subject", subject->name,
                                          "solver", subject->proved.solver, "quantity",
                                          vz_text_at(bound, "words"), "samples", inside, "missed",
                                          missed, "unit", subject->proved.unit, "worst",
                                          vz_report_number(worst), "bound",
                                          value_of(bounds, subject->proved.bound), "range", range));
    const char *unit =
        *vz_text_at(bound, "unit") ? vz_printf(r->w.arena, "%s", vz_text_at(bound, "unit")) : NULL;
    const vz_report_column columns[] = {
        {"quantity", "quantity", NULL, 0}, {"samples", "n in range", NULL, 0},
        {"missed", "missed", NULL, 0},     {"worst", "worst", unit, 2},
        {"bound", "bound", unit, 2},       {0}};
    vz_report_table(r, "Against the proved bound", columns, rows, json_array_size(rows) - 1);
    vz_report_say(
        r, "Here %s gets the coordinates as they are. The bound is proved for this range: %s",
        subject->proved.solver, range);
    json_decref(theorem);
}
