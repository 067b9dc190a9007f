/* The library in somebody else's process, and the command short of memory. */
#include "support/support.h"

#include <fenv.h>
#include <locale.h>

#include <mpfr.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>

/* Every format but the PDF of a job, then a study on two threads, and a verification. */
static const char *outputs(void)
{
    g_autoptr(GString) all = g_string_new("");
    vz_protocol *protocols[] = {run(example("cadastre")), run(example("shell")),
                                run(example("arc"))};
    for (size_t i = 0; i < G_N_ELEMENTS(protocols); i++)
        for (vz_format f = VZ_FORMAT_TEXT; f <= VZ_FORMAT_SETOUT; f++)
            g_string_append(all,
                            f == VZ_FORMAT_PDF ? "" : vz_protocol_render(protocols[i], f, NULL));
    vz_protocol *study = vz_study("resect", &(vz_study_options){.samples = 200, .threads = 2});
    g_string_append(all, vz_protocol_render(study, VZ_FORMAT_TEXT, NULL));
    vz_protocol_free(study);
    vz_protocol *missing = vz_run_file("none.vz");
    g_string_append(all, vz_protocol_messages(missing));
    vz_protocol_free(missing);
    vz_verification *v = vz_verify_file("tests/cases/format-1/survey.json");
    g_string_append(all, vz_verification_report(v));
    vz_verification_free(v);
    return FORMAT("%s", all->str);
}

START_TEST(a_turkish_locale_changes_nothing)
{
    const char *plain = outputs();
    ck_assert_int_eq(shell("localedef -i tr_TR -f UTF-8 ./tr_TR.UTF-8").code, 0);
    g_setenv("LOCPATH", folder(), TRUE);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "tr_TR.UTF-8"));
    ck_assert(strcmp(outputs(), plain) == 0);
    ck_assert_str_eq(FORMAT("%.1f", 0.5), "0,5");
}

START_TEST(the_callers_arithmetic_changes_nothing_and_is_kept)
{
    const char *plain = outputs();
    mpfr_set_emin(-20);
    mpfr_set_emax(16);
    mpfr_set_default_prec(2);
    mpfr_set_default_rounding_mode(MPFR_RNDU);
    mpfr_clear_flags();
    fesetround(FE_UPWARD);
    ck_assert(strcmp(outputs(), plain) == 0);
    ck_assert(mpfr_get_emin() == -20 && mpfr_get_emax() == 16 && mpfr_flags_save() == 0);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
}

static gint gmp_blocks;

static void *counted_malloc(size_t size)
{
    g_atomic_int_inc(&gmp_blocks);
    return malloc(size);
}

static void counted_free(void *block, size_t size)
{
    (void)size;
    g_atomic_int_add(&gmp_blocks, -1);
    free(block);
}

static void *compute(void *job)
{
    vz_protocol *protocol = vz_run_text("job.vz", job, strlen(job));
    vz_protocol_render(protocol, VZ_FORMAT_TEXT, NULL);
    return protocol;
}

START_TEST(a_thread_leaves_no_cache_behind_though_another_frees_its_protocol)
{
    mp_set_memory_functions(counted_malloc, NULL, counted_free);
    vz_protocol *protocol =
        g_thread_join(g_thread_new(NULL, compute, FORMAT("%s", example("traverse"))));
    ck_assert_int_eq(vz_protocol_outcome(protocol), VZ_PASSED);
    vz_protocol_free(protocol);
    vz_protocol_free(vz_study("arc", &(vz_study_options){.samples = 200, .threads = 2}));
    ck_assert_int_eq(gmp_blocks, 0);
}

static void reap(int number)
{
    (void)number;
    while (waitpid(-1, NULL, WNOHANG) >
           0) // NOLINT(cert-sig30-c,bugprone-signal-handler): it is safe
        continue;
}

START_TEST(a_pdf_is_made_and_verified_whoever_reaps_the_children)
{
    ck_assert(sigaction(SIGCHLD, &(struct sigaction){.sa_handler = _i ? reap : SIG_IGN}, NULL) ==
              0);
    vz_file pdf = {.name = "a.pdf"};
    pdf.bytes = vz_protocol_render(run(example("inverse")), VZ_FORMAT_PDF, &pdf.size);
    ck_assert_ptr_nonnull(pdf.bytes);
    vz_verification *v = vz_verify_memory(&pdf);
    ck_assert_msg(vz_verification_outcome(v) == VZ_PASSED, "%s", vz_verification_messages(v));
    vz_verification_free(v);
}

/* The limit rises until the job fits, so memory runs out in one place after another. */
START_TEST(out_of_memory_is_trouble_and_leaves_the_old_file)
{
    put_file("old.txt", "old", -1);
    const outcome o =
        shell("{ echo point S 0 0; echo station S orientation=0; seq 4000 | sed 's/.*/sight & "
              "dir=1 dist=&/'; echo polar S; } >job.vz\n"
              "for ((k = 1000; k < 300000; k += 500)); do (ulimit -d $k; $VIZURA --version) "
              ">/dev/null 2>&1 || continue\n"
              "(ulimit -d $k; $VIZURA run job.vz -o old.txt a.json) 2>&1; code=$?; [ $code = 3 ] "
              "|| break; cat old.txt; ls -A | xargs; done | sort -u; ls -A | xargs");
    ck_assert_str_eq(o.out, "oldjob.vz old.txt\nvizura: error: out of memory; allow it more, or "
                            "split the job\na.json job.vz old.txt\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_turkish_locale_changes_nothing);
    tcase_add_test(tests, the_callers_arithmetic_changes_nothing_and_is_kept);
    tcase_add_test(tests, a_thread_leaves_no_cache_behind_though_another_frees_its_protocol);
    tcase_add_loop_test(tests, a_pdf_is_made_and_verified_whoever_reaps_the_children, 0, 2);
    /* The sanitizer has an allocator of its own, and needs terabytes of addresses. */
#ifdef __SANITIZE_ADDRESS__
    (void)out_of_memory_is_trouble_and_leaves_the_old_file;
#else
    tcase_add_test(tests, out_of_memory_is_trouble_and_leaves_the_old_file);
#endif
}
