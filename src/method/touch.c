#include "method/method.h"
#include "method/shared/outline.h"
#include "solver/forms.h"
#include "survey/centring.h"

typedef struct {
    const vz_edge_sight *edge;
    vz_xyh station, sight; /* about the surface's origin */
    vz_touching exact;
    vz_vector solved_sight;
    vz_tangent_result solved;
    bool touches;
} tangent;

static tangent tangent_of(vz_work *w, const vz_surface *s, const vz_edge_sight *edge)
{
    tangent t = {.edge = edge,
                 .station = vz_xyh_less(edge->from, s->origin),
                 .sight = vz_sight_of(edge->bearing, edge->sight.elevation)};
    t.exact = vz_touching_of(s->q, t.station, t.sight);
    t.solved_sight =
        vz_sight_vector(vz_approximate(edge->bearing), vz_approximate(edge->sight.elevation))
            .vector;
    t.solved = vz_tangent(vz_quadric_from(s->q), vz_vector_of(t.station), t.solved_sight);
    t.touches = t.exact.length && vz_sign(t.exact.length) > 0;
    vz_sight_is_long(w, edge->station->name, edge->sight.target, t.touches ? t.exact.length : NULL);
    if (t.exact.length)
        vz_check_status(w, t.solved.status == (t.touches ? VZ_OK : VZ_NONE));
    else
        vz_check_status(w, t.solved.status == VZ_DEGENERATE);
    return t;
}

static void put_formulas(vz_work *w, const vz_surface *s)
{
    vz_formula(w, "Station, from the origin; sight",
               "S = (y, x, z),  e = (sin σ, cos σ, t),  t = tan v");
    vz_formula(w, "Along the sight", "F(S + l e) = q_2 l² + 2 q_1 l + q_0");
    vz_formula(w, "Tangent length and point", "l = −q_1 / q_2,  P = S + l e");
    vz_formula(w, "Passing outside by, to first order", "d = F(P) / |grad F(P)|");
    vz_formula(w, "Classical length, to the centre O", "l_0 = (y_O − y) sin σ + (x_O − x) cos σ");
    if (!s->a)
        return;
    const bool round = vz_compare(s->a, s->b) == 0;
    vz_formula(w, round ? "(13)" : "(10)",
               round ? "l = (a² z t − c² (x cos σ + y sin σ)) / (c² − a² t²)"
                     : "l = (a² b² z t − c² (b² x cos σ + a² y sin σ)) / (c² (b² cos²σ + a² sin²σ) "
                       "− a² b² t²)");
    vz_formula(w, "(11)",
               "l_1 = (c² (a² b² − b² x² − a² y²) + a² b² z²) / (c² (b² x cos σ + a² y sin σ) − a² "
               "b² z t)");
    vz_formula(
        w, round ? "(15)" : "(12)",
        round
            ? "W = c² (x sin σ − y cos σ)² − a² ((z cos σ − x t)² + (z sin σ − y t)² + c² − a² t²)"
            : "W = c² (x sin σ − y cos σ)² − b² (z cos σ − x t)² − a² (z sin σ − y t)² − c² (a² "
              "sin²σ + b² cos²σ) + a² b² t²");
    vz_note(w, "The numbers are those of Jasińska and Preweda. For a true tangent, l₁ equals l and "
               "W is 0.");
}

static void put_length(vz_work *w, const vz_surface *s, const tangent *t)
{
    static const vz_column columns[] = {{N_("Sight"), NULL, VZ_WORDS},
                                        {N_("Station"), NULL, VZ_WORDS},
                                        {NULL, "σ", VZ_ANGLE},
                                        {NULL, "v", VZ_ANGLE},
                                        {NULL, "l", VZ_LENGTH},
                                        {NULL, "m", VZ_LENGTH},
                                        {NULL, "l_0", VZ_LENGTH},
                                        {NULL, "l − l_0", VZ_LENGTH},
                                        {NULL, "F(P)", VZ_AREA},
                                        {NULL, "d", VZ_LENGTH},
                                        VZ_END};
    const char *label = t->edge->label;
    vz_real y = vz_int(w, 0);
    vz_real x = y;
    vz_centre_in_plan(s->q, &y, &x);
    vz_real classical = vz_add(vz_mul(vz_sub(y, t->station.y), t->sight.y),
                               vz_mul(vz_sub(x, t->station.x), t->sight.x));
    vz_open_table(w, "Tangent lengths", columns);
    vz_put_strong(w, label);
    vz_put_text(w, t->edge->station->name);
    vz_put(w, vz_as(VZ_BEARING, t->edge->bearing));
    vz_put(w, vz_as(VZ_ANGLE, t->edge->sight.elevation));
    vz_record_of(w, label, "l", vz_put(w, vz_both(VZ_LENGTH, t->exact.length, t->solved.length)));
    vz_record_of(w, label, "sigma_l",
                 vz_put(w, vz_as_sigma(VZ_LENGTH, vz_deviation(t->exact.length))));
    vz_record_of(w, label, "l_classical", vz_put(w, vz_as(VZ_LENGTH, classical)));
    vz_put(w, vz_as(VZ_LENGTH, vz_sub(t->exact.length, classical)));
    vz_record_of(w, label, "f", vz_put(w, vz_both(VZ_AREA, t->exact.value, t->solved.value)));
    vz_record_of(w, label, "off", vz_put(w, vz_as(VZ_LENGTH, t->exact.off)));
}

/* The solver takes the closed forms, and the reference the general one. */
static void put_closed_forms(vz_work *w, const vz_surface *s, const tangent *t)
{
    static const vz_column columns[] = {{N_("Sight"), NULL, VZ_WORDS},
                                        {NULL, "l", VZ_LENGTH},
                                        {NULL, "l_1", VZ_LENGTH},
                                        {NULL, "W / (a c)²", VZ_RATIO},
                                        VZ_END};
    const vz_closed_forms f =
        vz_hyperboloid_forms(vz_approximate(s->a), vz_approximate(s->b), vz_approximate(s->c),
                             vz_vector_of(t->station), t->solved_sight);
    const vz_touching *e = &t->exact;
    vz_real condition =
        vz_mul(vz_sub(vz_mul(e->q0, e->q2), vz_sq(e->q1)), vz_div(vz_sq(s->b), vz_sq(vz_sq(s->a))));
    vz_open_table(w, "Closed forms", columns);
    vz_put_text(w, t->edge->label);
    vz_put(w, vz_both(VZ_LENGTH, e->length, f.length));
    vz_record_of(w, t->edge->label, "l_polar",
                 vz_put(w, vz_both(VZ_LENGTH, vz_neg(vz_div(e->q0, e->q1)), f.polar_length)));
    vz_record_of(
        w, t->edge->label, "condition",
        vz_put(w, vz_finer(vz_both(VZ_RATIO, condition,
                                   f.condition / vz_approximate(vz_sq(vz_mul(s->a, s->c)))),
                           -2)));
}

static void deliver(vz_work *w, const vz_surface *s, const tangent *t)
{
    const vz_xy at = {vz_add(t->exact.point.y, s->origin.y), vz_add(t->exact.point.x, s->origin.x)};
    vz_fix fix = {.y = vz_both(VZ_LENGTH, at.y, t->solved.point.y),
                  .x = vz_both(VZ_LENGTH, at.x, t->solved.point.x),
                  .h =
                      vz_both(VZ_LENGTH, vz_add(t->exact.point.h, s->origin.h), t->solved.point.h)};
    fix.informs = true;
    fix.y.origin = s->origin.y;
    fix.x.origin = s->origin.x;
    fix.h.origin = s->origin.h;
    vz_deliver(w, t->edge->label, NULL, fix);
    vz_sketch_line(w, (vz_xy){t->edge->from.y, t->edge->from.x}, at, VZ_LINE_HELPER, NULL);
    vz_sketch_point(w, t->edge->label, at, VZ_MARK_NEW);
}

static void check(vz_work *w, const tangent *all, size_t count)
{
    const tangent *furthest = NULL;
    const tangent *weakest = NULL;
    vz_real dilution = NULL;
    for (const tangent *t = all; t < all + count; t++) {
        if (!t->touches)
            continue;
        vz_real ratio = vz_div(vz_shift_per_radian((vz_xy){t->exact.point.y, t->exact.point.x}),
                               t->exact.length);
        if (!weakest || vz_approximate(ratio) > vz_approximate(dilution)) {
            weakest = t;
            dilution = ratio;
        }
        if (t->exact.off && (!furthest || vz_approximate(vz_abs(t->exact.off)) >
                                              vz_approximate(vz_abs(furthest->exact.off))))
            furthest = t;
    }
    if (furthest)
        vz_at_most(w, "deviation", vz_say(w, "Largest deviation, at %s", furthest->edge->label),
                   vz_as(VZ_LENGTH, furthest->exact.off), vz_limit_for(w, VZ_LIMIT_DEVIATION));
    if (weakest)
        vz_check_dilution(w, vz_mul(dilution, weakest->exact.length), weakest->exact.length);
}

static void compute(vz_work *w)
{
    vz_surface surface;
    const bool known = vz_take_surface(w, vz_word_at(w->statement, 0), &surface);
    w->brief = true;
    const GPtrArray *edges = vz_take_edges(w, 1, w->statement->words->len - 1, true);
    VZ_EACH(const vz_edge_sight *, edge, edges)
        vz_promise(w, edge->label);
    if (!known || !vz_ready(w))
        return;
    tangent *all = vz_alloc(w->arena, edges->len * sizeof *all);
    tangent *end = all + edges->len;
    put_formulas(w, &surface);
    for (guint i = 0; i < edges->len; i++)
        all[i] = tangent_of(w, &surface, edges->pdata[i]);
    for (const tangent *t = all; t < end; t++)
        if (t->touches)
            put_length(w, &surface, t);
    for (const tangent *t = all; t < end; t++)
        if (t->touches && surface.a)
            put_closed_forms(w, &surface, t);
    for (const tangent *t = all; t < end; t++)
        if (t->touches)
            deliver(w, &surface, t);
    for (const tangent *t = all; t < end; t++)
        if (!t->exact.length)
            vz_unsolved(
                w, VZ_SHEET_DEGENERATE,
                "The sight %s runs along an asymptote of the surface, and has no tangent length.",
                t->edge->label);
        else if (!t->touches)
            vz_unsolved(
                w, VZ_SHEET_NONE,
                "The sight %s looks away from the surface: it would touch behind the station.",
                t->edge->label);
    check(w, all, edges->len);
    vz_sketch_point(w, surface.name, (vz_xy){surface.origin.y, surface.origin.x}, VZ_MARK_OTHER);
}

const vz_method vz_touch_method = {"touch SURFACE STATION...", N_("Tangents to a known surface"),
                                   N_("The point lies on the sight, where it runs parallel to the "
                                      "surface. The closed forms agree with the general one."),
                                   compute};
