#include "protocol/claims.h"

#include "job/release.h"
#include "protocol/lines.h"

#include <string.h>

typedef struct {
    const vz_quantity *of[3]; /* y, x and h; or one result */
} truth;

typedef struct {
    vz_kind kind;
    vz_real value, half_digit;
    vz_limit limit;
    const char *text;
} figure;

typedef struct {
    vz_work *w;
    GHashTable *truths[VZ_SLIP_COUNT]; /* by name; NULL until it is needed */
    GString *given;                    /* the claimed points that the job gives */
} audit;

static void enter(vz_work *w, GHashTable *truths, char *key, truth t)
{
    truth *kept = VZ_NEW(w->arena, truth);
    *kept = t;
    g_hash_table_insert(truths, key, kept);
}

/* A point's key begins with a line end, which no name holds. A later sheet hides an earlier one. */
static GHashTable *truths_of(vz_work *w, const vz_document *document)
{
    GHashTable *truths = vz_map(w->arena);
    if (!document)
        return truths;
    VZ_EACH(const vz_new_point *, p, document->new_points)
        enter(w, truths, vz_printf(w->arena, "\n%s", p->name), (truth){{p->y, p->x, p->h}});
    VZ_EACH(const vz_sheet *, sheet, document->sheets)
        for (guint i = 0; i < sheet->results->len; i++) {
            const vz_result *r = &g_array_index(sheet->results, vz_result, i);
            enter(w, truths, vz_printf(w->arena, "%s.%s", sheet->name, r->name),
                  (truth){{r->quantity}});
            if (strchr(r->name, '.'))
                enter(w, truths, vz_printf(w->arena, "%s", r->name), (truth){{r->quantity}});
        }
    return truths;
}

/* Runs the whole job again, making this slip. */
static const vz_document *with_slip(vz_work *w, vz_slip slip)
{
    vz_job *job = vz_job_again(w->arena, w->job);
    job->slip = slip;
    const vz_run *run = vz_run_lines(job, NULL);
    return job->messages->errors == 0 ? run->document : NULL;
}

static const truth *truth_for(audit *a, vz_slip slip, const vz_job_claim *claim)
{
    if (!a->truths[slip])
        a->truths[slip] =
            truths_of(a->w, slip == VZ_SLIP_NONE ? a->w->run->document : with_slip(a->w, slip));
    g_autofree char *key = g_strconcat(claim->figures[1].text ? "\n" : "", claim->name, NULL);
    return g_hash_table_lookup(a->truths[slip], key);
}

/* A list of results often repeats the given points. */
static const truth *given_truth(audit *a, const vz_job_claim *claim)
{
    vz_work *w = a->w;
    const vz_job_point *p = vz_job_find(w->job, claim->name);
    if (!p || p->state != VZ_POINT_GIVEN || !p->y || p->rival || vz_predates(w->job, "0.3.0"))
        return NULL;
    truth *t = VZ_NEW(w->arena, truth);
    const vz_exact figures[] = {p->y, p->x, p->h};
    for (size_t i = 0; i < 3 && figures[i]; i++)
        t->of[i] = vz_print(w, vz_given(VZ_LENGTH, vz_of(w, figures[i])));
    g_string_append_printf(a->given, "%s%s", a->given->len ? ", " : "", p->name);
    return t;
}

static vz_kind kind_of(const vz_quantity *q)
{
    if (strcmp(q->unit, "m") == 0)
        return VZ_LENGTH;
    if (strcmp(q->unit, "m2") == 0)
        return VZ_AREA;
    return strcmp(q->unit, "1") == 0 ? VZ_RATIO : VZ_ANGLE;
}

static vz_reading read_as(vz_work *w, vz_kind kind, const char *text)
{
    if (kind == VZ_ANGLE)
        return vz_read_angle(w->arena, text, w->settings->angles);
    return kind == VZ_LENGTH ? vz_read_length(w->arena, text) : vz_read_number(w->arena, text);
}

/* What the last digit is worth is the difference between the figure ending in 1 and in 0. */
static vz_real half_digit_of(vz_work *w, vz_kind kind, const char *text)
{
    char *copy = vz_printf(w->arena, "%s", text);
    char *last = copy;
    for (char *at = copy; *at && g_ascii_tolower(*at) != 'e'; at++)
        last = g_ascii_isdigit(*at) ? at : last;
    *last = '1';
    vz_real one = vz_of(w, read_as(w, kind, copy).value);
    *last = '0';
    vz_real zero = vz_of(w, read_as(w, kind, copy).value);
    return one && zero ? vz_over(vz_abs(vz_sub(one, zero)), 2) : vz_int(w, 0);
}

static bool read_figure(vz_work *w, const vz_word *word, const vz_quantity *q, bool coordinate,
                        figure *f)
{
    static const vz_limit_id limits[] = {[VZ_LENGTH] = VZ_LIMIT_CLAIM_LENGTH,
                                         [VZ_AREA] = VZ_LIMIT_CLAIM_AREA,
                                         [VZ_ANGLE] = VZ_LIMIT_CLAIM_ANGLE};
    const vz_kind kind = kind_of(q);
    const vz_reading reading = read_as(w, kind, word->text);
    if (!reading.value) {
        vz_refuse(w, word->where, "'%s' %s", word->text, reading.problem);
        return false;
    }
    *f = (figure){
        kind, vz_of(w, reading.value), half_digit_of(w, kind, word->text), {0}, word->text};
    if (coordinate && w->job->system->south)
        f->value = vz_abs(f->value);
    if (kind != VZ_RATIO)
        f->limit = vz_limit_for(w, limits[kind]);
    if (!f->limit.value || vz_compare(f->limit.value, f->half_digit) < 0)
        f->limit = (vz_limit){.value = f->half_digit, .origin = N_("rounding")};
    return true;
}

static vz_real bound_of(vz_work *w, const vz_quantity *q, const char *digits)
{
    vz_real bound = vz_of(w, vz_read_number(w->arena, digits).value);
    bound = bound ? bound : vz_double(w->calc, q->value);
    return strcmp(q->unit, "gon") == 0 ? vz_over(vz_times(bound, 9), 10) : bound;
}

/* From the nearer bound, so that no claim is refuted by the width of the enclosure. */
static vz_real excess(vz_work *w, vz_kind kind, vz_real claimed, const vz_quantity *q)
{
    vz_real above = vz_sub(claimed, bound_of(w, q, q->high));
    vz_real below = vz_sub(claimed, bound_of(w, q, q->low));
    if (kind == VZ_ANGLE) {
        above = vz_wrap_signed(above);
        below = vz_wrap_signed(below);
    }
    if (vz_sign(above) > 0)
        return above;
    return vz_sign(below) < 0 ? below : vz_int(w, 0);
}

static bool fits(vz_work *w, const figure *f, vz_real claimed, const vz_quantity *q)
{
    return q && vz_compare(vz_abs(excess(w, f->kind, claimed, q)), f->limit.value) <= 0;
}

static bool all_fit(vz_work *w, const figure *f, const truth *t)
{
    return t && fits(w, f, f->value, t->of[0]) &&
           (!f[1].value || fits(w, f + 1, f[1].value, t->of[1]));
}

static const char *slip_in(audit *a, const vz_job_claim *claim, const figure *f, const truth *t)
{
    vz_work *w = a->w;
    if (all_fit(w, f, t))
        return NULL;
    if (f[1].value && all_fit(w, f, &(truth){{t->of[1], t->of[0]}}))
        return vz_say(w, "The claim for %s fits with the axes swapped.", claim->name);
    if (all_fit(w, f, truth_for(a, VZ_SLIP_SOLUTION, claim)))
        return vz_say(w, "The claim for %s fits the other side, or the other solution.",
                      claim->name);
    if ((f->kind == VZ_ANGLE && (fits(w, f, vz_over(vz_times(f->value, 9), 10), t->of[0]) ||
                                 fits(w, f, vz_over(vz_times(f->value, 10), 9), t->of[0]))) ||
        all_fit(w, f, truth_for(a, VZ_SLIP_ANGLE_UNIT, claim)))
        return vz_say(w, "The claim for %s fits if gon and degrees are confused.", claim->name);
    return NULL;
}

static void judge(vz_work *w, const char *label, const char *key, const figure *f,
                  const vz_quantity *q)
{
    static const vz_column columns[] = {{N_("Quantity"), NULL, VZ_WORDS},
                                        {N_("Claimed"), NULL, VZ_WORDS},
                                        {N_("Computed"), NULL, VZ_WORDS},
                                        {N_("Difference"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        {N_("Verdict"), NULL, VZ_WORDS},
                                        VZ_END};
    const vz_value off = vz_finer(vz_as(f->kind, excess(w, f->kind, f->value, q)), 1);
    const bool within = vz_at_most(w, "claim", label, off, f->limit);
    vz_open_table(w, "Claims", columns);
    vz_put_text(w, label);
    vz_put_text(w, f->text);
    vz_put_quantity(w, q);
    vz_record_of(w, key, "off", vz_put(w, off));
    vz_put_text(w, vz_unit_label(w, f->kind));
    if (!within)
        vz_put_strong(w, vz_say(w, "REFUTED"));
    else if (vz_compare(vz_abs(off.exact), f->half_digit) > 0)
        vz_put_text(w, vz_say(w, "within the limit"));
    else
        vz_put_text(w, vz_say(w, "right to its last digit"));
}

static bool all_solved(const vz_document *document)
{
    VZ_EACH(const vz_sheet *, sheet, document->sheets)
        if (sheet->status != VZ_SHEET_OK)
            return false;
    return true;
}

/* Returns the slip that would explain a refuted claim, or NULL. */
static const char *put_claim(audit *a, const vz_job_claim *claim, GString *open)
{
    vz_work *w = a->w;
    const bool point = claim->figures[1].text != NULL;
    const char *const axes[] = {w->job->system->y, w->job->system->x, "H"};
    const truth *t = truth_for(a, VZ_SLIP_NONE, claim);
    if (!t && point)
        t = given_truth(a, claim);
    if (!t && !point && all_solved(w->run->document)) {
        vz_refuse(w, claim->figures->where,
                  "the job has no result '%s'; write NAME.RESULT with a name from \"results\" of "
                  "'vizura run JOB --json', or give a point's two coordinates",
                  claim->name);
        return NULL;
    }
    figure f[3] = {0};
    for (size_t i = 0; i < 3 && claim->figures[i].text; i++) {
        const char *label =
            point ? vz_printf(w->arena, "%s.%s", claim->name, axes[i]) : claim->name;
        if (!t || !t->of[i])
            g_string_append_printf(open, "%s%s", open->len ? ", " : "", label);
        else if (read_figure(w, &claim->figures[i], t->of[i], point && i < 2, &f[i]))
            judge(w, label, point ? vz_printf(w->arena, "%s.%c", claim->name, "yxh"[i]) : label,
                  &f[i], t->of[i]);
    }
    return t && f->value && !w->refused ? slip_in(a, claim, f, t) : NULL;
}

static void compute(vz_work *w)
{
    const vz_settings *own = w->settings;
    g_autoptr(GString) open = g_string_new("");
    g_autoptr(GPtrArray) slips = g_ptr_array_new();
    g_autoptr(GString) given = g_string_new("");
    audit a = {.w = w, .given = given};
    VZ_EACH(const vz_job_claim *, claim, w->job->claims) {
        const unsigned mark = vz_calc_mark(w->calc);
        w->settings = claim->settings;
        const char *slip = put_claim(&a, claim, open);
        if (slip)
            g_ptr_array_add(slips, vz_printf(w->arena, "%s", slip));
        vz_calc_release(w->calc, mark);
    }
    w->settings = own;
    VZ_EACH(const char *, slip, slips)
        vz_add_block(w, (vz_block){.note = slip, .strong = true});
    if (given->len > 0)
        vz_note(w, "Given, not computed, and compared with the given coordinates: %s.", given->str);
    if (open->len > 0)
        vz_unsolved(w, VZ_SHEET_SKIPPED,
                    "Not audited, because the job does not determine them: %s.", open->str);
}

void vz_audit_claims(vz_run *run)
{
    static const vz_method method = {"claim", N_("Audit of claimed results"), NULL, compute};

    vz_compute_after(run, &method, run->first_claim);
}
