#include "job/ranges.h"
#include "base/phrase.h"
#include "job/release.h"
#include "job/remark.h"

#include <math.h>
#include <string.h>

/* In kilometres: each country or zone, with a margin. */
static const struct {
    const char *keyword;
    int y[2], x[2];
} ranges[] = {
    {"s-jtsk", {140, 919}, {920, 1360}},     {"pl-2000", {5380, 5650}, {5550, 6160}},
    {"pl-2000", {6350, 6650}, {5450, 6210}}, {"pl-2000", {7350, 7650}, {5420, 6070}},
    {"pl-2000", {8350, 8560}, {5410, 6060}}, {"htrs96", {200, 750}, {4600, 5180}},
    {"d96", {365, 635}, {20, 205}},
};

enum {
    MOST_NAMED = 12
};

static bool between(const int *kilometres, double metres)
{
    return kilometres[0] * 1000.0 <= metres && metres <= kilometres[1] * 1000.0;
}

bool vz_in_range(const vz_system *system, double y, double x)
{
    const double sign = system->south && y < 0 ? -1 : 1;
    for (size_t i = 0; i < G_N_ELEMENTS(ranges); i++)
        if (between(ranges[i].y, sign * y) && between(ranges[i].x, sign * x) &&
            strcmp(ranges[i].keyword, system->keyword) == 0)
            return true;
    return false;
}

static const vz_system *system_of(size_t range)
{
    const vz_system *system = vz_systems;
    while (strcmp(system->keyword, ranges[range].keyword) != 0)
        system++;
    return system;
}

const vz_system *vz_system_at(double y, double x)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ranges); i++)
        if (vz_in_range(system_of(i), y, x))
            return system_of(i);
    return NULL;
}

/* The points of one file. */
typedef struct {
    unsigned inside, outside, swapped;
    const vz_job_point *first, *first_swapped;
    GString *names; /* of the first that lie outside */
} tally;

static void count(const vz_system *system, const vz_job_point *point, tally *t)
{
    const double y = mpq_get_d(point->y);
    const double x = mpq_get_d(point->x);
    if (vz_in_range(system, y, x)) {
        t->inside++;
        return;
    }
    if (t->outside++ == 0)
        t->first = point;
    if (vz_in_range(system, x, y) && t->swapped++ == 0)
        t->first_swapped = point;
    if (t->outside <= MOST_NAMED + 1)
        g_string_append_printf(t->names, "%s%s", t->outside > 1 ? ", " : "",
                               t->outside > MOST_NAMED ? "…" : point->name);
}

/* The end of the message. */
static const char *diagnosis(vz_job *job, const vz_job_point *point)
{
    const double y = mpq_get_d(point->y);
    const double x = mpq_get_d(point->x);
    const vz_system *other = vz_system_at(y, x) ? vz_system_at(y, x) : vz_system_at(x, y);
    if (vz_in_range(job->system, x, y))
        return ", but fits with its coordinates swapped; swap them";
    if (vz_in_range(job->system, fabs(y), fabs(x)))
        return ", but fits when negated; drop the minus signs";
    if (vz_in_range(job->system, fabs(x), fabs(y)))
        return ", but fits when swapped and negated; swap the coordinates and drop the minus signs";
    if (other)
        return vz_printf(job->arena, ", but fits %s; if it is in that, write 'system %s'",
                         other->name, other->keyword);
    return "; check the figures and their columns, or write 'system local' if they are local";
}

static const char *finding(vz_job *job, const vz_job_point *point, unsigned all)
{
    const vz_system *s = job->system;
    const char *y = vz_printf(job->arena, "%s %.0f", s->y, trunc(mpq_get_d(point->y)));
    const char *x = vz_printf(job->arena, "%s %.0f", s->x, trunc(mpq_get_d(point->x)));
    return vz_printf(job->arena, "%s (%s, %s)%s lies outside the range of %s", point->name,
                     s->x_first ? x : y, s->x_first ? y : x,
                     all > 1 ? vz_printf(job->arena, ", like %u more of this file,", all - 1) : "",
                     s->name);
}

static void report(vz_job *job, vz_source *source, const tally *t, bool sided)
{
    const vz_job_point *point = t->swapped > 0 ? t->first_swapped : t->first;
    if (sided && t->swapped > 0 && t->inside == 0) {
        vz_error(
            job->messages, point->where, "%s, but fits with its coordinates swapped; %s",
            finding(job, point, t->swapped),
            source == job->sources->pdata[0]
                ? vz_printf(job->arena, "type %s first",
                            job->system->x_first ? job->system->x : job->system->y)
            : !source->columns
                ? "export the file with the other order of axes, or give a list's columns="
                : vz_printf(job->arena, "name the columns, as in columns=name,%s,h",
                            g_str_has_prefix(source->columns, job->system->y) ? "x,y" : "y,x"));
        return;
    }
    vz_warning(job->messages, point->where, "%s%s", finding(job, point, t->outside),
               diagnosis(job, point));
    vz_source_remark(job->arena, source, N_("outside the range of the coordinate system:"),
                     t->names->str);
}

void vz_hold_ranges(vz_job *job, bool sided)
{
    if (vz_predates(job, "0.3.0") || !vz_is_national(job->system))
        return;
    vz_arena *scratch = vz_arena_new();
    GHashTable *by_file = vz_map(scratch);
    VZ_EACH(vz_job_point *, point, job->given)
        if (point->y && point->x && point->where.file)
            g_ptr_array_add(vz_list_at(scratch, by_file, point->where.file), point);
    VZ_EACH(vz_source *, source, job->sources) {
        g_autoptr(GString) names = g_string_new("");
        tally t = {.names = names};
        GPtrArray *points = vz_list_at(scratch, by_file, source->path);
        VZ_EACH(const vz_job_point *, point, points)
            count(job->system, point, &t);
        g_ptr_array_set_size(points, 0);
        if (t.outside > 0)
            report(job, source, &t, sided);
    }
    vz_arena_free(scratch);
}
