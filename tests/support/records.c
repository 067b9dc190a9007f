#include "support/support.h"

static char *squeezed(const char *text)
{
    char *copy = FORMAT("%s", text);
    char *to = copy;
    for (; *text; text++)
        if (!g_ascii_isspace(*text))
            *to++ = *text;
        else if (to == copy || to[-1] != ' ')
            *to++ = ' ';
    *to = '\0';
    return copy;
}

void assert_has(const char *text, const char *part, bool expected)
{
    ck_assert_msg((strstr(squeezed(text), squeezed(part)) != NULL) == expected,
                  "'%s' is %s in:\n%.8000s", part, expected ? "not" : "wrongly", text);
}

void assert_near(double actual, double expected, double tolerance, const char *what)
{
    if (!(fabs(actual - expected) <= tolerance))
        ck_abort_msg("%s: %.17g is not within %g of %.17g", what, actual, tolerance, expected);
}

void assert_same_angle(double actual, double expected, double tolerance, const char *what)
{
    assert_near(expected + remainder(actual - expected, 360), expected, tolerance, what);
}

static void free_protocol(void *protocol)
{
    vz_protocol_free(protocol);
}

static void free_json(void *json)
{
    json_decref(json);
}

vz_protocol *run(const char *job)
{
    return vz_own(arena, vz_run_text("job.vz", job, strlen(job)), free_protocol);
}

static const char *rendered(const char *job, vz_format format)
{
    vz_protocol *protocol = run(job);
    const char *text = vz_protocol_render(protocol, format, NULL);
    ck_assert_msg(text, "refused: %s\n%.4000s", vz_protocol_messages(protocol), job);
    return text;
}

json_t *parsed(const char *text)
{
    json_t *record = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    ck_assert_ptr_nonnull(record);
    return vz_own(arena, record, free_json);
}

json_t *record_of(const char *job)
{
    return parsed(rendered(job, VZ_FORMAT_JSON));
}

json_t *command_record(const char *job)
{
    put_file("case.vz", job, -1);
    const outcome o = shell("$VIZURA run case.vz --json");
    ck_assert_msg(o.code <= 1, "%s\n%s", o.err, job);
    json_t *record = parsed(o.out);
    ck_assert_str_eq(string_at(record, "verdict"), o.code == 0 ? "passed" : "failed");
    return record;
}

const char *text_of(const char *job)
{
    return rendered(job, VZ_FORMAT_TEXT);
}

const char *errors_of(const char *job)
{
    vz_protocol *protocol = run(job);
    ck_assert_msg(vz_protocol_outcome(protocol) == VZ_REFUSED, "not refused:\n%.4000s", job);
    return vz_protocol_messages(protocol);
}

json_t *find(json_t *root, const char *path)
{
    g_auto(GStrv) keys = g_strsplit(path, "/", -1);
    for (char **key = keys; *key && root; key++)
        root = json_is_array(root) ? json_array_get(root, g_ascii_strtoull(*key, NULL, 10))
                                   : json_object_get(root, *key);
    return root;
}

const char *string_at(json_t *root, const char *path)
{
    const char *text = json_string_value(find(root, path));
    ck_assert_msg(text, "no text at %s", path);
    return text;
}

const char *printed(json_t *root, const char *path)
{
    return string_at(root, FORMAT("%s/printed", path));
}

double value_at(json_t *root, const char *path)
{
    json_t *value = find(root, FORMAT("%s/value", path));
    ck_assert_msg(json_is_number(value), "no value at %s", path);
    return json_number_value(value);
}

json_t *check_named(json_t *record, size_t computation, const char *name)
{
    json_t *checks = find(record, FORMAT("computations/%zu/checks", computation));
    for (size_t i = 0; i < json_array_size(checks); i++)
        if (strcmp(string_at(json_array_get(checks, i), "name"), name) == 0)
            return json_array_get(checks, i);
    return NULL;
}

bool passes(json_t *record, size_t computation, const char *name)
{
    json_t *check = check_named(record, computation, name);
    ck_assert_msg(check, "no check %s", name);
    return json_is_true(find(check, "passed"));
}

void assert_cross_validated(json_t *record)
{
    for (size_t i = 0; i < json_array_size(find(record, "computations")); i++)
        ck_assert_msg(!check_named(record, i, "cross_validation_status") &&
                          !check_named(record, i, "reference_bounded") &&
                          (!check_named(record, i, "cross_validation") ||
                           passes(record, i, "cross_validation")),
                      "solver and reference differ on sheet %zu of:\n%.4000s", i + 1,
                      string_at(record, "job/text"));
}
