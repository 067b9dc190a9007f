#include "job/release.h"
#include "method/method.h"
#include "solver/inverse.h"
#include "survey/scale.h"

enum {
    BEARING,
    ANGLE,
    DISTANCE,
    CHAINAGE,
    OFFSET,
    RISE,
    ELEMENTS
};

static const char *const names[] = {"bearing", "angle", "distance", "chainage", "offset", "dh"};

static const vz_column columns[] = {
    {N_("Point"), NULL, VZ_WORDS},     {N_("Bearing"), "σ", VZ_ANGLE},
    {N_("Angle"), "ω", VZ_ANGLE},      {N_("Distance"), "s", VZ_LENGTH},
    {N_("Chainage"), NULL, VZ_LENGTH}, {N_("Offset"), NULL, VZ_LENGTH},
    {NULL, "ΔH", VZ_LENGTH},           VZ_END};

/* For the CSV. */
static vz_setout_row *new_stake(vz_work *w, vz_site point)
{
    vz_setout_row *stake = VZ_NEW(w->arena, vz_setout_row);
    if (vz_predates(w->job, "0.3.0"))
        return stake;
    const vz_job_point *stored = vz_job_find(w->job, point.name);
    stake->point = (vz_new_point){.name = stored->name,
                                  .y = vz_print(w, vz_given(VZ_LENGTH, vz_of(w, stored->y))),
                                  .x = vz_print(w, vz_given(VZ_LENGTH, vz_of(w, stored->x))),
                                  .quality = stored->quality};
    if (stored->h)
        stake->point.h = vz_print(w, vz_given(VZ_LENGTH, vz_of(w, stored->h)));
    stake->station = vz_printf(w->arena, "%s", vz_word_at(w->statement, 0)->text);
    stake->backsight = vz_printf(w->arena, "%s", vz_word_at(w->statement, 1)->text);
    g_ptr_array_add(w->run->document->stakes, stake);
    return stake;
}

/* Fills `elements` with what it prints. */
static void put_point(vz_work *w, vz_site station, vz_leg base, double solved_base, vz_site point,
                      vz_value *elements)
{
    const vz_leg leg = vz_leg_between(station.at, point.at);
    const vz_inverse_result solved = vz_inverse(vz_local(w, station.at), vz_local(w, point.at));
    vz_real scale = vz_scale_between(w, station, point);
    scale = scale ? scale : vz_int(w, 1);
    vz_real lever = vz_mul(base.distance, scale);
    elements[BEARING] = vz_both(VZ_BEARING, leg.bearing, solved.bearing);
    elements[ANGLE] = vz_both(VZ_BEARING, vz_wrap(vz_sub(leg.bearing, base.bearing)),
                              solved.bearing - solved_base);
    elements[DISTANCE] =
        vz_both(VZ_LENGTH, vz_div(leg.distance, scale), solved.distance / vz_approximate(scale));
    elements[CHAINAGE] =
        vz_as(VZ_LENGTH, vz_div(vz_add(vz_mul(base.dy, leg.dy), vz_mul(base.dx, leg.dx)), lever));
    elements[OFFSET] =
        vz_as(VZ_LENGTH, vz_div(vz_sub(vz_mul(base.dx, leg.dy), vz_mul(base.dy, leg.dx)), lever));
    elements[RISE] = vz_as(VZ_LENGTH, station.h && point.h ? vz_sub(point.h, station.h) : NULL);
    vz_check_status(w, solved.status == VZ_OK);
    vz_open_table(w, "Result", columns);
    vz_put_strong(w, point.name);
    vz_setout_row *stake = new_stake(w, point);
    for (int i = 0; i < ELEMENTS; i++) {
        stake->elements[i] = vz_put(w, elements[i]);
        vz_record_of(w, point.name, names[i], stake->elements[i]);
    }
    vz_sketch_line(w, station.at, point.at, VZ_LINE_FAINT, NULL);
    vz_sketch_point(w, point.name, point.at, VZ_MARK_NEW);
}

static void put_deviations(vz_work *w, const char *name, const vz_value *elements)
{
    vz_real sigmas[ELEMENTS];
    bool any = false;
    for (int i = 0; i < ELEMENTS; i++) {
        sigmas[i] = vz_deviation(elements[i].exact);
        any = any || sigmas[i];
    }
    if (!any)
        return;
    vz_open_table(w, "Standard deviations", columns);
    vz_put_text(w, name);
    for (int i = 0; i < ELEMENTS; i++)
        vz_record_of(w, name, vz_printf(w->arena, "sigma_%s", names[i]),
                     vz_put(w, vz_as_sigma(columns[i + 1].kind, sigmas[i])));
}

static void compute(vz_work *w)
{
    const size_t count = w->statement->words->len;
    vz_site *sites = vz_alloc(w->arena, count * sizeof *sites);
    vz_need_distinct(w, 0, count - 1);
    for (size_t i = 0; i < count; i++)
        sites[i] = vz_take_point(w, i, i > 1 ? NULL : (const char *[]){"S", "B"}[i]);
    for (size_t i = 1; i < count && vz_ready(w); i++)
        vz_need_apart(w, sites[0], sites[i]);
    if (!vz_ready(w))
        return;
    const vz_leg base = vz_leg_between(sites[0].at, sites[1].at);
    const vz_inverse_result solved = vz_inverse(vz_local(w, sites[0].at), vz_local(w, sites[1].at));
    vz_difference_steps(w, "S", "B", base);
    vz_record(w, "bearing",
              vz_step(w, "Bearing of the backsight", "σ_B = atan2(Δy, Δx)",
                      vz_both(VZ_BEARING, base.bearing, solved.bearing)));
    vz_deviation_step(w, "sigma_bearing", "m_σ", VZ_ANGLE, base.bearing);
    vz_check_bearing(w, base);
    vz_formula(w, "Angle from the backsight", "ω = σ − σ_B");
    vz_formula(w, "Chainage, and offset to the right", "s cos ω,  s sin ω");
    vz_value *elements = vz_alloc(w->arena, count * ELEMENTS * sizeof *elements);
    for (size_t i = 2; i < count; i++)
        put_point(w, sites[0], base, solved.bearing, sites[i], elements + i * ELEMENTS);
    for (size_t i = 2; i < count; i++)
        put_deviations(w, sites[i].name, elements + i * ELEMENTS);
    if (vz_is_scaled(w->settings))
        vz_note(w, "The lengths are those to be measured on the ground: they are divided by the "
                   "scale factor.");
    vz_sketch_point(w, sites[0].name, sites[0].at, VZ_MARK_GIVEN);
    vz_sketch_sight(w, sites[0].at, sites[1]);
}

const vz_method vz_setout_method = {
    "setout STATION BACKSIGHT POINT...", N_("Setting-out elements"),
    N_("Going the distance on the bearing leads from the first point to the second."), compute};
