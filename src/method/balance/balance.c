/* The balance statement: the parts of a parcel against the whole, and against the register. */
#include "method/area/measure.h"
#include "method/area/projection.h"
#include "method/balance/seams.h"
#include "method/method.h"
#include "reference/shares.h"

enum {
    MOST_SEAMS = 12 /* that are listed */
};

typedef struct {
    const vz_land *land;
    vz_value area;
    vz_real rounded, final; /* in units */
    bool kept;              /* the difference is not spread on it */
} part;

typedef struct {
    GArray *lands; /* the whole, then its parts */
    part *parts;
    guint count;
    vz_real registered; /* or NULL */
    vz_real unit;       /* of the register */
    int extra;          /* its decimals, less the job's */
    vz_real sum;
    int quality;
} balance;

static const vz_land *whole_of(const balance *b)
{
    return &g_array_index(b->lands, vz_land, 0);
}

static vz_real positive(vz_work *w, const vz_word *option, vz_exact value)
{
    w->refused = w->refused || (option && !vz_job_positive(w->job, option, value));
    return vz_of(w, value);
}

static balance take(vz_work *w)
{
    const vz_word *registered = vz_option(w->statement, "registered");
    balance b = {.lands = vz_array(w->arena, sizeof(vz_land)),
                 .count = w->statement->words->len - 1,
                 .registered = positive(w, registered, vz_job_number(w->job, registered))};
    vz_need_distinct(w, 0, b.count);
    VZ_EACH(const vz_word *, word, w->statement->words) {
        const vz_land land = vz_take_land(w, word->text, word->where);
        g_array_append_val(b.lands, land);
    }
    const vz_parcel *whole = g_hash_table_lookup(w->run->document->parcels_by_name, vz_name(w, 0));
    if (!b.registered && whole && whole->registered)
        b.registered = vz_of(w, vz_read_number(w->arena, whole->registered->printed).value);
    return b;
}

static bool check_tiling(vz_work *w, const balance *b, vz_real tolerance)
{
    static const vz_column columns[] = {{N_("Parcel"), NULL, VZ_WORDS},
                                        {N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        VZ_END};
    const GArray *open = vz_open_seams(w, b->lands, vz_approximate(tolerance));
    for (guint i = 0; i < MIN(open->len, MOST_SEAMS); i++) {
        const vz_open_seam *seam = &g_array_index(open, vz_open_seam, i);
        vz_open_table(w, "Sides at a gap or an overlap", columns);
        vz_put_text(w, seam->land);
        vz_put_text(w, seam->from);
        vz_put_text(w, seam->to);
    }
    vz_note(w, "A corner within %s of a side counts as lying on it.",
            vz_spell(w, vz_given(VZ_LENGTH, tolerance)));
    return vz_at_most(w, "tiling", "Sides at a gap or an overlap",
                      vz_as(VZ_COUNT, vz_int(w, open->len)),
                      (vz_limit){.value = vz_int(w, 0), .origin = N_("geometry")});
}

/* As the register has it. */
static vz_value area_of(vz_work *w, const vz_land *land)
{
    const vz_value plane = vz_land_area(w, land);
    vz_real scale = vz_corrects_areas(w) ? vz_scale_at(w, land) : NULL;
    if (!scale)
        return plane;
    vz_real square = vz_sq(scale);
    return vz_both(VZ_AREA, vz_div(plane.exact, square), plane.solver / vz_approximate(square));
}

/* Under Czech rules, an area from corners of these quality codes stands as it is computed. */
static bool is_firm(const part *p)
{
    return p->land->quality == 3 || p->land->quality == 4;
}

static bool by_czech_law(const vz_work *w)
{
    return w->settings->rules && w->settings->rules->spreads_areas;
}

static void measure(vz_work *w, balance *b)
{
    const vz_word *spread = vz_option(w->statement, "spread");
    const bool whole_metres =
        w->settings->rules &&
        (!b->registered || vz_compare(b->registered, vz_floor(b->registered)) == 0);
    b->unit = whole_metres ? vz_int(w, 1) : vz_last_digit(w, VZ_AREA);
    b->extra = whole_metres ? -w->settings->area_decimals : 0;
    b->parts = vz_alloc(w->arena, b->count * sizeof(part));
    b->sum = vz_int(w, 0);
    for (guint i = 0; i < b->count; i++) {
        part *p = b->parts + i;
        p->land = &g_array_index(b->lands, vz_land, i + 1);
        p->area = area_of(w, p->land);
        p->rounded = vz_nearest(vz_div(p->area.exact, b->unit));
        p->kept = spread ? vz_word_is(spread, "none") : !by_czech_law(w) || is_firm(p);
        if (vz_sign(p->rounded) == 0) {
            p->rounded = vz_int(w, 1);
            p->kept = true;
        }
        p->final = p->rounded;
        b->sum = vz_add(b->sum, vz_printed(w, p->area));
        for (guint k = 0; k < p->land->boundaries->len; k++) {
            const vz_boundary *ring = vz_boundary_at(p->land, k);
            for (guint c = 0; c < ring->listed.corners->len; c++)
                b->quality = vz_worse_quality(w, b->quality, ring->sites[c].name);
        }
    }
}

static bool within_its_limit(vz_work *w, const balance *b, const part *p, vz_real units)
{
    vz_real area = vz_mul(units, b->unit);
    w->quality = p->land->quality;
    const vz_limit limit = vz_limit_at(w, VZ_LIMIT_AREA, vz_wider(area, p->area.exact), NULL);
    return vz_sign(units) > 0 &&
           vz_compare(vz_abs(vz_sub(area, vz_printed(w, p->area))), limit.value) <= 0;
}

/* Returns whether it did. */
static bool spread_difference(vz_work *w, balance *b)
{
    vz_real *shares = vz_alloc(w->arena, b->count * sizeof(vz_real));
    vz_real total = vz_nearest(vz_div(b->registered, b->unit));
    size_t count = 0;
    for (const part *p = b->parts; p < b->parts + b->count; p++)
        if (p->kept)
            total = vz_sub(total, p->rounded);
        else
            shares[count++] = vz_printed(w, p->area);
    if (count == 0)
        return false;
    vz_share_out(total, shares, count);
    count = 0;
    for (const part *p = b->parts; p < b->parts + b->count; p++)
        if (!p->kept && !within_its_limit(w, b, p, shares[count++])) {
            vz_note(w,
                    "The difference is not spread, since that would change %s by more than its "
                    "own limit.",
                    p->land->name);
            return false;
        }
    count = 0;
    for (part *p = b->parts; p < b->parts + b->count; p++)
        p->final = p->kept ? p->final : shares[count++];
    return true;
}

static vz_value in_units(const balance *b, vz_real units)
{
    return vz_finer(vz_as(VZ_AREA, units ? vz_mul(units, b->unit) : NULL), b->extra);
}

/* Returns the sum of the final areas, in units. */
static vz_real put_parts(vz_work *w, const balance *b, bool spread)
{
    static const vz_column columns[] = {{N_("Part"), NULL, VZ_WORDS},
                                        {N_("Quality"), NULL, VZ_WORDS},
                                        {N_("Area"), "P", VZ_AREA},
                                        {N_("Rounded"), NULL, VZ_AREA},
                                        {N_("Correction"), NULL, VZ_AREA},
                                        {N_("For the register"), NULL, VZ_AREA},
                                        VZ_END};
    vz_real total = vz_int(w, 0);
    for (const part *p = b->parts; p < b->parts + b->count; p++) {
        const char *name = p->land->name;
        vz_open_table(w, "Parts", columns);
        vz_put_strong(w, name);
        vz_put_text(w, w->settings->rules ? vz_printf(w->arena, "%d", p->land->quality) : NULL);
        vz_record_of(w, name, "area", vz_put(w, p->area));
        vz_put(w, in_units(b, spread ? p->rounded : NULL));
        vz_put(w, in_units(b, spread && !p->kept ? vz_sub(p->final, p->rounded) : NULL));
        vz_record_of(w, name, "final", vz_put(w, in_units(b, p->final)));
        total = vz_add(total, p->final);
    }
    return total;
}

static void explain(vz_work *w, const balance *b, bool spread)
{
    bool any_kept = false;
    for (guint i = 0; i < b->count; i++)
        any_kept = any_kept || is_firm(b->parts + i);
    if (spread)
        vz_note(w, "The difference is spread in proportion to the areas. The largest remainders "
                   "are rounded up, so that the parts add up exactly.");
    if (!by_czech_law(w) || vz_option(w->statement, "spread"))
        return;
    if (spread)
        vz_note(w, "Decree 357/2013, annex 14.6 and 14.8, asks for the proportion and for the sum; "
                   "the choice of the remainders is Vizura's.");
    if (any_kept)
        vz_note(w, "An area from corners of quality 3 or 4 takes no correction (law: decree "
                   "357/2013, § 10 (4) and annex 14.6).");
}

static void put_sheet(vz_work *w, balance *b, vz_real tolerance)
{
    bool sound = check_tiling(w, b, tolerance);
    vz_parcel *listed = g_hash_table_lookup(w->run->document->parcels_by_name, whole_of(b)->name);
    listed->divided = listed->divided || sound;
    measure(w, b);
    const vz_value whole = area_of(w, whole_of(b));
    const vz_value difference =
        vz_as(VZ_AREA, b->registered ? vz_sub(b->sum, b->registered) : NULL);
    w->quality = b->quality;
    if (b->registered)
        sound = vz_at_most(w, "area", "Sum of the parts against the registered area", difference,
                           vz_limit_at(w, VZ_LIMIT_AREA, vz_wider(b->sum, b->registered), NULL)) &&
                sound;
    const bool spread = sound && b->registered && spread_difference(w, b);
    vz_real total = put_parts(w, b, spread);
    vz_steps(w, "Result");
    vz_record(w, "sum", vz_step(w, "Sum of the parts", "Σ P", vz_as(VZ_AREA, b->sum)));
    vz_record(w, "whole", vz_step(w, "The whole, from its own corners", NULL, whole));
    vz_record(w, "registered",
              vz_step(w, "Registered area", "P_0", vz_given(VZ_AREA, b->registered)));
    vz_record(w, "difference", vz_step(w, "Their difference", "Σ P − P_0", difference));
    vz_record(w, "sum_final", vz_step(w, "Sum for the register", NULL, in_units(b, total)));
    if (b->registered)
        vz_record(w, "change",
                  vz_step(w, "Change of the registered area", NULL,
                          in_units(b, vz_sub(total, vz_div(b->registered, b->unit)))));
    if (vz_corrects_areas(w) && vz_scale_at(w, whole_of(b)))
        vz_note(w, "These areas are corrected for the projection.");
    if (b->registered)
        explain(w, b, spread);
    else
        vz_note(w, "%s has no registered area, so the sum is not tested.", whole_of(b)->name);
}

static void compute(vz_work *w)
{
    const vz_word *option = vz_option(w->statement, "tolerance");
    vz_real tolerance = positive(w, option, vz_job_length(w->job, option));
    if (tolerance && vz_compare(tolerance, vz_ratio(w->calc, 1, 2)) > 0)
        vz_refuse(
            w, option->where,
            "tolerance=%s is over 0.5 m, and would hide a gap; give its unit, as in tolerance=1cm",
            option->text);
    balance b = take(w);
    if (!vz_ready(w))
        return;
    put_sheet(w, &b, tolerance ? tolerance : vz_last_digit(w, VZ_LENGTH));
    for (guint i = 0; i < b.lands->len; i++)
        vz_sketch_land(w, &g_array_index(b.lands, vz_land, i));
}

const vz_method vz_balance_method = {
    "balance WHOLE PART... [registered=AREA] [spread=all|none] [tolerance=LENGTH]",
    N_("Balance of areas"),
    N_("Each area is the sum of its triangles and circular segments. The test for gaps and the "
       "spreading are not proved."),
    compute};
