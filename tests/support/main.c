#include "support/support.h"

#include <mpfr.h>

vz_arena *arena;

static void set_up(void)
{
    arena = vz_arena_new();
}

static void tear_down(void)
{
    vz_arena_free(arena);
    mpfr_free_cache();
}

int main(int argc, char **argv)
{
    g_autofree char *name = g_path_get_basename(argc > 0 ? argv[0] : "");
    Suite *suite = suite_create(name);
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    /* Only to end a test that hangs. */
    tcase_set_timeout(tests, 600);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    check_set_max_msg_size(1 << 16);
    srunner_set_fork_status(runner, CK_FORK);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed > 0;
}
