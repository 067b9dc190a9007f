/* The values of a statement's words, in the job's units. */
#include "job/job.h"

static vz_exact accepted(vz_job *job, const vz_word *word, vz_reading reading)
{
    if (reading.problem)
        vz_error(job->messages, word->where, "'%s' %s", word->text, reading.problem);
    return reading.value;
}

/* An empty word has had its error from the usage. */
static bool present(const vz_word *word)
{
    return word && *word->text;
}

vz_exact vz_job_number(vz_job *job, const vz_word *word)
{
    return present(word) ? accepted(job, word, vz_read_number(job->arena, word->text)) : NULL;
}

vz_exact vz_job_length(vz_job *job, const vz_word *word)
{
    return present(word) ? accepted(job, word, vz_read_length(job->arena, word->text)) : NULL;
}

vz_exact vz_job_angle(vz_job *job, const vz_word *word)
{
    if (!present(word))
        return NULL;
    vz_angles angles = job->settings->angles;
    if (job->slip == VZ_SLIP_ANGLE_UNIT && (angles == VZ_GON || angles == VZ_DEG))
        angles = angles == VZ_GON ? VZ_DEG : VZ_GON;
    return accepted(job, word, vz_read_angle(job->arena, word->text, angles));
}

vz_exact vz_job_positive(vz_job *job, const vz_word *word, vz_exact value)
{
    if (!value || mpq_sgn(value) > 0)
        return value;
    vz_error(job->messages, word->where, "'%s' is not above zero; correct it", word->text);
    return NULL;
}
