#include "audit/poppler.h"

#include <errno.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* The PDF is a stranger's, and may be made to unpack without end. */
static void confine(void *unused)
{
    (void)unused;
    setrlimit(RLIMIT_CPU, &(struct rlimit){120, 120});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 29, 1 << 29});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static bool pass_through(const char *const *words, GBytes *input, FILE *in, FILE *out)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; *words; words++)
        g_strv_builder_add(builder, *words);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    gsize size = 0;
    const void *bytes = g_bytes_get_data(input, &size);
    GPid child = 0;
    int status = 0;
    return fwrite(bytes, 1, size, in) == size && fflush(in) == 0 &&
           g_spawn_async_with_fds(NULL, arguments, NULL,
                                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                      G_SPAWN_STDERR_TO_DEV_NULL,
                                  confine, NULL, &child, fileno(in), fileno(out), -1, NULL) &&
           (waitpid(child, &status, 0) == child
                ? status == 0
                : errno == ECHILD && lseek(fileno(out), 0, SEEK_END) > 0);
}

/* Both ends are files without a name, so nothing is left behind. A null byte follows the output. */
static GBytes *output_of(vz_arena *arena, const char *const *words, GBytes *input)
{
    FILE *in = tmpfile();
    FILE *out = tmpfile();
    GBytes *output = NULL;
    if (in && out && pass_through(words, input, in, out) && fseek(out, 0, SEEK_SET) == 0) {
        GString *text = g_string_new("");
        char block[BUFSIZ];
        for (size_t size = 0; (size = fread(block, 1, sizeof block, out)) > 0;)
            g_string_append_len(text, block, (gssize)size);
        output = vz_own(arena, g_string_free_to_bytes(text), (GDestroyNotify)g_bytes_unref);
    }
    if (in)
        (void)fclose(in);
    if (out)
        (void)fclose(out);
    return output;
}

bool vz_poppler_installed(void)
{
    g_autofree char *detach = g_find_program_in_path("pdfdetach");
    g_autofree char *text = g_find_program_in_path("pdftotext");
    return detach && text;
}

GBytes *vz_pdf_attachment(vz_arena *arena, GBytes *pdf, const char *name)
{
    return output_of(arena,
                     (const char *const[]){"pdfdetach", "-savefile", name, "-o", "/dev/stdout",
                                           "/dev/stdin", NULL},
                     pdf);
}

const char *vz_pdf_text(vz_arena *arena, GBytes *pdf)
{
    GBytes *text = output_of(
        arena, (const char *const[]){"pdftotext", "-raw", "-enc", "UTF-8", "/dev/stdin", "-", NULL},
        pdf);
    return text ? vz_own(arena, g_utf8_make_valid(g_bytes_get_data(text, NULL), -1), g_free) : NULL;
}

size_t vz_pdf_attachment_count(vz_arena *arena, GBytes *pdf)
{
    GBytes *list =
        output_of(arena, (const char *const[]){"pdfdetach", "-list", "/dev/stdin", NULL}, pdf);
    return list ? g_ascii_strtoull(g_bytes_get_data(list, NULL), NULL, 10) : 0;
}
