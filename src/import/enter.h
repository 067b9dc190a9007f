/* Entering what a reader has found. The job's edits are applied here, and all texts are copied.
 * Under `points`, a station gives only its position, and readings are dropped. */
#ifndef VZ_IMPORT_ENTER_H
#define VZ_IMPORT_ENTER_H

#include "import/reader.h"

/* Around the reading of a file. */
void vz_begin_entries(vz_reader *reader);
void vz_end_entries(vz_reader *reader);

/* The file names its system, by a keyword of job/systems.c. A job with none takes it. Call it
 * before the first point. False after an error. */
bool vz_enter_system(vz_reader *reader, const char *keyword, vz_where where);

/* A given point. One without y or x is noted as refused, for a reader that has reported it. */
void vz_enter_point(vz_reader *reader, vz_job_point point, vz_label label);

/* Whether the book has so far read a direction and a distance to the point that has this name
 * there. Coordinates that it then stores may be the instrument's own result, which must not become given. */
bool vz_was_measured(const vz_reader *reader, const char *name, vz_where where);
/* The same of a book above this one, unless the point is a given one. */
bool vz_was_measured_earlier(const vz_reader *reader, const char *name, vz_where where);

/* Opens a set. A second call for the same name, before any sight, describes the same one. */
void vz_enter_station(vz_reader *reader, const char *name, vz_where where);
/* Where the open set stands. The point becomes a given one, unless the job has its name or an
 * earlier book has measured it. */
void vz_enter_position(vz_reader *reader, vz_job_point point);
/* Of the open set; NULL is ignored. If it changes after a sight, a new set begins. */
void vz_enter_instrument_height(vz_reader *reader, vz_exact hi, vz_where where);
/* The directions of the open set are bearings, whatever it sights. */
void vz_enter_oriented(vz_reader *reader);

/* A backsight record; any of the three may be NULL. Sights to `name` orient the set, and `reading`
 * stands in for them if there is none. `bearing` less `reading` orients a set that sights no known
 * point; a missing reading then counts as that of the first sight to `name`. After a sight, a record that
 * turns the circle begins a new set. */
void vz_enter_backsight(vz_reader *reader, const char *name, vz_exact bearing, vz_exact reading,
                        vz_where where);

/* The circle was turned for a new round. */
void vz_enter_round(vz_reader *reader, vz_where where);

/* The instrument's factor on horizontal distances, from here on, which its readings do not include.
 * A `scale` of the job above the book takes its place. */
void vz_enter_scale(vz_reader *reader, vz_exact factor, vz_where where);

/* A reading from the open set: its target, figures, `where`, and perhaps `backsight` or `detail`.
 * A distance of 0 was not measured. */
void vz_enter_sight(vz_reader *reader, vz_job_sight sight, vz_label label);

/* A parcel; then each ring, the boundary first, with its corners in order. */
vz_job_parcel *vz_enter_parcel(vz_reader *reader, const char *name, vz_exact registered,
                               vz_where where);
/* Another name by which it is found. */
void vz_enter_alias(vz_reader *reader, vz_job_parcel *parcel, const char *name);
void vz_enter_ring(vz_reader *reader, vz_job_parcel *parcel);
/* A corner that is a point of this file. */
void vz_enter_corner(vz_reader *reader, vz_job_parcel *parcel, vz_corner corner);
/* A corner by its position: the point of this file that is there, or else a new one named FILE.cN. Enter
 * the file's named points first. */
void vz_enter_corner_at(vz_reader *reader, vz_job_parcel *parcel, vz_job_point at, bool on_arc);

/* A record that may change a result and cannot be used: an error with this cause, unless the job
 * excludes its line. `name` is its point's, or NULL. */
void vz_enter_unusable(vz_reader *reader, const char *name, vz_where where, const char *cause, ...)
    G_GNUC_PRINTF(4, 5);

/* A sentence for the protocol on how the file was taken: a phrase marked with N_(), and a detail
 * to follow it or NULL. The same one counts once. */
void vz_enter_remark(vz_reader *reader, const char *phrase, const char *detail);

#endif
