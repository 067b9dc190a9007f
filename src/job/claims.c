/* Somebody else's results. They stay text until the end of the job, when their units are known. */
#include "job/job.h"

void vz_job_add_claim(vz_job *job, const char *name, const vz_word *const figures[3])
{
    vz_job_claim *claim = VZ_NEW(job->arena, vz_job_claim);
    claim->name = vz_printf(job->arena, "%s", name);
    claim->settings = job->settings;
    for (size_t i = 0; i < 3; i++)
        if (figures[i])
            claim->figures[i] = (vz_word){.text = vz_printf(job->arena, "%s", figures[i]->text),
                                          .where = figures[i]->where};
    g_ptr_array_add(job->claims, claim);
    job->idle_setting.line = 0;
}

void vz_give_claim(vz_job *job, const vz_statement *statement)
{
    const bool swap = job->system->x_first && vz_word_at(statement, 2);
    const vz_word *const figures[] = {vz_word_at(statement, swap ? 2 : 1),
                                      vz_word_at(statement, swap ? 1 : 2),
                                      vz_word_at(statement, 3)};
    vz_job_add_claim(job, vz_word_at(statement, 0)->text, figures);
}
