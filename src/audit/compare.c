#include "audit/compare.h"
#include "base/json.h"

#include <math.h>
#include <mpfr.h>
#include <string.h>

static const char *line_from(vz_arena *arena, const char *bytes, size_t size, size_t start)
{
    const char *copy = vz_copy(arena, size ? bytes + start : "", MIN(size - start, 100));
    return vz_copy(arena, copy, strcspn(copy, "\r\n"));
}

void vz_compare_files(vz_findings *f, const char *name, vz_file attached, vz_file recorded)
{
    size_t start = 0;
    size_t line = 1;
    size_t i = 0;
    for (; i < MIN(attached.size, recorded.size) && attached.bytes[i] == recorded.bytes[i]; i++)
        if (attached.bytes[i] == '\n') {
            start = i + 1;
            line++;
        }
    if (i < MAX(attached.size, recorded.size))
        vz_differ(f, "%s, line %zu: '%s', but the input in the record has '%s'", name, line,
                  line_from(f->arena, attached.bytes, attached.size, start),
                  line_from(f->arena, recorded.bytes, recorded.size, start));
}

static const char *shown(vz_findings *f, const json_t *value)
{
    if (!value)
        return "nothing";
    return vz_own(f->arena,
                  json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(15)),
                  free);
}

/* A solver's double may differ in its last bits from one version or machine to another. */
static bool near(double stored, double fresh)
{
    return fabs(stored - fresh) <= 1e-7 + 1e-14 * fabs(fresh);
}

/* Whether both are decimals, and the first is not above the second. */
static bool in_order(const char *low, const char *high)
{
    MPFR_DECL_INIT(a, 4096);
    MPFR_DECL_INIT(b, 4096);
    return mpfr_set_str(a, low, 10, MPFR_RNDN) == 0 && mpfr_set_str(b, high, 10, MPFR_RNDN) == 0 &&
           mpfr_lessequal_p(a, b);
}

static double number_at(const json_t *figure, const char *key)
{
    return g_ascii_strtod(vz_text_at(figure, key), NULL);
}

static bool is_estimated(const json_t *figure)
{
    return strcmp(vz_text_at(figure, "evidence"), "recomputed") == 0;
}

/* Another route to the same figure has other bounds, but as tight, and with a value in common. */
static bool bounds_agree(const json_t *stored, const json_t *fresh)
{
    const char *low = vz_text_at(stored, "low");
    const char *high = vz_text_at(stored, "high");
    return in_order(low, high) && near(number_at(stored, "low"), number_at(fresh, "low")) &&
           near(number_at(stored, "high"), number_at(fresh, "high")) &&
           (is_estimated(stored) ||
            (in_order(low, vz_text_at(fresh, "high")) && in_order(vz_text_at(fresh, "low"), high)));
}

/* The bounds on an adjustment's covariances follow the rounding of its factorisation, and are only
 * narrowed until the printed digits are decided. So another machine's may be wider or narrower. */
static bool agrees_as_factorised(const json_t *stored, const json_t *fresh)
{
    const char *low = vz_text_at(stored, "low");
    const char *high = vz_text_at(stored, "high");
    const char *decimals = strchr(vz_text_at(fresh, "printed"), '.');
    const double digit = pow(10, decimals ? -(double)strspn(decimals + 1, "0123456789") : 0);
    const double width = number_at(stored, "high") - number_at(stored, "low");
    const double middle = number_at(stored, "low") + width / 2;
    const json_t *value = json_object_get(stored, "value");
    if (!in_order(low, high) || !(width <= digit) || !json_is_number(value) ||
        !near(json_number_value(value), middle))
        return false;
    if (is_estimated(fresh))
        return fabs(middle - json_number_value(json_object_get(fresh, "value"))) <= digit;
    const char *fresh_low = vz_text_at(fresh, "low");
    const char *fresh_high = vz_text_at(fresh, "high");
    const bool holds_fresh = in_order(low, fresh_low) && in_order(fresh_high, high);
    const double fresh_width = number_at(fresh, "high") - number_at(fresh, "low");
    return fresh_width > 0 && in_order(low, fresh_high) && in_order(fresh_low, high) &&
           (holds_fresh || width <= 8 * fresh_width);
}

/* Which figures at a place in the record may rest on a factorisation. */
typedef enum {
    NO_FIGURES,
    ESTIMATES,
    ALL_FIGURES
} factorised;

static bool is_adjustment(json_t *computation)
{
    json_t *results = json_object_get(computation, "results");
    for (void *i = json_object_iter(results); i; i = json_object_iter_next(results, i))
        if (g_str_has_suffix(json_object_iter_key(i), "pvv"))
            return true;
    return false;
}

static factorised factorised_at(factorised around, const GString *path, const char *key,
                                json_t *fresh)
{
    if (around == NO_FIGURES)
        return NO_FIGURES;
    if (strcmp(key, "y") == 0 || strcmp(key, "x") == 0 || strcmp(key, "h") == 0)
        return ESTIMATES;
    const bool sigma = g_str_has_prefix(path->str, "record /points/") &&
                       (g_str_has_prefix(key, "sigma_") || strcmp(key, "m_pos") == 0);
    return sigma || is_adjustment(fresh) ? ALL_FIGURES : around;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the record, which Jansson limits
static void compare(vz_findings *f, GString *path, json_t *stored, json_t *fresh, factorised which);

static void descend(vz_findings *f, GString *path, const char *key, json_t *stored, json_t *fresh,
                    factorised which)
{
    const gsize length = path->len;
    g_string_append_printf(path, "/%s", key);
    compare(f, path, stored, fresh, factorised_at(which, path, key, fresh));
    g_string_truncate(path, length);
}

static void compare_objects(vz_findings *f, GString *path, json_t *stored, json_t *fresh,
                            factorised which)
{
    const bool figure = json_is_string(json_object_get(fresh, "low"));
    const bool loose = figure &&
                       (which == ALL_FIGURES || (which == ESTIMATES && is_estimated(fresh))) &&
                       agrees_as_factorised(stored, fresh);
    const bool bounded = loose || (figure && bounds_agree(stored, fresh));
    for (void *i = json_object_iter(stored); i; i = json_object_iter_next(stored, i)) {
        const char *key = json_object_iter_key(i);
        const bool bound = strcmp(key, "low") == 0 || strcmp(key, "high") == 0;
        if (!(bounded && bound) && !(loose && strcmp(key, "value") == 0))
            descend(f, path, key, json_object_iter_value(i), json_object_get(fresh, key), which);
    }
    for (void *i = json_object_iter(fresh); i; i = json_object_iter_next(fresh, i))
        if (!json_object_get(stored, json_object_iter_key(i)))
            descend(f, path, json_object_iter_key(i), NULL, json_object_iter_value(i), which);
}

static void compare(vz_findings *f, GString *path, json_t *stored, json_t *fresh, factorised which)
{
    if (json_equal(stored, fresh) || (json_is_number(stored) && json_is_real(fresh) &&
                                      near(json_number_value(stored), json_real_value(fresh))))
        return;
    if (json_is_object(stored) && json_is_object(fresh)) {
        compare_objects(f, path, stored, fresh, which);
    } else if (json_is_array(stored) && json_is_array(fresh)) {
        for (size_t i = 0; i < MAX(json_array_size(stored), json_array_size(fresh)); i++)
            descend(f, path, vz_printf(f->arena, "%zu", i), json_array_get(stored, i),
                    json_array_get(fresh, i), which);
    } else if (json_is_string(stored) && json_is_string(fresh) &&
               g_str_has_suffix(path->str, "/text") && strchr(json_string_value(fresh), '\n')) {
        vz_compare_files(f, path->str,
                         (vz_file){"", json_string_value(stored), json_string_length(stored)},
                         (vz_file){"", json_string_value(fresh), json_string_length(fresh)});
    } else {
        vz_differ(f, "%s: stored %.70s, recomputed %.70s", path->str, shown(f, stored),
                  shown(f, fresh));
    }
}
// NOLINTEND(misc-no-recursion)

void vz_compare_records(vz_findings *f, json_t *stored, json_t *fresh)
{
    g_autoptr(GString) path = g_string_new("record ");
    const json_t *computations = json_object_get(fresh, "computations");
    bool adjusts = false;
    for (size_t i = 0; i < json_array_size(computations); i++)
        adjusts = adjusts || is_adjustment(json_array_get(computations, i));
    compare(f, path, stored, fresh, adjusts ? ESTIMATES : NO_FIGURES);
}
