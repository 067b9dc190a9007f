#include "audit/compare.h"

#include "base/json.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

enum {
    MOST_REPORTED = 30
};

const char *vz_printable(vz_arena *arena, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *out = g_string_new("");
    for (const char *at = valid; *at; at = g_utf8_next_char(at))
        g_string_append_unichar(out,
                                g_unichar_iscntrl(g_utf8_get_char(at)) ? '?' : g_utf8_get_char(at));
    return vz_own(arena, g_string_free(out, FALSE), g_free);
}

void vz_differ(vz_comparison *c, const char *format, ...)
{
    if (c->differences++ >= MOST_REPORTED)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_string_append_printf(c->report, "%s\n", vz_printable(c->arena, raw));
}

/* Numbers with decimals, or angles in degrees, minutes and seconds; but no version such as 0.1.0. */
static GPtrArray *figures_in(vz_comparison *c, const char *text)
{
    vz_arena *arena = c->arena;
    if (!c->figure_pattern)
        c->figure_pattern =
            vz_own(arena,
                   g_regex_new("(?<![\\d.])-?(\\d+-\\d\\d-\\d\\d(\\.\\d+)?|\\d+\\.\\d+)(?!\\.?\\d)",
                               G_REGEX_RAW, 0, NULL),
                   (GDestroyNotify)g_regex_unref);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *figures = vz_list(arena);
    for (g_regex_match(c->figure_pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(figures, vz_own(arena, g_match_info_fetch(match, 0), g_free));
    return figures;
}

void vz_learn_figures(vz_comparison *c, const char *text)
{
    const GPtrArray *figures = figures_in(c, text);
    VZ_EACH(char *, figure, figures)
        g_hash_table_add(c->figures, figure);
}

static void look_up_figures(vz_comparison *c, const char *place, const char *text)
{
    const GPtrArray *figures = figures_in(c, text);
    VZ_EACH(const char *, figure, figures)
        if (!g_hash_table_contains(c->figures, figure))
            vz_differ(c, "%s: the figure %s is not among the recomputed ones", place, figure);
}

static bool is_among(const char *key, const char *keys)
{
    g_autofree char *word = g_strconcat(" ", key, " ", NULL);
    return !strchr(key, ' ') && strstr(keys, word);
}

// NOLINTBEGIN(misc-no-recursion): as deep as the record, which Jansson limits
static void look_up_all(vz_comparison *c, const char *path, json_t *stored)
{
    const char *key = NULL;
    json_t *value = NULL;
    if (json_is_string(stored))
        look_up_figures(c, path, json_string_value(stored));
    for (size_t i = 0; i < json_array_size(stored); i++)
        look_up_all(c, path, json_array_get(stored, i));
    json_object_foreach(stored, key, value) if (!is_among(key, " low high "))
        look_up_all(c, path, value);
}

static void compare(vz_comparison *c, GString *path, json_t *stored, json_t *fresh);

static void descend(vz_comparison *c, GString *path, const char *key, json_t *stored, json_t *fresh)
{
    const gsize length = path->len;
    g_string_append_printf(path, "/%s", key);
    compare(c, path, stored, fresh);
    g_string_truncate(path, length);
}

static void compare_objects(vz_comparison *c, GString *path, json_t *stored, json_t *fresh)
{
    const bool sheet = json_is_string(json_object_get(fresh, "method"));
    const bool top = json_is_integer(json_object_get(fresh, "format"));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(stored, key, value)
    {
        if (c->figures && sheet && is_among(key, " tables notes checks "))
            look_up_all(c, vz_printf(c->arena, "%s/%s", path->str, key), value);
        else if (!(top && is_among(key, " version proved ")) &&
                 !(c->figures && json_is_string(value) && is_among(key, " low high ")))
            descend(c, path, key, value, json_object_get(fresh, key));
    }
    /* A later version may record more, but no other points. */
    if (!c->figures || g_str_has_suffix(path->str, " /points"))
        json_object_foreach(fresh, key, value) if (!json_object_get(stored, key))
            descend(c, path, key, NULL, value);
}

static const char *shown(vz_comparison *c, const json_t *value)
{
    if (!value)
        return "nothing";
    return vz_own(c->arena,
                  json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15)),
                  free);
}

/* A solver's double may differ in its last bits from one version or machine to another. */
static bool alike(const json_t *stored, const json_t *fresh)
{
    return json_equal(stored, fresh) || (json_is_number(stored) && json_is_real(fresh) &&
                                         fabs(json_number_value(stored) - json_real_value(fresh)) <=
                                             1e-7 + 1e-14 * fabs(json_real_value(fresh)));
}

static void compare(vz_comparison *c, GString *path, json_t *stored, json_t *fresh)
{
    if (alike(stored, fresh))
        return;
    if (json_is_object(stored) && json_is_object(fresh)) {
        compare_objects(c, path, stored, fresh);
    } else if (json_is_array(stored) && json_is_array(fresh)) {
        for (size_t i = 0; i < MAX(json_array_size(stored), json_array_size(fresh)); i++)
            descend(c, path, vz_printf(c->arena, "%zu", i), json_array_get(stored, i),
                    json_array_get(fresh, i));
    } else if (json_is_string(stored) && json_is_string(fresh) &&
               g_str_has_suffix(path->str, "/text") && strchr(json_string_value(fresh), '\n')) {
        g_autoptr(GBytes) a =
            g_bytes_new_static(json_string_value(stored), json_string_length(stored));
        g_autoptr(GBytes) b =
            g_bytes_new_static(json_string_value(fresh), json_string_length(fresh));
        vz_compare_files(c, path->str, a, b);
    } else {
        vz_differ(c, "%s: stored %.70s, recomputed %.70s", path->str, shown(c, stored),
                  shown(c, fresh));
    }
}
// NOLINTEND(misc-no-recursion)

/* The bounds and the solver's value in a cross-validation are that solver's rounding errors. An
 * earlier version's solver had others, so its printed figure is accepted if it passes. */
static void drop_rounding_errors(vz_comparison *c, json_t *record)
{
    const json_t *sheets = json_object_get(record, "computations");
    for (size_t i = 0; i < json_array_size(sheets); i++) {
        const json_t *checks = json_object_get(json_array_get(sheets, i), "checks");
        for (size_t k = 0; k < json_array_size(checks); k++) {
            const json_t *check = json_array_get(checks, k);
            if (g_strcmp0(json_string_value(json_object_get(check, "name")), "cross_validation") !=
                0)
                continue;
            char *printed =
                vz_printf(c->arena, "%s", vz_text_at(json_object_get(check, "value"), "printed"));
            if (c->figures && g_regex_match_simple("^0\\.[0-4]\\d{3}$", printed, 0, 0))
                g_hash_table_add(c->figures, printed);
            json_object_del(json_object_get(check, "value"), "value");
            json_object_del(json_object_get(check, "value"), "low");
            json_object_del(json_object_get(check, "value"), "high");
        }
    }
}

void vz_compare_records(vz_comparison *c, json_t *stored, json_t *fresh)
{
    g_autoptr(GString) path = g_string_new("record ");
    drop_rounding_errors(c, stored);
    drop_rounding_errors(c, fresh);
    compare(c, path, stored, fresh);
}

/* Such as 3e-14: how far a solver was off. */
static bool is_rounding_error(const char *word)
{
    return g_regex_match_simple("^<?\\de-(\\d\\d|[7-9])(m|gon|°)?$", word, 0, 0);
}

static void compare_page(vz_comparison *c, const char *place, const char *stored, const char *fresh)
{
    g_auto(GStrv) a = g_regex_split_simple("\\s+", stored, 0, 0);
    g_auto(GStrv) b = g_regex_split_simple("\\s+", fresh, 0, 0);
    const bool aligned = g_strv_length(a) == g_strv_length(b);
    for (size_t i = 0; a[i] || b[i]; i++) {
        if (a[i] && b[i] &&
            (strcmp(a[i], b[i]) == 0 || (is_rounding_error(a[i]) && is_rounding_error(b[i]))))
            continue;
        vz_differ(c, "%s, after '%s': printed '%s', recomputed '%s'", place, i > 0 ? b[i - 1] : "",
                  a[i] ? a[i] : "", b[i] ? b[i] : "");
        if (!aligned || !a[i] || !b[i])
            return;
    }
}

void vz_compare_pages(vz_comparison *c, const char *stored, const char *fresh)
{
    g_auto(GStrv) a = g_strsplit(stored, "\f", -1);
    g_auto(GStrv) b = g_strsplit(fresh, "\f", -1);
    if (!c->figures && g_strv_length(a) != g_strv_length(b))
        vz_differ(c, "pages: stored %d, recomputed %d", (int)g_strv_length(a) - 1,
                  (int)g_strv_length(b) - 1);
    for (size_t i = 0; a[i] && (c->figures || b[i]); i++) {
        const char *place = vz_printf(c->arena, "page %zu", i + 1);
        if (c->figures)
            look_up_figures(c, place, a[i]);
        else
            compare_page(c, place, a[i], b[i]);
    }
}

static const char *line_from(vz_arena *arena, const char *bytes, size_t size, size_t start)
{
    const char *copy = vz_copy(arena, size ? bytes + start : "", MIN(size - start, 100));
    return vz_copy(arena, copy, strcspn(copy, "\r\n"));
}

void vz_compare_files(vz_comparison *c, const char *name, GBytes *attached, GBytes *recorded)
{
    if (g_bytes_equal(attached, recorded))
        return;
    gsize sizes[2];
    const char *a = g_bytes_get_data(attached, &sizes[0]);
    const char *b = g_bytes_get_data(recorded, &sizes[1]);
    size_t start = 0;
    size_t line = 1;
    for (size_t i = 0; i < MIN(sizes[0], sizes[1]) && a[i] == b[i]; i++)
        if (a[i] == '\n') {
            start = i + 1;
            line++;
        }
    vz_differ(c, "%s, line %zu: '%s', but the input in the record has '%s'", name, line,
              line_from(c->arena, a, sizes[0], start), line_from(c->arena, b, sizes[1], start));
}
