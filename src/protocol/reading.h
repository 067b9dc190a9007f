/* A list or a book by itself, as the statements that it stands for. */
#ifndef VZ_PROTOCOL_READING_H
#define VZ_PROTOCOL_READING_H

#include "protocol/protocol.h"

/* `options` are words such as system=s-jtsk, and end with NULL. Sets the protocol's statements, unless
 * there is an error. `file` is NULL for one on disk. */
void vz_protocol_read(vz_protocol *protocol, const char *path, const vz_file *file,
                      const char *const *options);

#endif
