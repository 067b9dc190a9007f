#include "survey/round_form.h"
#include "solver/station.h"
#include "write/check.h"
#include "write/table.h"

typedef struct {
    vz_real value;
    long count;
} total;

/* The totals: of the residuals of each round, and then these. */
enum {
    SQUARES = VZ_MOST_ROUNDS,
    COLLIMATION,
    INDEX,
    TOTALS
};

/* Targets are worked out one by one, and printed round by round. */
typedef struct {
    vz_table *table;
    vz_table *parts[VZ_MOST_ROUNDS];
} by_round;

typedef struct {
    const vz_rounds *rounds;
    const char *prefix;            /* of its results */
    bool complete;                 /* every round has every direction */
    vz_real zero;                  /* the first target's direction */
    vz_real zeros[VZ_MOST_ROUNDS]; /* what is taken from each round's means */
    by_round horizontal, vertical;
    vz_table *means;
    total totals[TOTALS];
    long shared; /* targets that are in two rounds or more */
} form;

/* A detail point that is read once has nothing to show here. */
static bool belongs(const vz_job_sight *first)
{
    return first->again || !first->distance;
}

static void add_term(total *t, vz_real term)
{
    t->value = t->value ? vz_add(t->value, term) : term;
    t->count++;
}

static void release_but_totals(vz_work *w, form *f, unsigned mark)
{
    mpq_t kept[TOTALS];
    for (int i = 0; i < TOTALS; i++)
        if (f->totals[i].value && !vz_as_rational(f->totals[i].value))
            return;
    for (int i = 0; i < TOTALS; i++) {
        mpq_init(kept[i]);
        if (f->totals[i].value)
            mpq_set(kept[i], vz_as_rational(f->totals[i].value));
    }
    vz_calc_release(w->calc, mark);
    for (int i = 0; i < TOTALS; i++) {
        f->totals[i].value = f->totals[i].value ? vz_of(w, kept[i]) : NULL;
        mpq_clear(kept[i]);
    }
}

static const char *key_of(vz_work *w, const form *f, const vz_job_sight *s)
{
    const char *edge = s->edge == VZ_EDGE_LEFT ? "-L" : "-R";
    return vz_printf(w->arena, "%s-%s%s", f->prefix, s->target, s->edge ? edge : "");
}

static void record_in_round(vz_work *w, const form *f, const vz_job_sight *s, const char *name,
                            const vz_quantity *q)
{
    if (q)
        vz_record(w, vz_printf(w->arena, "%s.%d.%s", key_of(w, f, s), s->round + 1, name), q);
}

static void begin_row(vz_work *w, by_round *t, const vz_job_sight *s)
{
    if (!t->parts[s->round]) {
        t->parts[s->round] = VZ_NEW(w->arena, vz_table);
        t->parts[s->round]->cells = vz_array(w->arena, sizeof(vz_cell));
    }
    w->table = t->parts[s->round];
    vz_put_strong(w, w->table->cells->len == 0 ? vz_printf(w->arena, "%d", s->round + 1) : NULL);
    vz_put_text(w, s->target);
    vz_put_text(w, vz_edge_name(w, s->edge));
}

static void join_parts(by_round *t)
{
    for (int k = 0; k < VZ_MOST_ROUNDS; k++)
        if (t->parts[k]) {
            g_array_append_vals(t->table->cells, t->parts[k]->cells->data, t->parts[k]->cells->len);
            g_array_set_size(t->parts[k]->cells, 0);
        }
}

static double solved_mean(vz_work *w, const vz_weighted_angle *angles, size_t count)
{
    const vz_value_result mean = vz_mean_angle(angles, count);
    vz_check_status(w, mean.status == VZ_OK);
    return mean.value;
}

/* The readings of one target in one round, by face. */
typedef struct {
    GPtrArray *of[2];
} faces;

static const vz_job_sight *reading_at(const faces *all, int face, guint row)
{
    return row < all->of[face]->len ? all->of[face]->pdata[row] : NULL;
}

static double solved_faces(vz_work *w, const faces *all)
{
    g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(vz_weighted_angle));
    for (int face = 0; face < 2; face++)
        VZ_EACH(const vz_job_sight *, s, all->of[face]) {
            const vz_weighted_angle angle = {vz_degrees(vz_plus(vz_of(w, s->dir), face ? -180 : 0)),
                                             1.0 / all->of[face]->len};
            g_array_append_val(angles, angle);
        }
    return solved_mean(w, &g_array_index(angles, vz_weighted_angle, 0), angles->len);
}

static void put_pointing(vz_work *w, form *f, vz_job_sight *first, const vz_pointing *p,
                         vz_real residual)
{
    g_autoptr(GPtrArray) one = g_ptr_array_new();
    g_autoptr(GPtrArray) two = g_ptr_array_new();
    const faces all = {{one, two}};
    const int round = p->first->round;
    for (vz_job_sight *s = first; s; s = s->again)
        if (s->dir && s->settings && s->round == round)
            g_ptr_array_add(all.of[vz_in_second_face(p, s)], s);
    for (guint row = 0; row < MAX(one->len, two->len); row++) {
        const vz_job_sight *a = reading_at(&all, 0, row);
        const vz_job_sight *b = reading_at(&all, 1, row);
        vz_real c =
            a && b
                ? vz_over(vz_wrap_signed(vz_plus(vz_sub(vz_of(w, a->dir), vz_of(w, b->dir)), 180)),
                          2)
                : NULL;
        begin_row(w, &f->horizontal, p->first);
        vz_put(w, vz_given(VZ_ANGLE, a ? vz_of(w, a->dir) : NULL));
        vz_put(w, vz_given(VZ_ANGLE, b ? vz_of(w, b->dir) : NULL));
        const vz_quantity *shown = vz_put(w, vz_finer(vz_as(VZ_ANGLE, c), 1));
        if (c)
            add_term(&f->totals[COLLIMATION], c);
        if (row > 0) {
            for (int i = 0; i < 3; i++)
                vz_put_text(w, NULL);
            continue;
        }
        record_in_round(w, f, p->first, "collimation", shown);
        vz_put(w, vz_finer(vz_both(VZ_BEARING, p->spread || b ? vz_wrap(p->dir) : NULL,
                                   solved_faces(w, &all)),
                           1));
        record_in_round(
            w, f, p->first, "reduced",
            vz_put(w, vz_finer(vz_as(VZ_BEARING, vz_wrap(vz_sub(p->dir, f->zeros[round]))), 1)));
        record_in_round(w, f, p->first, "residual",
                        vz_put(w, vz_finer(vz_as(VZ_ANGLE, residual), 1)));
    }
}

static bool same_ht(const vz_job_sight *a, const vz_job_sight *b)
{
    return a->ht && b->ht ? mpq_equal(a->ht, b->ht) : a->ht == b->ht;
}

/* NULL unless every vertical reading is a zenith angle, at one pole height. */
static vz_real mean_zenith(vz_work *w, const vz_job_sight *first)
{
    vz_readings by_face[2] = {0};
    const vz_job_sight *model = NULL;
    for (const vz_job_sight *s = first; s; s = s->again) {
        if (!s->elevation)
            continue;
        if (!s->z || (model && !same_ht(model, s)))
            return NULL;
        model = s;
        vz_add_reading(w, &by_face[s->second_face], vz_of(w, s->elevation));
    }
    return model ? vz_plus(vz_neg(vz_mean_of_faces(w, by_face)), 90) : NULL;
}

static void put_directions(vz_work *w, form *f, vz_job_sight *first)
{
    vz_series series;
    vz_typed_series(w, f->rounds, first, &series);
    if (series.count == 0)
        return;
    const vz_readings all = vz_over_rounds(w, f->rounds, &series);
    vz_real mean = vz_mean_reading(&all);
    vz_weighted_angle angles[VZ_MOST_ROUNDS];
    for (int i = 0; i < series.count; i++) {
        const vz_pointing *p = &series.in[i];
        vz_real turned = vz_turned_back(f->rounds, p);
        vz_real residual = series.count > 1 ? vz_wrap_signed(vz_sub(mean, turned)) : NULL;
        angles[i] = (vz_weighted_angle){vz_degrees(vz_sub(p->dir, f->zeros[p->first->round])), 1};
        put_pointing(w, f, first, p, residual);
        if (residual) {
            add_term(&f->totals[p->first->round], residual);
            add_term(&f->totals[SQUARES], vz_sq(residual));
        }
    }
    f->shared += series.count > 1;
    if (!f->means)
        return;
    w->table = f->means;
    vz_put_strong(w, first->target);
    vz_put_text(w, vz_edge_name(w, first->edge));
    vz_put(w, vz_as(VZ_COUNT, f->complete ? NULL : vz_int(w, series.count)));
    vz_record_of(w, key_of(w, f, first), "reduced",
                 vz_put(w, vz_finer(vz_both(VZ_BEARING, vz_wrap(vz_sub(mean, f->zero)),
                                            solved_mean(w, angles, (size_t)series.count)),
                                    1)));
    vz_record_of(w, key_of(w, f, first), "dir",
                 vz_put(w, vz_finer(vz_as(VZ_BEARING, vz_wrap(mean)), 1)));
    vz_record_of(w, key_of(w, f, first), "z",
                 vz_put(w, vz_finer(vz_as(VZ_ANGLE, mean_zenith(w, first)), 1)));
}

static void put_zenith_row(vz_work *w, form *f, const vz_job_sight *a, const vz_job_sight *b,
                           bool named)
{
    const vz_job_sight *s = a ? a : b;
    vz_real index = a && b && same_ht(a, b)
                        ? vz_over(vz_plus(vz_add(vz_of(w, a->z), vz_of(w, b->z)), -360), 2)
                        : NULL;
    begin_row(w, &f->vertical, s);
    vz_put(w, vz_given(VZ_ANGLE, a ? vz_of(w, a->z) : NULL));
    vz_put(w, vz_given(VZ_ANGLE, b ? vz_of(w, b->z) : NULL));
    const vz_quantity *shown = vz_put(w, vz_finer(vz_as(VZ_ANGLE, index), 1));
    const vz_quantity *zenith =
        vz_put(w, vz_finer(vz_as(VZ_ANGLE, index ? vz_sub(vz_of(w, a->z), index) : NULL), 1));
    if (index)
        add_term(&f->totals[INDEX], index);
    record_in_round(w, f, s, "index", named ? shown : NULL);
    record_in_round(w, f, s, "z", named ? zenith : NULL);
}

static void put_zeniths(vz_work *w, form *f, vz_job_sight *first)
{
    for (vz_job_sight *s = first; s;) {
        g_autoptr(GPtrArray) one = g_ptr_array_new();
        g_autoptr(GPtrArray) two = g_ptr_array_new();
        const faces all = {{one, two}};
        for (const int round = s->round; s && s->round == round; s = s->again) {
            s->in_form = s->settings != NULL;
            if (s->z)
                g_ptr_array_add(all.of[s->second_face], s);
        }
        for (guint row = 0; row < MAX(one->len, two->len); row++)
            put_zenith_row(w, f, reading_at(&all, 0, row), reading_at(&all, 1, row), row == 0);
    }
}

/* Complete rounds are each reduced to their own reading of the first target. Others are turned onto the
 * first round, so that the mean of a target's reduced directions is still its direction. */
static void choose_zeros(vz_work *w, form *f, int count)
{
    const vz_job_sight *origin = NULL;
    vz_series series;
    const unsigned mark = vz_calc_mark(w->calc);
    f->complete = true;
    VZ_EACH(const vz_job_sight *, first, f->rounds->station->targets) {
        if (!belongs(first))
            continue;
        vz_typed_series(w, f->rounds, first, &series);
        origin = origin || series.count == 0 ? origin : first;
        f->complete = f->complete && (series.count == 0 || series.count == count);
        vz_calc_release(w->calc, mark);
    }
    if (!origin)
        return;
    vz_typed_series(w, f->rounds, origin, &series);
    const vz_readings all = vz_over_rounds(w, f->rounds, &series);
    f->zero = vz_mean_reading(&all);
    for (int k = 0; k < VZ_MOST_ROUNDS; k++)
        f->zeros[k] = f->rounds->turns[k] ? vz_add(f->zero, f->rounds->turns[k]) : f->zero;
    for (int i = 0; i < series.count && f->complete; i++)
        f->zeros[series.in[i].first->round] = series.in[i].dir;
}

static void open_tables(vz_work *w, form *f, int count)
{
    static const vz_column horizontal[] = {
        {N_("Round"), NULL, VZ_WORDS},   {N_("Target"), NULL, VZ_WORDS},
        {N_("Edge"), NULL, VZ_WORDS},    {N_("Face I"), NULL, VZ_ANGLE},
        {N_("Face II"), NULL, VZ_ANGLE}, {NULL, "c", VZ_ANGLE},
        {N_("Mean"), NULL, VZ_ANGLE},    {N_("Reduced"), NULL, VZ_ANGLE},
        {NULL, "v", VZ_ANGLE},           VZ_END};
    static const vz_column vertical[] = {
        {N_("Round"), NULL, VZ_WORDS},   {N_("Target"), NULL, VZ_WORDS},
        {N_("Edge"), NULL, VZ_WORDS},    {N_("Face I"), NULL, VZ_ANGLE},
        {N_("Face II"), NULL, VZ_ANGLE}, {NULL, "i_z", VZ_ANGLE},
        {N_("Zenith"), NULL, VZ_ANGLE},  VZ_END};
    static const vz_column means[] = {{N_("Target"), NULL, VZ_WORDS},
                                      {N_("Edge"), NULL, VZ_WORDS},
                                      {N_("Mean of"), NULL, VZ_COUNT},
                                      {N_("Reduced"), NULL, VZ_ANGLE},
                                      {N_("Direction"), "ψ", VZ_ANGLE},
                                      {N_("Zenith"), NULL, VZ_ANGLE},
                                      VZ_END};
    const vz_job_station *station = f->rounds->station;
    bool zeniths = false;
    VZ_EACH(const vz_job_sight *, first, station->targets)
        for (const vz_job_sight *s = first; s && belongs(first); s = s->again)
            zeniths = zeniths || s->z;
    if (f->zero) {
        vz_open_table(w, vz_say(w, "Rounds at %s: directions", station->name), horizontal);
        f->horizontal.table = w->table;
    }
    if (zeniths) {
        vz_open_table(w, vz_say(w, "Rounds at %s: zenith angles", station->name), vertical);
        f->vertical.table = w->table;
    }
    if (f->zero && count > 1) {
        vz_open_table(w,
                      vz_say(w, "Rounds at %s: means, with ψ on the circle of round %d",
                             station->name, f->rounds->plan->base + 1),
                      means);
        f->means = w->table;
    }
}

static void put_step(vz_work *w, const form *f, const char *name, const char *text,
                     const char *formula, vz_value value)
{
    if (!value.exact)
        return;
    vz_steps(w, NULL);
    w->table->headless = true;
    vz_record_of(w, f->prefix, name, vz_step(w, text, formula, value));
}

static vz_value mean_error(const total *t)
{
    return vz_finer(vz_as(VZ_ANGLE, t->value ? vz_over(t->value, t->count) : NULL), 1);
}

static void put_summary(vz_work *w, const form *f, int count)
{
    const total *squares = &f->totals[SQUARES];
    const long redundancy = squares->count - f->shared - (count - 1);
    vz_real sum = squares->value;
    for (int k = 0; k < VZ_MOST_ROUNDS; k++) {
        const total *t = &f->totals[k];
        sum = t->value ? vz_sub(sum, vz_over(vz_sq(t->value), t->count)) : sum;
        if (f->rounds->turns[k])
            put_step(w, f, vz_printf(w->arena, "%d.turn", k + 1),
                     vz_say(w, "Turn of the circle in round %d", k + 1), NULL,
                     vz_finer(vz_as(VZ_BEARING, vz_wrap(f->rounds->turns[k])), 1));
    }
    put_step(w, f, "collimation", N_("Collimation error, mean"), "c = (I − II ± {180}) / 2",
             mean_error(&f->totals[COLLIMATION]));
    put_step(w, f, "index", N_("Index error, mean"), "i_z = (I + II − {360}) / 2",
             mean_error(&f->totals[INDEX]));
    if (sum && redundancy > 0) {
        vz_real variance = vz_over(sum, redundancy);
        put_step(w, f, "redundancy", N_("Redundancy"), "r", vz_as(VZ_COUNT, vz_int(w, redundancy)));
        put_step(w, f, "sigma_dir", N_("Std. deviation of a direction in one round"),
                 vz_compare(sum, squares->value) == 0 ? "m = √(Σ v² / r)"
                                                      : "m = √((Σ v² − Σ ([v]² / k)) / r)",
                 vz_as_sigma(VZ_ANGLE, vz_sqrt(variance)));
        put_step(
            w, f, "sigma_mean", N_("Std. deviation of the mean of n rounds"), "m / √n",
            vz_as_sigma(VZ_ANGLE, vz_sqrt(vz_over(vz_times(variance, f->shared), squares->count))));
    }
    for (int k = 0; k < VZ_MOST_ROUNDS; k++)
        if (f->rounds->turns[k] && f->totals[k].count == 1)
            vz_note(w,
                    "Round %d shares only one target with the others, so nothing checks its turn.",
                    k + 1);
}

void vz_put_rounds(vz_work *w, const vz_rounds *rounds)
{
    const vz_job_station *station = rounds->station;
    const bool later = vz_job_stations(w->job, station->name)->pdata[0] != station;
    form f = {.rounds = rounds,
              .prefix =
                  later ? vz_printf(w->arena, "rounds.%s@%d", station->name, station->where.line)
                        : vz_printf(w->arena, "rounds.%s", station->name)};
    int count = 0;
    for (int k = 0; k < rounds->plan->count; k++)
        count += rounds->plan->rounds[k].first != NULL;
    const unsigned start = vz_calc_mark(w->calc);
    choose_zeros(w, &f, count);
    open_tables(w, &f, count);
    const unsigned mark = vz_calc_mark(w->calc);
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!belongs(first))
            continue;
        put_directions(w, &f, first);
        put_zeniths(w, &f, first);
        release_but_totals(w, &f, mark);
    }
    join_parts(&f.horizontal);
    join_parts(&f.vertical);
    w->columns = NULL;
    put_summary(w, &f, count);
    w->columns = NULL;
    vz_calc_release(w->calc, start);
}
