/* Typesets the LaTeX form: without a shell, in a private folder, against the clock. */
#include "base/signals.h"
#include "base/temporary.h"
#include "render/render.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define PACKAGES "texlive-latex-base texlive-luatex texlive-pictures fonts-liberation2"

static const vz_where nowhere = {.file = "vizura"};

/* Two minutes a pass, and two more for each megabyte, unless the environment says otherwise. */
static gint64 seconds_allowed(size_t size)
{
    const char *chosen = g_getenv("VIZURA_TEX_SECONDS");
    gint64 seconds = 0;
    if (chosen && g_ascii_string_to_signed(chosen, 10, 1, G_MAXINT, &seconds, NULL))
        return seconds;
    return 120 * (1 + (gint64)(size >> 20));
}

/* The user's fonts, TeX settings, locale and the like must not reach the page, so TeX's home is the
 * private folder. Only a font cache is shared between runs, where there is one to write to. */
static GStrv environment_for(const char *folder)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *path = g_strconcat("PATH=", g_getenv("PATH"), NULL);
    g_autofree char *home = g_strconcat("HOME=", folder, NULL);
    g_autofree char *shared = g_strconcat("VIZURA_CACHE=", g_get_user_cache_dir(), "/vizura", NULL);
    g_strv_builder_add_many(builder, path, home, shared, "LC_ALL=C", "TZ=UTC",
                            "SOURCE_DATE_EPOCH=0", "FORCE_SOURCE_DATE=1", "TEXMFHOME=.",
                            "TEXMFCONFIG=.", "TEXMFCACHE=$TEXMFSYSVAR:$VIZURA_CACHE:./cache",
                            "openout_any=p", "shell_escape=f", "MKTEXTFM=0", "MKTEXPK=0",
                            "MKTEXMF=0", "max_print_line=500", NULL);
    return g_strv_builder_end(builder);
}

/* TeX starts programs of its own, and could not wait for them with SIGCHLD ignored. */
static void become_tex(void *mask)
{
    setpgid(0, 0);
    (void)signal(SIGCHLD, SIG_DFL);
    vz_release_signals(mask);
}

/* A caller that ignores SIGCHLD, or reaps every child, leaves no status to be had. The PDF itself
 * then shows whether TeX finished. */
static bool await(GPid child, gint64 seconds, int *status)
{
    const gint64 deadline = g_get_monotonic_time() + seconds * G_USEC_PER_SEC;
    while (waitpid(child, status, WNOHANG) == 0) {
        if (vz_interrupted() || g_get_monotonic_time() > deadline) {
            kill(-child, SIGKILL);
            waitpid(child, status, 0);
            return false;
        }
        g_usleep(2000);
    }
    return true;
}

static bool report_log(vz_messages *messages, const char *folder)
{
    g_autofree char *path = g_build_filename(folder, "protocol.log", NULL);
    g_autofree char *log = NULL;
    const char *line = g_file_get_contents(path, &log, NULL, NULL) ? strstr(log, "\n!") : NULL;
    line = line ? line + 1 : "it left no message";
    return vz_error(messages, nowhere,
                    "lualatex failed: %.*s; check the free space, and that these packages are "
                    "installed: " PACKAGES,
                    (int)strcspn(line, "\n"), line);
}

static bool typeset(vz_messages *messages, const char *folder, const char *engine, bool draft,
                    gint64 seconds, sigset_t *mask)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, engine, "--no-shell-escape", "--nosocket", "--halt-on-error",
                            "--interaction=batchmode", NULL);
    if (draft)
        g_strv_builder_add(builder, "--draftmode");
    g_strv_builder_add(builder, "protocol.tex");
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    g_auto(GStrv) environment = environment_for(folder);
    g_autoptr(GError) error = NULL;
    GPid child = 0;
    if (!g_spawn_async(folder, arguments, environment,
                       G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                           G_SPAWN_STDERR_TO_DEV_NULL,
                       become_tex, mask, &child, &error))
        return vz_error(messages, nowhere, "%s; install " PACKAGES, error->message);
    int status = 0;
    if (!await(child, seconds, &status))
        return vz_error(messages, nowhere,
                        "lualatex was stopped before it finished; if it needs more than %ld s, set "
                        "VIZURA_TEX_SECONDS",
                        (long)seconds);
    return status == 0 || report_log(messages, folder);
}

static bool typeset_in(GString *out, vz_messages *messages, const char *folder, const char *engine,
                       const GString *source, sigset_t *mask)
{
    g_autofree char *tex = g_build_filename(folder, "protocol.tex", NULL);
    g_autofree char *pdf = g_build_filename(folder, "protocol.pdf", NULL);
    g_autoptr(GError) error = NULL;
    if (!g_file_set_contents_full(tex, source->str, (gssize)source->len, G_FILE_SET_CONTENTS_NONE,
                                  0600, &error))
        return vz_error(messages, nowhere, "%s; free some space, or set TMPDIR", error->message);
    /* The first pass only counts the pages. */
    const gint64 seconds = seconds_allowed(source->len);
    if (!typeset(messages, folder, engine, true, seconds, mask) ||
        !typeset(messages, folder, engine, false, seconds, mask))
        return false;
    g_autofree char *bytes = NULL;
    gsize size = 0;
    /* LuaTeX does not notice a full disk. */
    if (!g_file_get_contents(pdf, &bytes, &size, NULL) || size < 6 ||
        memcmp(bytes + size - 6, "%%EOF\n", 6) != 0)
        return report_log(messages, folder);
    g_string_append_len(out, bytes, (gssize)size);
    return true;
}

bool vz_render_pdf(GString *out, const vz_document *document, vz_messages *messages)
{
    g_autofree char *engine = g_find_program_in_path("lualatex");
    if (!engine)
        return vz_error(
            messages, nowhere,
            "a PDF needs lualatex, which is not installed; run 'apt-get install " PACKAGES
            "', or write .tex, .txt or .json instead");
    g_autoptr(GString) source = g_string_new("");
    if (!vz_render_latex(source, document, messages))
        return false;
    sigset_t mask = vz_hold_signals();
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_dir_make_tmp("vizura-XXXXXX", &error);
    vz_temporary_note(folder);
    const bool done =
        folder ? typeset_in(out, messages, folder, engine, source, &mask)
               : vz_error(messages, nowhere, "%s; set TMPDIR to a folder that you can write to",
                          error->message);
    if (folder)
        vz_temporary_remove(folder);
    vz_release_signals(&mask);
    return done;
}
