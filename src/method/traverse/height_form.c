/* The form of a traverse's heights, with their checks. */
#include "method/traverse/profile.h"
#include "survey/suspects.h"

static void put_line(vz_work *w, const problem *p, const profile *h, size_t i)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {N_("Ahead"), "Δh_1", VZ_LENGTH},
                                        {N_("Back"), "Δh_2", VZ_LENGTH},
                                        {N_("Mean rise"), "Δh", VZ_LENGTH},
                                        {NULL, "v_h", VZ_LENGTH},
                                        {N_("Height"), "H", VZ_LENGTH},
                                        VZ_END};
    const vz_height_line *l = &h->lines[i];
    const slope *s = &h->slopes[i];
    const char *label = p->corners[i].label;
    vz_open_table(w, "Heights (both rises count in the direction of the traverse)", columns);
    vz_put_strong(w, vz_name(w, i));
    vz_put(w, vz_both(VZ_LENGTH, s->ahead.mean, s->ahead.solved));
    vz_put(w, vz_both(VZ_LENGTH, s->back.mean, s->back.solved));
    vz_record_of(w, label, "dh", vz_put(w, vz_both(VZ_LENGTH, l->rise, h->rises[i])));
    vz_put(w, vz_as(VZ_LENGTH, l->correction));
    const vz_quantity *height =
        vz_put(w, s->known ? vz_as(VZ_LENGTH, l->h) : vz_both(VZ_LENGTH, l->h, h->heights[i]));
    if (!s->known && (i == 0 || (i == p->legs && p->end.at.y && !p->closed)))
        vz_record_of(w, label, "h", height);
}

static void list_name(GString *names, const char *name)
{
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", name);
}

static void tell_what_is_missing(vz_work *w, const problem *p, const profile *h)
{
    g_autoptr(GString) stations = g_string_new("");
    g_autoptr(GString) legs = g_string_new("");
    g_autoptr(GString) points = g_string_new("");
    bool carried = false;
    for (size_t i = 0; i <= p->legs; i++) {
        const bool again = i == p->legs && p->closed;
        if (h->slopes[i].lacks_hi && !(again && h->slopes->lacks_hi))
            list_name(stations, vz_name(w, i));
        if (i < p->legs && !h->lines[i].rise)
            list_name(legs, vz_printf(w->arena, "%s – %s", vz_name(w, i), vz_name(w, i + 1)));
        if (!h->lines[i].h && !again)
            list_name(points, vz_name(w, i));
        carried = carried || (h->lines[i].h && !h->slopes[i].known);
    }
    if (stations->len > 0) {
        vz_note(w, "No instrument height, so no rise is taken from: %s.", stations->str);
        vz_warning(w->job->messages, w->statement->keyword.where,
                   "the vertical angles at %s give no heights; add hi= to the station",
                   stations->str);
    }
    if (legs->len > 0)
        vz_note(w, "Legs without a rise: %s.", legs->str);
    if (points->len > 0)
        vz_note(w, "No known height can be carried to: %s.", points->str);
    if (carried && !h->f)
        vz_note(w, "The heights are carried from one side only, so no misclosure checks them.");
}

static bool has_rises(const problem *p, const profile *h)
{
    for (size_t i = 0; i < p->legs; i++)
        if (h->lines[i].rise)
            return true;
    return false;
}

void vz_put_traverse_heights(vz_work *w, const problem *p, const profile *h)
{
    if (has_rises(p, h))
        for (size_t i = 0; i <= p->legs; i++)
            put_line(w, p, h, i);
}

/* The curvature and refraction that a flat earth leaves out; NULL if they are not worth a word. */
static vz_real neglected_over(vz_work *w, vz_real squares)
{
    static const double notable = 0.02;
    vz_real neglected = vz_mul(
        vz_abs(squares), vz_ratio(w->calc, 100 - VZ_REFRACTION_PERCENT, 200UL * VZ_EARTH_RADIUS));
    return !w->settings->radius && vz_approximate(neglected) > notable ? neglected : NULL;
}

/* Of the distances, with the sign of each one-way leg. From both ends of a leg the effects cancel. */
static vz_real one_way_squares(vz_work *w, const problem *p, const profile *h)
{
    vz_real squares = vz_int(w, 0);
    for (size_t i = 0; i < p->legs; i++)
        squares = vz_add(squares, vz_times(vz_sq(h->lines[i].distance),
                                           !h->slopes[i].back.mean - !h->slopes[i].ahead.mean));
    return squares;
}

static vz_real squares_of_leg(const slope *s, vz_real distance)
{
    return vz_times(vz_sq(distance), s->ahead.mean && s->back.mean ? 2 : 0);
}

static void tell_of_curvature(vz_work *w, const problem *p, const profile *h)
{
    vz_real most = vz_abs(one_way_squares(w, p, h));
    for (size_t i = 0; i < p->legs; i++) {
        vz_real squares = squares_of_leg(&h->slopes[i], h->lines[i].distance);
        most = vz_approximate(squares) > vz_approximate(most) ? squares : most;
    }
    vz_real neglected = neglected_over(w, most);
    if (neglected)
        vz_note(w,
                "The earth is taken as flat. Curvature and refraction, c, would change these "
                "heights by up to %s; 'earth refraction=0.13' applies them.",
                vz_spell(w, vz_as(VZ_LENGTH, neglected)));
}

/* A default limit allows for what a flat earth leaves out. */
static vz_limit widened(vz_work *w, vz_limit limit, vz_real squares)
{
    vz_real neglected = neglected_over(w, squares);
    if (neglected && vz_is_default(limit)) {
        limit.value = vz_add(limit.value, neglected);
        limit.formula = vz_printf(w->arena, "%s + c", limit.formula);
    }
    return limit;
}

static vz_limit limit_of_leg(vz_work *w, const slope *s, vz_real distance)
{
    return widened(w, vz_limit_at(w, VZ_LIMIT_HEIGHT, distance, NULL), squares_of_leg(s, distance));
}

void vz_check_rises(vz_work *w, const problem *p, profile *h)
{
    for (size_t i = 0; i < p->legs; i++) {
        slope *s = &h->slopes[i];
        s->disagrees =
            s->spread &&
            !vz_at_most(w, "height",
                        vz_say(w, "Spread of the rises %s – %s", vz_name(w, i), vz_name(w, i + 1)),
                        vz_as(VZ_LENGTH, s->spread), limit_of_leg(w, s, h->lines[i].distance));
    }
    if (has_rises(p, h))
        vz_formula(w, "Rise, with the unscaled distance",
                   w->settings->radius ? "Δh = i + s tan v + (1 − k) s² / (2 R) − l"
                                       : "Δh = i + s tan v − l");
    if (h->f)
        vz_formula(w, "Corrections", "v_h = f_h s / L");
    tell_what_is_missing(w, p, h);
    tell_of_curvature(w, p, h);
}

void vz_show_height_misclosure(vz_work *w, const problem *p, const profile *h)
{
    vz_limit limit = {0};
    if (h->f) {
        const vz_value f = vz_both(VZ_LENGTH, h->f, h->solved_f);
        limit = widened(w, vz_limit_at(w, VZ_LIMIT_F_H, p->length, NULL), one_way_squares(w, p, h));
        vz_record(w, "f_h", vz_step(w, "In height", "f_h = H_n − H_1 − Σ Δh", f));
        vz_step(w, "Its standard deviation", "m_f", vz_as_sigma(VZ_LENGTH, vz_deviation(h->f)));
        vz_at_most(w, "f_h", "Misclosure in height", f, limit);
    }
    vz_blame_heights(w, p, h, limit.value);
}
