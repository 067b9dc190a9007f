/* The setting statements. */
#include "job/release.h"
#include "language/sigmas.h"
#include "language/statements.h"

#include <string.h>

enum {
    MOST_DECIMALS = 9,
    LONGEST_FIELD = 300
};

static vz_settings *changed(vz_job *job, const vz_statement *statement)
{
    vz_settings *settings = VZ_NEW(job->arena, vz_settings);
    *settings = *job->settings;
    job->settings = settings;
    if (job->idle_setting.line == 0)
        job->idle_setting = statement->keyword.where;
    return settings;
}

static void set_field(vz_job *job, const vz_statement *statement)
{
    /* The table of statements begins with the fields, in their order. */
    size_t field = 0;
    while (!vz_statement_is(statement, vz_setting_statements[field].usage))
        field++;
    const char *text = vz_statement_text(statement);
    if (g_utf8_strlen(text, -1) > LONGEST_FIELD)
        vz_error(job->messages, statement->keyword.where,
                 "the text has more than %d characters and would not fit the title block; "
                 "shorten it",
                 LONGEST_FIELD);
    if (job->fields[field])
        vz_warning(job->messages, statement->keyword.where,
                   "this replaces the earlier '%s'; keep one of the two", statement->keyword.text);
    job->fields[field] = vz_printf(job->arena, "%s", text);
}

static void set_system(vz_job *job, const vz_statement *statement)
{
    const vz_system *system = vz_systems;
    while (!vz_word_is(vz_word_at(statement, 0), system->keyword))
        system++;
    if (system != job->system && g_hash_table_size(job->points) > 0)
        vz_error(job->messages, statement->keyword.where,
                 "the system changes after a point was given; move this line above all points");
    job->system = system;
}

static void set_angles(vz_job *job, const vz_statement *statement)
{
    static const char *const names[] = {
        [VZ_GON] = "gon", [VZ_DEG] = "deg", [VZ_DMS] = "dms", [VZ_DD_MMSS] = "dd.mmss"};
    vz_settings *settings = changed(job, statement);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (vz_word_is(vz_word_at(statement, 0), names[i]))
            settings->angles = (vz_angles)i;
}

static void read_decimals(vz_job *job, const vz_word *word, int *decimals)
{
    guint64 count = 0;
    if (word && g_ascii_string_to_unsigned(word->text, 10, 0, MOST_DECIMALS, &count, NULL))
        *decimals = (int)count;
    else if (word)
        vz_error(job->messages, word->where, "'%s' is no number of decimals; give 0 to %d",
                 word->text, MOST_DECIMALS);
}

static void set_decimals(vz_job *job, const vz_statement *statement)
{
    vz_settings *settings = changed(job, statement);
    read_decimals(job, vz_option(statement, "length"), &settings->length_decimals);
    read_decimals(job, vz_option(statement, "angle"), &settings->angle_decimals);
    read_decimals(job, vz_option(statement, "area"), &settings->area_decimals);
}

static void set_sigma(vz_job *job, const vz_statement *statement)
{
    vz_settings *settings = changed(job, statement);
    const vz_word *dir = vz_option(statement, "dir");
    const vz_word *angle = vz_option(statement, "angle");
    if (dir && angle)
        vz_error(job->messages, angle->key_where,
                 "dir= and angle= say the same thing twice; keep one of them");
    if (dir || angle) {
        settings->sigma_dir = vz_angle_sigma(job, dir);
        settings->sigma_angle = vz_angle_sigma(job, angle);
    }
    if (vz_option(statement, "v"))
        settings->sigma_v = vz_angle_sigma(job, vz_option(statement, "v"));
    if (vz_option(statement, "dist"))
        vz_read_distance_sigma(job, vz_option(statement, "dist"), settings);
    if (vz_option(statement, "point"))
        settings->sigma_point = vz_job_sigma(job, vz_option(statement, "point"));
    if (vz_option(statement, "centring"))
        settings->sigma_centring = vz_job_sigma(job, vz_option(statement, "centring"));
    if (vz_option(statement, "height"))
        settings->sigma_height = vz_job_sigma(job, vz_option(statement, "height"));
    const vz_word *level = vz_option(statement, "level");
    if (level)
        settings->sigma_level = vz_length_sigma(job, level);
}

static void set_errors(vz_job *job, const vz_statement *statement)
{
    changed(job, statement)->errors_by_sheet = vz_word_is(vz_word_at(statement, 0), "sheet");
}

/* NULL for a missing word, and after an error. */
static vz_exact height_within(vz_job *job, const vz_word *word, long most)
{
    vz_exact height = vz_job_length(job, word);
    if (!height || (mpq_cmp_si(height, -most, 1) >= 0 && mpq_cmp_si(height, most, 1) <= 0))
        return height;
    vz_error(job->messages, word->where, "%s=%s is beyond %ld m; give it in metres", word->key,
             word->text, most);
    return NULL;
}

static void set_scale(vz_job *job, const vz_statement *statement)
{
    const vz_word *word = vz_word_at(statement, 0);
    vz_settings *settings = changed(job, statement);
    settings->grid = vz_word_is(word, "grid") && !vz_predates(job, "0.3.0");
    settings->grid_height = height_within(job, vz_option(statement, "height"), 9000);
    settings->geoid = height_within(job, vz_option(statement, "geoid"), 110);
    vz_exact scale = settings->grid ? NULL : vz_job_number(job, word);
    if (scale && (mpq_cmp_ui(scale, 1, 10) < 0 || mpq_cmp_ui(scale, 10, 1) > 0))
        vz_error(job->messages, word->where,
                 "'%s' is not a factor on distances; give one near 1, as in 0.9999", word->text);
    else if (scale && statement->options->len > 0)
        vz_error(job->messages, statement->end,
                 "a factor is used as it stands; remove the option, or write 'scale grid'");
    else
        settings->scale = scale;
    if (job->extras.scaled.line > 0)
        vz_warning(job->messages, word->where,
                   "the book keeps its own factor, at %s:%d; to replace it, move this line above "
                   "the book",
                   job->extras.scaled.file, job->extras.scaled.line);
}

static void set_earth(vz_job *job, const vz_statement *statement)
{
    vz_settings *settings = changed(job, statement);
    const vz_word *radius = vz_option(statement, "radius");
    const vz_word *refraction = vz_option(statement, "refraction");
    const bool flat = statement->words->len > 0;
    settings->radius = settings->refraction = NULL;
    if (flat == (radius || refraction)) {
        vz_error(job->messages, statement->keyword.where,
                 "the earth is either flat or round; write 'earth flat' or 'earth radius=6371000 "
                 "refraction=0.13'");
    } else if (!flat) {
        settings->radius =
            radius ? vz_job_length(job, radius) : vz_keep_ratio(job->arena, VZ_EARTH_RADIUS, 1);
        settings->refraction = refraction ? vz_job_number(job, refraction)
                                          : vz_keep_ratio(job->arena, VZ_REFRACTION_PERCENT, 100);
    }
    if (radius && settings->radius && mpq_cmp_ui(settings->radius, 100000, 1) < 0)
        vz_error(job->messages, radius->where,
                 "'%s' is too small for the earth's radius; give it in metres", radius->text);
    if (!settings->radius || !settings->refraction || mpq_sgn(settings->radius) <= 0)
        settings->radius = settings->refraction = NULL;
}

static void set_weights(vz_job *job, const vz_statement *statement)
{
    changed(job, statement)->weigh_by_distance = vz_word_is(vz_word_at(statement, 0), "distance");
}

static void set_language(vz_job *job, const vz_statement *statement)
{
    if (!vz_word_is(vz_word_at(statement, 0), job->language))
        vz_error(job->messages, statement->keyword.where,
                 "a protocol has one language; keep one 'language' line");
}

static void set_rules(vz_job *job, const vz_statement *statement)
{
    const vz_rule_set *rules = vz_rule_sets;
    while (!vz_word_is(vz_word_at(statement, 0), rules->keyword))
        rules++;
    changed(job, statement)->rules = rules;
}

static void set_quality(vz_job *job, const vz_statement *statement)
{
    changed(job, statement)->quality = g_ascii_digit_value(*vz_word_at(statement, 0)->text);
}

static void set_limit(vz_job *job, const vz_statement *statement)
{
    static vz_exact (*const readers[])(vz_job *, const vz_word *) = {
        [VZ_IN_METRES] = vz_job_length, [VZ_IN_GON] = vz_job_angle, [VZ_IN_ONES] = vz_job_number};
    const vz_word *name = vz_word_at(statement, 0);
    const vz_word *word = vz_word_at(statement, 1);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < VZ_LIMIT_COUNT; i++) {
        g_ptr_array_add(names, g_strdup(vz_limit_kinds[i].name));
        if (vz_word_is(name, vz_limit_kinds[i].name)) {
            vz_exact value = readers[vz_limit_kinds[i].unit](job, word);
            changed(job, statement)->limits[i] = vz_job_positive(job, word, value);
            return;
        }
    }
    vz_error(job->messages, name->where, "unknown limit '%s'; %s", name->text,
             vz_suggest(job->arena, name->text, names, "'vizura --help' lists the limits"));
}

const vz_job_statement vz_setting_statements[] = {
    [VZ_FIELD_TITLE] = {"title TEXT", "for the title block, like the next six", set_field, false},
    [VZ_FIELD_NUMBER] = {"number TEXT", "", set_field, false},
    [VZ_FIELD_PLACE] = {"place TEXT", "", set_field, false},
    [VZ_FIELD_CLIENT] = {"client TEXT", "", set_field, false},
    [VZ_FIELD_SURVEYOR] = {"surveyor TEXT", "", set_field, false},
    [VZ_FIELD_INSTRUMENT] = {"instrument TEXT", "", set_field, false},
    [VZ_FIELD_DATE] = {"date TEXT", "", set_field, false},
    {"language en|cs|pl|hr|sl", "of the protocol", set_language, false},
    {"encoding NAME", "of files that are not Unicode", NULL, false},
    {"system local|s-jtsk|pl-2000|htrs96|d96", "names and order of the axes", set_system, false},
    {"angles gon|deg|dms|dd.mmss", "unit of angles; default gon", set_angles, false},
    {"decimals [length=N] [angle=N] [area=N]", "digits to print", set_decimals, false},
    {"sigma [dir=ANGLE] [angle=ANGLE] [v=ANGLE] [dist=3mm+2ppm] [point=LENGTH] "
     "[centring=LENGTH] [height=LENGTH] [level=LENGTH]",
     "standard deviations", set_sigma, false},
    {"errors carried|sheet", "whether a sheet inherits errors; default carried", set_errors, false},
    {"scale FACTOR [height=H] [geoid=N]", "on measured distances; 'scale grid' is the system's",
     set_scale, false},
    {"earth [flat] [radius=LENGTH] [refraction=FACTOR]", "for heights; default flat", set_earth,
     false},
    {"weights equal|distance", "in the mean of a station's orientations", set_weights, false},
    {"rules cz|pl", "a country's limits", set_rules, false},
    {"quality 1|2|3|4|5|6|7|8", "the quality code (cz), or group of detail (pl)", set_quality,
     false},
    {"limit NAME VALUE", "a limit for the checks", set_limit, false},
    {NULL, NULL, NULL, false},
};
