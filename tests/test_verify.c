/* The protocols in tests/cases/format-1 are never made again. Version 0.1.0 stored those whose
 * names give none. */
#include "audit/verify.h"
#include "support/support.h"

static void fetch(const char *name)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    ck_assert(g_file_get_contents(FORMAT("tests/cases/format-1/%s", name), &bytes, &size, NULL));
    put_file(name, bytes, (gssize)size);
}

static void assert_outcome(const char *command, int code, const char *says)
{
    const outcome o = shell(command);
    ck_assert_msg(o.code == code, "%s: %d %.300s%.300s", command, o.code, o.out, o.err);
    ASSERT_HAS(code < VZ_REFUSED ? o.out : o.err, says);
}

/* As a later version would, which cannot count on the layout. */
static vz_outcome verify_later(const char *name)
{
    g_autoptr(GString) report = g_string_new("");
    vz_messages *messages = vz_messages_new(arena);
    return vz_verify(vz_source_read(messages, FORMAT("%s/%s", folder(), name), VZ_LARGEST_PROTOCOL),
                     "999.0.0", report, messages);
}

static const char *const stored[] = {"survey.pdf", "survey.json", "chimney.pdf", "level-0.2.0.pdf",
                                     "level-0.2.0.json"};

START_TEST(a_stored_protocol_verifies_in_an_empty_folder)
{
    fetch(stored[_i]);
    assert_outcome(FORMAT("$VIZURA verify %s", stored[_i]), VZ_PASSED, "VERIFIED. This is what");
    ck_assert_int_eq(verify_later(stored[_i]), VZ_PASSED);
}

START_TEST(the_record_of_every_example_verifies)
{
    assert_outcome("for name in $($VIZURA example | cut -d' ' -f1); do $VIZURA example $name | "
                   "$VIZURA run - --json | $VIZURA verify - || exit; done",
                   VZ_PASSED, "verdict is \"failed\"");
}

static const struct {
    const char *edit, *says;
    vz_outcome now, later;
} edits[] = {
    {"0,/\"461092.395\"/s//\"461092.396\"/",
     "/points/C/y/printed: stored \"461092.396\", recomputed \"461092.395\"", VZ_FAILED, VZ_FAILED},
    {"s/\"printed\": \"95.320\"/\"printed\": \"95.321\"/", "/tables/", VZ_FAILED, VZ_FAILED},
    {"s/\"verdict\": \"passed\"/\"verdict\": \"failed\"/", "/verdict", VZ_FAILED, VZ_FAILED},
    {"s/distance A C 95.32/distance A C 95.33/", "/job/text, line 3: 'distance A C 95.33'",
     VZ_FAILED, VZ_FAILED},
    {"s/\"base64\": \"cG9p/\"base64\": \"UG9p/", "/job/sha256", VZ_FAILED, VZ_FAILED},
    {"s/\"caption\": \"Result\"/\"caption\": \"Outcome\"/", "/caption", VZ_FAILED, VZ_PASSED},
    {"s/\"format\": 1/\"format\": 99/", "a later Vizura", VZ_REFUSED, VZ_REFUSED},
    {"s/\"version\": \"[0-9.]*\"/\"version\": \"0.0.1\"/", "no record of any Vizura", VZ_REFUSED,
     VZ_REFUSED},
    {"s/\"format\": 1,/&&/", "duplicate", VZ_REFUSED, VZ_REFUSED},
    {"1s/{/\\x1b/", "near '?'", VZ_REFUSED, VZ_REFUSED},
    {"$d", "not JSON", VZ_REFUSED, VZ_REFUSED}};

#define ARC                                                                                        \
    "point A 461000 101000\npoint B 461120 101050\ndistance A C 95.32\ndistance B C 78.45\narc C " \
    "A B side=right\n"

START_TEST(a_changed_record_is_named)
{
    put_file("job.vz", ARC, -1);
    assert_outcome(FORMAT("$VIZURA run job.vz --json | sed '%s' >r.json; $VIZURA verify r.json",
                          edits[_i].edit),
                   (int)edits[_i].now, edits[_i].says);
    ck_assert_int_eq(verify_later("r.json"), edits[_i].later);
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

/* A forger edits the .tex: a page, and the job, whose "95.32" is 39352e3332 there. */
START_TEST(a_changed_page_and_attachment_are_named)
{
    put_file("job.vz", ARC, -1);
    assert_outcome(
        "$VIZURA run job.vz -o p.tex && rm job.vz && sed -i '/vzData/!s/100976.567/100976.667/; "
        "0,/39352e3332/s//39352e3432/' p.tex && for i in 1 2; do lualatex --interaction=batchmode "
        "p.tex >/dev/null; done; "
        "$VIZURA verify p.pdf >report; code=$?; cat report; exit $code",
        VZ_FAILED, "printed '100976.667', recomputed '100976.567'");
    ASSERT_HAS(get_file("report", NULL), "attachment job.vz, line 3: 'distance A C 95.42'");
}

START_TEST(a_pdf_saved_again_verifies_by_its_text)
{
    fetch("survey.pdf");
    assert_outcome("qpdf --linearize survey.pdf ./-again.pdf && $VIZURA verify -again.pdf",
                   VZ_PASSED, "drawings and images not");
    assert_outcome("head -c 3000 survey.pdf | $VIZURA verify -", VZ_REFUSED, "damaged");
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
    ADD_LOOP(tests, a_record_saved_in_another_unicode_verifies_alike, savings);
    tcase_add_test(tests, a_changed_page_and_attachment_are_named);
    tcase_add_test(tests, a_pdf_saved_again_verifies_by_its_text);
    tcase_add_test(tests, no_path_of_the_job_is_opened);
    tcase_add_test(tests, the_proof_record_is_this_builds);
}
