#include "method/traverse/culprits.h"

#include <math.h>

enum {
    MOST_NAMED = 4
};

GArray *vz_new_culprits(vz_work *w)
{
    return vz_array(w->arena, sizeof(culprit));
}

void vz_add_culprit(GArray *suspects, culprit suspect)
{
    if (suspect.text)
        g_array_append_val(suspects, suspect);
}

/* To a thousandth, so that the last bits of a double decide no order. */
static int best_first(const void *a, const void *b)
{
    const double first = round(1000 * ((const culprit *)a)->misfit);
    const double second = round(1000 * ((const culprit *)b)->misfit);
    return (first > second) - (first < second);
}

/* One without a free amount may fit worse than the best, and is still preferred. */
static bool is_close(const culprit *s, const culprit *best, double noise)
{
    static const double allowance = 0.7;
    return s->misfit <= hypot(best->misfit, s->exact ? fmax(noise, allowance) : noise);
}

static GPtrArray *likeliest(vz_work *w, GArray *suspects, double noise)
{
    g_array_sort(suspects, best_first);
    culprit *all = (culprit *)(void *)suspects->data;
    bool exact = false;
    for (guint i = 0; i < suspects->len; i++)
        exact = exact || (all[i].exact && is_close(&all[i], all, noise));
    GPtrArray *kept = vz_list(w->arena);
    GHashTable *named = vz_map(w->arena);
    for (guint i = 0; i < suspects->len; i++)
        if (all[i].exact == exact && is_close(&all[i], all, noise) &&
            g_hash_table_add(named, vz_printf(w->arena, "%s", all[i].text)))
            g_ptr_array_add(kept, &all[i]);
    return kept;
}

static const char *described(vz_work *w, const culprit *suspect)
{
    if (!suspect->correction.exact)
        return suspect->text;
    return vz_say(w, "%s (correction %s)", suspect->text, vz_spell(w, suspect->correction));
}

void vz_name_culprits(vz_work *w, GArray *suspects, double noise, bool in_height)
{
    const GPtrArray *kept = likeliest(w, suspects, noise);
    g_autoptr(GString) list = g_string_new("");
    for (guint i = 0; i < kept->len && kept->len <= MOST_NAMED; i++)
        g_string_append_printf(list, "%s%s", i ? "; " : "", described(w, kept->pdata[i]));
    if (kept->len == 0 && in_height)
        vz_blame(w, "No single blunder explains the heights.");
    else if (kept->len == 0)
        vz_blame(w, "No single blunder explains the misclosure.");
    else if (kept->len == 1)
        vz_blame(w, "Probable blunder: %s. Without it the rest agree.", list->str);
    else if (kept->len <= MOST_NAMED)
        vz_blame(w, "Any one of these blunders would explain it: %s.", list->str);
    else if (in_height)
        vz_blame(w, "The blunder in height cannot be located. Places that fit equally: %u.",
                 kept->len);
    else
        vz_blame(w, "The blunder cannot be located. Places that fit equally: %u.", kept->len);
}
