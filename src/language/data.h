/* The data statements that have files of their own. */
#ifndef VZ_LANGUAGE_DATA_H
#define VZ_LANGUAGE_DATA_H

#include "job/job.h"

#define VZ_LIST_OPTIONS                                                                \
    "[columns=NAMES] [separator=blank|tab|comma|semicolon|bar] [decimal=point|comma] " \
    "[encoding=NAME] [repeated=mean|keep]"

/* Reads the file that the word names, and adds it to the sources. NULL after an error. */
vz_source *vz_attach_file(vz_job *job, const vz_word *word);

/* The points, claims and book statements; and read, which is the one of them that fits the file. */
void vz_give_file(vz_job *job, const vz_statement *statement);
void vz_give_surface(vz_job *job, const vz_statement *statement);
void vz_give_station(vz_job *job, const vz_statement *statement);
void vz_give_sight(vz_job *job, const vz_statement *statement);

/* The code and the description of a point or a sight statement. */
void vz_give_label(vz_job *job, const vz_statement *statement);

/* Edits are carried out before the file statement that they stand under. */
bool vz_is_edit(const vz_statement *statement);
void vz_give_exclude(vz_job *job, const vz_statement *statement);
void vz_give_rename(vz_job *job, const vz_statement *statement);
void vz_give_correct(vz_job *job, const vz_statement *statement);

void vz_give_parcel(vz_job *job, const vz_statement *statement);
void vz_give_hole(vz_job *job, const vz_statement *statement);

void vz_give_round(vz_job *job, const vz_statement *statement);

/* The angle and bearing statements. */
void vz_give_angle(vz_job *job, const vz_statement *statement);
void vz_give_level(vz_job *job, const vz_statement *statement);
void vz_give_vector(vz_job *job, const vz_statement *statement);
void vz_give_height(vz_job *job, const vz_statement *statement);
void vz_give_approx(vz_job *job, const vz_statement *statement);
void vz_give_datum(vz_job *job, const vz_statement *statement);

#endif
