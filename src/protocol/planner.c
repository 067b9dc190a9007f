#include "protocol/planner.h"
#include "survey/orientation.h"
#include "survey/setups.h"
#include "survey/sights.h"

#include <math.h>
#include <string.h>

const char vz_compute_usage[] = "compute";
const char vz_compute_summary[] = "Every station above that can be computed";

enum {
    MOST_CANDIDATES = 12, /* for the points of a resection, or the stations of an intersection */
    MOST_NAMED = 10
};

/* What a sweep over the stations may resort to. */
typedef enum {
    BY_BACKSIGHTS,
    BY_RESECTION,
    BY_INSTRUMENT,
    RESORTS
} resort;

typedef struct {
    vz_work w; /* only its job is set */
    vz_carry_out *carry_out;
    void *context;
    GHashTable *tried; /* sets that were solved as stations, and names that were intersected */
    guint steps;
    /* A set is looked at again only when one of its names has become known. */
    GHashTable *concerned; /* by name: the sets that stand on it or sight it */
    GHashTable *known;     /* names whose sets were woken */
    GTree *awake[RESORTS]; /* sets, in the job's order */
} planner;

static int by_index(gconstpointer a, gconstpointer b)
{
    const guint first = ((const vz_job_station *)a)->index;
    const guint second = ((const vz_job_station *)b)->index;
    return (first > second) - (first < second);
}

static void wake(planner *p, vz_job_station *set)
{
    for (int i = 0; set->waiting && i < RESORTS; i++)
        g_tree_insert(p->awake[i], set, set);
}

static void notice(planner *p, const char *name)
{
    gpointer key = NULL;
    gpointer found = NULL;
    if (!g_hash_table_lookup_extended(p->concerned, name, &key, &found))
        return;
    const GPtrArray *sets = found;
    if (vz_known(&p->w, name) ? g_hash_table_add(p->known, key)
                              : g_hash_table_remove(p->known, key))
        VZ_EACH(vz_job_station *, set, sets)
            wake(p, set);
}

static void enrol(planner *p, vz_arena *arena, vz_job_station *set)
{
    wake(p, set);
    g_ptr_array_add(vz_list_at(arena, p->concerned, set->name), set);
    VZ_EACH(const vz_job_sight *, first, set->targets)
        g_ptr_array_add(vz_list_at(arena, p->concerned, first->target), set);
}

#define STEP(p, ...) step(p, (const char *const[]){__VA_ARGS__, NULL})

static void step(planner *p, const char *const *words)
{
    p->steps++;
    p->carry_out(p->context, words);
    notice(p, words[1]);
}

static vz_point place_of(const planner *p, const char *name)
{
    const vz_job_point *point = vz_job_find(p->w.job, name);
    return (vz_point){mpq_get_d(point->y), mpq_get_d(point->x)};
}

/* Angles in this file only choose among statements, and are radians less whole half turns. */
static double bearing(vz_point from, vz_point to)
{
    return atan2(to.y - from.y, to.x - from.x);
}

static double direction(const vz_job_sight *first)
{
    while (first->again && !first->dir)
        first = first->again;
    return first->dir ? mpq_get_d(first->dir) * G_PI / 180 : 0;
}

static bool orients(const planner *p, const vz_job_station *set, const vz_job_sight *first)
{
    return vz_known(&p->w, first->target) && vz_orients(&p->w, set, first, NULL);
}

typedef struct {
    const vz_job_sight *sights[MOST_CANDIDATES]; /* the first of them */
    size_t count, with_distance;
} backsights;

static backsights backsights_of(const planner *p, const vz_job_station *set)
{
    backsights b = {0};
    VZ_EACH(const vz_job_sight *, first, set->targets) {
        if (!orients(p, set, first))
            continue;
        b.with_distance += vz_has_own_distance(&p->w, set, first->target);
        if (b.count < MOST_CANDIDATES)
            b.sights[b.count++] = first;
    }
    return b;
}

/* From the three points that are farthest from putting the station on their circle. */
static void resect(planner *p, const vz_job_station *set, const backsights *b)
{
    const vz_job_sight *best[3] = {b->sights[0], b->sights[1], b->sights[2]};
    double most = 0;
    for (size_t i = 0; i < b->count; i++)
        for (size_t j = i + 1; j < b->count; j++)
            for (size_t k = j + 1; k < b->count; k++) {
                const vz_job_sight *s[] = {b->sights[i], b->sights[j], b->sights[k]};
                const vz_point middle = place_of(p, s[1]->target);
                const double seen = bearing(middle, place_of(p, s[2]->target)) -
                                    bearing(middle, place_of(p, s[0]->target));
                const double merit =
                    round(1e6 * fabs(sin(direction(s[2]) - direction(s[0]) - seen)));
                if (merit > most)
                    memcpy(best, s, sizeof best);
                most = MAX(most, merit);
            }
    STEP(p, "resect", set->name, best[0]->target, best[1]->target, best[2]->target);
}

/* A name that was solved as a station is no mark that a later set-up could stand on. */
static bool stands_free(const planner *p, const vz_job_station *set)
{
    if (set->setup || g_hash_table_contains(p->tried, set))
        return false;
    VZ_EACH(const vz_job_station *, other, vz_job_stations(p->w.job, set->name))
        if (vz_is_placed(other))
            return true;
    return !vz_known(&p->w, set->name);
}

static void take_set(planner *p, vz_job_station *set, resort most)
{
    const backsights b = backsights_of(p, set);
    if (stands_free(p, set)) {
        const bool tied = b.with_distance >= 2;
        if (tied)
            STEP(p, "free", set->name);
        else if (most >= BY_RESECTION && b.count >= 3)
            resect(p, set, &b);
        else if (most < BY_INSTRUMENT)
            return;
        if (tied || b.count >= 3) {
            g_hash_table_add(p->tried, set);
            VZ_EACH(vz_job_station *, namesake, vz_job_stations(p->w.job, set->name))
                wake(p, namesake);
        }
    }
    const bool oriented =
        b.count > 0 || set->orientation || (most == BY_INSTRUMENT && vz_job_is_preset(set));
    if (!oriented || !vz_known(&p->w, set->name) || p->w.job->messages->errors > 0)
        return;
    set->waiting = false;
    STEP(p, "polar", set->name);
    VZ_EACH(const vz_job_sight *, first, set->targets)
        notice(p, first->target);
}

static bool sweep(planner *p, resort most)
{
    const guint before = p->steps;
    GTree *awake = p->awake[most];
    for (GTreeNode *next = g_tree_node_first(awake); next && p->w.job->messages->errors == 0;) {
        vz_job_station *set = g_tree_node_key(next);
        g_tree_remove(awake, set);
        if (set->waiting)
            take_set(p, set, most);
        next = g_tree_upper_bound(awake, set);
    }
    return p->steps > before;
}

typedef struct {
    const char *station;
    double bearing;
} ray;

static double orientation_of(const planner *p, const vz_job_station *set)
{
    vz_exact given = set->orientation ? set->orientation : set->preset;
    const backsights b = backsights_of(p, set);
    if (set->orientation || b.count == 0)
        return given ? mpq_get_d(given) * G_PI / 180 : 0;
    return bearing(place_of(p, set->name), place_of(p, b.sights[0]->target)) -
           direction(b.sights[0]);
}

/* From the two stations whose sights cross most nearly at a right angle. */
static void intersect(planner *p, const char *name, const GPtrArray *rays)
{
    const ray *best[2] = {NULL, NULL};
    double most = 0;
    for (guint i = 0; i < MIN(rays->len, MOST_CANDIDATES); i++)
        for (guint j = 0; j < i; j++) {
            const ray *a = rays->pdata[j];
            const ray *b = rays->pdata[i];
            const double merit = round(1e6 * fabs(sin(a->bearing - b->bearing)));
            if (merit > most && strcmp(a->station, b->station) != 0) {
                most = merit;
                best[0] = a;
                best[1] = b;
            }
        }
    if (best[0])
        STEP(p, "intersect", name, best[0]->station, best[1]->station);
}

static bool intersect_all(planner *p)
{
    const guint before = p->steps;
    vz_arena *arena = vz_arena_new();
    GHashTable *rays = vz_map(arena);
    GPtrArray *firsts = vz_list(arena);
    VZ_EACH(const vz_job_station *, set, p->w.job->stations) {
        if (!set->computed || !vz_known(&p->w, set->name))
            continue;
        const double orientation = orientation_of(p, set);
        VZ_EACH(vz_job_sight *, first, set->targets) {
            if (first->edge || vz_job_find(p->w.job, first->target) ||
                !vz_aims_at(set, first->target))
                continue;
            ray *r = VZ_NEW(arena, ray);
            *r = (ray){set->name, orientation + direction(first)};
            GPtrArray *all = vz_list_at(arena, rays, first->target);
            g_ptr_array_add(all, r);
            if (all->len == 2)
                g_ptr_array_add(firsts, first);
        }
    }
    VZ_EACH(vz_job_sight *, first, firsts)
        if (p->w.job->messages->errors == 0 && g_hash_table_add(p->tried, first))
            intersect(p, first->target, g_hash_table_lookup(rays, first->target));
    vz_arena_free(arena);
    return p->steps > before;
}

static void report_left(const planner *p, const vz_job_station *set)
{
    const char *cause = vz_known(&p->w, set->name)
                            ? "it sights no known point; give its backsight, or its orientation"
                            : "it is not known, and sights neither two known points with distances "
                              "nor three without; give the missing points, or use 'adjust'";
    if (p->steps > 0)
        vz_warning(p->w.job->messages, set->where, "station %s is not computed: %s", set->name,
                   cause);
    else
        vz_error(p->w.job->messages, set->where, "station %s cannot be computed: %s", set->name,
                 cause);
}

/* An adjustment or a traverse has taken all its directions, and placed all its points. */
static bool is_spent(const planner *p, const vz_job_station *set)
{
    VZ_EACH(const vz_job_sight *, first, set->targets)
        if (!first->dir_used || !vz_known(&p->w, first->target))
            return false;
    return vz_known(&p->w, set->name);
}

void vz_compute_stations(vz_job *job, vz_where where, vz_carry_out *carry_out, void *context)
{
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    if (job->messages->errors > 0)
        return;
    bool any_spent = false;
    vz_arena *arena = vz_arena_new();
    planner p = {{.job = job}, carry_out, context, tried, 0, vz_map(arena), known, {NULL}};
    for (int i = 0; i < RESORTS; i++)
        p.awake[i] = g_tree_new(by_index);
    VZ_EACH(vz_job_station *, set, job->stations) {
        const bool open = !set->computed && set->targets->len > 0;
        set->waiting = open && !is_spent(&p, set);
        any_spent = any_spent || (open && !set->waiting);
        if (set->waiting)
            enrol(&p, arena, set);
    }
    while (sweep(&p, BY_BACKSIGHTS) || sweep(&p, BY_RESECTION) || intersect_all(&p) ||
           sweep(&p, BY_INSTRUMENT))
        continue;
    for (int i = 0; i < RESORTS; i++)
        g_tree_destroy(p.awake[i]);
    vz_arena_free(arena);
    const bool sound = job->messages->errors == 0;
    guint left = 0;
    VZ_EACH(vz_job_station *, set, job->stations) {
        if (set->waiting && sound && left++ < MOST_NAMED)
            report_left(&p, set);
        set->waiting = false;
    }
    if (left > MOST_NAMED)
        vz_warning(job->messages, where, "%u stations in all are not computed; see those above",
                   left);
    if (p.steps == 0 && left == 0 && sound && !any_spent)
        vz_error(
            job->messages, where,
            "no station is left to compute; put a 'book', or a 'station' with its sights, above "
            "this line");
}
