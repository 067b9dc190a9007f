#include "method/method.h"
#include "solver/inverse.h"
#include "survey/carry.h"

static void check_one(vz_work *w, const char *from, const char *to, vz_where where)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("From coordinates"), NULL, VZ_LENGTH},
                                        {NULL, "m", VZ_LENGTH},
                                        {N_("Measured"), NULL, VZ_LENGTH},
                                        {N_("Difference"), NULL, VZ_LENGTH},
                                        {N_("Limit"), NULL, VZ_LENGTH},
                                        VZ_END};
    static const vz_column columns_by_sheet[] = {{N_("From"), NULL, VZ_WORDS},
                                                 {N_("To"), NULL, VZ_WORDS},
                                                 {N_("From coordinates"), NULL, VZ_LENGTH},
                                                 {N_("Measured"), NULL, VZ_LENGTH},
                                                 {N_("Difference"), NULL, VZ_LENGTH},
                                                 {N_("Limit"), NULL, VZ_LENGTH},
                                                 VZ_END};
    const vz_site a = vz_site_named(w, from, where);
    const vz_site b = vz_site_named(w, to, where);
    const vz_measure distance = vz_take_distance(w, NULL, from, to);
    vz_real measured = distance.value;
    if (!a.at.y || !b.at.y || !measured)
        return;
    vz_real computed = vz_length_between(a.at, b.at);
    const vz_value difference = vz_as(VZ_LENGTH, vz_sub(computed, measured));
    const char *key = vz_printf(w->arena, "%s-%s", from, to);
    w->quality = vz_worse_quality(w, vz_worse_quality(w, 0, from), to);
    const vz_limit limit =
        vz_limit_at(w, VZ_LIMIT_CHECK_DISTANCE, vz_wider(computed, measured), NULL);
    vz_open_table(w, "Result", vz_carries(w) ? columns : columns_by_sheet);
    vz_put_text(w, from);
    vz_put_text(w, to);
    vz_record_of(w, key, "distance",
                 vz_put(w, vz_both(VZ_LENGTH, computed,
                                   vz_inverse(vz_local(w, a.at), vz_local(w, b.at)).distance)));
    if (vz_carries(w))
        vz_record_of(w, key, "sigma_distance",
                     vz_put(w, vz_as_sigma(VZ_LENGTH, vz_deviation(computed))));
    vz_put_measured(w, distance);
    vz_record_of(w, key, "difference", vz_put(w, difference));
    vz_record_of(w, key, "limit", vz_put(w, vz_as(VZ_LENGTH, limit.value)));
    vz_at_most(w, "check_distance", vz_printf(w->arena, "%s – %s", from, to), difference, limit);
    vz_check_is_tabled(w);
    vz_sketch_line(w, a.at, b.at, VZ_LINE_MEASURED, NULL);
    vz_sketch_point(w, from, a.at, VZ_MARK_OTHER);
    vz_sketch_point(w, to, b.at, VZ_MARK_OTHER);
}

static void compute(vz_work *w)
{
    w->quiet = true;
    w->sheet->name = "";
    if (w->statement->words->len == 1) {
        vz_refuse(w, w->statement->end,
                  "B is missing; write 'check A B', or 'check' alone for all distances");
    } else if (w->statement->words->len == 2) {
        w->sheet->name = vz_printf(w->arena, "%s-%s", vz_name(w, 0), vz_name(w, 1));
        check_one(w, vz_name(w, 0), vz_name(w, 1), vz_word_at(w->statement, 0)->where);
    } else {
        VZ_EACH(const vz_job_distance *, distance, w->job->distances) {
            const GPtrArray *all = vz_job_distances(w->job, distance->from, distance->to);
            if (distance_at >= w->job->distances_checked && all &&
                g_hash_table_add(w->taken, all->pdata[0]))
                check_one(w, distance->from, distance->to, distance->where);
        }
        if (w->job->distances_checked == w->job->distances->len)
            vz_refuse(
                w, w->statement->keyword.where,
                "there is no distance to check; put 'distance A B VALUE' lines above this one");
        w->job->distances_checked = w->job->distances->len;
    }
}

const vz_method vz_check_method = {
    "check [A] [B]", N_("Check distances"),
    N_("The distance from coordinates leads from the first point to the second."), compute};
