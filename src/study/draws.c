#include "study/draws.h"

#include "array/threads.h"
#include "base/guest.h"
#include "protocol/run.h"

#include <math.h>
#include <string.h>

typedef struct {
    const vz_draws *draws;
    vz_random random;
} batch;

static unsigned char outcome_of(const vz_sheet *sheet)
{
    if (sheet->status == VZ_SHEET_SKIPPED)
        return VZ_DRAW_SKIPPED;
    if (sheet->status == VZ_SHEET_AMBIGUOUS)
        return VZ_DRAW_SKIPPED | VZ_DRAW_TWO;
    if (sheet->status != VZ_SHEET_OK)
        return VZ_DRAW_NONE;
    return (vz_failed_checks(sheet) ? VZ_DRAW_FAILED : VZ_DRAW_PASSED) |
           (sheet->chosen ? VZ_DRAW_TWO : 0);
}

/* Points under their names, and results under their sheet's index and their name. */
typedef struct {
    GHashTable *points;
    GPtrArray *results;
} lookup;

static lookup lookup_of(vz_arena *arena, const vz_document *d)
{
    const lookup l = {vz_map(arena), vz_list(arena)};
    VZ_EACH(vz_new_point *, p, d->new_points)
        g_hash_table_insert(l.points, vz_printf(arena, "%s", p->name), p);
    VZ_EACH(const vz_sheet *, sheet, d->sheets)
        g_ptr_array_add(l.results, sheet->status == VZ_SHEET_OK
                                       ? vz_results_by_name(vz_map(arena), sheet)
                                       : vz_map(arena));
    return l;
}

static const vz_quantity *found(lookup l, const vz_followed *f)
{
    if (f->sheet >= 0) {
        const vz_result *r = g_hash_table_lookup(l.results->pdata[f->sheet], f->name);
        return r ? r->quantity : NULL;
    }
    const vz_new_point *p = g_hash_table_lookup(l.points, f->name);
    return p ? (const vz_quantity *[]){p->y, p->x, p->h}[f->axis] : NULL;
}

static float offset_of(const vz_quantity *drawn, const vz_quantity *measured)
{
    if (!drawn)
        return NAN;
    const double offset = drawn->value - measured->value;
    if (strcmp(measured->unit, "gon") == 0 || strcmp(measured->unit, "deg") == 0)
        return (float)remainder(offset, *measured->unit == 'g' ? 400 : 360);
    return (float)offset;
}

static void draw_one(const batch *b, size_t index)
{
    const vz_draws *d = b->draws;
    const guint sheets = d->measured->document->sheets->len;
    vz_arena *arena = vz_arena_new();
    const vz_random random = vz_random_branch(b->random, index);
    vz_job *job = vz_job_again(arena, d->measured->job);
    job->nearnesses = d->measured->job->nearnesses;
    const vz_run *run = vz_run_job(job, &(vz_observer){.noise = &random});
    const lookup l = run ? lookup_of(arena, run->document) : (lookup){0};
    for (guint i = 0; i < sheets; i++)
        d->outcomes[index * sheets + i] =
            run ? outcome_of(run->document->sheets->pdata[i]) : VZ_DRAW_NONE;
    for (guint i = 0; i < d->followed->len; i++) {
        const vz_followed *f = &g_array_index(d->followed, vz_followed, i);
        d->offsets[index * d->followed->len + i] = offset_of(run ? found(l, f) : NULL, f->quantity);
    }
    vz_arena_free(arena);
}

static void draw_some(void *context, size_t first, size_t end)
{
    VZ_AS_GUEST;
    for (size_t i = first; i < end; i++)
        draw_one(context, i);
}

void vz_draw_all(vz_draws *draws, vz_study_options options)
{
    vz_arena *arena = draws->measured->job->arena;
    draws->samples = options.samples;
    draws->offsets =
        vz_alloc(arena, options.samples * draws->followed->len * sizeof *draws->offsets);
    draws->outcomes = vz_alloc(arena, options.samples * draws->measured->document->sheets->len);
    batch b = {draws, {options.seed}};
    vz_share((vz_task){draw_some, options.progress, &b, options.samples, 1}, options.threads);
}
