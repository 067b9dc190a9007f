#include "solver/area.h"
#include "method/method.h"
#include "reference/area.h"
#include "solver/inverse.h"

#include <string.h>

typedef struct {
    size_t count;
    vz_site *sites;
    vz_xy *corners;
    vz_point *local;
    int quality; /* of the worst corner */
} ring;

static ring take_ring(vz_work *w)
{
    size_t count = w->statement->words->len - 1;
    count -= count > 3 && strcmp(vz_name(w, 1), vz_name(w, count)) == 0;
    ring r = {count, vz_alloc(w->arena, count * sizeof(vz_site)),
              vz_alloc(w->arena, count * sizeof(vz_xy)),
              vz_alloc(w->arena, count * sizeof(vz_point)), 0};
    vz_need_distinct(w, 1, count);
    for (size_t i = 0; i < count; i++) {
        r.sites[i] = vz_site_named(w, vz_name(w, i + 1), vz_word_at(w->statement, i + 1)->where);
        r.corners[i] = r.sites[i].at;
        r.quality = vz_worse_quality(w, r.quality, r.sites[i].name);
    }
    for (size_t i = 0; i < count && vz_ready(w); i++)
        if (vz_need_apart(w, r.sites[i], r.sites[(i + 1) % count]))
            r.local[i] = vz_local(w, r.corners[i]);
    return r;
}

static void sketch(vz_work *w, const ring *r)
{
    GArray *path = vz_sketch_path(w, VZ_LINE_BASE);
    for (size_t i = 0; i <= r->count; i++)
        vz_sketch_through(w, path, r->corners[i < r->count ? i : 0]);
    for (size_t i = 0; i < r->count; i++)
        vz_sketch_point(w, r->sites[i].name, r->corners[i], VZ_MARK_OTHER);
}

static void compare_with_register(vz_work *w, const ring *r, vz_value area, vz_real registered)
{
    const vz_value difference = vz_as(VZ_AREA, vz_sub(vz_printed(w, area), registered));
    vz_step(w, "Registered area", "P_0", vz_given(VZ_AREA, registered));
    vz_record(w, "difference", vz_step(w, "Their difference", "P − P_0", difference));
    w->quality = r->quality;
    vz_at_most(w, "area", "Area against the registered one", difference,
               vz_limit_at(w, VZ_LIMIT_AREA, vz_wider(vz_printed(w, area), registered), NULL));
}

static void add_parcel(vz_work *w, const ring *r)
{
    vz_parcel *parcel = VZ_NEW(w->arena, vz_parcel);
    *parcel = (vz_parcel){w->sheet->name, vz_array(w->arena, sizeof(vz_new_point))};
    for (size_t i = 0; i < r->count; i++) {
        const vz_new_point corner = {.y = vz_print(w, vz_given(VZ_LENGTH, r->corners[i].y)),
                                     .x = vz_print(w, vz_given(VZ_LENGTH, r->corners[i].x))};
        g_array_append_val(parcel->corners, corner);
    }
    g_ptr_array_add(w->run->document->parcels, parcel);
}

static void measure(vz_work *w, const ring *r, vz_real registered)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {N_("Side to the next"), "s", VZ_LENGTH},
                                        {N_("Term"), "t", VZ_AREA},
                                        VZ_END};
    const vz_value_result solved = vz_area(r->local, r->count);
    vz_real twice = vz_int(w, 0);
    vz_real perimeter = twice;
    double solved_perimeter = 0;
    vz_check_status(w, solved.status == VZ_OK);
    for (size_t i = 0; i < r->count; i++) {
        const size_t next = (i + 1) % r->count;
        const vz_value side = vz_both(VZ_LENGTH, vz_length_between(r->corners[i], r->corners[next]),
                                      vz_inverse(r->local[i], r->local[next]).distance);
        vz_real term = vz_area_term(r->corners, r->count, i);
        vz_open_table(w, "Corners", columns);
        vz_put_text(w, r->sites[i].name);
        vz_put_given_point(w, r->corners[i]);
        vz_put(w, side);
        vz_put(w, vz_finer(vz_as(VZ_AREA, term), 2));
        twice = vz_add(twice, term);
        perimeter = vz_add(perimeter, side.exact);
        solved_perimeter += side.solver;
    }
    const vz_rule_set *rules = w->settings->rules;
    const vz_value area =
        vz_both(VZ_AREA, vz_over(vz_abs(twice), 2), vz_sign(twice) * solved.value);
    vz_steps(w, "Result");
    vz_record(w, "area",
              vz_step(w, "Area",
                      "P = |Σ t| / 2,  t_i = (x_i − x_1)(y_k − y_j),  j = i − 1,  k = i + 1",
                      area));
    vz_deviation_step(w, "sigma_area", "m_P", VZ_AREA, area.exact);
    if (rules && rules->hectares)
        vz_step(w, "The same in hectares", "P / 10000",
                vz_finer(vz_as(VZ_COUNT, vz_over(area.exact, 10000)), 4));
    vz_record(w, "perimeter",
              vz_step(w, "Perimeter", "Σ s", vz_both(VZ_LENGTH, perimeter, solved_perimeter)));
    vz_deviation_step(w, "sigma_perimeter", "m", VZ_LENGTH, perimeter);
    if (registered)
        compare_with_register(w, r, area, registered);
    if (rules && rules->area_note)
        vz_note(w, "%s", vz_phrase(w, rules->area_note));
    add_parcel(w, r);
}

static void compute(vz_work *w)
{
    const vz_word *option = vz_option(w->statement, "registered");
    vz_real registered = vz_of(w, vz_job_positive(w->job, option, vz_job_number(w->job, option)));
    const ring r = take_ring(w);
    size_t first = 0;
    size_t second = 0;
    if (!vz_ready(w) || r.count == 0)
        return;
    if (vz_sides_cross(r.corners, r.count, &first, &second))
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The sides %s – %s and %s – %s cross or touch, so the ring has no area. Check "
                    "the order of the corners.",
                    r.sites[first].name, r.sites[(first + 1) % r.count].name, r.sites[second].name,
                    r.sites[(second + 1) % r.count].name);
    else
        measure(w, &r, registered);
    sketch(w, &r);
}

const vz_method vz_area_method = {"area NAME P1 P2 P3... [registered=AREA]", N_("Area"),
                                  N_("For any number of corners, the area is the sum of the "
                                     "triangles from the first corner to each side."),
                                  compute};
