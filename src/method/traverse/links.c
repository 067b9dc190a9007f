#include "method/traverse/links.h"
#include "survey/setups.h"

/* Metres. A pole that stands nearer gives too poor a direction to join two circles. */
enum {
    NEAREST_LINK = 20
};

static bool meets(const vz_work *w, const vz_job_station *station, vz_link_goal goal)
{
    return goal.target ? vz_aims_at(station, goal.target) : vz_can_orient(w, station, goal.route);
}

static bool can_join(const vz_job_station *station, const vz_job_sight *sight, GHashTable *route)
{
    const bool near = sight->distance && sight->distance->value &&
                      mpq_cmp_ui(sight->distance->value, NEAREST_LINK, 1) < 0;
    return !sight->edge && !sight->moved && vz_aims_at(station, sight->target) &&
           (!near || g_hash_table_contains(route, sight->target));
}

static GHashTable *set_ups_by_target(vz_arena *arena, const GPtrArray *all, GHashTable *route)
{
    GHashTable *by_target = vz_map(arena);
    for (guint i = all->len; i-- > 0;) {
        vz_job_station *station = all->pdata[i];
        VZ_EACH(const vz_job_sight *, sight, station->targets)
            if (can_join(station, sight, route))
                g_ptr_array_add(vz_list_at(arena, by_target, sight->target), station);
    }
    return by_target;
}

typedef struct {
    vz_arena *arena;
    GPtrArray *queue;
    GHashTable *seen;
} search;

static void reach(search *s, vz_job_station *station, const char *target, const vz_link *next)
{
    if (!g_hash_table_add(s->seen, station))
        return;
    vz_link *link = VZ_NEW(s->arena, vz_link);
    *link = (vz_link){station, target, next};
    g_ptr_array_add(s->queue, link);
}

static void go_on(search *s, const vz_link *link, GHashTable *by_target, GHashTable *route)
{
    VZ_EACH(const vz_job_sight *, sight, link->station->targets) {
        const GPtrArray *others = g_hash_table_lookup(by_target, sight->target);
        if (!others || !can_join(link->station, sight, route))
            continue;
        /* Two set-ups with positions of their own see it in different directions. */
        VZ_EACH(vz_job_station *, other, others)
            if (!vz_is_placed(other) || !vz_is_placed(link->station))
                reach(s, other, sight->target, link);
        g_hash_table_remove(by_target, sight->target);
    }
}

const vz_link *vz_find_link(vz_work *w, const char *name, const char *target, vz_link_goal goal)
{
    const GPtrArray *all = vz_job_stations(w->job, name);
    if (!all)
        return NULL;
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    search s = {w->arena, queue, seen};
    for (guint i = all->len; i-- > 0;)
        if (vz_aims_at(all->pdata[i], target))
            reach(&s, all->pdata[i], target, NULL);
    vz_arena *scratch = vz_arena_new();
    GHashTable *by_target = NULL;
    const vz_link *found = NULL;
    for (guint i = 0; i < queue->len && !found; i++) {
        const vz_link *link = queue->pdata[i];
        if (meets(w, link->station, goal)) {
            found = link;
        } else if (queue->len < all->len && !vz_predates(w->job, "0.3.0")) {
            by_target = by_target ? by_target : set_ups_by_target(scratch, all, goal.route);
            go_on(&s, link, by_target, goal.route);
        }
    }
    vz_arena_free(scratch);
    return found;
}

vz_real vz_take_linked(vz_work *w, const vz_link *link)
{
    vz_real dir = vz_take_sight_to(w, link->station, link->target).dir;
    for (; link->next; link = link->next) {
        const vz_link *next = link->next;
        vz_note(w, "At %s, the sets of lines %d and %d are joined by their sights to %s.",
                link->station->name, link->station->where.line, next->station->where.line,
                link->target);
        vz_real shared = vz_take_sight_to(w, next->station, link->target).dir;
        dir = vz_add(dir, vz_sub(vz_take_sight_to(w, next->station, next->target).dir, shared));
    }
    return dir;
}

vz_real vz_take_linked_angle(vz_work *w, const vz_link *link, const char *from)
{
    vz_real first = vz_take_sight_to(w, link->station, from).dir;
    return vz_wrap(vz_sub(vz_take_linked(w, link), first));
}
