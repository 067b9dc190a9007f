/* The parcel and hole statements. */
#include "language/data.h"

static void add_ring(vz_job *job, const vz_statement *statement, vz_job_parcel *parcel)
{
    const vz_word *option = vz_option(statement, "arcs");
    g_auto(GStrv) names = g_strsplit(option ? option->text : "", ",", -1);
    g_autoptr(GHashTable) arcs = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **name = names; *name; name++)
        g_hash_table_add(arcs, *name);
    vz_job_add_ring(job, parcel);
    VZ_EACH(const vz_word *, word, statement->words)
        if (word_at > 0)
            vz_job_add_corner(job, parcel,
                              (vz_corner){word->text, g_hash_table_remove(arcs, word->text)});
    for (char **name = names; option && *name; name++)
        if (g_hash_table_remove(arcs, *name))
            vz_error(job->messages, option->where,
                     "'%s' is not one of the corners; list it between the ends of its arc", *name);
}

void vz_give_parcel(vz_job *job, const vz_statement *statement)
{
    const vz_word *registered = vz_option(statement, "registered");
    add_ring(job, statement,
             vz_job_add_parcel(job, vz_word_at(statement, 0)->text,
                               vz_job_positive(job, registered, vz_job_number(job, registered)),
                               statement->keyword.where));
}

void vz_give_hole(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    vz_job_parcel *parcel = vz_job_find_parcel(job, name->text);
    if (parcel)
        add_ring(job, statement, parcel);
    else
        vz_error(job->messages, name->where,
                 "there is no parcel %s; put 'parcel %s' above this line", name->text, name->text);
}
