/* The exclude, rename and correct statements. */
#include "language/data.h"

#include <string.h>

static bool line_number(const char *text, int *line)
{
    guint64 number = 0;
    const bool fits = g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &number, NULL);
    *line = (int)number;
    return fits;
}

static bool take_lines(vz_job *job, const vz_word *option, GArray *lines)
{
    g_auto(GStrv) ranges = g_strsplit(option->text, ",", -1);
    for (char **range = ranges; *range; range++) {
        g_auto(GStrv) ends = g_strsplit(*range, "-", 2);
        int pair[2];
        if (!ends[0] || !line_number(ends[0], pair) ||
            !line_number(ends[1] ? ends[1] : ends[0], pair + 1) || pair[1] < pair[0])
            return vz_error(job->messages, option->where,
                            "'%s' are no lines of a file; write them as lines=17 or lines=17,20-25",
                            option->text);
        g_array_append_vals(lines, pair, 2);
    }
    return true;
}

static const char *text_of(vz_job *job, const vz_word *word)
{
    return word ? vz_copy(job->arena, word->text, strlen(word->text)) : NULL;
}

static void add_edit(vz_job *job, const vz_statement *statement, vz_edit edit)
{
    const vz_word *lines = vz_option(statement, "lines");
    edit.name = text_of(job, vz_word_at(statement, 0));
    edit.lines = vz_array(job->arena, sizeof(int));
    edit.reason = text_of(job, vz_option(statement, "reason"));
    edit.where = statement->keyword.where;
    if (!edit.name && !lines && edit.kind != VZ_COORDINATES_EXCLUDED) {
        vz_error(job->messages, statement->end,
                 "this would change every record; add a NAME, or lines=");
    } else if (!lines || take_lines(job, lines, edit.lines)) {
        vz_edit *kept = VZ_NEW(job->arena, vz_edit);
        *kept = edit;
        g_ptr_array_add(job->extras.edits, kept);
    }
}

void vz_give_exclude(vz_job *job, const vz_statement *statement)
{
    const vz_word *only = vz_option(statement, "only");
    vz_edit_kind part = VZ_COORDINATES_EXCLUDED;
    if (vz_word_is(only, "dir"))
        part = VZ_DIRECTION_EXCLUDED;
    else if (vz_word_is(only, "dist"))
        part = VZ_DISTANCE_EXCLUDED;
    add_edit(job, statement, (vz_edit){.kind = only ? part : VZ_EXCLUDED});
}

void vz_give_rename(vz_job *job, const vz_statement *statement)
{
    add_edit(job, statement,
             (vz_edit){.kind = VZ_RENAMED, .new_name = text_of(job, vz_word_at(statement, 1))});
}

void vz_give_correct(vz_job *job, const vz_statement *statement)
{
    const vz_word *ht = vz_option(statement, "ht");
    const vz_word *hi = vz_option(statement, "hi");
    vz_exact height = vz_job_length(job, ht ? ht : hi);
    if (!ht == !hi)
        vz_error(
            job->messages, statement->end,
            "a correction is of one height; write ht= for the pole, or hi= for the instrument");
    else if (height)
        add_edit(job, statement,
                 (vz_edit){.kind = ht ? VZ_TARGET_HEIGHT : VZ_INSTRUMENT_HEIGHT, .height = height});
}

bool vz_is_edit(const vz_statement *statement)
{
    const vz_word *keyword = &statement->keyword;
    return vz_word_is(keyword, "exclude") || vz_word_is(keyword, "rename") ||
           vz_word_is(keyword, "correct");
}
