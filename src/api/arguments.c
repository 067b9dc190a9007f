#include "api/arguments.h"

bool vz_argument_given(vz_messages *messages, const void *argument, const char *name)
{
    return argument ||
           vz_error(messages, (vz_where){.file = "vizura"}, "%s is NULL; pass one", name);
}

bool vz_file_given(vz_messages *messages, const vz_file *file)
{
    return vz_argument_given(messages, file, "a file") &&
           vz_argument_given(messages, file->name, "the name of a file") &&
           (file->size == 0 || vz_argument_given(messages, file->bytes, "the content of a file"));
}
