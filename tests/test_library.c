/* What a program can do through the public headers. */
#include "support/support.h"

#define FILE_OF(name, text) ((vz_file){name, text, strlen(text)})

static void assert_as_recorded(const vz_quantity *q, json_t *stored)
{
    ck_assert_int_eq(q != NULL, stored != NULL);
    if (!q)
        return;
    ck_assert_str_eq(q->printed, string_at(stored, "printed"));
    ck_assert_str_eq(q->low, string_at(stored, "low"));
    ck_assert_str_eq(q->high, string_at(stored, "high"));
    ck_assert_str_eq(q->unit, string_at(stored, "unit"));
    ck_assert_str_eq(q->grade == VZ_ENCLOSED ? "enclosed" : "recomputed",
                     string_at(stored, "evidence"));
    ck_assert_double_eq(q->value, json_number_value(find(stored, "value")));
}

static void assert_computation(const vz_computation *c, json_t *stored)
{
    ck_assert_str_eq(c->method, string_at(stored, "method"));
    ck_assert_str_eq(c->status, string_at(stored, "status"));
    ck_assert_uint_eq(c->result_count, json_object_size(find(stored, "results")));
    ck_assert_uint_eq(c->check_count, json_array_size(find(stored, "checks")));
    for (size_t i = 0; i < c->result_count; i++)
        assert_as_recorded(vz_computation_result(c, c->result_names[i]),
                           json_object_get(find(stored, "results"), c->result_names[i]));
    for (size_t i = 0; i < c->check_count; i++) {
        json_t *check = json_array_get(find(stored, "checks"), i);
        assert_as_recorded(c->checks[i].value, find(check, "value"));
        assert_as_recorded(c->checks[i].limit, find(check, "limit"));
        ck_assert_int_eq(c->checks[i].passed, json_is_true(find(check, "passed")));
        ck_assert(c->checks[i].passed || !vz_computation_check(c, c->checks[i].name)->passed);
    }
}

START_TEST(every_figure_of_the_record_can_be_read_by_name)
{
    for (const char *const *name = vz_example_names(); *name; name++) {
        vz_protocol *p = run(vz_example_text(*name));
        json_t *record = parsed(vz_protocol_render(p, VZ_FORMAT_JSON, NULL));
        ck_assert_uint_eq(vz_point_count(p), json_object_size(find(record, "points")));
        for (size_t i = 0; i < vz_point_count(p); i++) {
            const char *point = vz_point_name(p, i);
            json_t *stored = json_object_get(find(record, "points"), point);
            const char *key = NULL;
            json_t *value = NULL;
            json_object_foreach(stored, key, value) assert_as_recorded(
                vz_point_figure(p, point, key), json_is_object(value) ? value : NULL);
            ck_assert_int_eq(vz_point_quality(p, point),
                             json_integer_value(find(stored, "quality")));
        }
        ck_assert_uint_eq(vz_computation_count(p), json_array_size(find(record, "computations")));
        for (size_t i = 0; i < vz_computation_count(p); i++)
            assert_computation(vz_computation_at(p, i),
                               json_array_get(find(record, "computations"), i));
    }
}

START_TEST(what_a_protocol_lacks_is_null)
{
    vz_protocol *p = run(example("arc"));
    const vz_computation *c = vz_computation_named(p, "arc", "C");
    ck_assert_ptr_eq(c, vz_computation_named(p, NULL, "C"));
    ck_assert(vz_computation_check(c, "intersection_angle")->passed);
    ck_assert(!vz_computation_named(p, "polar", "C") && !vz_computation_at(p, 99) &&
              !vz_computation_result(c, "none") && !vz_computation_check(c, "none"));
    ck_assert(!vz_point_name(p, 1) && !vz_point_figure(p, "C", "h") &&
              !vz_point_figure(p, "C", "q") && !vz_point_figure(p, "Z", "y"));
    ck_assert_uint_eq(vz_point_count(run("pont")), 0);
}

START_TEST(lists_and_books_come_from_memory_and_verify)
{
    const vz_file job =
        FILE_OF("day.vz", "sigma dir=10cc dist=2mm\npoints data/list.txt\nbook b.zap\npolar S\n");
    const vz_file files[] = {
        FILE_OF("b.zap", "1 S 1.5\nB 100 1.5 0 100\n-1\nP 50 1.5 100 100\n/\n-2\n"),
        FILE_OF("data/list.txt", "S 0.0 0.0\nB 0.0 100.0\n")};
    vz_protocol *p = vz_run_memory(&job, files, 2);
    ck_assert_str_eq(vz_point_figure(p, "P", "y")->printed, "50.000");
    vz_file record = {.name = "r.json"};
    record.bytes = vz_protocol_render(p, VZ_FORMAT_JSON, &record.size);
    vz_verification *v = vz_verify_memory(&record);
    ck_assert_int_eq(vz_verification_outcome(v), VZ_PASSED);
    ASSERT_HAS(vz_verification_report(v), "VERIFIED");
    vz_verification_free(v);
    vz_protocol_free(p);

    p = vz_study_memory(&job, files, 2, &(vz_study_options){.samples = 20});
    ASSERT_HAS(vz_protocol_render(p, VZ_FORMAT_TEXT, NULL), "run 20 times");
    vz_protocol_free(p);

    p = vz_run_memory(&FILE_OF("day.vz", "points README.md\n"), files, 2);
    ASSERT_HAS(vz_protocol_messages(p), "day.vz:1:8: error: 'README.md' is not among the files");
    vz_protocol_free(p);
}

START_TEST(studies_proofs_and_help_are_the_commands)
{
    vz_protocol *study = vz_study("arc", &(vz_study_options){.samples = 50, .seed = 1});
    vz_protocol *proofs = vz_proofs();
    ck_assert_str_eq(vz_protocol_render(study, VZ_FORMAT_JSON, NULL),
                     shell("$VIZURA study arc --samples 50 --json").out);
    ASSERT_HAS(vz_protocol_render(proofs, VZ_FORMAT_JSON, NULL), "\"functions\"");
    ASSERT_HAS(shell("$VIZURA --help").out, vz_language_help());
    ck_assert_str_eq(vz_likely_word("resetc", vz_study_methods()), "resect");
    vz_protocol_free(study);
    vz_protocol_free(proofs);
}

START_TEST(a_null_argument_gets_an_error)
{
    const vz_file good = FILE_OF("job.vz", example("arc"));
    vz_protocol *refused[] = {vz_run_file(NULL),
                              vz_run_text(NULL, "", 0),
                              vz_run_text("j", NULL, 5),
                              vz_run_memory(NULL, NULL, 0),
                              vz_run_memory(&good, NULL, 1),
                              vz_run_memory(&good, &(vz_file){0}, 1),
                              vz_study(NULL, NULL),
                              vz_study_memory(NULL, NULL, 0, NULL),
                              NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        vz_protocol *p = refused[i];
        size_t size = 1;
        ck_assert_int_eq(vz_protocol_outcome(p), VZ_REFUSED);
        ASSERT_HAS(vz_protocol_messages(p), "is NULL");
        ck_assert(!vz_protocol_render(p, VZ_FORMAT_TEXT, &size) && size == 0);
        ck_assert_int_eq(vz_protocol_print(p, VZ_FORMAT_JSON, stdout), VZ_REFUSED);
        ck_assert_int_eq(vz_protocol_write(p, (const char *[]){"a.txt"}, 1), VZ_REFUSED);
        ck_assert(!vz_point_name(p, 0) && !vz_point_figure(p, "C", "y") &&
                  !vz_point_quality(p, "C") && !vz_computation_at(p, 0) &&
                  !vz_computation_named(p, NULL, "C"));
        vz_protocol_free(p);
    }
    vz_protocol *p = run(good.bytes);
    ck_assert_int_eq(vz_protocol_write(p, NULL, 1), VZ_REFUSED);
    ck_assert_int_eq(vz_protocol_write(p, (const char *[]){NULL}, 1), VZ_REFUSED);
    ck_assert_int_eq(vz_protocol_write(p, NULL, 0), VZ_PASSED);
    ck_assert_int_eq(vz_protocol_print(p, VZ_FORMAT_TEXT, NULL), VZ_REFUSED);
    ck_assert(!vz_point_figure(p, NULL, "y") && !vz_point_figure(p, "C", NULL) &&
              !vz_computation_named(p, NULL, NULL));
    ck_assert(!vz_computation_result(NULL, "y") &&
              !vz_computation_result(vz_computation_at(p, 0), NULL) &&
              !vz_computation_check(NULL, "y") &&
              !vz_computation_check(vz_computation_at(p, 0), NULL));
    ck_assert(!vz_example_text(NULL) && !vz_likely_word(NULL, vz_example_names()) &&
              !vz_likely_word("arc", NULL));
    vz_verification *none[] = {vz_verify_file(NULL), vz_verify_memory(NULL), NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(none); i++) {
        ck_assert_int_eq(vz_verification_outcome(none[i]), VZ_REFUSED);
        ck_assert_str_eq(vz_verification_report(none[i]), "");
        ASSERT_HAS(vz_verification_messages(none[i]), "is NULL");
        vz_verification_free(none[i]);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_figure_of_the_record_can_be_read_by_name);
    tcase_add_test(tests, what_a_protocol_lacks_is_null);
    tcase_add_test(tests, lists_and_books_come_from_memory_and_verify);
    tcase_add_test(tests, studies_proofs_and_help_are_the_commands);
    tcase_add_test(tests, a_null_argument_gets_an_error);
}
