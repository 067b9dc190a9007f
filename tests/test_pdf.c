#include "render/tex.h"
#include "support/support.h"

static const char *output_of(const char *command)
{
    const outcome o = shell(command);
    ck_assert_msg(o.code == 0, "%s: %s%s", command, o.out, o.err);
    return o.out;
}

/* Typesets the .tex by hand, which shows that it stands alone, and returns the log. */
static const char *typeset_by_hand(int passes)
{
    output_of(FORMAT(
        "mkdir alone && $VIZURA run job.vz -o alone/p.tex; cd alone && for i in $(seq %d); do "
        "lualatex --interaction=batchmode --halt-on-error p.tex || exit; done",
        passes));
    const char *log = get_file("alone/p.log", NULL);
    ASSERT_LACKS(log, "Missing character");
    ASSERT_LACKS(log, "Overfull");
    return log;
}

START_TEST(the_protocol_is_a_complete_pdf_a)
{
    put_file("job.vz", example("arc"), -1);
    output_of("$VIZURA run job.vz -o a.pdf -o a.json && qpdf --check a.pdf");
    const char *first = output_of("pdftotext -layout -l 1 a.pdf -");
    ASSERT_HAS(first, "Calculation protocol 2026-001 page 1 of 2");
    ASSERT_HAS(first, "PASSED");
    ASSERT_HAS(first, "Limits in force");
    const char *all = output_of("pdftotext -layout a.pdf -");
    ASSERT_HAS(all, "C 461092.395 100976.567");
    ASSERT_HAS(all, "Scale 1 :");
    ASSERT_HAS(all, "Computed by Verified by");
    ASSERT_HAS(all, output_of("sha256sum job.vz | cut -d' ' -f1"));
    ASSERT_HAS(output_of("pdfinfo a.pdf"), "(A4)");
    ASSERT_HAS(output_of("pdfinfo -meta a.pdf"),
               "<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B");
    ck_assert_str_eq(output_of("pdffonts a.pdf | awk 'NR > 2 {print $(NF-4), $(NF-2)}' | uniq"),
                     "yes yes\n");
    ASSERT_HAS(output_of("qpdf --show-object=trailer a.pdf"),
               output_of("sha256sum a.json | awk '{printf \"/ID [ <%.32s> <%.32s> ]\", $1, $1}'"));
    const char *objects = output_of("qpdf --json a.pdf");
    ASSERT_HAS(objects, "\"/S\": \"/GTS_PDFA1\"");
    ASSERT_HAS(objects, "\"/AFRelationship\": \"/Source\"");
    ASSERT_HAS(objects, "\"/AFRelationship\": \"/Data\"");
    output_of("mkdir out && pdfdetach -saveall -o out a.pdf && cmp out/job.vz job.vz && cmp "
              "out/record.json a.json");

    /* The same bytes under another name, place, time zone and locale, and from the .tex. */
    output_of(
        "cp job.vz 'out/$(o ther).vz' && cd out && TZ=Asia/Tokyo LC_ALL=C.UTF-8 "
        "SOURCE_DATE_EPOCH=99 "
        "TEXINPUTS=/none HOME=/none $VIZURA run '$(o ther).vz' -o b.pdf && cmp b.pdf ../a.pdf");
    typeset_by_hand(2);
    output_of("cmp alone/p.pdf a.pdf");
}

START_TEST(text_stays_text)
{
    static const char *const texts[] = {"\\input{x} 100% $5 & #1_a^b~", "Věž_1 Łódź Ωμέγα Житомир",
                                        "a--b `c' <d> |e| ^^5cinput fi", "[1] \\end{document}"};
    put_file("job.vz",
             FORMAT("title \"%s\"\nplace %s\nclient %s\nsurveyor %s\ndate 測\nnumber %%7}\n"
                    "point =1+1 0 0\npoint *[\\B} 3 4\ninverse =1+1 *[\\B}\n",
                    texts[0], texts[1], texts[2], texts[3]),
             -1);
    const outcome o = shell("$VIZURA run job.vz -o a.pdf");
    ck_assert_msg(o.code == 0, "%s", o.err);
    ASSERT_HAS(o.err, "job.vz:5:6: warning: the protocol's fonts lack the character U+6E2C");
    const char *text = output_of("pdftotext -layout a.pdf -");
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        ASSERT_HAS(text, texts[i]);
    ASSERT_HAS(text, "[U+6E2C]");
    ASSERT_HAS(text, "=1+1-*[\\B}");
    ASSERT_HAS(output_of("pdfinfo -meta a.pdf"), "$5 &amp; #1");
}

START_TEST(the_metadata_holds_only_characters_of_xml)
{
    put_file("job.vz", "title a\xEF\xBF\xBEz\xEF\xBF\xBF\npoint A 0 0\npoint B 3 4\ninverse A B\n",
             -1);
    ASSERT_HAS(output_of("$VIZURA run job.vz -o a.pdf && pdfinfo -meta a.pdf"),
               ">a\uFFFDz\uFFFD</rdf:li>");
}

START_TEST(every_printable_character_has_a_glyph_and_long_tables_repeat_their_heads)
{
    g_autoptr(GString) job = g_string_new("point A 0 0\npoint B 1 1\ninverse A B\n");
    int count = 0;
    for (gunichar c = 0xA1; c < 0x3000; c++) {
        if (!vz_tex_prints(c) || g_unichar_isspace(c))
            continue;
        g_string_append(job, count % 16 == 0 ? "point x" : "");
        g_string_append_unichar(job, c);
        g_string_append(job, count++ % 16 == 15 ? " 1 2\n" : "");
    }
    g_string_append_printf(job, "%s 1 2\npoint %s 1 2\n", count % 16 ? "" : "point y",
                           (char *)vz_own(arena, g_strnfill(300, 'W'), g_free));
    put_file("job.vz", job->str, -1);
    typeset_by_hand(1);
    ASSERT_HAS(output_of("pdftotext -layout -f 2 -l 2 alone/p.pdf -"),
               "Given points (continued) Point y [m] x [m]");
}

START_TEST(every_kind_of_sheet_fits_its_page)
{
    put_file("job.vz",
             "angles dms\nsigma dist=5mm\npoint A 0 0\npoint B 0.03 0.04\npoint B2 0.03 0.04\n"
             "point F 999999999 -999999999\ndistance A C 2000.01\ndistance B C 2000.02\n"
             "distance A D 1\ndistance B D 9\narc C A B route=angles\narc D A B\ninverse B B2\n"
             "inverse A D\ndecimals length=9 angle=9\ninverse A F\narc C A B side=left\n",
             -1);
    ASSERT_HAS(typeset_by_hand(1), "Output written");
}

START_TEST(examples_typeset_cleanly)
{
    static const char *const names[] = {"spire", "resect2", "shell", "touch"};
    put_file("job.vz", example(names[_i]), -1);
    typeset_by_hand(1);
    ck_assert_str_eq(
        output_of("for name in $($VIZURA example | cut -d' ' -f1); do $VIZURA example $name | "
                  "$VIZURA run - -o $name.tex; done; grep -l 'vzCode{' *.tex | xargs"),
        "\n");
}

START_TEST(a_long_word_keeps_the_blank_after_it)
{
    const char *word = "Abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz";
    put_file("job.vz", FORMAT("title %s end\npoint A 0 0\npoint B 3 4\ninverse A B\n", word), -1);
    ASSERT_HAS(shell("$VIZURA run job.vz -o p.tex && grep 'vzTitle{' p.tex").out,
               "\\vzBreak z end}");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_long_word_keeps_the_blank_after_it);
    tcase_add_test(tests, the_protocol_is_a_complete_pdf_a);
    tcase_add_test(tests, text_stays_text);
    tcase_add_test(tests, the_metadata_holds_only_characters_of_xml);
    tcase_add_loop_test(tests, examples_typeset_cleanly, 0, 4);
    tcase_add_test(tests, every_printable_character_has_a_glyph_and_long_tables_repeat_their_heads);
    tcase_add_test(tests, every_kind_of_sheet_fits_its_page);
}
