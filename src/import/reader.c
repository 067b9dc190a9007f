#include "import/reader.h"

#include <math.h>
#include <mpfr.h>
#include <string.h>

vz_where vz_line_of(const vz_reader *reader, size_t line)
{
    return (vz_where){reader->source->path, (int)line + 1, 1};
}

vz_exact vz_figure_in(vz_reader *reader, const char *text, vz_unit_of_file unit, const char *what,
                      vz_where where)
{
    static const unsigned long factors[][2] = {
        [VZ_UNIT_METRE] = {1, 1}, [VZ_UNIT_FOOT] = {381, 1250}, [VZ_UNIT_US_FOOT] = {1200, 3937},
        [VZ_UNIT_GON] = {9, 10},  [VZ_UNIT_DEGREE] = {1, 1},    [VZ_UNIT_DD_MMSS] = {1, 1},
        [VZ_UNIT_MIL] = {9, 160}};
    vz_arena *arena = reader->job->arena;
    g_autofree char *word = g_strstrip(g_strdup(text ? text : ""));
    if (!*word)
        return NULL;
    vz_reading reading = vz_read_number(arena, word);
    if (reading.value && unit == VZ_UNIT_DD_MMSS)
        reading = vz_read_angle(arena, word, VZ_DD_MMSS);
    if (!reading.value)
        vz_error(reader->job->messages, where, "the %s '%s' %s", what, word, reading.problem);
    if (!reading.value || factors[unit][1] == 1)
        return reading.value;
    mpq_t value;
    mpq_init(value);
    mpq_set_ui(value, factors[unit][0], factors[unit][1]);
    mpq_mul(value, value, reading.value);
    vz_exact kept = vz_keep(arena, value);
    mpq_clear(value);
    return kept;
}

static vz_exact combined(const vz_reader *reader, vz_exact a, vz_exact b,
                         void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr))
{
    if (!a || !b)
        return NULL;
    mpq_t value;
    mpq_init(value);
    operation(value, a, b);
    vz_exact kept = vz_keep(reader->job->arena, value);
    mpq_clear(value);
    return kept;
}

vz_exact vz_figure_sum(const vz_reader *reader, vz_exact a, vz_exact b)
{
    return combined(reader, a, b, mpq_add);
}

vz_exact vz_figure_difference(const vz_reader *reader, vz_exact a, vz_exact b)
{
    return combined(reader, a, b, mpq_sub);
}

vz_exact vz_on_circle(vz_arena *arena, vz_exact a, int sense, vz_exact b)
{
    mpq_t turn;
    mpz_t full;
    mpq_init(turn);
    mpz_init(full);
    (sense < 0 ? mpq_sub : mpq_add)(turn, a, b);
    mpz_mul_ui(full, mpq_denref(turn), 360);
    mpz_fdiv_r(mpq_numref(turn), mpq_numref(turn), full);
    mpq_canonicalize(turn);
    vz_exact result = vz_keep(arena, turn);
    mpz_clear(full);
    mpq_clear(turn);
    return result;
}

vz_exact vz_figure_rounded(const vz_reader *reader, double value, int decimals)
{
    mpq_t exact;
    mpq_init(exact);
    mpz_ui_pow_ui(mpq_denref(exact), 10, (unsigned long)decimals);
    mpz_set_d(mpq_numref(exact), round(value * mpz_get_d(mpq_denref(exact))));
    mpq_canonicalize(exact);
    vz_exact kept = vz_keep(reader->job->arena, exact);
    mpq_clear(exact);
    return kept;
}

/* MPFR gives the same angle on every machine, as libm need not. */
vz_exact vz_zenith_of(const vz_reader *reader, vz_exact distance, vz_exact rise)
{
    if (!distance || !rise || mpq_sgn(distance) <= 0)
        return NULL;
    MPFR_DECL_INIT(across, 64);
    MPFR_DECL_INIT(up, 64);
    mpfr_set_q(across, distance, MPFR_RNDN);
    mpfr_set_q(up, rise, MPFR_RNDN);
    mpfr_atan2(up, across, up, MPFR_RNDN);
    return vz_figure_rounded(reader, mpfr_get_d(up, MPFR_RNDN) * 180 / G_PI, 7);
}

const char *vz_name_by_line(const vz_reader *reader, vz_where where)
{
    return vz_printf(reader->job->arena, "%u.%d", reader->job->sources->len - 1, where.line);
}

static bool blank_at(const char *at, char separator)
{
    return *at != separator && g_unichar_isspace(g_utf8_get_char(at));
}

static bool ends_field(const char *at, char separator)
{
    return !*at || (separator == ' ' ? g_unichar_isspace(g_utf8_get_char(at)) : *at == separator);
}

GPtrArray *vz_fields(vz_arena *arena, const char *line, char separator)
{
    GPtrArray *fields = vz_list(arena);
    g_autoptr(GString) field = g_string_new("");
    for (const char *at = line;; at = g_utf8_next_char(at)) {
        while (blank_at(at, (char)(separator == ' ' ? 0 : separator)))
            at = g_utf8_next_char(at);
        g_string_truncate(field, 0);
        /* ="007" is how a spreadsheet keeps leading zeros. */
        at += g_str_has_prefix(at, "=\"");
        for (bool quoted = *at == '"'; quoted && *++at;) {
            quoted = *at != '"' || *++at == '"';
            if (quoted)
                g_string_append_c(field, *at);
        }
        gsize kept = field->len;
        for (; !ends_field(at, separator); at = g_utf8_next_char(at)) {
            g_string_append_unichar(field, g_utf8_get_char(at));
            kept = blank_at(at, separator) ? kept : field->len;
        }
        g_ptr_array_add(fields, g_strstrip(vz_copy(arena, field->str, kept)));
        if (!*at)
            break;
    }
    while (fields->len > 0 && !*(const char *)fields->pdata[fields->len - 1])
        g_ptr_array_remove_index(fields, fields->len - 1);
    return fields;
}

guint vz_read_columns(vz_job *job, const vz_word *option, const char *usual,
                      const char *const *roles, int *column)
{
    g_auto(GStrv) names = g_strsplit(option ? option->text : usual, ",", -1);
    for (size_t role = 0; roles[role]; role++)
        column[role] = -1;
    for (int i = 0; names[i]; i++) {
        size_t role = 0;
        while (roles[role] && g_ascii_strcasecmp(roles[role], names[i]) != 0)
            role++;
        if (roles[role] && column[role] < 0) {
            column[role] = i;
        } else if (option && strcmp(names[i], "-") != 0) {
            vz_error(job->messages, option->where,
                     "the column '%s' is unknown or named twice; write them as in columns=%s, with "
                     "- for one to pass over",
                     names[i], usual);
            return 0;
        }
    }
    return g_strv_length(names);
}
