/* What the books of data collectors have in common: units, kinds of angles, and notes. */
#ifndef VZ_IMPORT_COLLECTOR_H
#define VZ_IMPORT_COLLECTOR_H

#include "import/journal.h"

typedef struct {
    vz_journal journal;
    vz_arena *scratch; /* of one line */
    bool has_header;
    bool has_lengths, has_angles; /* their unit is known */
    vz_unit_of_file lengths, angles;
    bool from_horizon; /* vertical angles are */
    bool from_south;   /* bearings are */
} vz_collector;

/* Whether one of the first lines passes the test, which gets it without its indentation. */
bool vz_collector_finds(const vz_reader *reader, bool (*is_header)(const char *line));

/* Hands each line that is not blank to `record`, which returns false if it is no record of the
 * format. Above the header that is a title, and below it an error. The journal is left open. */
void vz_collector_read(vz_collector *c, vz_reader *reader, const char *format,
                       bool (*record)(void *book, const char *line), void *book);

/* As vz_figure_in, in the book's units. */
vz_exact vz_collector_length(vz_collector *c, const char *text, const char *what);
vz_exact vz_collector_angle(vz_collector *c, const char *text, const char *what);
vz_exact vz_collector_bearing(vz_collector *c, const char *text);

/* Sets the zenith angle from a vertical angle, which may be NULL, once the direction is set. */
void vz_collector_level(const vz_collector *c, vz_job_sight *sight, vz_exact vertical,
                        bool from_horizon, bool second_face);

/* The text after "KEY:" and its blanks, whatever the key's case; or NULL. */
const char *vz_note_value(const char *note, const char *key);

/* Takes the scale factor, or the reductions that the collector made, from a note. */
void vz_collector_note(vz_collector *c, const char *note);
void vz_collector_scale(vz_collector *c, const char *text);
void vz_collector_curvature(vz_collector *c);
void vz_collector_sea_level(vz_collector *c);
/* The reading beside this record is the collector's, to a point off the prism. */
void vz_collector_offset(vz_collector *c);

#endif
