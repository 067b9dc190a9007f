/* A registry's file may list owners. Before anything reads it, its bytes are replaced by an extract:
 * the fields of a fixed list, each on its own line of the file, and then the file's SHA-256. So no
 * result, message or attachment can hold more. The extract of an extract is itself. */
#ifndef VZ_IMPORT_REGISTRY_EXTRACT_H
#define VZ_IMPORT_REGISTRY_EXTRACT_H

#include "job/source.h"

bool vz_is_registry_file(const vz_source *source);

/* Leaves any other file as it is. The source is not decoded yet. False after an error. */
bool vz_keep_only_geometry(vz_messages *messages, vz_source *source);

#endif
