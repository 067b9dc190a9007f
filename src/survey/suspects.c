#include "survey/suspects.h"
#include "write/check.h"

#include <math.h>

enum {
    MOST_LISTED = 4
};

/* In squares: what it costs to give up a figure, and how far behind a rival must be. */
#define PRICE 4.0
#define LEAD 4.5

typedef struct {
    const char *format, *point, *second;
    double squares, cost;
    bool confirmed;
    guint order;
} suspect;

void vz_misfit_add(vz_misfit *m, double residual, double limit, double usual)
{
    const double load = fabs(residual) / limit;
    m->load = isnan(residual) ? HUGE_VAL : fmax(m->load, load);
    m->squares += residual * residual / (usual * usual);
    m->redundancy++;
}

GArray *vz_suspects(vz_work *w)
{
    return vz_array(w->arena, sizeof(suspect));
}

bool vz_suspect(GArray *suspects, vz_misfit misfit, int freed, const char *format,
                const char *point, const char *second)
{
    if (misfit.load > 1)
        return false;
    /* Rounded, so that the last bit of a sine does not order equals. */
    const double cost = round(100 * (misfit.squares + PRICE * freed)) / 100;
    const suspect s = {format,       point, second, misfit.squares, cost, misfit.redundancy > 0,
                       suspects->len};
    g_array_append_val(suspects, s);
    return true;
}

static int likeliest_first(const void *first, const void *second)
{
    const suspect *a = first;
    const suspect *b = second;
    if (a->confirmed != b->confirmed)
        return a->confirmed ? -1 : 1;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static const char *told(vz_work *w, const suspect *s)
{
    g_autoptr(GString) text = g_string_new("");
    const char *name = s->point;
    for (const char *at = vz_phrase(w, s->format); *at; at++)
        if (g_str_has_prefix(at, "%s")) {
            g_string_append(text, name);
            name = s->second;
            at++;
        } else {
            g_string_append_c(text, *at);
        }
    return vz_printf(w->arena, "%s", text->str);
}

/* Whether it blames nothing that an earlier one of the list does not. */
static bool adds_nothing(const GPtrArray *listed, const suspect *s)
{
    VZ_EACH(const suspect *, other, listed)
        if (!s->second && s->point &&
            (g_strcmp0(s->point, other->point) == 0 || g_strcmp0(s->point, other->second) == 0))
            return true;
    return false;
}

void vz_name_suspect(vz_work *w, GArray *suspects, const char *place)
{
    g_array_sort(suspects, likeliest_first);
    g_autoptr(GPtrArray) listed = g_ptr_array_new();
    g_autoptr(GString) texts = g_string_new("");
    const suspect *best = suspects->len > 0 ? &g_array_index(suspects, suspect, 0) : NULL;
    for (guint i = 0; best && i < suspects->len && listed->len <= MOST_LISTED; i++) {
        suspect *s = &g_array_index(suspects, suspect, i);
        /* The worse the best one fits, the noisier the work, and the less a lead means. */
        if (s->confirmed != best->confirmed || s->cost > best->cost + LEAD + best->squares)
            break;
        if (adds_nothing(listed, s))
            continue;
        g_string_append_printf(texts, "%s%s", listed->len > 0 ? "; " : "", told(w, s));
        g_ptr_array_add(listed, s);
    }
    if (best && best->confirmed && listed->len == 1)
        vz_blame(w, "Probable blunder at %s: %s. The rest then agree.", place, texts->str);
    else if (listed->len > 1 && listed->len <= MOST_LISTED)
        vz_blame(w, "The blunder at %s cannot be located. Any of these would explain it: %s.",
                 place, texts->str);
    else
        vz_blame(w, "The blunder at %s cannot be located: no single observation stands out.",
                 place);
}

bool vz_is_default(vz_limit limit)
{
    return g_strcmp0(limit.origin, "Vizura's default") == 0;
}
