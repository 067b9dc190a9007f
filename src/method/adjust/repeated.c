/* The readings behind a mean, which the network sees only as one observation. Each is the value of
 * its target plus the zero of its half-round. That takes up turns, collimation and index errors, so
 * what is left is tested against the readings' standard deviations. In doubles. */
#include "method/adjust/repeated.h"

#include "write/check.h"

#include <math.h>

enum {
    HALVES = 2 * VZ_MOST_ROUNDS,
    MOST_SWEEPS = 1000,
    MOST_ALIKE = 4
};

/* Degrees. */
#define SETTLED 1e-11
/* Of normalised residuals that cannot be told apart. */
#define ALIKE 0.999

static guint end_of_group(const vz_repeat *all, guint count, guint first, double *weight)
{
    guint end = first;
    for (*weight = 0; end < count && all[end].group == all[first].group; end++)
        *weight += all[end].weight;
    return end;
}

/* Least squares, by centring the groups and the half-rounds in turn. `left` gets what remains. */
static void fit(const vz_repeat *all, guint count, double *left)
{
    for (guint i = 0; i < count; i++)
        left[i] = all[i].value;
    double step = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && step > SETTLED; sweep++) {
        double sums[HALVES] = {0};
        double weights[HALVES] = {0};
        for (guint i = 0; i < count;) {
            double weight = 0;
            double sum = 0;
            const guint end = end_of_group(all, count, i, &weight);
            for (guint k = i; k < end; k++)
                sum += all[k].weight * left[k];
            for (; i < end; i++) {
                left[i] -= weight > 0 ? sum / weight : 0;
                sums[all[i].half] += all[i].weight * left[i];
                weights[all[i].half] += all[i].weight;
            }
        }
        step = 0;
        for (guint i = 0; i < count; i++) {
            const double zero =
                weights[all[i].half] > 0 ? sums[all[i].half] / weights[all[i].half] : 0;
            left[i] -= zero;
            step = fmax(step, fabs(zero));
        }
    }
}

/* The squares of the normalised residuals, as if the zeros were known. Returns the largest. */
static guint rank(const vz_repeat *all, guint count, const double *left, double *squares)
{
    guint worst = 0;
    for (guint i = 0; i < count;) {
        double weight = 0;
        for (const guint end = end_of_group(all, count, i, &weight); i < end; i++) {
            const double share = 1 - all[i].weight / weight;
            squares[i] = share > 0 ? left[i] * left[i] * all[i].weight / share : 0;
            worst = squares[i] * ALIKE > squares[worst] ? i : worst;
        }
    }
    return worst;
}

/* Whether the readings are more than the values and zeros that they determine: whether the groups
 * join some half-rounds twice over. */
static bool are_redundant(const vz_repeat *all, guint count)
{
    int joined[HALVES];
    for (int k = 0; k < HALVES; k++)
        joined[k] = k;
    for (guint i = 1; i < count; i++) {
        if (all[i].group != all[i - 1].group)
            continue;
        const int a = joined[all[i - 1].half];
        const int b = joined[all[i].half];
        if (a == b)
            return true;
        for (int k = 0; k < HALVES; k++)
            joined[k] = joined[k] == b ? a : joined[k];
    }
    return false;
}

void vz_test_repeats(vz_arena *arena, vz_repeats *found, GArray *readings)
{
    const guint count = readings->len;
    vz_repeat *all = (vz_repeat *)(void *)readings->data;
    found->all = found->all ? found->all : vz_array(arena, sizeof(vz_repeat));
    g_array_append_vals(found->all, all, count);
    if (!are_redundant(all, count))
        return;
    g_autofree double *left = VZ_SCRATCH(double, 3 * (size_t)count);
    double *squares = left + count;
    double *without = squares + count;
    fit(all, count, left);
    const guint worst = rank(all, count, left, squares);
    const double weight = all[worst].weight;
    all[worst].weight = 0;
    fit(all, count, without);
    all[worst].weight = weight;
    const double normalised = sqrt(fabs(left[worst] * without[worst]) * weight);
    if (found->suspects && normalised * ALIKE <= found->normalised)
        return;
    found->normalised = normalised;
    found->suspects = vz_array(arena, sizeof(vz_repeat));
    for (guint i = 0; i < count; i++)
        if (squares[i] >= ALIKE * squares[worst]) {
            vz_repeat suspect = all[i];
            suspect.value = copysign(without[worst], left[i]);
            g_array_append_val(found->suspects, suspect);
        }
}

static const vz_repeat *suspect_at(const vz_adjustment *n, guint index)
{
    return &g_array_index(n->repeats->suspects, vz_repeat, index);
}

/* Of readings that disagree alike, the one that has pulled its mean furthest from the network. */
static const vz_repeat *likeliest(const vz_adjustment *n, bool *decided)
{
    const vz_repeat *best = suspect_at(n, 0);
    double most = 0;
    for (guint i = 0; i < n->repeats->suspects->len; i++) {
        const vz_repeat *r = suspect_at(n, i);
        const vz_quantity *normalised = n->observations[r->observation].normalised;
        const double pull = normalised ? -vz_as_printed(normalised) * copysign(1, r->value) : 0;
        if (pull > most) {
            most = pull;
            best = r;
        }
    }
    *decided = most > 3;
    return best;
}

bool vz_check_repeats(vz_work *w, const vz_adjustment *n)
{
    if (!n->repeats || !n->repeats->suspects)
        return true;
    bool decided = false;
    const guint count = n->network->observations->len + n->repeats->all->len;
    return vz_at_most(w, "normalised_reading",
                      vz_say(w, "Worst of the repeated readings: %s",
                             vz_observation_name(w, n, likeliest(n, &decided)->observation)),
                      vz_finer(vz_as(VZ_COUNT, vz_estimate(w->calc, n->repeats->normalised)), 2),
                      vz_limit_at(w, VZ_LIMIT_NORMALISED, vz_int(w, g_bit_storage(count)), NULL));
}

bool vz_repeats_outrank(const vz_adjustment *n, guint observation)
{
    bool decided = false;
    return likeliest(n, &decided)->observation == observation ||
           n->repeats->normalised > fabs(vz_as_printed(n->observations[observation].normalised));
}

static const char *alike_text(vz_work *w, const vz_adjustment *n, const vz_repeat *named)
{
    g_autoptr(GString) text = g_string_new("");
    for (guint i = 0; i < MIN(n->repeats->suspects->len, MOST_ALIKE); i++)
        if (suspect_at(n, i) != named)
            g_string_append_printf(text, "%s%s", text->len ? "; " : "",
                                   vz_file_and_line(w, suspect_at(n, i)->where));
    if (n->repeats->suspects->len > MOST_ALIKE)
        g_string_append(text, "; …");
    return text->len ? vz_say(w, "These would explain it as well: %s.", text->str) : NULL;
}

void vz_blame_repeat(vz_work *w, const vz_adjustment *n, bool first)
{
    bool decided = false;
    const vz_repeat *r = likeliest(n, &decided);
    const double size = r->reversed ? -r->value : r->value;
    const char *name = vz_observation_name(w, n, r->observation);
    const char *amount = vz_spell(w, vz_as(VZ_ANGLE, vz_estimate(w->calc, fabs(size))));
    const char *what = size > 0 ? vz_say(w, "%s, too large by about %s", name, amount)
                                : vz_say(w, "%s, too small by about %s", name, amount);
    const char *alike = decided ? NULL : alike_text(w, n, r);
    vz_blame(w, "%s",
             vz_printf(w->arena, "%s %s%s%s",
                       first ? vz_say(w, "The likeliest blunder is in %s: %s.",
                                      vz_file_and_line(w, r->where), what)
                             : vz_say(w, "A further blunder is likely in %s: %s.",
                                      vz_file_and_line(w, r->where), what),
                       vz_say(w, "It disagrees with the other readings of its mean."),
                       alike ? " " : "", alike ? alike : ""));
    if (!first)
        return;
    vz_record_under(w, n->prefix, "blunder_line",
                    vz_print(w, vz_as(VZ_COUNT, vz_int(w, r->where.line))));
    vz_record_under(w, n->prefix, "blunder_size",
                    vz_print(w, vz_as(VZ_ANGLE, vz_estimate(w->calc, size))));
    if (!w->run->observer)
        vz_warning(
            w->job->messages, r->where,
            "the likeliest blunder of the network is on this line; its sheet gives the size");
}

void vz_note_readings(vz_work *w, const vz_adjustment *n, guint observation)
{
    const GArray *all = n->repeats ? n->repeats->all : NULL;
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(vz_where));
    for (guint i = 0; all && i < all->len; i++)
        if (g_array_index(all, vz_repeat, i).observation == observation)
            g_array_append_val(lines, g_array_index(all, vz_repeat, i).where);
    if (lines->len > 0)
        vz_blame(w, "%s is the mean of the readings in these lines: %s.",
                 vz_observation_name(w, n, observation), vz_line_ranges(w, lines));
}
