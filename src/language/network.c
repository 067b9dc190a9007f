/* The statements that serve an adjustment. */
#include "language/data.h"
#include "language/sigmas.h"

#include <string.h>

/* Metres. A levelled line of less was more likely typed in kilometres. */
enum {
    SHORTEST_LINE = 10
};

static const char *kept_name(vz_job *job, const vz_statement *statement, size_t index)
{
    const vz_word *word = vz_word_at(statement, index);
    for (size_t i = 0; i < index; i++)
        if (strcmp(vz_word_at(statement, i)->text, word->text) == 0)
            vz_error(job->messages, word->where, "%s is named twice; the points must differ",
                     word->text);
    return vz_printf(job->arena, "%s", word->text);
}

static vz_job_observation *begin(vz_job *job, const vz_statement *statement, vz_stated_kind kind)
{
    vz_job_observation *o = VZ_NEW(job->arena, vz_job_observation);
    *o = (vz_job_observation){.kind = kind,
                              .from = kept_name(job, statement, 0),
                              .back = kind == VZ_STATED_ANGLE ? kept_name(job, statement, 1) : NULL,
                              .to = kept_name(job, statement, kind == VZ_STATED_ANGLE ? 2 : 1),
                              .where = statement->keyword.where,
                              .settings = job->settings};
    g_ptr_array_add(job->network.observations, o);
    return o;
}

static void end(const vz_job *job, vz_job_observation *o)
{
    if (job->messages->errors > job->errors_before_line)
        o->values[0] = NULL;
}

void vz_give_angle(vz_job *job, const vz_statement *statement)
{
    const bool angle = vz_word_is(&statement->keyword, "angle");
    vz_job_observation *o = begin(job, statement, angle ? VZ_STATED_ANGLE : VZ_STATED_BEARING);
    o->values[0] = vz_job_angle(job, vz_word_at(statement, angle ? 3 : 2));
    o->sigma = vz_angle_sigma(job, vz_option(statement, "sigma"));
    end(job, o);
}

void vz_give_level(vz_job *job, const vz_statement *statement)
{
    vz_job_observation *o = begin(job, statement, VZ_STATED_LEVEL);
    o->values[0] = vz_job_length(job, vz_word_at(statement, 2));
    const vz_word *length = vz_option(statement, "length");
    o->length = vz_job_positive(job, length, vz_job_length(job, length));
    o->sigma = vz_length_sigma(job, vz_option(statement, "sigma"));
    if (o->length && mpq_cmp_ui(o->length, SHORTEST_LINE, 1) < 0 &&
        vz_read_number(job->arena, length->text).value)
        vz_warning(job->messages, length->where,
                   "this line is taken as %s m long; write %skm if kilometres are meant, or %sm",
                   length->text, length->text, length->text);
    end(job, o);
}

/* By elimination, on rows that begin at the diagonal. */
static bool is_positive_definite(const vz_exact *rows)
{
    mpq_t m[9];
    mpq_t term;
    mpq_init(term);
    for (int i = 0; i < 9; i++) {
        mpq_init(m[i]);
        if (rows[i])
            mpq_set(m[i], rows[i]);
    }
    int k = 0;
    for (; k < 9 && mpq_sgn(m[k]) > 0; k += 3)
        for (int i = 1; k + 3 * i < 9; i++)
            for (int j = i; k + 3 * j < 9; j++) {
                mpq_mul(term, m[k + i], m[k + j]);
                mpq_div(term, term, m[k]);
                mpq_sub(m[k + 2 * i + j], m[k + 2 * i + j], term);
            }
    for (int i = 0; i < 9; i++)
        mpq_clear(m[i]);
    mpq_clear(term);
    return k == 9;
}

static void read_covariances(vz_job *job, const vz_word *word, vz_job_observation *o)
{
    static const size_t places[2][6] = {{0, 1, 2, 3, 4, 6}, {3, 1, 4, 0, 2, 6}};
    g_auto(GStrv) parts = g_strsplit(word->text, strchr(word->text, ';') ? ";" : ",", -1);
    if (g_strv_length(parts) != 6) {
        vz_error(job->messages, word->where,
                 "cov= takes six numbers, not %u; give the upper triangle by rows, in m2, as in "
                 "cov=25e-6,0,0,25e-6,0,1e-4",
                 g_strv_length(parts));
        return;
    }
    for (size_t i = 0; i < 6; i++)
        o->covariances[places[job->system->x_first][i]] =
            vz_job_number(job, &(vz_word){.text = parts[i], .where = word->where});
    if (job->messages->errors == job->errors_before_line && !is_positive_definite(o->covariances))
        vz_error(job->messages, word->where,
                 "these covariances are not positive definite; give the upper triangle by rows, so "
                 "that the first, fourth and sixth are the variances");
}

static vz_exact square_of(vz_job *job, vz_exact value)
{
    if (!value)
        return NULL;
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, value, value);
    vz_exact kept = vz_keep(job->arena, square);
    mpq_clear(square);
    return kept;
}

void vz_give_vector(vz_job *job, const vz_statement *statement)
{
    vz_job_observation *o = begin(job, statement, VZ_STATED_VECTOR);
    const vz_word *covariances = vz_option(statement, "cov");
    const bool swap = job->system->x_first;
    o->values[swap] = vz_job_length(job, vz_word_at(statement, 2));
    o->values[!swap] = vz_job_length(job, vz_word_at(statement, 3));
    o->values[2] = vz_job_length(job, vz_word_at(statement, 4));
    if (covariances ? statement->options->len > 1 : !vz_option(statement, "sigma")) {
        vz_error(job->messages, statement->end,
                 "a vector takes either cov= or sigma=; give its six covariances, or sigma= and "
                 "perhaps sigma_h=");
    } else if (covariances) {
        read_covariances(job, covariances, o);
    } else {
        vz_exact upright = square_of(job, vz_length_sigma(job, vz_option(statement, "sigma_h")));
        o->covariances[0] = square_of(job, vz_length_sigma(job, vz_option(statement, "sigma")));
        o->covariances[3] = o->covariances[0];
        o->covariances[6] = upright ? upright : o->covariances[0];
    }
    end(job, o);
}

void vz_give_approx(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    vz_exact first = vz_job_length(job, vz_word_at(statement, 1));
    vz_exact second = vz_job_length(job, vz_word_at(statement, 2));
    vz_job_point point = {.name = name->text,
                          .y = job->system->x_first ? second : first,
                          .x = job->system->x_first ? first : second,
                          .h = vz_job_length(job, vz_word_at(statement, 3)),
                          .where = name->where};
    if (first && second && (!job->system->south || vz_job_settle_signs(job, &point)))
        vz_job_approximate(job, point);
}

void vz_give_height(vz_job *job, const vz_statement *statement)
{
    const vz_word *name = vz_word_at(statement, 0);
    const vz_job_point *earlier = g_hash_table_lookup(job->network.heights, name->text);
    const vz_job_point point = {.name = name->text,
                                .h = vz_job_length(job, vz_word_at(statement, 1)),
                                .sigma_h = vz_job_sigma(job, vz_option(statement, "sigma")),
                                .where = name->where};
    earlier = earlier ? earlier : vz_job_find(job, name->text);
    if (earlier && earlier->h)
        vz_error(job->messages, name->where, "%s has a height from %s:%d; keep one of the two",
                 name->text, earlier->where.file, earlier->where.line);
    else if (point.h)
        g_ptr_array_add(job->network.benchmarks, vz_job_store_height(job, point));
}

void vz_give_datum(vz_job *job, const vz_statement *statement)
{
    VZ_EACH(const vz_word *, word, statement->words) {
        vz_word *kept = VZ_NEW(job->arena, vz_word);
        *kept = (vz_word){.text = vz_printf(job->arena, "%s", word->text), .where = word->where};
        g_ptr_array_add(job->network.datum, kept);
    }
}
