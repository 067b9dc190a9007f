#include "cli/help.h"

#include "base/resources.h"
#include "method/method.h"
#include "study/study.h"

#include <stdio.h>
#include <string.h>

#define EXAMPLES "examples/"

enum {
    USAGE_WIDTH = 42
};

static void print_usage(const char *usage, const char *summary)
{
    if (!*summary)
        (void)printf("  %s\n", usage);
    else if (strlen(usage) < USAGE_WIDTH)
        (void)printf("  %-*s%s\n", USAGE_WIDTH, usage, summary);
    else
        (void)printf("  %s\n  %*s%s\n", usage, USAGE_WIDTH, "", summary);
}

static void print_statements(const char *heading, const vz_job_statement *table)
{
    (void)printf("\n%s:\n", heading);
    for (const vz_job_statement *s = table; s->usage; s++)
        print_usage(s->usage, s->summary);
}

void vz_print_help(void)
{
    (void)puts("Usage:");
    print_usage("vizura run JOB", "print the protocol as text");
    print_usage("vizura run JOB --json", "print the record as JSON");
    print_usage("vizura run JOB -o FILE...", "write .pdf, .tex, .txt, .json, .csv or .dxf");
    print_usage("vizura verify FILE", "recompute a stored .pdf or .json, and compare");
    print_usage("vizura study JOB", "how good the survey is: its scatter, and maps");
    print_usage("vizura study METHOD", "how good the arithmetic is; METHOD is one of");
    (void)printf("      %s\n", vz_study_methods);
    print_usage("    [--samples N] [--seed N] [--threads N] [--json] [-o FILE...]", "");
    print_usage("vizura proofs [--json] [-o FILE...]", "what is proved of this build");
    print_usage("vizura example [NAME]", "list the example jobs, or print one");
    print_usage("vizura --help | --version", "");
    (void)puts("\nExit codes:\n"
               "  0  all is computed and all checks pass\n"
               "  1  the protocol records a failed check, or a computation left unsolved;\n"
               "     a claim is refuted; a stored protocol differs; the build is not proved\n"
               "  2  the input is refused, and nothing is written\n"
               "  3  something else failed; existing files are intact\n"
               "\nA job is a text file with one statement a line; # starts a comment.");
    print_statements("Settings", vz_setting_statements);
    print_statements("Data", vz_data_statements);
    (void)puts("\nComputations:");
    for (const vz_method *const *m = vz_methods; *m; m++)
        print_usage((*m)->usage, (*m)->title);
    (void)puts("\nLimits:");
    for (size_t i = 0; i < VZ_LIMIT_COUNT; i++)
        print_usage(vz_limit_kinds[i].name, vz_limit_kinds[i].text);
}

/* NULL for a resource that is no example. */
static char *example_name(const vz_resource *resource)
{
    if (!g_str_has_prefix(resource->name, EXAMPLES) || !g_str_has_suffix(resource->name, ".vz"))
        return NULL;
    const char *name = resource->name + strlen(EXAMPLES);
    return g_strndup(name, strcspn(name, "."));
}

/* An example's first line is a comment that describes it. */
void vz_print_examples(void)
{
    for (const vz_resource *r = vz_resources; r->name; r++) {
        g_autofree char *name = example_name(r);
        const char *comment = (const char *)r->text + strlen("# ");
        if (name)
            (void)printf("%-12s%.*s\n", name, (int)strcspn(comment, "\n"), comment);
    }
}

const char *vz_example_text(const char *name)
{
    g_autofree char *path = g_strconcat(EXAMPLES, name, ".vz", NULL);
    return vz_resource_text(path);
}

char *vz_example_names(void)
{
    GString *names = g_string_new("");
    for (const vz_resource *r = vz_resources; r->name; r++) {
        g_autofree char *name = example_name(r);
        if (name)
            g_string_append_printf(names, "%s%s", names->len > 0 ? " " : "", name);
    }
    return g_string_free(names, FALSE);
}
