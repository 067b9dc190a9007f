#include "protocol/lines.h"
#include "language/data.h"
#include "language/split.h"
#include "language/statements.h"
#include "language/usage.h"
#include "method/methods.h"
#include "protocol/conventions.h"
#include "protocol/foresight.h"
#include "protocol/planner.h"
#include "survey/scale.h"

#include <string.h>

static char *keyword_of(vz_arena *arena, const char *usage)
{
    return vz_copy(arena, usage, strcspn(usage, " "));
}

static void refuse_keyword(vz_job *job, const vz_statement *statement, vz_arena *scratch)
{
    GPtrArray *keywords = vz_list(scratch);
    for (const vz_method *const *m = vz_methods; *m; m++)
        g_ptr_array_add(keywords, keyword_of(scratch, (*m)->usage));
    for (const vz_job_statement *s = vz_data_statements; s->usage; s++)
        g_ptr_array_add(keywords, keyword_of(scratch, s->usage));
    for (const vz_job_statement *s = vz_setting_statements; s->usage; s++)
        g_ptr_array_add(keywords, keyword_of(scratch, s->usage));
    g_ptr_array_add(keywords, keyword_of(scratch, vz_compute_usage));
    const vz_word *word = &statement->keyword;
    if (word->key)
        vz_error(job->messages, word->key_where,
                 "a line cannot begin with '%s='; put a blank after the statement's name",
                 word->key);
    else
        vz_error(job->messages, word->where, "unknown statement '%s'; %s", word->text,
                 vz_suggest(scratch, word->text, keywords,
                            "'vizura --help' lists them, and a comment begins with #"));
}

/* A statement that is refused may have been meant to define its first word. Taking that for a
 * refused point spares the user a second error at each of its uses. */
static void excuse_first_word(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    VZ_EACH(const vz_word *, word, statement->words)
        vz_job_block(job, word->text, statement->keyword.where);
    if (name && !vz_job_find(job, name->text))
        vz_job_store(job, (vz_job_point){.name = name->text, .state = VZ_POINT_REFUSED});
}

static void compute(vz_run *run, const vz_method *method, const vz_statement *statement)
{
    vz_job *job = run->job;
    GPtrArray *sheets = run->document->sheets;
    vz_work w;
    vz_work_begin(&w, run, job->settings, method->title);
    w.statement = statement;
    w.sheet->method = keyword_of(job->arena, method->usage);
    w.sheet->name = vz_printf(job->arena, "%s", statement->words->len > 0 ? vz_name(&w, 0) : "");
    w.sheet->line = statement->keyword.where.line;
    w.sheet->section.number = vz_printf(job->arena, "%u", sheets->len + 1);
    w.sheet->section.remark = vz_say(&w, "line %d of the job", w.sheet->line);
    if (run->latest)
        vz_put_conventions(&w, N_("Changed from here on"), run->latest);
    w.sheet->changes_settings = w.sheet->section.blocks->len > 0;
    run->first = run->first ? run->first : job->settings;
    run->latest = job->settings;

    const vz_rule_set *rules = job->settings->rules;
    const int quality = vz_quality_in_force(job->settings);
    if (rules && (quality < rules->best_quality || quality > rules->worst_quality)) {
        vz_refuse(&w, statement->keyword.where, "'rules %s' has no quality %d; give %d to %d",
                  rules->keyword, quality, rules->best_quality, rules->worst_quality);
        excuse_first_word(job, statement);
    } else if (job->settings->grid && !vz_is_national(job->system)) {
        vz_refuse(&w, statement->keyword.where,
                  "'scale grid' needs a national system; put a line such as 'system s-jtsk' above "
                  "all points, or write 'scale FACTOR'");
        excuse_first_word(job, statement);
    } else {
        method->compute(&w);
    }
    vz_put_factors(&w);
    vz_put_points_again(&w);
    vz_conclude(&w);
    if (run->observer && run->observer->computed)
        run->observer->computed(run->observer->context, &w);
    if (*w.sheet->name)
        w.sheet->section.heading =
            vz_printf(job->arena, "%s: %s", w.sheet->section.heading, w.sheet->name);
    g_ptr_array_add(sheets, w.sheet);
    vz_work_end(&w);
}

static bool fits(vz_job *job, const vz_statement *statement, const char *usage)
{
    const char *then = vz_usage_then(job, usage);
    return then ? vz_statement_fits(job->messages, statement, then)
                : vz_error(job->messages, statement->keyword.where,
                           "Vizura %s had no such statement, so it did not compute this job",
                           job->release);
}

static bool apply_from(const vz_job_statement *table, vz_job *job, const vz_statement *statement)
{
    for (const vz_job_statement *s = table; s->usage; s++)
        if (vz_statement_is(statement, s->usage)) {
            if ((fits(job, statement, s->usage) || s->lenient) && s->apply)
                s->apply(job, statement);
            return true;
        }
    return false;
}

typedef struct {
    vz_run *run;
    vz_where where;
} planned;

static void compute_planned(void *context, const char *const *words)
{
    const planned *p = context;
    vz_arena *scratch = vz_arena_new();
    vz_statement statement = {.keyword = {NULL, *words, p->where, p->where},
                              .words = vz_list(scratch),
                              .options = vz_list(scratch),
                              .end = p->where};
    while (*++words) {
        vz_word *word = VZ_NEW(scratch, vz_word);
        *word = (vz_word){NULL, *words, p->where, p->where};
        g_ptr_array_add(statement.words, word);
    }
    for (const vz_method *const *m = vz_methods; *m; m++)
        if (vz_statement_is(&statement, (*m)->usage))
            compute(p->run, *m, &statement);
    vz_arena_free(scratch);
}

static void carry_out(vz_run *run, const vz_statement *statement, vz_arena *scratch)
{
    vz_job *job = run->job;
    job->errors_before_line = job->messages->errors;
    if (job->closed) {
        vz_error(
            job->messages, statement->keyword.where,
            "'network' ends a job; move a setting above it, and give the rest a job of its own");
        return;
    }
    if (apply_from(vz_data_statements, job, statement)) {
        job->has_data = true;
        return;
    }
    if (apply_from(vz_setting_statements, job, statement))
        return;
    if (vz_statement_is(statement, vz_compute_usage)) {
        planned p = {run, statement->keyword.where};
        job->idle_setting.line = 0;
        if (fits(job, statement, vz_compute_usage))
            vz_compute_stations(job, p.where, compute_planned, &p);
        return;
    }
    for (const vz_method *const *m = vz_methods; *m; m++)
        if (vz_statement_is(statement, (*m)->usage)) {
            job->idle_setting.line = 0;
            if (fits(job, statement, (*m)->usage))
                compute(run, *m, statement);
            else
                excuse_first_word(job, statement);
            return;
        }
    refuse_keyword(job, statement, scratch);
    excuse_first_word(job, statement);
}

/* A network's file stands for a job of one statement. */
static void run_network(vz_run *run, vz_where where)
{
    if (vz_usage_then(run->job, vz_gama_method.usage))
        vz_compute_after(run, &vz_gama_method, where.line);
    else
        vz_error(run->job->messages, where,
                 "Vizura %s read no XML, so it did not compute this network", run->job->release);
}

typedef struct {
    const char *line;
    vz_where where;
} cursor;

/* NULL for a line without a statement. */
static const vz_statement *next_line(cursor *c, vz_arena *scratch)
{
    const size_t length = strcspn(c->line, "\n");
    const vz_statement *statement = vz_statement_split(scratch, c->line, length, c->where);
    c->line += length + (c->line[length] == '\n');
    c->where.line++;
    return statement;
}

/* Those that stand next, under a file's statement. */
static void take_edits(vz_run *run, cursor *c, vz_arena *scratch)
{
    for (cursor ahead = *c; *ahead.line; *c = ahead) {
        const vz_statement *statement = next_line(&ahead, scratch);
        if (statement && !vz_is_edit(statement))
            return;
        if (statement)
            carry_out(run, statement, scratch);
    }
}

static void run_statement(vz_run *run, const vz_statement *statement, cursor *c, vz_arena *scratch)
{
    const vz_word *keyword = &statement->keyword;
    if (vz_word_is(keyword, "book") || vz_word_is(keyword, "points"))
        take_edits(run, c, scratch);
    if (vz_is_edit(statement))
        vz_error(
            run->job->messages, keyword->where,
            "'%s' changes a file as it is read; move it right under its 'book' or 'points' line",
            keyword->text);
    else
        carry_out(run, statement, scratch);
}

static vz_run *begin_run(vz_job *job, vz_observer *observer, cursor *c)
{
    const vz_source *source = job->sources->pdata[0];
    vz_run *run = VZ_NEW(job->arena, vz_run);
    *run = (vz_run){.job = job,
                    .document = vz_new_document(job->arena),
                    .determinations = vz_map(job->arena),
                    .observer = observer};
    *c = (cursor){source->xml ? "" : source->text, {source->path, 1, 1}};
    if (source->xml)
        run_network(run, c->where);
    return run;
}

/* False at the end of the job. */
static bool run_line(vz_run *run, cursor *c)
{
    if (!*c->line || vz_enough_errors(run->job->messages))
        return false;
    vz_arena *scratch = vz_arena_new();
    const vz_statement *statement = next_line(c, scratch);
    if (statement)
        run_statement(run, statement, c, scratch);
    if (run->first_claim == 0 && run->job->claims->len > 0)
        run->first_claim = c->where.line - 1;
    vz_arena_free(scratch);
    return true;
}

static void rehearse(vz_job *job)
{
    vz_arena *scratch = vz_arena_new();
    cursor c;
    vz_run *run = begin_run(vz_open_rehearsal(scratch, job), NULL, &c);
    while (run_line(run, &c))
        continue;
    vz_keep_foresight(job, run->job);
    vz_arena_free(scratch);
}

vz_run *vz_run_lines(vz_job *job, vz_observer *observer)
{
    cursor c;
    vz_run *run = begin_run(job, observer, &c);
    while (run_line(run, &c))
        if (job->settings->grid && !job->foresight)
            rehearse(job);
    if (run->lesser_error && job->messages->errors == 0)
        vz_error(job->messages, run->lesser_where, "%s", run->lesser_error);
    return run;
}

void vz_compute_after(vz_run *run, const vz_method *method, int line)
{
    GPtrArray *none = vz_list(run->job->arena);
    const vz_where where = {((const vz_source *)run->job->sources->pdata[0])->path, line, 1};
    compute(run, method, &(vz_statement){.keyword.where = where, .words = none, .options = none});
}
