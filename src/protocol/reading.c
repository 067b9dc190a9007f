#include "protocol/reading.h"
#include "job/ranges.h"
#include "language/data.h"
#include "language/listing.h"
#include "language/usage.h"

#include <string.h>

static const char usage[] =
    "read FILE [system=local|s-jtsk|pl-2000|htrs96|d96] [as=points|book] " VZ_LIST_OPTIONS
    " [names=short|full] [units=m|cm|mm|in|ft|us-ft]";

static vz_word *word_of(vz_arena *arena, const char *key, const char *text, vz_where where)
{
    vz_word *word = VZ_NEW(arena, vz_word);
    *word = (vz_word){key, text, where, where};
    return word;
}

static bool take_options(vz_job *job, vz_statement *statement, const char *const *options)
{
    for (; options && *options; options++) {
        const char *value = strchr(*options, '=');
        if (!value || !g_utf8_validate(*options, -1, NULL))
            return vz_error(job->messages, statement->end,
                            "'%s' is no option; read one file at a time, and write an option as "
                            "system=s-jtsk",
                            *options);
        g_ptr_array_add(statement->options,
                        word_of(job->arena,
                                vz_copy(job->arena, *options, (size_t)(value - *options)),
                                value + 1, statement->end));
    }
    return vz_statement_fits(job->messages, statement, usage);
}

/* The statements would run under S-JTSK with their bearings half a turn off. */
static void miss_system(vz_job *job)
{
    const vz_job_point *point = job->given->len > 0 ? job->given->pdata[0] : NULL;
    if (job->system != vz_systems || !point || !point->y || mpq_sgn(point->y) >= 0)
        return;
    const vz_system *system = vz_system_at(mpq_get_d(point->y), mpq_get_d(point->x));
    VZ_EACH(const vz_job_station *, station, job->stations)
        if (system && system->south && station->sights->len > 0) {
            vz_warning(job->messages, point->where,
                       "the coordinates look like negative %s; if the job has that system, add "
                       "system=%s here, which turns the book's bearings with its axes",
                       system->name, system->keyword);
            return;
        }
}

void vz_protocol_read(vz_protocol *protocol, const char *path, const vz_file *file,
                      const char *const *options)
{
    const vz_where where = {.file = "vizura"};
    vz_protocol_open_empty(protocol);
    vz_job *job = protocol->job;
    vz_statement statement = {.keyword = {.text = "read", .where = where},
                              .words = vz_list(job->arena),
                              .options = vz_list(job->arena),
                              .end = where};
    g_ptr_array_add(statement.words, word_of(job->arena, NULL, path, where));
    if (!take_options(job, &statement, options))
        return;
    if (vz_option(&statement, "as"))
        statement.keyword.text = vz_option(&statement, "as")->text;
    const vz_word *system = vz_option(&statement, "system");
    while (system && !vz_word_is(system, job->system->keyword))
        job->system++;
    if (file)
        job->supply = (vz_supply){VZ_IN_ORDER, file, 1};
    /* For a book that names no station. */
    job->open_station = vz_job_add_station(job, "", where);
    vz_give_file(job, &statement);
    job->supply = (vz_supply){0};
    vz_hold_ranges(job, true);
    miss_system(job);
    if (job->messages->errors > 0)
        return;
    GString *out = g_string_new("");
    vz_list_statements(out, job, job->sources->pdata[1]);
    protocol->statements = vz_own(job->arena, g_string_free(out, FALSE), g_free);
}
