/* What the readers of coordinate lists and field books share. A reader enters what it finds through
 * import/enter.h, and never in the job itself. */
#ifndef VZ_READER_H
#define VZ_READER_H

#include "job/job.h"

typedef struct {
    vz_job *job;
    const vz_statement *statement; /* whose options settle what a reader cannot know */
    vz_source *source;
    GStrv lines;  /* none, of XML and JSON */
    bool book;    /* its readings are wanted, not only its points */
    bool lenient; /* its columns are certain, so an odd reading is no sign of a misread file */
    bool claims;  /* its points are to be audited, not used */
    struct vz_entries *entries;
} vz_reader;

/* A file format. */
typedef struct {
    const char *name;
    bool (*recognises)(const vz_reader *reader); /* NULL: it takes what no other format does */
    void (*read)(vz_reader *reader);
    bool as_points, as_book, as_claims; /* the statements that it serves */
} vz_file_format;

/* Line numbers count from 0 here. */
vz_where vz_line_of(const vz_reader *reader, size_t line);

/* The fields of a line, trimmed and unquoted. A blank for `separator` stands for any run of them. */
GPtrArray *vz_fields(vz_arena *arena, const char *line, char separator);

/* Reads columns=a,b,-,c, or `usual` if the option is NULL, into the place of each role or -1.
 * Returns the number of columns, or 0 after an error. */
guint vz_read_columns(vz_job *job, const vz_word *option, const char *usual,
                      const char *const *roles, int *column);

typedef enum {
    VZ_UNIT_METRE, /* or any plain number */
    VZ_UNIT_FOOT,
    VZ_UNIT_US_FOOT,
    VZ_UNIT_GON,
    VZ_UNIT_DEGREE,
    VZ_UNIT_DD_MMSS,
    VZ_UNIT_MIL /* 6,400 to the turn */
} vz_unit_of_file;

/* A figure in metres or degrees. NULL if the text is NULL or blank, and after an error, which calls
 * the figure `what`. */
vz_exact vz_figure_in(vz_reader *reader, const char *text, vz_unit_of_file unit, const char *what,
                      vz_where where);

/* a + b and a - b; NULL if either is. */
vz_exact vz_figure_sum(const vz_reader *reader, vz_exact a, vz_exact b);
vz_exact vz_figure_difference(const vz_reader *reader, vz_exact a, vz_exact b);

/* a plus or, if `sense` is -1, less b; from 0 to 360 degrees. */
vz_exact vz_on_circle(vz_arena *arena, vz_exact a, int sense, vz_exact b);

/* The nearest number of so many decimals. */
vz_exact vz_figure_rounded(const vz_reader *reader, double value, int decimals);

/* The zenith angle of a sight that rises so much over a horizontal distance, to 1e-7 degrees. NULL
 * if either is, or if there is no distance. */
vz_exact vz_zenith_of(const vz_reader *reader, vz_exact distance, vz_exact rise);

/* FILE.LINE, the name of what the file leaves unnamed there. */
const char *vz_name_by_line(const vz_reader *reader, vz_where where);

#endif
