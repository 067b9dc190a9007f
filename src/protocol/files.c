#include "protocol/files.h"

#include "base/signals.h"
#include "base/temporary.h"
#include "render/render.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *target; /* where a symbolic link leads */
    char *temporary;    /* NULL while there is no such file */
} draft;

static bool is_file(const vz_source *source, const struct stat *status)
{
    return source && source->on_disk && source->device == status->st_dev &&
           source->inode == status->st_ino;
}

bool vz_spares_inputs(vz_job *job, const vz_source *also, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    bool input = is_file(also, &status);
    VZ_EACH(const vz_source *, source, job->sources)
        input = input || is_file(source, &status);
    return !input ||
           vz_error(job->messages, (vz_where){.file = path},
                    "this is an input of the job, and is never overwritten; choose another name");
}

static bool cannot_write(vz_messages *messages, const char *path, const char *cause)
{
    return vz_error(
        messages, (vz_where){.file = path},
        "cannot write the file: %s; check the folder, its permissions and the free space", cause);
}

/* Closes the file. Returns 0, or the number of the error. */
static int write_all(int file, const vz_output *output)
{
    errno = 0;
    FILE *stream = fdopen(file, "wb");
    bool good = stream && (output->record_of
                               ? vz_stream_json(stream, output->record_of)
                               : fwrite(output->bytes, 1, output->size, stream) == output->size);
    good = good && fflush(stream) == 0 && (fsync(file) == 0 || errno == EINVAL);
    const int error = good ? 0 : errno ? errno : EILSEQ;
    const bool closed = (stream ? fclose(stream) : close(file)) == 0;
    return closed || error ? error : errno;
}

static bool write_draft(vz_messages *messages, const vz_output *output, draft *d)
{
    vz_arena *arena = messages->arena;
    char *resolved = realpath(output->path, NULL);
    d->target = resolved ? vz_own(arena, resolved, free) : output->path;
    struct stat status;
    const bool exists = stat(d->target, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return cannot_write(messages, output->path, "the name is taken by a folder or a device");
    if (exists && access(d->target, W_OK) != 0)
        return cannot_write(messages, output->path, strerror(errno));

    g_autofree char *folder = g_path_get_dirname(d->target);
    char *temporary = vz_printf(arena, "%s/.vizura-XXXXXX", folder);
    const int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return cannot_write(messages, output->path, strerror(errno));
    d->temporary = temporary;
    vz_temporary_note(temporary);
    /* Some file systems have no modes to keep. */
    if (exists)
        (void)fchmod(file, status.st_mode & 0777);
    const int error = write_all(file, output);
    return error == 0 || cannot_write(messages, output->path, strerror(error));
}

bool vz_write_files(vz_messages *messages, const vz_output *outputs, size_t count)
{
    draft *drafts = vz_alloc(messages->arena, count * sizeof *drafts);
    const sigset_t before = vz_hold_signals();
    bool good = true;
    for (size_t i = 0; i < count && good; i++)
        good = write_draft(messages, &outputs[i], &drafts[i]) && !vz_interrupted();
    for (size_t i = 0; i < count; i++) {
        if (good && rename(drafts[i].temporary, drafts[i].target) != 0)
            good = cannot_write(messages, outputs[i].path, strerror(errno));
        if (!good && drafts[i].temporary)
            vz_temporary_remove(drafts[i].temporary);
        else
            vz_temporary_forget(drafts[i].temporary);
    }
    vz_release_signals(&before);
    return good;
}
