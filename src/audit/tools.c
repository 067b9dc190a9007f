#include "audit/tools.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* The caller frees it. */
static char *path_of(const char *program)
{
    g_autofree char *usual = g_strconcat("/usr/bin/", program, NULL);
    char *found = g_find_program_in_path(program);
    return found ? found : g_find_program_in_path(usual);
}

const char *vz_missing_tool(void)
{
    static const char *const programs[] = {"qpdf", "pdfdetach", "pdftotext", "pdftocairo"};
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autofree char *path = path_of(programs[i]);
        if (!path)
            return programs[i];
    }
    return NULL;
}

static void close_file(void *file)
{
    (void)fclose(file);
}

FILE *vz_scratch_file(vz_arena *arena, const char *bytes, size_t size)
{
    FILE *file = tmpfile();
    return file && fwrite(bytes, 1, size, vz_own(arena, file, close_file)) == size &&
                   fflush(file) == 0
               ? file
               : NULL;
}

static void confine(void *unused)
{
    (void)unused;
    setrlimit(RLIMIT_CPU, &(struct rlimit){120, 120});
    setrlimit(RLIMIT_DATA, &(struct rlimit){1UL << 31, 1UL << 31});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1UL << 30, 1UL << 30});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static bool succeeds(GStrv arguments, FILE *pdf, FILE *other, FILE *out)
{
    static const char *const environment[] = {"LC_ALL=C", NULL};
    const int from = other ? fileno(other) : -1;
    const int to = 3;
    GPid child = 0;
    int status = 0;
    if (!g_spawn_async_with_pipes_and_fds(NULL, (const char *const *)arguments, environment,
                                          G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL,
                                          confine, NULL, fileno(pdf), fileno(out), -1, &from, &to,
                                          other != NULL, &child, NULL, NULL, NULL, NULL))
        return false;
    while (waitpid(child, &status, 0) < 0)
        /* A caller that reaps every child leaves no status. Output that is cut short compares as wrong. */
        if (errno != EINTR)
            return lseek(fileno(out), 0, SEEK_END) > 0;
    return status == 0;
}

vz_file vz_tool(vz_arena *arena, FILE *pdf, FILE *other, const char *program, ...)
{
    g_autofree char *path = path_of(program);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, path ? path : program);
    va_list words;
    va_start(words, program);
    for (const char *word = va_arg(words, const char *); word; word = va_arg(words, const char *))
        g_strv_builder_add(builder, word);
    va_end(words);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    vz_file output = {.name = program};
    FILE *out = tmpfile();
    if (out && pdf && succeeds(arguments, pdf, other, out) && fseek(out, 0, SEEK_END) == 0) {
        const size_t size = (size_t)MAX(ftell(out), 0);
        char *bytes = vz_alloc(arena, size + 1);
        if (fseek(out, 0, SEEK_SET) == 0 && fread(bytes, 1, size, out) == size)
            output = (vz_file){program, bytes, size};
    }
    if (out)
        (void)fclose(out);
    return output;
}
