#include "survey/setups.h"
#include "write/table.h"

#include <string.h>

bool vz_is_placed(const vz_job_station *station)
{
    return station->setup && station->setup->position;
}

GPtrArray *vz_setups_to_solve(vz_work *w, const char *name, vz_solvable *solvable)
{
    const GPtrArray *sets = vz_job_stations(w->job, name);
    const guint count = sets ? sets->len : 0;
    GPtrArray *chosen = vz_list(w->arena);
    for (guint i = 0; i < count && !vz_predates(w->job, "0.3.0"); i++) {
        vz_job_station *station = sets->pdata[i];
        if (!station->setup && !station->computed && solvable(w, station))
            g_ptr_array_add(chosen, station);
    }
    for (guint i = count; chosen->len == 0 && i-- > 0;)
        if (solvable(w, sets->pdata[i]))
            g_ptr_array_add(chosen, sets->pdata[i]);
    return chosen;
}

const char *vz_begin_setup(vz_work *w, const GPtrArray *setups, guint index)
{
    const vz_job_station *station = setups->pdata[index];
    if (setups->len > 1)
        vz_note(w, "Set-up %u of %u, at line %d.", index + 1, setups->len, station->where.line);
    return index + 1 < setups->len ? vz_printf(w->arena, "set%u.", index + 1) : "";
}

static vz_job_station *current_of(const vz_work *w, const char *name)
{
    if (!vz_job_stations(w->job, name))
        return NULL;
    VZ_EACH(vz_job_station *, station, vz_job_stations(w->job, name))
        if (station->setup && station->setup->current)
            return station;
    return NULL;
}

/* Leaves the stored point to the set-up that it belongs to. What takes its place is no
 * determination to be averaged with: at most this set-up's earlier one, to be compared. */
static void make_way(vz_work *w, vz_setup *current, const vz_job_station *next)
{
    current->position = vz_job_find(w->job, next->name);
    current->current = false;
    vz_job_point own =
        vz_is_placed(next) ? *next->setup->position : (vz_job_point){.name = next->name};
    own.state = vz_is_placed(next) ? VZ_POINT_PROVISIONAL : VZ_POINT_UNSOLVED;
    vz_job_store(w->job, own);
}

void vz_deliver_setup(vz_work *w, vz_job_station *station, const char *prefix, vz_fix fix)
{
    if (vz_predates(w->job, "0.3.0")) {
        vz_deliver(w, station->name, prefix, fix);
        return;
    }
    const vz_job_station *before = current_of(w, station->name);
    if (before && before != station)
        make_way(w, before->setup, station);
    vz_deliver(w, station->name, prefix, fix);
    const vz_job_point *stored = vz_job_find(w->job, station->name);
    if (!station->setup)
        station->setup = VZ_NEW(w->arena, vz_setup);
    if (stored->state == VZ_POINT_GIVEN)
        return;
    station->setup->position = stored;
    station->setup->current = true;
    if (before && before != station) {
        const vz_job_point *old = before->setup->position;
        const vz_quantity *moved =
            vz_print(w, vz_as(VZ_LENGTH, vz_hypot(vz_sub(vz_of(w, stored->y), vz_of(w, old->y)),
                                                  vz_sub(vz_of(w, stored->x), vz_of(w, old->x)))));
        vz_record_under(w, prefix, "moved", moved);
        vz_note(w, "This set-up stands %s m from that at line %d. From here on, %s means this one.",
                moved->printed, before->where.line, station->name);
    }
}

/* The set whose solution holds for this one, or NULL. */
static const vz_job_station *placing(const vz_work *w, const vz_job_station *station)
{
    if (vz_is_placed(station))
        return station;
    if (vz_job_find(w->job, station->name)->state == VZ_POINT_GIVEN)
        return NULL;
    const vz_job_station *found = NULL;
    bool passed = false;
    VZ_EACH(const vz_job_station *, other, vz_job_stations(w->job, station->name)) {
        passed = passed || other == station;
        if (passed && found)
            break;
        found = vz_is_placed(other) ? other : found;
    }
    return found;
}

static bool placed_by_book(const vz_work *w, const vz_job_station *station)
{
    return station->position && vz_job_find(w->job, station->name)->of_station;
}

vz_site vz_setup_site(vz_work *w, const vz_job_station *station, vz_site named)
{
    if (!station || !named.at.y)
        return named;

    if (placed_by_book(w, station))
        return vz_site_of(w, station->position);
    const vz_job_station *by = placing(w, station);
    return by && !by->setup->current ? vz_site_of(w, by->setup->position) : named;
}

vz_site vz_take_setup(vz_work *w, const vz_job_station *station, vz_site named)
{
    const vz_site site = vz_setup_site(w, station, named);
    if (!site.at.y)
        return site;
    const char *y = vz_spell(w, vz_given(VZ_LENGTH, site.at.y));
    const char *x = vz_spell(w, vz_given(VZ_LENGTH, site.at.x));
    const vz_job_station *by = placing(w, station);
    if (placed_by_book(w, station)) {
        vz_note(w, "The set at line %d of the field book places the station at %s, %s.",
                station->where.line, y, x);
        return site;
    }
    if (by && by != station)
        vz_note(w,
                "The set at line %d was not solved, and is taken to stand where that at line %d "
                "stood.",
                station->where.line, by->where.line);
    if (by && !by->setup->current)
        vz_note(w, "The set-up at line %d has a position of its own: %s.", by->where.line,
                vz_printf(w->arena, "%s = %s, %s = %s%s%s", w->job->system->y, y, w->job->system->x,
                          x, site.h ? ", H = " : "",
                          site.h ? vz_spell(w, vz_given(VZ_LENGTH, site.h)) : ""));
    return site;
}

bool vz_has_own_distance(const vz_work *w, const vz_job_station *station, const char *target)
{
    const GPtrArray *all = vz_job_distances(w->job, station->name, target);
    for (guint i = all ? all->len : 0; i-- > 0;) {
        const vz_job_station *from = ((const vz_job_distance *)all->pdata[i])->station;
        if (!from || from == station || strcmp(from->name, station->name) != 0)
            return true;
    }
    return false;
}

bool vz_has_distance(const vz_work *w, const vz_job_station *station, const char *target)
{
    return vz_is_placed(station) ? vz_has_own_distance(w, station, target)
                                 : vz_job_distances(w->job, station->name, target) != NULL;
}
