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

/* Another route to the same figure has other bounds, but as tight, and with a value in common. */
static bool bounds_agree(const json_t *stored, const json_t *fresh)
{
    const char *low = vz_text_at(stored, "low");
    const char *high = vz_text_at(stored, "high");
    const bool estimated = strcmp(vz_text_at(stored, "evidence"), "recomputed") == 0;
    return in_order(low, high) &&
           near(g_ascii_strtod(low, NULL), g_ascii_strtod(vz_text_at(fresh, "low"), NULL)) &&
           near(g_ascii_strtod(high, NULL), g_ascii_strtod(vz_text_at(fresh, "high"), NULL)) &&
           (estimated ||
            (in_order(low, vz_text_at(fresh, "high")) && in_order(vz_text_at(fresh, "low"), high)));
}

// NOLINTBEGIN(misc-no-recursion): as deep as the record, which Jansson limits
static void compare(vz_findings *f, GString *path, json_t *stored, json_t *fresh);

static void descend(vz_findings *f, GString *path, const char *key, json_t *stored, json_t *fresh)
{
    const gsize length = path->len;
    g_string_append_printf(path, "/%s", key);
    compare(f, path, stored, fresh);
    g_string_truncate(path, length);
}

static void compare_objects(vz_findings *f, GString *path, json_t *stored, json_t *fresh)
{
    const bool bounded =
        json_is_string(json_object_get(fresh, "low")) && bounds_agree(stored, fresh);
    for (void *i = json_object_iter(stored); i; i = json_object_iter_next(stored, i)) {
        const char *key = json_object_iter_key(i);
        if (!bounded || (strcmp(key, "low") != 0 && strcmp(key, "high") != 0))
            descend(f, path, key, json_object_iter_value(i), json_object_get(fresh, key));
    }
    for (void *i = json_object_iter(fresh); i; i = json_object_iter_next(fresh, i))
        if (!json_object_get(stored, json_object_iter_key(i)))
            descend(f, path, json_object_iter_key(i), NULL, json_object_iter_value(i));
}

static void compare(vz_findings *f, GString *path, json_t *stored, json_t *fresh)
{
    if (json_equal(stored, fresh) || (json_is_number(stored) && json_is_real(fresh) &&
                                      near(json_number_value(stored), json_real_value(fresh))))
        return;
    if (json_is_object(stored) && json_is_object(fresh)) {
        compare_objects(f, path, stored, fresh);
    } else if (json_is_array(stored) && json_is_array(fresh)) {
        for (size_t i = 0; i < MAX(json_array_size(stored), json_array_size(fresh)); i++)
            descend(f, path, vz_printf(f->arena, "%zu", i), json_array_get(stored, i),
                    json_array_get(fresh, i));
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
    compare(f, path, stored, fresh);
}
