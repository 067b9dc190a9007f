#include "api/help.h"
#include "base/resources.h"
#include "language/statements.h"
#include "method/methods.h"
#include "protocol/planner.h"
#include "study/study.h"

#include <string.h>

#define EXAMPLES "examples/"

enum {
    USAGE_WIDTH = 42
};

static void put_usage(GString *out, const char *usage, const char *summary)
{
    if (!*summary)
        g_string_append_printf(out, "  %s\n", usage);
    else if (strlen(usage) < USAGE_WIDTH)
        g_string_append_printf(out, "  %-*s%s\n", USAGE_WIDTH, usage, summary);
    else
        g_string_append_printf(out, "  %s\n  %*s%s\n", usage, USAGE_WIDTH, "", summary);
}

static void put_statements(GString *out, const char *heading, const vz_job_statement *table)
{
    g_string_append_printf(out, "\n%s:\n", heading);
    for (const vz_job_statement *s = table; s->usage; s++)
        put_usage(out, s->usage, s->summary);
}

static void *language_help(void *unused)
{
    (void)unused;
    GString *out =
        g_string_new("A job is a text file with one statement a line; # starts a comment.\n");
    put_statements(out, "Settings", vz_setting_statements);
    put_statements(out, "Data", vz_data_statements);
    g_string_append(out, "\nComputations:\n");
    for (const vz_method *const *m = vz_methods; *m; m++)
        put_usage(out, (*m)->usage, (*m)->title);
    put_usage(out, vz_compute_usage, vz_compute_summary);
    g_string_append(out, "\nLimits:\n");
    for (size_t i = 0; i < VZ_LIMIT_COUNT; i++)
        put_usage(out, vz_limit_kinds[i].name, vz_limit_kinds[i].text);
    return g_string_free(out, FALSE);
}

const char *vz_language_help(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, language_help, NULL);
}

static void *study_methods(void *unused)
{
    (void)unused;
    return g_strsplit(vz_studied_methods, " ", -1);
}

const char *const *vz_study_methods(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, study_methods, NULL);
}

static void *example_names(void *unused)
{
    (void)unused;
    GPtrArray *names = g_ptr_array_new();
    for (const vz_resource *r = vz_resources; r->name; r++)
        if (g_str_has_prefix(r->name, EXAMPLES) && g_str_has_suffix(r->name, ".vz"))
            g_ptr_array_add(names, g_strndup(r->name + strlen(EXAMPLES),
                                             strcspn(r->name + strlen(EXAMPLES), ".")));
    g_ptr_array_add(names, NULL);
    return g_ptr_array_free(names, FALSE);
}

const char *const *vz_example_names(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, example_names, NULL);
}

const char *vz_example_text(const char *name)
{
    g_autofree char *path =
        g_strconcat(EXAMPLES, name, name && strchr(name, '.') ? "" : ".vz", NULL);
    return vz_resource_text(path);
}

const char *vz_likely_word(const char *word, const char *const *candidates)
{
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; candidates && candidates[i]; i++)
        g_ptr_array_add(copies, g_strdup(candidates[i]));
    const char *best = word ? vz_closest(word, copies) : NULL;
    guint index = 0;
    return candidates && best && g_ptr_array_find(copies, best, &index) ? candidates[index] : NULL;
}
