#include "protocol/conventions.h"

#include "survey/scale.h"
#include "write/check.h"
#include "write/table.h"

static const char *quarter(vz_work *w, char letter)
{
    if (letter == 'n' || letter == 's')
        return letter == 'n' ? vz_say(w, "to the north") : vz_say(w, "to the south");
    return letter == 'e' ? vz_say(w, "to the east") : vz_say(w, "to the west");
}

static const char *axes(vz_work *w)
{
    const vz_system *s = w->job->system;
    if (s->of_file)
        return vz_say(w, "%s: x points %s and y %s", s->name, quarter(w, s->compass[s->crossed]),
                      quarter(w, s->compass[!s->crossed]));
    const char *text = s->south ? vz_say(w, "%s: %s points west and %s south", s->name, s->y, s->x)
                                : vz_say(w, "%s: %s points east and %s north", s->name, s->y, s->x);
    if (g_ascii_tolower(*s->y) != 'y')
        text = vz_say(w, "%s; formulas call them y and x", text);
    if (w->job->negated)
        text = vz_say(w, "%s; the job gives both negative, and they are printed positive", text);
    return text;
}

static const char *angles(vz_work *w)
{
    const char *unit = vz_say(w, "degrees, minutes and seconds");
    if (w->settings->angles == VZ_GON || w->settings->angles == VZ_DEG)
        unit = w->settings->angles == VZ_GON ? "gon" : vz_say(w, "degrees");
    if (w->job->system->anticlockwise)
        return vz_say(w, "%s; angles and bearings run anticlockwise, bearings from +%s", unit,
                      w->job->system->x);
    return vz_say(w, "%s; bearings run clockwise from +%s", unit, w->job->system->x);
}

static const char *rounding(vz_work *w)
{
    return vz_say(w, "to %s and %s, a half away from zero; results are handed on as printed",
                  vz_spell(w, vz_as(VZ_LENGTH, vz_last_digit(w, VZ_LENGTH))),
                  vz_spell(w, vz_as(VZ_ANGLE, vz_last_digit(w, VZ_ANGLE))));
}

static const char *spelt(vz_work *w, vz_kind kind, vz_exact value)
{
    return vz_spell(w, vz_given(kind, vz_of(w, value)));
}

static const char *distance_sigma(vz_work *w)
{
    const vz_settings *s = w->settings;
    if (!s->sigma_dist)
        return NULL;
    const char *constant = spelt(w, VZ_LENGTH, s->sigma_dist);
    if (mpq_sgn(s->sigma_ppm) == 0)
        return constant;
    return vz_printf(w->arena, "%s + %s ppm", constant, spelt(w, VZ_COUNT, s->sigma_ppm));
}

static const char *scale(vz_work *w)
{
    const vz_settings *s = w->settings;
    if (!s->grid)
        return s->scale ? spelt(w, VZ_RATIO, s->scale) : vz_ignored_scale(w);
    const char *text = vz_say(w, "each is reduced to the ellipsoid and to the grid");
    if (s->grid_height)
        text = vz_say(w, "%s; a line without heights lies at %s", text,
                      spelt(w, VZ_LENGTH, s->grid_height));
    if (s->geoid)
        text = vz_say(w, "%s; the geoid is %s above the ellipsoid", text,
                      spelt(w, VZ_LENGTH, s->geoid));
    return text;
}

static const char *horizontal_sigma(vz_work *w)
{
    const vz_settings *s = w->settings;
    if (s->sigma_angle)
        return vz_say(w, "%s for an angle, which is √2 times that of a direction",
                      spelt(w, VZ_ANGLE, s->sigma_angle));
    return s->sigma_dir ? vz_say(w, "%s for a direction", spelt(w, VZ_ANGLE, s->sigma_dir)) : NULL;
}

static const char *vertical_sigma(vz_work *w)
{
    return w->settings->sigma_v ? spelt(w, VZ_ANGLE, w->settings->sigma_v) : NULL;
}

static const char *level_sigma(vz_work *w)
{
    return w->settings->sigma_level ? spelt(w, VZ_LENGTH, w->settings->sigma_level) : NULL;
}

static const char *carried_sigma(vz_work *w, vz_exact sigma)
{
    return sigma && !w->settings->errors_by_sheet ? spelt(w, VZ_LENGTH, sigma) : NULL;
}

static const char *point_sigma(vz_work *w)
{
    return carried_sigma(w, w->settings->sigma_point);
}

static const char *centring_sigma(vz_work *w)
{
    return carried_sigma(w, w->settings->sigma_centring);
}

static const char *height_sigma(vz_work *w)
{
    return carried_sigma(w, w->settings->sigma_height);
}

static const char *errors(vz_work *w)
{
    if (vz_predates(w->job, "0.3.0"))
        return NULL;
    return w->settings->errors_by_sheet
               ? vz_say(w, "by sheet: each takes its points and its set-ups as free of error")
               : vz_say(w, "carried from sheet to sheet, with their correlations");
}

static const char *earth(vz_work *w)
{
    const vz_settings *s = w->settings;
    if (!s->radius)
        return w->job->stations->len > 0 ? vz_say(w, "flat") : NULL;
    return vz_say(w, "radius %s m, refraction %s", spelt(w, VZ_COUNT, s->radius),
                  spelt(w, VZ_COUNT, s->refraction));
}

static const char *weights(vz_work *w)
{
    if (w->job->stations->len == 0)
        return NULL;
    return w->settings->weigh_by_distance ? vz_say(w, "weighted by distance")
                                          : vz_say(w, "equal weights");
}

static const char *rules(vz_work *w)
{
    const vz_rule_set *set = w->settings->rules;
    return set ? vz_say(w, "%s, quality %d", vz_phrase(w, set->name),
                        vz_quality_in_force(w->settings))
               : NULL;
}

/* A convention without text is not in force. */
static const struct {
    const char *label;
    const char *(*text)(vz_work *w);
} conventions[] = {
    {N_("Coordinate system"), axes},
    {N_("Angles"), angles},
    {N_("Rules"), rules},
    {N_("Rounding"), rounding},
    {N_("Std. deviation of a distance"), distance_sigma},
    {N_("Std. deviation, horizontal"), horizontal_sigma},
    {N_("Std. deviation, vertical"), vertical_sigma},
    {N_("Std. deviation of a levelled kilometre"), level_sigma},
    {N_("Std. deviation of a given coordinate"), point_sigma},
    {N_("Std. deviation of centring"), centring_sigma},
    {N_("Std. deviation of instrument and target heights"), height_sigma},
    {N_("Errors"), errors},
    {N_("Scale factor on distances"), scale},
    {N_("Earth"), earth},
    {N_("Mean orientation"), weights},
};

void vz_put_conventions(vz_work *w, const char *caption, const vz_settings *earlier)
{
    static const vz_column columns[] = {
        {N_("Convention"), NULL, VZ_WORDS}, {N_("Value"), NULL, VZ_WORDS}, VZ_END};
    const vz_settings *now = w->settings;
    for (size_t i = 0; i < G_N_ELEMENTS(conventions) && earlier != now; i++) {
        w->settings = earlier;
        const char *before = earlier ? conventions[i].text(w) : NULL;
        w->settings = now;
        const char *text = conventions[i].text(w);
        if (!text || g_strcmp0(before, text) == 0)
            continue;
        vz_open_table(w, caption, columns);
        w->table->headless = true;
        vz_put_text(w, vz_phrase(w, conventions[i].label));
        vz_put_text(w, text);
    }
}
