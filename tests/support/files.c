#include "support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/wait.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    g_free(path);
}

/* Each test is a process of its own. */
const char *folder(void)
{
    static const char *path;
    if (!path)
        path = vz_own(arena, g_dir_make_tmp("vizura-test-XXXXXX", NULL), remove_folder);
    return path;
}

const char *put_file(const char *name, const char *bytes, gssize size)
{
    const char *path = FORMAT("%s/%s", folder(), name);
    ck_assert(
        g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
    return path;
}

static const char *contents(const char *path, gsize *size)
{
    char *bytes = NULL;
    return g_file_get_contents(path, &bytes, size, NULL) ? vz_own(arena, bytes, g_free) : NULL;
}

const char *get_file(const char *name, gsize *size)
{
    return contents(FORMAT("%s/%s", folder(), name), size);
}

const char *example(const char *name)
{
    const char *text = contents(FORMAT("reports/examples/%s.vz", name), NULL);
    ck_assert_ptr_nonnull(text);
    return text;
}

outcome shell(const char *command)
{
    char *arguments[] = {FORMAT("/bin/bash"), FORMAT("-c"), FORMAT("%s", command), NULL};
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "VIZURA", VZ_COMMAND, TRUE);
    char *out = NULL;
    char *err = NULL;
    int status = 0;
    ck_assert(g_spawn_sync(folder(), arguments, environment, G_SPAWN_DEFAULT, NULL, NULL, &out,
                           &err, &status, NULL));
    ASSERT_LACKS(err, "Sanitizer");
    ASSERT_LACKS(err, "runtime error");
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     vz_own(arena, out, g_free), vz_own(arena, err, g_free)};
}

GPtrArray *read_cases(const char *name)
{
    const char *text = contents(FORMAT("tests/cases/%s", name), NULL);
    ck_assert_ptr_nonnull(text);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_auto(GStrv) columns = g_strsplit(g_strchomp(lines[0]), ",", -1);
    GPtrArray *rows = vz_list(arena);
    for (char **line = lines + 1; *line && **line; line++) {
        g_auto(GStrv) cells = g_strsplit(g_strchomp(*line), ",", -1);
        ck_assert_uint_eq(g_strv_length(cells), g_strv_length(columns));
        GHashTable *row = vz_map(arena);
        for (size_t i = 0; cells[i]; i++)
            g_hash_table_insert(row, FORMAT("%s", columns[i]), FORMAT("%s", cells[i]));
        g_ptr_array_add(rows, row);
    }
    ck_assert_uint_gt(rows->len, 0);
    return rows;
}

const char *field(GHashTable *row, const char *column)
{
    const char *text = g_hash_table_lookup(row, column);
    ck_assert_msg(text, "no column %s", column);
    return text;
}

double number(GHashTable *row, const char *column)
{
    ck_assert_msg(*field(row, column), "%s is empty", column);
    return g_ascii_strtod(field(row, column), NULL);
}

bool has_status(GHashTable *row, const char *status)
{
    return strcmp(field(row, "status"), status) == 0;
}

const char *filled(const char *template, GHashTable *row)
{
    g_auto(GStrv) parts = g_strsplit_set(template, "{}", -1);
    GString *text = g_string_new("");
    for (size_t i = 0; parts[i]; i++)
        g_string_append(text, i % 2 ? field(row, parts[i]) : parts[i]);
    return vz_own(arena, g_string_free(text, FALSE), g_free);
}
