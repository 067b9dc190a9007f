/* Stored records, and the command's options. test_verify_pdf.c has the pages. */
#include "support/verifying.h"

static const struct {
    const char *name, *version;
} stored[] = {{"survey.pdf", "0.1.0"},        {"survey.json", "0.1.0"},
              {"chimney.pdf", "0.1.0"},       {"level-0.2.0.pdf", "0.2.0"},
              {"level-0.2.0.json", "0.2.0"},  {"arc-0.2.0.pdf", "0.2.0"},
              {"arc-0.2.0.json", "0.2.0"},    {"cadastre-0.2.0.pdf", "0.2.0"},
              {"names-0.2.0.pdf", "0.2.0"},   {"traverse-0.2.0.json", "0.2.0"},
              {"curved-0.2.0.json", "0.2.0"}, {"shell-0.2.0.json", "0.2.0"},
              {"files-0.2.0.json", "0.2.0"}};

START_TEST(a_stored_protocol_verifies_in_an_empty_folder)
{
    fetch(stored[_i].name, "stored");
    const char *report = assert_outcome(
        "$VIZURA verify stored", VZ_PASSED,
        FORMAT("RECORD VERIFIED. This is what its inputs give in Vizura %s", stored[_i].version));
    ASSERT_HAS(report, "compared");
    ASSERT_HAS(report, "nlsat");
}

START_TEST(the_record_of_every_example_verifies)
{
    assert_outcome("for name in $($VIZURA example | cut -d' ' -f1); do $VIZURA example $name | "
                   "$VIZURA run - --json | $VIZURA verify - || exit; done",
                   VZ_PASSED, "verdict is \"failed\"");
}

#define ARC                                                                                        \
    "point A 461000 101000\npoint B 461120 101050\ndistance A C 95.32\ndistance B C 78.45\narc C " \
    "A B side=right\n"

/* Either of this version, or of 0.2.0. */
static json_t *record_of_arc(bool earlier)
{
    if (!earlier)
        return record_of(example("arc"));
    fetch("arc-0.2.0.json", "r.json");
    return parsed(get_file("r.json", NULL));
}

static void assert_record(const json_t *record, int code, const char *says)
{
    put_file("r.json", vz_own(arena, json_dumps(record, JSON_INDENT(1)), free), -1);
    assert_outcome("$VIZURA verify r.json", code, says);
}

static const struct {
    const char *parent, *key, *value; /* no value removes it */
    vz_outcome outcome;
    const char *says;
} edits[] = {{"points/C/y", "printed", "\"461092.396\"", VZ_FAILED,
              "/points/C/y/printed: stored \"461092.396\", recomputed \"461092.395\""},
             {"points/C/y", "value", "461092.396", VZ_FAILED, "/points/C/y/value"},
             {"points/C/y", "low", "\"461092.3\"", VZ_FAILED, "/points/C/y/low"},
             {"points", "C", NULL, VZ_FAILED, "/points/C: stored nothing"},
             {"points", "D", "{}", VZ_FAILED, "/points/D"},
             {"computations/0/results", "dy", NULL, VZ_FAILED, "/results/dy: stored nothing"},
             {"computations/1", "checks", "[]", VZ_FAILED, "/checks/0: stored nothing"},
             {"computations/1/checks/0", "passed", "false", VZ_FAILED, "/checks/0/passed"},
             {"computations/1/tables/0", "caption", "\"Outcome\"", VZ_FAILED, "/caption"},
             {"job", "text", "\"# Another\\n\"", VZ_FAILED, "/job/text, line 1: '# Another'"},
             {"job", "sha256", "\"00\"", VZ_FAILED, "/job/sha256"},
             {"job", "base64", "\"UG9p\"", VZ_FAILED, "the attached job is refused"},
             {NULL, "verdict", "\"failed\"", VZ_FAILED, "/verdict"},
             {NULL, "proved", "\"yes\"", VZ_FAILED, "/proved"},
             {NULL, "proved", NULL, VZ_FAILED, "/proved"},
             {NULL, "proved", "false", VZ_PASSED, "The build that wrote it was not proved"},
             {NULL, "format", "99", VZ_REFUSED, "upgrade"},
             {NULL, "version", "\"9.0.0\"", VZ_REFUSED, "upgrade"},
             {NULL, "version", "\"0.1.999\"", VZ_REFUSED, "never released"},
             {NULL, "version", "\"0.2.1\"", VZ_REFUSED, "never released"},
             {NULL, "version", "\"two\"", VZ_REFUSED, "no record of any Vizura"}};

START_TEST(a_changed_record_is_named)
{
    for (int earlier = 0; earlier < 2; earlier++) {
        json_t *record = record_of_arc(earlier);
        json_t *parent = edits[_i].parent ? find(record, edits[_i].parent) : record;
        ck_assert_int_eq(edits[_i].value ? json_object_set_new(
                                               parent, edits[_i].key,
                                               json_loads(edits[_i].value, JSON_DECODE_ANY, NULL))
                                         : json_object_del(parent, edits[_i].key),
                         0);
        assert_record(record, (int)edits[_i].outcome, edits[_i].says);
    }
}

START_TEST(coordinates_may_not_change_places)
{
    json_t *record = record_of_arc(true);
    json_t *point = find(record, "points/C");
    json_t *y = json_incref(find(point, "y"));
    json_object_set(point, "y", find(point, "x"));
    json_object_set_new(point, "x", y);
    assert_record(record, VZ_FAILED, "/points/C/y/printed");
}

/* As a double, 0.00015 is just below that tie, and 0.00025 just above. */
static const struct {
    const char *value, *printed;
    vz_outcome outcome;
} distances[] = {{"0.03125", "0.0313", VZ_PASSED}, {"0.03125", "0.0312", VZ_FAILED},
                 {"0.00015", "0.0001", VZ_PASSED}, {"0.00015", "0.0002", VZ_FAILED},
                 {"0.00025", "0.0003", VZ_PASSED}, {"0.5", "0.5000", VZ_PASSED},
                 {"0.50001", "0.5000", VZ_FAILED}, {"-0.001", "-0.0010", VZ_FAILED}};

START_TEST(an_earlier_solver_may_be_off_by_any_distance_that_passes)
{
    json_t *record = record_of_arc(true);
    const double value = g_ascii_strtod(distances[_i].value, NULL);
    const json_t *rows = find(record, "computations/0/tables");
    rows = json_object_get(json_array_get(rows, json_array_size(rows) - 1), "rows");
    json_t *figures[] = {find(check_named(record, 0, "cross_validation"), "value"),
                         json_array_get(json_array_get(rows, json_array_size(rows) - 1), 1)};
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        json_object_update_new(
            figures[i], json_pack("{ss sf ss ss}", "printed", distances[_i].printed, "value", value,
                                  "low", FORMAT("%.70f", value), "high", FORMAT("%.70f", value)));
    assert_record(record, (int)distances[_i].outcome, "VERIFIED");
}

static const struct {
    const char *edit, *says;
} damages[] = {
    {"s/\"format\": 1,/&&/", "duplicate"}, {"1s/{/\\x1b/", "near '?'"}, {"$d", "not JSON"}};

START_TEST(a_damaged_record_is_refused)
{
    fetch("arc-0.2.0.json", "r.json");
    const char *command = FORMAT("sed '%s' r.json | $VIZURA verify --json -", damages[_i].edit);
    json_t *report = parsed(assert_outcome(command, VZ_REFUSED, damages[_i].says));
    ck_assert_str_eq(string_at(report, "result"), "refused");
    ASSERT_HAS(string_at(report, "cause"), damages[_i].says);
}

START_TEST(strict_asks_for_all_and_json_tells_the_level)
{
    fetch("arc-0.2.0.json", "old.json");
    put_file("job.vz", ARC, -1);
    assert_outcome("$VIZURA run job.vz -o r.json && $VIZURA verify --strict --json r.json",
                   VZ_PASSED, "\"result\": \"verified\"");
    assert_outcome("$VIZURA verify --strict old.json", VZ_FAILED, "RECORD VERIFIED");
    json_t *report = parsed(assert_outcome("$VIZURA verify old.json --json", VZ_PASSED, "{"));
    ck_assert_str_eq(string_at(report, "result"), "record_verified");
    ck_assert_str_eq(string_at(report, "version"), "0.2.0");
    ASSERT_HAS(string_at(report, "not_compared"), "was not compared");
    assert_outcome("sed s/461092.395/461092.396/ r.json | $VIZURA verify --json -", VZ_FAILED,
                   "\"result\": \"not_verified\"");
}

START_TEST(a_doubtful_protocol_is_written_afresh)
{
    fetch("arc-0.2.0.json", "old.json");
    assert_outcome(
        "sed -i s/461092.395/461092.396/ old.json; $VIZURA verify old.json -o a.txt a.json",
        VZ_FAILED, "NOT VERIFIED");
    ASSERT_HAS(get_file("a.txt", NULL), "461092.395");
    assert_outcome("$VIZURA verify --strict a.json", VZ_PASSED, "VERIFIED");
    ck_assert_int_ge(shell("$VIZURA verify old.json -o old.json").code, VZ_REFUSED);
    ASSERT_HAS(get_file("old.json", NULL), "461092.396");
}

START_TEST(a_later_correction_is_noted_and_does_not_fail_it)
{
    fetch("level-0.2.0.json", "r.json");
    assert_outcome("$VIZURA verify r.json", VZ_PASSED, "Note: today this job would fail");
}

static const struct {
    const char *mark, *encoding;
} savings[] = {{"\\377\\376", "UTF-16LE"},
               {"\\376\\377", "UTF-16BE"},
               {"", "UTF-16LE"},
               {"\\377\\376\\0\\0", "UTF-32LE"},
               {"\\357\\273\\277", "UTF-8"}};

/* In the record, the tilde follows the n of an escaped line end. */
START_TEST(a_record_saved_in_another_unicode_verifies_alike)
{
    put_file("list.txt", "Věž 0.0 0.0\n\u0303B 3.0 4.0\n", -1);
    put_file("job.vz", "points list.txt\ninverse Věž \u0303B\n", -1);
    const outcome clean = shell("$VIZURA run job.vz -o r.json >/dev/null && $VIZURA verify r.json");
    ASSERT_HAS(clean.out, "VERIFIED. This is what");
    const char *save = FORMAT("{ printf '%s'; sed 's/$/\\r/' r.json | iconv -f UTF-8 -t %s; }",
                              savings[_i].mark, savings[_i].encoding);
    assert_outcome(FORMAT("%s | $VIZURA verify -", save), VZ_PASSED, clean.out);
    assert_outcome(FORMAT("%s | head -c 1001 | $VIZURA verify -", save), VZ_REFUSED,
                   "as Vizura wrote it");
    assert_outcome(FORMAT("sed -i 's/\"5.000\"/\"5.001\"/' r.json; %s | $VIZURA verify -", save),
                   VZ_FAILED, "stored \"5.001\"");
}

START_TEST(no_path_of_the_job_is_opened)
{
    put_file("list.txt", "A 0.0 0.0\nB 3.0 4.0\n", -1);
    put_file("job.vz", FORMAT("points \"%s/list.txt\"\ninverse A B\n", folder()), -1);
    assert_outcome(
        "$VIZURA run job.vz -o r.json && echo A 9.0 9.0 >>list.txt && $VIZURA verify r.json",
        VZ_PASSED, "VERIFIED");
    assert_outcome("sed 's/\"files\"/\"other\"/' r.json | $VIZURA verify -", VZ_FAILED,
                   "is not attached");
}

START_TEST(the_proof_record_is_this_builds)
{
    assert_outcome("$VIZURA proofs", VZ_PASSED,
                   "ensures leads \\result.status == VZ_OK ==> Leads(from,");
    assert_outcome("$VIZURA proofs", VZ_PASSED, "A bound on the rounding error of a solver other");
    assert_outcome("$VIZURA proofs", VZ_PASSED, "goals by certificate: ");
    assert_outcome("$VIZURA proofs", VZ_PASSED, "Its preconditions are met by");
    json_t *record = json_loads(shell("$VIZURA proofs --json").out, 0, NULL);
    ck_assert_str_eq(string_at(record, "sources"), string_at(record, "build"));
    json_decref(record);
    ck_assert(json_is_true(find(record_of(ARC), "proved")));
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_stored_protocol_verifies_in_an_empty_folder, stored);
    tcase_add_test(tests, the_record_of_every_example_verifies);
    ADD_LOOP(tests, a_changed_record_is_named, edits);
    tcase_add_test(tests, coordinates_may_not_change_places);
    ADD_LOOP(tests, an_earlier_solver_may_be_off_by_any_distance_that_passes, distances);
    ADD_LOOP(tests, a_damaged_record_is_refused, damages);
    tcase_add_test(tests, strict_asks_for_all_and_json_tells_the_level);
    tcase_add_test(tests, a_doubtful_protocol_is_written_afresh);
    tcase_add_test(tests, a_later_correction_is_noted_and_does_not_fail_it);
    ADD_LOOP(tests, a_record_saved_in_another_unicode_verifies_alike, savings);
    tcase_add_test(tests, no_path_of_the_job_is_opened);
    tcase_add_test(tests, the_proof_record_is_this_builds);
}
