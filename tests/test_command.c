#include "support/support.h"

static const struct {
    const char *command;
    int code;
    const char *out, *err;
} calls[] = {
    {"$VIZURA --version", 0, "vizura " VZ_VERSION, ""},
    {"$VIZURA --help", 0, "arc C A B [side=right|left]", ""},
    {"$VIZURA run --help", 0, "Exit codes", ""},
    {"$VIZURA example", 0, "arc Arc intersection", ""},
    {"$VIZURA example arc | $VIZURA run -", 0, "C 461092.395 100976.567", ""},
    {"$VIZURA run --json job.vz", 0, "\"verdict\": \"passed\"", ""},
    {"cp job.vz ./-j; $VIZURA run -- -j", 0, "PASSED", ""},
    {"sed s/side=right// job.vz | $VIZURA run - -o a.txt; c=$?; cat a.txt; exit $c", 1,
     "TWO SOLUTIONS", "FAILED"},
    {"$VIZURA", 2, "", "no command"},
    {"$VIZURA rnu job.vz", 2, "", "did you mean 'run'?"},
    {"$VIZURA run", 2, "", "no job file"},
    {"$VIZURA run job.vz --jsno", 2, "", "did you mean '--json'?"},
    {"$VIZURA run job.vz -o", 2, "", "no file after"},
    {"$VIZURA run job.vz a.pdf", 2, "", "put -o before"},
    {"$VIZURA run job.vz -o a.doc", 2, "", "a.doc: error: the extension names no format"},
    {"$VIZURA run missing.vz", 2, "", "missing.vz: error: cannot read the file: No such file"},
    {"$VIZURA run .", 2, "", "Is a directory"},
    {"$VIZURA run /dev/zero", 2, "", "larger than 128 MiB"},
    {"$VIZURA example ark", 2, "", "did you mean 'arc'?"},
    {"$VIZURA run job.vz -o none/a.txt", 3, "", "none/a.txt: error: cannot write"},
    {"mkdir d.txt; $VIZURA run job.vz -o d.txt", 3, "", "taken by a folder"},
    {"$VIZURA run job.vz >/dev/full", 3, "", "No space left"},
    {"PATH=/none $VIZURA run job.vz -o a.pdf", 3, "",
     "apt-get install texlive-latex-base texlive-luatex"},
    {"PATH=/none $VIZURA run job.vz -o a.tex b.json -o C.TXT && ls a.tex b.json C.TXT", 0, "b.json",
     ""},
};

START_TEST(exit_codes_and_messages)
{
    put_file("job.vz", example("arc"), -1);
    const outcome o = shell(calls[_i].command);
    ck_assert_msg(o.code == calls[_i].code, "%s: %d %s", calls[_i].command, o.code, o.err);
    ASSERT_HAS(o.out, calls[_i].out);
    ASSERT_HAS(o.err, calls[_i].err);
    ck_assert(*calls[_i].err || !*o.err);
}

START_TEST(every_example_runs_without_a_message)
{
    const outcome o =
        shell("for name in $($VIZURA example | cut -d' ' -f1); do "
              "$VIZURA example $name | $VIZURA run - --json >$name.json || echo $name fails; done");
    ck_assert_str_eq(o.out, "claim fails\n");
    ck_assert_str_eq(o.err, "");
    ck_assert_ptr_nonnull(get_file("inverse.json", NULL));
}

static const char *const aliases[] = {"true", "ln -s job.txt link.txt", "ln job.txt link.txt"};

START_TEST(an_input_is_never_overwritten)
{
    put_file("job.txt", example("arc"), -1);
    const outcome o = shell(FORMAT("%s; $VIZURA run job.txt -o a.json -o %s", aliases[_i],
                                   _i ? "link.txt" : "./job.txt"));
    ck_assert_int_eq(o.code, 2);
    ck_assert_str_eq(get_file("job.txt", NULL), example("arc"));
    ck_assert_ptr_null(get_file("a.json", NULL));
}

static const struct {
    const char *command;
    int code;
} failures[] = {
    {"echo pont | $VIZURA run - -o old.txt", 2},
    {"$VIZURA run job.vz -o old.txt -o none/b.txt", 3},
    {"ulimit -f 1; $VIZURA run job.vz -o old.txt", 3},
    {"ulimit -f 1; $VIZURA run job.vz -o new.json -o old.txt", 3},
    {"PATH=/none $VIZURA run job.vz -o old.txt -o a.pdf", 3},
    {"TEX='exit 1' stub; $VIZURA run job.vz -o old.txt -o a.pdf", 3},
    {"TEX='echo cut >protocol.pdf' stub; $VIZURA run job.vz -o old.txt -o a.pdf", 3},
    {"TEX='sleep 500' stub; VIZURA_TEX_SECONDS=1 $VIZURA run job.vz -o old.txt -o a.pdf", 3},
    {"TEX='kill $PPID; sleep 500' stub; $VIZURA run job.vz -o old.txt -o a.pdf", 128 + 15},
};

START_TEST(a_failure_leaves_old_files_and_no_litter)
{
    put_file("job.vz", example("arc"), -1);
    put_file("old.txt", "old", -1);
    const outcome o = shell(FORMAT(
        "mkdir bin tmp; export TMPDIR=$PWD/tmp PATH=$PWD/bin:$PATH\n"
        "stub() { printf '#!/bin/sh\\n%%s\\n' \"$TEX\" >bin/lualatex; chmod +x bin/lualatex; }\n%s",
        failures[_i].command));
    ck_assert_msg(o.code == failures[_i].code, "%d %s", o.code, o.err);
    ck_assert_str_eq(get_file("old.txt", NULL), "old");
    ck_assert_str_eq(shell("ls -A . tmp | xargs").out, ".: bin job.vz old.txt tmp tmp:\n");
}

START_TEST(a_replaced_file_keeps_its_link_and_mode)
{
    put_file("job.vz", example("arc"), -1);
    const outcome o =
        shell("echo old >real.txt; chmod 640 real.txt; ln -s real.txt link.txt; "
              "$VIZURA run job.vz -o link.txt; stat -c '%F %a' real.txt; readlink link.txt");
    ck_assert_str_eq(o.out, "regular file 640\nreal.txt\n");
    ASSERT_HAS(get_file("real.txt", NULL), "PASSED");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, exit_codes_and_messages, calls);
    tcase_add_test(tests, every_example_runs_without_a_message);
    ADD_LOOP(tests, an_input_is_never_overwritten, aliases);
    ADD_LOOP(tests, a_failure_leaves_old_files_and_no_litter, failures);
    tcase_add_test(tests, a_replaced_file_keeps_its_link_and_mode);
}
