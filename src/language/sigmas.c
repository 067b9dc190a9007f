#include "language/sigmas.h"

#include <string.h>

vz_exact vz_length_sigma(vz_job *job, const vz_word *word)
{
    vz_exact sigma = vz_job_positive(job, word, vz_job_length(job, word));
    if (sigma && mpq_cmp_ui(sigma, 1, 2) >= 0 && vz_read_number(job->arena, word->text).value)
        vz_warning(job->messages, word->where,
                   "this standard deviation is taken as %s m; write %smm if millimetres are meant, "
                   "or %sm",
                   word->text, word->text, word->text);
    return sigma;
}

void vz_read_distance_sigma(vz_job *job, const vz_word *word, vz_settings *settings)
{
    g_autofree char *text = g_ascii_strdown(word->text, -1);
    vz_word constant = *word;
    settings->sigma_dist = settings->sigma_ppm = vz_keep_ratio(job->arena, 0, 1);
    if (g_str_has_suffix(text, "ppm")) {
        text[strlen(text) - 3] = '\0';
        char *plus = strrchr(text, '+');
        vz_word ppm = *word;
        ppm.text = plus && plus[1] ? plus + 1 : text;
        const vz_reading reading = vz_read_number(job->arena, ppm.text);
        if (!reading.value || mpq_sgn(reading.value) < (plus ? 0 : 1)) {
            vz_error(job->messages, word->where,
                     "'%s' is no standard deviation of a distance; write it as 3mm+2ppm",
                     word->text);
            return;
        }
        settings->sigma_ppm = reading.value;
        if (!plus)
            return;
        *plus = '\0';
        constant.text = text;
    }
    settings->sigma_dist = vz_length_sigma(job, &constant);
}

vz_exact vz_angle_sigma(vz_job *job, const vz_word *word)
{
    if (!word)
        return NULL;
    vz_exact sigma = vz_job_positive(job, word, vz_job_angle(job, word));
    if (sigma && mpq_cmp_ui(sigma, 9, 10) >= 0)
        vz_error(job->messages, word->where,
                 "'%s' is too large for the standard deviation of an angle; add the unit, as in "
                 "10cc or 3\"",
                 word->text);
    return sigma;
}

typedef struct {
    const vz_word *dir, *v, *dist;
} sigma_words;

/* On a line with both angles and a distance, the unit says what a plain sigma= is for. */
static sigma_words words_of(vz_job *job, const vz_statement *statement)
{
    const vz_word *plain = vz_option(statement, "sigma");
    const bool dir = vz_option(statement, "dir");
    const bool vertical = vz_option(statement, "v") || vz_option(statement, "z");
    bool length = !dir && !vertical;
    if (plain && !length && (vz_option(statement, "dist") || vz_option(statement, "slope"))) {
        if (vz_read_number(job->arena, plain->text).value) {
            vz_error(job->messages, plain->where,
                     "'%s' may be meant for the angles or for the distance; add its unit, or write "
                     "sigma_dir=, sigma_v= or sigma_dist=",
                     plain->text);
            return (sigma_words){0};
        }
        length = !vz_read_angle(job->arena, plain->text, job->settings->angles).value;
    }
    sigma_words words = {vz_option(statement, "sigma_dir"), vz_option(statement, "sigma_v"),
                         vz_option(statement, "sigma_dist")};
    words.dir = !words.dir && dir && !length ? plain : words.dir;
    words.v = !words.v && vertical && !length ? plain : words.v;
    words.dist = !words.dist && length ? plain : words.dist;
    return words;
}

const vz_settings *vz_own_settings(vz_job *job, const vz_statement *statement)
{
    const sigma_words words = words_of(job, statement);
    if (!words.dir && !words.v && !words.dist)
        return job->settings;
    vz_settings *own = VZ_NEW(job->arena, vz_settings);
    *own = *job->settings;
    if (words.dir) {
        own->sigma_dir = vz_angle_sigma(job, words.dir);
        own->sigma_angle = NULL;
    }
    if (words.v)
        own->sigma_v = words.v == words.dir ? own->sigma_dir : vz_angle_sigma(job, words.v);
    if (words.dist)
        vz_read_distance_sigma(job, words.dist, own);
    return own;
}
