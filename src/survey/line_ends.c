#include "survey/line_ends.h"

/* For a table of GLib's, which takes nothing constant. */
static void *stored(const void *pointer)
{
    return GSIZE_TO_POINTER(GPOINTER_TO_SIZE(pointer));
}

/* Fills in what the end still lacks. */
static void learn(vz_line_end *end, const vz_job_point *point)
{
    if (point && !end->y) {
        end->y = point->y;
        end->x = point->x;
    }
    if (point && !end->h)
        end->h = point->h;
}

vz_line_end vz_end_named(const vz_work *w, const char *name, const vz_job_station *station)
{
    const vz_job *job = w->job;
    const vz_foresight *ahead = job->foresight;
    vz_line_end end = {.name = name};
    if (station && ahead && station->index < ahead->setups->len)
        learn(&end, ahead->setups->pdata[station->index]);
    learn(&end, station ? station->position : NULL);
    learn(&end, vz_job_find(job, name));
    learn(&end, g_hash_table_lookup(job->network.heights, name));
    learn(&end, ahead ? g_hash_table_lookup(ahead->points, name) : NULL);
    learn(&end, g_hash_table_lookup(job->network.approximate, name));
    return end;
}

/* A sight with a vertical angle, as seen from one of its ends. */
typedef struct {
    const vz_job_station *station;
    const vz_job_sight *sight;
    bool from_station;
} tie;

static void add_tie(vz_work *w, GHashTable *ties, GPtrArray *names, const char *name, tie t)
{
    GArray *at = g_hash_table_lookup(ties, name);
    if (!at) {
        char *key = vz_printf(w->arena, "%s", name);
        g_hash_table_insert(ties, key, at = vz_array(w->arena, sizeof(tie)));
        g_ptr_array_add(names, key);
    }
    g_array_append_val(at, t);
}

/* The height of a tie's far end, to a centimetre; or NULL. */
static vz_exact carried_over(vz_work *w, tie t, vz_exact height)
{
    const vz_line_end a = vz_end_named(w, t.station->name, t.station);
    const vz_line_end b = vz_end_named(w, t.sight->target, NULL);
    vz_real cosine = NULL;
    vz_real sine = vz_sin_cos(vz_of(w, t.sight->elevation), &cosine);
    vz_real slope = vz_of(w, t.sight->slope);
    if (!slope && (!a.y || !b.y || vz_sign(cosine) <= 0))
        return NULL;
    if (!slope)
        slope = vz_div(vz_length_between((vz_xy){vz_of(w, a.y), vz_of(w, a.x)},
                                         (vz_xy){vz_of(w, b.y), vz_of(w, b.x)}),
                       cosine);
    vz_real rise =
        vz_add(vz_mul(slope, sine), vz_mul(vz_curvature(w), vz_sq(vz_mul(slope, cosine))));
    rise = t.station->hi ? vz_add(rise, vz_of(w, t.station->hi)) : rise;
    rise = t.sight->ht ? vz_sub(rise, vz_of(w, t.sight->ht)) : rise;
    vz_real far = (t.from_station ? vz_add : vz_sub)(vz_of(w, height), rise);
    return vz_kept(w, vz_over(vz_nearest(vz_times(far, 100)), 100));
}

GHashTable *vz_carried_heights(vz_work *w)
{
    GHashTable *ties = vz_map(w->arena);
    GHashTable *heights = vz_map(w->arena);
    GPtrArray *names = vz_list(w->arena);
    GPtrArray *reached = vz_list(w->arena);
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        VZ_EACH(const vz_job_sight *, sight, station->sights)
            if (sight->elevation && sight->edge == VZ_EDGE_NONE) {
                add_tie(w, ties, names, station->name, (tie){station, sight, true});
                add_tie(w, ties, names, sight->target, (tie){station, sight, false});
            }
    VZ_EACH(char *, name, names) {
        vz_exact own = vz_end_named(w, name, NULL).h;
        if (own && mpq_sgn(own) != 0) {
            g_hash_table_insert(heights, name, stored(own));
            g_ptr_array_add(reached, name);
        }
    }
    VZ_EACH(const char *, name, reached) {
        const GArray *at = g_hash_table_lookup(ties, name);
        for (guint i = 0; i < at->len; i++) {
            const tie t = g_array_index(at, tie, i);
            const char *far = t.from_station ? t.sight->target : t.station->name;
            if (g_hash_table_contains(heights, far))
                continue;
            const unsigned mark = vz_calc_mark(w->calc);
            vz_exact height = carried_over(w, t, g_hash_table_lookup(heights, name));
            vz_calc_release(w->calc, mark);
            if (height) {
                g_hash_table_insert(heights, stored(far), stored(height));
                g_ptr_array_add(reached, stored(far));
            }
        }
    }
    return heights;
}
