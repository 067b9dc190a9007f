/* Moves the observations to the centre. */
#include "method/centre/problem.h"
#include "survey/carry.h"

static vz_sight reduced(const movable *m, const char *mark)
{
    vz_sight sight = m->sight;
    sight.target = m->towards ? mark : sight.target;
    sight.dir = vz_wrap(vz_add(sight.dir, m->t->roots.roots[0].theta));
    /* The height difference stays, over another distance. */
    if (sight.elevation)
        sight.elevation = vz_atan(
            vz_div(vz_mul(vz_tan(sight.elevation), vz_centring_distance(m->t, 0, false).exact),
                   vz_centring_distance(m->t, 0, true).exact));
    return sight;
}

static void put_reduced(vz_work *w, const problem *p, const movable *m, const movable *before)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Measured"), NULL, VZ_ANGLE},
                                        {NULL, "θ", VZ_ANGLE},
                                        {N_("Direction"), NULL, VZ_ANGLE},
                                        {N_("Angle from the row above"), NULL, VZ_ANGLE},
                                        {N_("Elevation"), NULL, VZ_ANGLE},
                                        {N_("Distance"), NULL, VZ_LENGTH},
                                        VZ_END};
    const vz_sight sight = reduced(m, p->e.mark);
    const char *from = m->towards ? m->station->name : p->e.mark;
    const char *key = vz_printf(w->arena, "%s-%s", from, sight.target);
    const bool follows = before && before->station == m->station;
    vz_open_table(w, "Result: reduced to the centre", columns);
    vz_put_strong(w, from);
    vz_put_strong(w, sight.target);
    vz_put(w, vz_given(VZ_BEARING, m->sight.dir));
    vz_echo(w, 1, m->sight.typed);
    vz_put(w, vz_as(VZ_ANGLE, m->t->roots.roots[0].theta));
    vz_record_of(w, key, "dir",
                 vz_put(w, vz_both(VZ_BEARING, sight.dir,
                                   vz_degrees(m->sight.dir) + m->t->solved.first.theta)));
    vz_record_of(
        w, follows ? vz_printf(w->arena, "%s-%s", before->t->name, key) : key, "angle",
        vz_put(w,
               vz_as(VZ_BEARING,
                     follows ? vz_wrap(vz_sub(sight.dir, reduced(before, p->e.mark).dir)) : NULL)));
    vz_record_of(w, key, "v", vz_put(w, vz_as(VZ_ANGLE, sight.elevation)));
    vz_record_of(w, key, "dist", vz_put(w, vz_centring_distance(m->t, 0, true)));
}

void vz_move_to_centre(vz_work *w, const problem *p)
{
    const movable *before = NULL;
    vz_job_station *at_mark = NULL;
    VZ_EACH(const movable *, m, p->sights) {
        put_reduced(w, p, m, before);
        vz_check_pole_heights(w, m->station, m->sight, vz_centring_distance(m->t, 0, false).exact);
        if (!m->towards && (!before || before->station != m->station)) {
            at_mark = vz_derive_station(w, p->e.mark);
            at_mark->hi =
                m->station->hi ? vz_hand_on_exact(w, vz_instrument_height(w, m->station)) : NULL;
            at_mark->orientation = m->station->orientation;
        }
        vz_derive_sight(w, m->towards ? m->station : at_mark, reduced(m, p->e.mark));
        m->first->moved = true;
        before = m;
    }
    GHashTable *done = vz_map(w->arena);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->measured && !t->from_mark &&
            g_hash_table_add(done, vz_printf(w->arena, "%s", t->name)))
            vz_derive_distance(w, p->e.mark, t->name, vz_centring_distance(t, 0, true).exact);
}
