/* The table of data statements, and those that give points and distances. */
#include "language/statements.h"

#include "language/data.h"
#include "language/sigmas.h"

#include <string.h>

static void give_point(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    const vz_word *quality = vz_option(statement, "quality");
    if (!name)
        return;
    vz_exact first = vz_job_length(job, vz_word_at(statement, 1));
    vz_exact second = vz_job_length(job, vz_word_at(statement, 2));
    vz_job_give(job,
                (vz_job_point){.name = name->text,
                               .y = job->system->x_first ? second : first,
                               .x = job->system->x_first ? first : second,
                               .h = vz_job_length(job, vz_word_at(statement, 3)),
                               .sigma = vz_job_sigma(job, vz_option(statement, "sigma")),
                               .sigma_h = vz_job_sigma(job, vz_option(statement, "sigma_h")),
                               .quality = quality ? MAX(g_ascii_digit_value(*quality->text), 0) : 0,
                               .where = name->where});
    vz_give_label(job, statement);
}

/* A chainage comes before its offset, as x does before y in some systems. */
static void give_local(vz_job *job, const vz_statement *statement)
{
    const bool on_line = vz_word_is(&statement->keyword, "offset");
    const bool x_first = on_line || job->system->x_first;
    if (!vz_word_at(statement, 0))
        return;
    vz_exact first = vz_job_length(job, vz_word_at(statement, 1));
    vz_exact second = vz_job_length(job, vz_word_at(statement, 2));
    vz_job_local *point = VZ_NEW(job->arena, vz_job_local);
    *point = (vz_job_local){vz_printf(job->arena, "%s", vz_word_at(statement, 0)->text),
                            x_first ? second : first,
                            x_first ? first : second,
                            vz_word_at(statement, 0)->where,
                            job->settings,
                            on_line};
    g_ptr_array_add(job->locals, point);
    g_ptr_array_add(job->open_locals, point);
}

/* Its figures stay text until the end of the job, when their units are known. */
static void give_claim(vz_job *job, const vz_statement *statement)
{
    const bool swap = job->system->x_first && vz_word_at(statement, 2);
    const vz_word *const figures[] = {vz_word_at(statement, swap ? 2 : 1),
                                      vz_word_at(statement, swap ? 1 : 2),
                                      vz_word_at(statement, 3)};
    vz_job_add_claim(job, vz_word_at(statement, 0)->text, figures);
}

static void give_distance(vz_job *job, const vz_statement *statement)
{
    const vz_word *from = vz_word_at(statement, 0);
    const vz_word *to = vz_word_at(statement, 1);
    const vz_word *word = vz_word_at(statement, 2);
    if (!to)
        return;
    if (strcmp(from->text, to->text) == 0)
        vz_error(job->messages, to->where, "both ends are %s; name two points", to->text);
    /* An eccentricity may be zero; any other use of such a distance is refused. */
    vz_exact value = vz_job_length(job, word);
    vz_job_distance *distance = VZ_NEW(job->arena, vz_job_distance);
    *distance = (vz_job_distance){
        .from = vz_printf(job->arena, "%s", from->text),
        .to = vz_printf(job->arena, "%s", to->text),
        .value = value && mpq_sgn(value) == 0 ? value : vz_job_positive(job, word, value),
        .where = word ? word->where : statement->end,
        .settings = vz_own_settings(job, statement)};
    g_ptr_array_add(job->distances, distance);
    vz_job_add_distance(job, distance);
}

#define LABEL_OPTIONS "[code=TEXT] [description=TEXT]"
#define EDIT_OPTIONS "[lines=17,20-25] [reason=TEXT]"

const vz_job_statement vz_data_statements[] = {
    {"point NAME Y X [H] [quality=1|2|3|4|5|6|7|8] [sigma=LENGTH] [sigma_h=LENGTH] " LABEL_OPTIONS,
     "a given point", give_point, true},
    {"points FILE " VZ_LIST_OPTIONS " [names=short|full] [units=m|cm|mm|in|ft|us-ft]",
     "a coordinate list, or a file of points and parcels", vz_give_file, false},
    {"book FILE [columns=NAMES] [encoding=NAME]", "a field book", vz_give_file, false},
    {"exclude [NAME] [only=dir|dist|coordinates] " EDIT_OPTIONS,
     "leaves out records of the file above", vz_give_exclude, false},
    {"rename OLD NEW " EDIT_OPTIONS, "renames a point in it", vz_give_rename, false},
    {"correct [NAME] [ht=HEIGHT] [hi=HEIGHT] " EDIT_OPTIONS,
     "corrects a pole or instrument height in it", vz_give_correct, false},
    {"parcel NAME A B CORNER... [arcs=M,N] [registered=AREA]", "a parcel's boundary, for 'area'",
     vz_give_parcel, false},
    {"hole PARCEL A B CORNER... [arcs=M,N]", "a hole in that parcel", vz_give_hole, false},
    {"offset NAME CHAINAGE OFFSET", "a point of a survey line", give_local, true},
    {"local NAME Y X", "a point of a local system", give_local, true},
    {"distance A B VALUE [sigma=3mm+2ppm]", "a measured horizontal distance", give_distance, true},
    {"station NAME [hi=HEIGHT] [orientation=ANGLE] [preset=ANGLE] [y=Y] [x=X] [h=H]",
     "opens a set of sights", vz_give_station, true},
    {"sight NAME [dir=ANGLE] [v=ANGLE] [z=ANGLE] [dist=LENGTH] [slope=LENGTH] [ht=HEIGHT] "
     "[edge=left|right] [use=orientation|detail] [sigma=SIGMA] [sigma_dir=ANGLE] [sigma_v=ANGLE] "
     "[sigma_dist=3mm+2ppm] " LABEL_OPTIONS,
     "one reading from the open station", vz_give_sight, true},
    {"round", "begins a new round, with the circle turned", vz_give_round, false},
    {"angle AT FROM TO VALUE [sigma=ANGLE]", "a clockwise angle, for 'adjust'", vz_give_angle,
     false},
    {"bearing A B VALUE [sigma=ANGLE]", "a measured bearing, likewise", vz_give_angle, false},
    {"level A B DH [length=LENGTH] [sigma=LENGTH]", "a levelled height difference", vz_give_level,
     false},
    {"vector A B DY DX DH [cov=YY,YX,YH,XX,XH,HH] [sigma=LENGTH] [sigma_h=LENGTH]",
     "measured coordinate differences", vz_give_vector, false},
    {"height NAME H [sigma=LENGTH]", "a given height without a position", vz_give_height, false},
    {"approx NAME Y X [H]", "approximate coordinates", vz_give_approx, false},
    {"datum POINT...", "the next 'adjust' is a free network on these", vz_give_datum, false},
    {"surface NAME hyperboloid|quadric y=Y x=X h=H [a=LENGTH] [b=LENGTH] [c=LENGTH] [a11=N] "
     "[a22=N] [a33=N] [a12=N] [a13=N] [a23=N] [a14=N] [a24=N] [a34=N] [a44=N]",
     "a design surface", vz_give_surface, true},
    {"claim NAME FIGURE [X] [H]", "a point, or NAME.RESULT, to be audited", give_claim, false},
    {"claims FILE " VZ_LIST_OPTIONS, "a coordinate list to be audited", vz_give_file, false},
    {NULL, NULL, NULL, false},
};
