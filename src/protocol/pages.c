#include "protocol/pages.h"

#include "protocol/changes.h"
#include "protocol/conventions.h"
#include "protocol/data.h"
#include "protocol/evidence.h"
#include "protocol/form.h"
#include "protocol/paper.h"
#include "protocol/plan.h"
#include "protocol/verdicts.h"
#include "write/table.h"

static void label(const vz_job *job, vz_new_point *point)
{
    const vz_label noted = vz_job_label_of(job, point->name);
    point->code = noted.code;
    point->description = noted.description;
}

static void give_verdict(vz_work *w)
{
    vz_fill_form(w);
    vz_document *d = w->run->document;
    VZ_EACH(vz_new_point *, point, d->new_points)
        label(w->job, point);
    VZ_EACH(vz_setout_row *, stake, d->stakes)
        label(w->job, &stake->point);
    vz_list_changes(w);
    size_t checks = 0;
    size_t failed = 0;
    size_t unsolved = 0;
    VZ_EACH(const vz_sheet *, sheet, d->sheets) {
        checks += sheet->checks->len;
        failed += vz_failed_checks(sheet);
        unsolved += sheet->status != VZ_SHEET_OK;
    }
    d->passed = failed == 0 && unsolved == 0;
    d->verdict = d->passed ? vz_say(w, "PASSED") : vz_say(w, "FAILED");
    d->verdict_detail = vz_say(w, "Computations solved: %zu of %u. Checks passed: %zu of %zu.",
                               d->sheets->len - unsolved, d->sheets->len, checks - failed, checks);
}

/* Earlier releases listed the sheets, printed each one whole, and had no plan. */
static bool in_long_form(const vz_job *job)
{
    return vz_predates(job, "0.3.0");
}

static void put_limits(vz_work *w)
{
    static const vz_column columns[] = {{N_("Limit"), NULL, VZ_WORDS},
                                        {N_("Value"), NULL, VZ_WORDS},
                                        {N_("Formula"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        {N_("Origin of the limit"), NULL, VZ_WORDS},
                                        VZ_END};
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets)
        for (guint i = 0; i < sheet->checks->len; i++) {
            const vz_check *check = &g_array_index(sheet->checks, vz_check, i);
            if (!check->rule ||
                !g_hash_table_add(
                    seen, g_strconcat(check->rule,
                                      check->formula ? check->formula : check->limit->printed,
                                      in_long_form(w->job) ? NULL : check->origin, NULL)))
                continue;
            vz_open_table(w, "Limits in force", columns);
            vz_put_text(w, check->rule);
            vz_put_quantity(w, check->formula ? NULL : check->limit);
            vz_put_formula(w, check->formula);
            vz_put_text(w, check->unit);
            vz_put_text(w, check->origin);
        }
}

static void list_sheets(vz_work *w)
{
    static const vz_column columns[] = {{N_("Sheet"), NULL, VZ_WORDS},
                                        {N_("Computation"), NULL, VZ_WORDS},
                                        {N_("Verdict"), NULL, VZ_WORDS},
                                        VZ_END};
    VZ_EACH(const vz_sheet *, sheet, w->run->document->sheets) {
        const char *fault = vz_fault_of(w, sheet);
        vz_open_table(w, "Computations", columns);
        vz_put_text(w, sheet->section.number);
        vz_put_text(w, sheet->section.heading);
        if (fault)
            vz_put_strong(w, fault);
        else
            vz_put_text(w, vz_say(w, "passes"));
    }
}

static void put_summary(vz_work *w)
{
    if (!w->run->document->proved)
        vz_add_block(w, (vz_block){.note = vz_say(
                                       w, "This build is not proved: its solvers or their "
                                          "specifications differ from those in the proof record. "
                                          "What the evidence says of proofs does not hold for it."),
                                   .strong = true});
    if (!in_long_form(w->job))
        vz_put_failures(w);
    vz_put_conventions(w, N_("Conventions"), NULL);
    put_limits(w);
    vz_put_reading_notes(w);
    vz_put_changes(w);
    if (in_long_form(w->job))
        list_sheets(w);
}

static void put_new_points(vz_work *w)
{
    static const vz_column columns[] = {
        {N_("Point"), NULL, VZ_WORDS},  VZ_AXES,
        {N_("Height"), "H", VZ_LENGTH}, {N_("Quality"), NULL, VZ_WORDS},
        {N_("Code"), NULL, VZ_WORDS},   {N_("Description"), NULL, VZ_WORDS},
        {N_("Sheet"), NULL, VZ_WORDS},  VZ_END};
    VZ_EACH(const vz_new_point *, point, w->run->document->new_points) {
        vz_open_table(w, NULL, columns);
        vz_put_text(w, point->name);
        vz_put_pair(w, point->y, point->x);
        vz_put_quantity(w, point->h);
        vz_put_quality(w, point->quality);
        vz_put_text(w, point->code);
        vz_put_text(w, point->description);
        vz_put_text(w, point->sheet);
    }
    if (w->run->document->new_points->len == 0)
        vz_note(w, "This job determines no new point.");
}

static void add_section(vz_run *run, const char *heading, void (*fill)(vz_work *))
{
    vz_work w;
    vz_work_begin(&w, run, run->first, heading);
    fill(&w);
    vz_work_end(&w);
}

void vz_add_verdict(vz_run *run)
{
    add_section(run, NULL, give_verdict);
}

static void add_data_and_sheets(vz_run *run)
{
    vz_work w;
    vz_work_begin(&w, run, run->first, N_("Given points and observations"));
    vz_put_data(&w);
    const vz_plan plan = vz_plan_of(&w);
    if (plan.figure && !plan.figure->small) {
        vz_work_end(&w);
        vz_work_begin(&w, run, run->first, N_("Plan"));
    }
    if (plan.figure)
        vz_add_block(&w, (vz_block){.figure = plan.figure});
    vz_work_end(&w);
    vz_add_sheets(run, plan);
}

void vz_add_pages(vz_run *run)
{
    GPtrArray *sheets = run->document->sections;
    run->document->sections = vz_list(run->job->arena);
    add_section(run, "Summary", put_summary);
    if (in_long_form(run->job)) {
        add_section(run, "Given points and observations", vz_put_data);
        g_ptr_array_extend(run->document->sections, sheets, NULL, NULL);
    } else {
        add_data_and_sheets(run);
    }
    add_section(run, "List of new points", put_new_points);
    add_section(run, "Evidence", vz_put_evidence);
}
