#include "audit/dossier.h"

#include "base/json.h"
#include "base/resources.h"
#include "method/methods.h"
#include "protocol/form.h"

#include <string.h>

#define RECORD "proofs/record.json"

/* The caller frees it. */
static char *own_record(json_t *stored, json_t *rounding)
{
    json_t *record = json_pack("{sb ss}", "proved", vz_build_is_proved(), "build", vz_solver_hash);
    json_object_update(record, stored);
    json_object_set(record, "rounding", rounding);
    char *text = json_dumps(record, JSON_INDENT(1));
    json_decref(record);
    return text;
}

/* The dossier is in English, like the contracts that it quotes, so nothing here is a phrase. */
static void say(vz_work *w, const char *text, bool strong)
{
    if (text && *text)
        vz_add_block(w, (vz_block){.note = vz_printf(w->arena, "%s", text), .strong = strong});
}

static void put_row(vz_work *w, const char *label, const char *text)
{
    static const vz_column columns[] = {{NULL, "", VZ_WORDS}, {NULL, "", VZ_WORDS}, VZ_END};
    vz_open_table(w, NULL, columns);
    w->table->headless = true;
    vz_put_text(w, label);
    vz_put_text(w, text);
}

static void put_overview(vz_work *w, json_t *record)
{
    const char *name = NULL;
    json_t *value = NULL;
    put_row(w, "Sources of this build", vz_solver_hash);
    put_row(w, "Sources that were proved", vz_text_at(record, "sources"));
    json_object_foreach(json_object_get(record, "tools"), name, value)
        put_row(w, name, json_string_value(value));
    say(w, "The theorems in words", true);
    for (const vz_method *const *method = vz_methods; *method; method++)
        if ((*method)->proved)
            put_row(w, (*method)->title, (*method)->proved);
    say(w, "Over doubles, by Eva", true);
    json_object_foreach(json_object_get(record, "eva"), name, value)
        put_row(w, name, json_string_value(value));
    say(w, "The trigonometric polynomials in doubles, by Sollya and Gappa", true);
    json_object_foreach(json_object_get(record, "polynomials"), name, value)
        put_row(w, name, json_string_value(value));
}

/* A section of docs/proofs.md, without its markup. */
static void put_manual(vz_work *w, const char *heading)
{
    const char *start =
        strstr(vz_resource_text("docs/proofs.md"), vz_printf(w->arena, "## %s\n", heading));
    start = start ? strchr(start, '\n') : "";
    const char *end = strstr(start, "\n## ");
    g_autoptr(GRegex) markup = g_regex_new("[`*]|\\[(?=[^]]*\\]\\()|\\]\\([^)]*\\)", 0, 0, NULL);
    g_autofree char *plain = g_regex_replace(
        markup, vz_copy(w->arena, start, end ? (size_t)(end - start) : strlen(start)), -1, 0, "", 0,
        NULL);
    g_auto(GStrv) paragraphs = g_regex_split_simple("\\n\\n|\\n- ", plain, 0, 0);
    for (char **paragraph = paragraphs; *paragraph; paragraph++) {
        g_auto(GStrv) words = g_regex_split_simple("\\s+", g_strstrip(*paragraph), 0, 0);
        g_autofree char *text = g_strjoinv(" ", words + (g_strcmp0(*words, "-") == 0));
        if (*text != '|')
            say(w, text, false);
    }
}

static void put_clauses(vz_work *w, const json_t *clauses)
{
    for (size_t i = 0; i < json_array_size(clauses); i++) {
        const json_t *clause = json_array_get(clauses, i);
        put_row(w, vz_text_at(clause, "name"), vz_text_at(clause, "acsl"));
    }
}

static void put_functions(vz_work *w, const json_t *functions)
{
    for (size_t i = 0; i < json_array_size(functions); i++) {
        const json_t *function = json_array_get(functions, i);
        g_autoptr(GString) heading = g_string_new(vz_text_at(function, "name"));
        const char *prover = NULL;
        json_t *count = NULL;
        json_object_foreach(json_object_get(function, "goals"), prover, count)
            g_string_append_printf(heading, "; goals by %s: %" JSON_INTEGER_FORMAT, prover,
                                   json_integer_value(count));
        say(w, heading->str, true);
        say(w, vz_text_at(function, "words"), false);
        put_clauses(w, json_object_get(function, "contract"));
        if (*vz_text_at(function, "witness"))
            put_row(w, "Its preconditions are met by", vz_text_at(function, "witness"));
    }
}

/* `verb` stands between a figure's words and its value. */
static void put_figures(vz_work *w, const char *label, json_t *figures, const char *verb)
{
    const char *name = NULL;
    json_t *figure = NULL;
    json_object_foreach(figures, name, figure)
    {
        const char *unit = vz_text_at(figure, "unit");
        put_row(w, label,
                vz_printf(w->arena, "%s%s %g%s%s.", vz_text_at(figure, "words"), verb,
                          json_number_value(json_object_get(figure, "value")), *unit ? " " : "",
                          unit));
        label = "and";
    }
}

static void put_rounding(vz_work *w, const json_t *theorems)
{
    say(w,
        "Proved by Gappa, on a model that is made from the C source. Inside its range a solver "
        "returns VZ_OK, and errs by no more than its bound from the exact result for the doubles "
        "that it was given. The reduction of angles and underflow are covered.",
        false);
    say(w,
        "Assumed are that every operation rounds once, to the nearest double, as IEEE 754 says; "
        "and the elementary rules of sine, cosine and arc tangent in "
        "proofs/rounding/trigonometry.py. Trusted are Gappa, Sollya, GCC and the scripts of "
        "proofs/rounding, which make the model and join Gappa's steps.",
        false);
    for (size_t i = 0; i < json_array_size(theorems); i++) {
        const json_t *theorem = json_array_get(theorems, i);
        say(w, vz_text_at(theorem, "solver"), true);
        put_figures(w, "If", json_object_get(theorem, "range"), "");
        put_figures(w, "Then", json_object_get(theorem, "bounds"), " is at most");
    }
}

static void next_section(vz_work *w, const char *heading)
{
    vz_run *run = w->run;
    vz_work_end(w);
    vz_work_begin(w, run, run->job->settings, vz_printf(run->job->arena, "%s", heading));
}

vz_document *vz_dossier(vz_job *job)
{
    json_t *record = json_loads(vz_resource_text(RECORD), 0, NULL);
    json_t *claims = json_loads(vz_resource_text("specs/rounding.json"), 0, NULL);
    json_t *rounding = json_object_get(claims, "theorems");
    vz_document *d = vz_new_document(job->arena);
    vz_run run = {.job = job, .document = d};
    vz_work w;
    vz_work_begin(&w, &run, job->settings, "Summary");
    vz_fill_form(&w);
    g_array_set_size(d->entries, 0);
    d->heading = "Proof dossier";
    d->record = vz_own(job->arena, own_record(record, rounding), free);
    d->passed = d->proved;
    d->verdict = d->proved ? "PROVED" : "NOT PROVED";
    d->verdict_detail =
        d->proved ? "The record is that of this build's solvers and specifications."
                  : "This build's solvers or specifications differ from those of the record below.";
    put_overview(&w, record);
    next_section(&w, "Rounding errors in doubles");
    put_rounding(&w, rounding);
    next_section(&w, "The trusted base");
    put_manual(&w, "The trusted base");
    put_functions(&w, json_object_get(record, "assumed"));
    next_section(&w, "Not proved");
    put_manual(&w, "Not proved");
    const char *file = NULL;
    json_t *entries = NULL;
    json_object_foreach(json_object_get(record, "definitions"), file, entries)
    {
        next_section(&w, file);
        put_clauses(&w, entries);
    }
    json_object_foreach(json_object_get(record, "functions"), file, entries)
    {
        next_section(&w, file);
        put_functions(&w, entries);
    }
    vz_work_end(&w);
    json_decref(claims);
    json_decref(record);
    return d;
}
