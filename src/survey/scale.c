#include "survey/scale.h"

#include "survey/line_ends.h"
#include "write/table.h"

typedef struct {
    const char *from, *to;
    const vz_quantity *y, *x, *level, *of_projection, *of_height, *total;
} row;

typedef struct vz_factors {
    GHashTable *by_distance;
    GHashTable *listed;
    GPtrArray *rows;
    bool refused;
    const char *eccentric, *mark; /* see vz_scale_as_at; or NULL */
    GHashTable *carried;          /* heights by name, once a line has needed them; or NULL */
} vz_factors;

static vz_factors *factors_of(vz_work *w)
{
    if (!w->factors) {
        w->factors = VZ_NEW(w->arena, vz_factors);
        *w->factors = (vz_factors){
            vz_own(w->arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref),
            vz_map(w->arena),
            vz_list(w->arena),
            false,
            NULL,
            NULL,
            NULL};
    }
    return w->factors;
}

static vz_line_end end_of_site(vz_work *w, vz_site site)
{
    vz_line_end end = vz_end_named(w, site.name, NULL);
    if (site.at.y) {
        end.y = vz_kept(w, vz_nearest(site.at.y));
        end.x = vz_kept(w, vz_nearest(site.at.x));
    }
    if (site.h)
        end.h = vz_kept(w, vz_printed(w, vz_as(VZ_LENGTH, site.h)));
    return end;
}

static const vz_quantity *printed_to(vz_work *w, vz_real value, int decimals)
{
    return vz_print(w, vz_finer(vz_as(VZ_COUNT, value), decimals));
}

static const vz_quantity *length_to(vz_work *w, vz_real value, int decimals)
{
    return vz_print(w, vz_finer(vz_as(VZ_LENGTH, value), decimals - w->settings->length_decimals));
}

static void list(vz_work *w, vz_ground_line line, vz_grid_factor f)
{
    vz_factors *all = factors_of(w);
    const vz_quantity *total = printed_to(w, f.total, 3);
    if (!g_hash_table_add(all->listed, vz_printf(w->arena, "%s\n%s\n%s", line.from.name,
                                                 line.to.name, total->printed)))
        return;
    row *r = VZ_NEW(w->arena, row);
    *r = (row){vz_printf(w->arena, "%s", line.from.name),
               vz_printf(w->arena, "%s", line.to.name),
               length_to(w, f.middle.y, 0),
               length_to(w, f.middle.x, 0),
               length_to(w, f.level, 2),
               printed_to(w, f.of_projection, 3),
               printed_to(w, f.of_height, 3),
               total};
    g_ptr_array_add(all->rows, r);
}

static const char *lack_of(vz_work *w, vz_ground_line line, vz_grid_status status)
{
    if (status == VZ_GRID_NO_HEIGHT)
        return vz_printf(w->arena,
                         "'scale grid' needs the height of %s – %s, and neither end has one; give "
                         "it, or write the site's, as in 'scale grid height=250'",
                         line.from.name, line.to.name);
    return vz_printf(w->arena,
                     "'scale grid' needs to know where %s – %s lies in %s, and neither end is "
                     "within its range; give coordinates in that system, or write 'scale FACTOR'",
                     line.from.name, line.to.name, w->job->system->name);
}

static void refuse(vz_work *w, vz_ground_line line, vz_grid_status status, vz_where where)
{
    if (factors_of(w)->refused)
        return;
    w->factors->refused = true;
    /* Another error may be why the ends were not computed. */
    if (!w->job->foresight->refused) {
        vz_refuse(w, where, "%s", lack_of(w, line, status));
    } else if (!w->run->lesser_error) {
        w->run->lesser_error = lack_of(w, line, status);
        w->run->lesser_where = where;
    }
}

/* The last resort, for a line without a height. */
static vz_ground_line with_carried_heights(vz_work *w, vz_ground_line line)
{
    vz_factors *all = factors_of(w);
    if (!all->carried)
        all->carried = vz_carried_heights(w);
    line.from.h = g_hash_table_lookup(all->carried, line.from.name);
    line.to.h = g_hash_table_lookup(all->carried, line.to.name);
    return line;
}

/* A line that the job never places is taken to lie at its first point. */
static vz_grid_factor factor_for(vz_work *w, const vz_settings *s, vz_ground_line line)
{
    if (!line.from.y && !line.to.y && w->job->given->len > 0) {
        const vz_job_point *first = w->job->given->pdata[0];
        line.from.y = first->y;
        line.from.x = first->x;
    }
    return vz_grid_factor_of(w, s, line);
}

/* `where` is NULL for a factor that only serves a height: that is neither listed nor refused. */
static vz_exact by_grid(vz_work *w, const vz_settings *s, vz_ground_line line,
                        const vz_where *where)
{
    if (where && !w->job->rehearsing && !line.from.h && !line.to.h && !s->grid_height)
        line = with_carried_heights(w, line);
    const vz_grid_factor f = factor_for(w, s, line);
    if (where && !w->job->rehearsing && f.status != VZ_GRID_OK)
        refuse(w, line, f.status, *where);
    else if (where && !w->job->rehearsing)
        list(w, line, f);
    return f.total ? vz_kept(w, vz_plus(vz_over(f.total, 1000000), 1)) : NULL;
}

/* An observation keeps the setting in force at its own line, if there was one. */
static const vz_settings *in_force(const vz_work *w, const vz_settings *own)
{
    return own && vz_is_scaled(own) ? own : w->settings;
}

static void note_ignored(vz_work *w, const char *from, const char *to)
{
    if (!w->run->unscaled[0]) {
        w->run->unscaled[0] = vz_printf(w->arena, "%s", from);
        w->run->unscaled[1] = vz_printf(w->arena, "%s", to);
    }
}

void vz_scale_as_at(vz_work *w, const char *eccentric, const char *mark)
{
    factors_of(w)->eccentric = eccentric;
    factors_of(w)->mark = mark;
}

static vz_line_end end_of_distance(vz_work *w, const char *name, const vz_job_station *station)
{
    const vz_line_end own = vz_end_named(w, name, station);
    if (g_strcmp0(name, factors_of(w)->eccentric) != 0)
        return own;
    const vz_line_end mark = vz_end_named(w, factors_of(w)->mark, NULL);
    return (vz_line_end){name, own.y ? own.y : mark.y, own.y ? own.x : mark.x,
                         mark.h ? mark.h : own.h};
}

static vz_ground_line line_of(vz_work *w, const vz_job_distance *distance)
{
    vz_ground_line line = {.from = end_of_distance(w, distance->from, distance->station),
                           .to = end_of_distance(w, distance->to, NULL)};
    if (distance->elevation) {
        vz_real slope = vz_of(w, distance->value);
        vz_real cosine = NULL;
        line.rise = vz_mul(slope, vz_sin_cos(vz_of(w, distance->elevation), &cosine));
        line.length = vz_mul(slope, cosine);
    }
    if (!distance->station)
        return line;
    line.hi = distance->station->hi;
    for (const vz_job_sight *s = vz_job_sight_to(distance->station, distance->to, VZ_EDGE_NONE); s;
         s = s->again)
        line.ht = s->distance == distance ? s->ht : line.ht;
    return line;
}

vz_exact vz_scale_of(vz_work *w, const vz_job_distance *distance)
{
    if (!distance->settings || !distance->value)
        return NULL;
    const vz_settings *s = in_force(w, distance->settings);
    if (!vz_is_scaled(s))
        note_ignored(w, distance->from, distance->to);
    if (!s->grid)
        return s->scale;
    GHashTable *known = factors_of(w)->by_distance;
    vz_exact factor = g_hash_table_lookup(known, distance);
    if (!factor) {
        const unsigned mark = vz_calc_mark(w->calc);
        factor = by_grid(w, s, line_of(w, distance), &distance->where);
        vz_calc_release(w->calc, mark);
        g_hash_table_insert(known, GSIZE_TO_POINTER(GPOINTER_TO_SIZE(distance)),
                            GSIZE_TO_POINTER(GPOINTER_TO_SIZE(factor)));
    }
    return factor;
}

/* A sight's length is horizontal at the height of its target. */
static vz_exact at_target(vz_work *w, const vz_settings *s, vz_line_end from, vz_line_end to,
                          const vz_where *where)
{
    from.h = to.h ? NULL : from.h;
    return by_grid(w, s, (vz_ground_line){.from = from, .to = to}, where);
}

static vz_exact of_sight(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                         const vz_where *where)
{
    const vz_settings *s = in_force(w, sight->settings);
    if (!s->grid)
        return s->scale;
    if (sight->distance && sight->distance->elevation)
        return vz_scale_of(w, sight->distance);
    return at_target(w, s, vz_end_named(w, station->name, station),
                     vz_end_named(w, sight->target, NULL), where);
}

vz_exact vz_scale_of_sight(vz_work *w, const vz_job_station *station, const vz_job_sight *sight)
{
    return of_sight(w, station, sight, NULL);
}

vz_exact vz_scale_of_ranging(vz_work *w, const vz_job_station *station, const vz_job_sight *sight)
{
    if (!vz_is_scaled(in_force(w, sight->settings)))
        note_ignored(w, station->name, sight->target);
    return of_sight(w, station, sight, &sight->where);
}

vz_real vz_scale_between(vz_work *w, vz_site from, vz_site to)
{
    if (!vz_is_scaled(w->settings))
        note_ignored(w, from.name, to.name);
    if (!w->settings->grid)
        return vz_of(w, w->settings->scale);
    const vz_ground_line line = {.from = end_of_site(w, from), .to = end_of_site(w, to)};
    return vz_of(w, by_grid(w, w->settings, line, &w->statement->keyword.where));
}

vz_real vz_unscaled(vz_work *w, vz_site from, vz_site to, vz_real length)
{
    vz_exact scale = w->settings->grid
                         ? at_target(w, w->settings, end_of_site(w, from), end_of_site(w, to), NULL)
                         : w->settings->scale;
    return scale ? vz_div(length, vz_of(w, scale)) : length;
}

void vz_put_factors(vz_work *w)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        VZ_AXES,
                                        {NULL, "H", VZ_LENGTH},
                                        {N_("Projection"), NULL, VZ_COUNT},
                                        {N_("Altitude"), NULL, VZ_COUNT},
                                        {N_("Together"), NULL, VZ_COUNT},
                                        VZ_END};
    if (!w->factors)
        return;
    VZ_EACH(const row *, r, w->factors->rows) {
        vz_open_table(w, "Reduction to the grid at the middle of each line, in mm/km", columns);
        vz_put_text(w, r->from);
        vz_put_text(w, r->to);
        vz_put_pair(w, r->y, r->x);
        vz_put_quantity(w, r->level);
        vz_put_quantity(w, r->of_projection);
        vz_put_quantity(w, r->of_height);
        vz_put_quantity(w, r->total);
    }
}

const char *vz_ignored_scale(vz_work *w)
{
    const char *const *ends = w->run->unscaled;
    if (!ends[0] || !vz_is_national(w->job->system) || vz_predates(w->job, "0.3.0"))
        return NULL;
    const vz_grid_factor f = factor_for(w, w->settings,
                                        (vz_ground_line){.from = vz_end_named(w, ends[0], NULL),
                                                         .to = vz_end_named(w, ends[1], NULL)});
    if (!f.total)
        return NULL;
    const char *total = printed_to(w, f.total, 0)->printed;
    if (f.status == VZ_GRID_OK)
        return vz_say(w, "none; %s mm/km of projection and altitude are ignored, as at %s – %s",
                      total, ends[0], ends[1]);
    return vz_say(w,
                  "none; %s mm/km of projection are ignored, as at %s – %s, and -16 mm/km for each "
                  "100 m of altitude",
                  total, ends[0], ends[1]);
}
