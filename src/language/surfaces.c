/* Design surfaces. */
#include "language/data.h"

#include <string.h>

static void refuse_option(vz_job *job, const vz_statement *statement, const char *key,
                          const char *kind)
{
    if (vz_option(statement, key))
        vz_error(job->messages, vz_option(statement, key)->key_where,
                 "%s= belongs to a %s; remove it, or change the kind", key, kind);
}

static void read_hyperboloid(vz_job *job, const vz_statement *statement, vz_job_surface *surface)
{
    static const char *const keys[] = {"a", "b", "c"};
    for (size_t i = 0; i < 3; i++) {
        const vz_word *word = vz_option(statement, keys[i]);
        surface->semi_axes[i] = vz_job_positive(job, word, vz_job_length(job, word));
        if (!word && i != 1)
            vz_error(job->messages, statement->end,
                     "%s= is missing; a hyperboloid has a= [b=] c=", keys[i]);
    }
    surface->semi_axes[1] = surface->semi_axes[1] ? surface->semi_axes[1] : surface->semi_axes[0];
    for (size_t i = 0; i < G_N_ELEMENTS(vz_coefficient_names); i++)
        refuse_option(job, statement, vz_coefficient_names[i], "quadric");
}

static void read_quadric(vz_job *job, const vz_statement *statement, vz_job_surface *surface)
{
    bool curved = false;
    for (size_t i = 0; i < G_N_ELEMENTS(vz_coefficient_names); i++) {
        const vz_word *word = vz_option(statement, vz_coefficient_names[i]);
        vz_exact value = word ? vz_job_number(job, word) : vz_keep_ratio(job->arena, 0, 1);
        surface->coefficients[i] = value;
        curved = curved || !value || (i < 6 && mpq_sgn(value) != 0);
    }
    if (!curved)
        vz_error(job->messages, statement->end,
                 "the quadric has no term of the second degree; give a11= and the others");
    refuse_option(job, statement, "a", "hyperboloid");
    refuse_option(job, statement, "b", "hyperboloid");
    refuse_option(job, statement, "c", "hyperboloid");
}

void vz_give_surface(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    if (!name)
        return;
    if (g_hash_table_contains(job->surfaces, name->text))
        vz_error(job->messages, name->where, "there is a surface %s already; choose another name",
                 name->text);
    vz_job_surface *surface = vz_job_add_surface(job, name->text);
    surface->y = vz_job_length(job, vz_option(statement, "y"));
    surface->x = vz_job_length(job, vz_option(statement, "x"));
    surface->h = vz_job_length(job, vz_option(statement, "h"));
    if (vz_word_is(vz_word_at(statement, 1), "hyperboloid"))
        read_hyperboloid(job, statement, surface);
    else if (vz_word_is(vz_word_at(statement, 1), "quadric"))
        read_quadric(job, statement, surface);
    if (job->system->south && surface->y && surface->x &&
        (mpq_sgn(surface->y) < 0 || mpq_sgn(surface->x) < 0))
        vz_error(job->messages, name->where,
                 "a surface in S-JTSK needs positive coordinates; give it in those");
    surface->refused = job->messages->errors > job->errors_before_line;
}
