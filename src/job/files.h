/* The readers of coordinate lists and field books. */
#ifndef VZ_JOB_FILES_H
#define VZ_JOB_FILES_H

#include "job/job.h"

typedef struct {
    vz_job *job;
    const vz_statement *statement; /* whose options settle what a reader cannot know */
    vz_source *source;
    GStrv lines;
    bool claims; /* its points are to be audited, not used */
} vz_reader;

/* Line numbers count from 0 here. */
vz_where vz_line_of(const vz_reader *reader, size_t line);

bool vz_looks_like_gsi(const vz_reader *reader);
/* As a list, every record with coordinates is a point; as a book, only those without a reading. */
void vz_read_gsi(vz_reader *reader, bool as_list);
void vz_read_mapa2(vz_reader *reader);
void vz_read_list(vz_reader *reader);

/* Enters a reading of a field book; a distance of 0 was not measured. */
void vz_enter_sight(vz_reader *reader, vz_job_sight sight);

/* The fields of a line, trimmed and unquoted. A blank for `separator` stands for any run of them. */
GPtrArray *vz_fields(vz_arena *arena, const char *line, char separator);

#endif
