/* Forged, signed and honest PDFs. They are edited as qpdf's JSON. Most start from a stored protocol,
 * which needs no TeX; those on a fresh one know nothing of its layout. */
#include "support/verifying.h"

#define JOB "point A 461092.395 101000\npoint B 461120 101050\ninverse A B\n"
/* The stored arc and that job both print it. */
#define FIGURE "461092.395"
#define VERIFY "$VIZURA verify edited.pdf"

static json_t *pdf;

static void open_pdf(void)
{
    pdf =
        parsed(shell("qpdf --json-output --decode-level=generalized --json-key=pages p.pdf -").out);
}

static void open_stored(const char *name)
{
    fetch(name, "p.pdf");
    open_pdf();
}

static void open_fresh(void)
{
    put_file("job.vz", JOB, -1);
    ck_assert_int_eq(shell("$VIZURA run job.vz -o p.pdf").code, VZ_PASSED);
    open_pdf();
}

static const char *assert_edited(const char *command, int code, const char *says)
{
    put_file("edited.json", vz_own(arena, json_dumps(pdf, JSON_REAL_PRECISION(12)), free), -1);
    ck_assert_str_eq(shell("qpdf --json-input edited.json edited.pdf").err, "");
    return assert_outcome(command, code, says);
}

static json_t *object(const json_t *reference)
{
    json_t *entry =
        json_object_get(find(pdf, "qpdf/1"), FORMAT("obj:%s", json_string_value(reference)));
    return json_object_get(entry, json_object_get(entry, "stream") ? "stream" : "value");
}

static json_t *root(void)
{
    return object(json_object_get(find(pdf, "qpdf/1/trailer/value"), "/Root"));
}

static size_t page_count(void)
{
    return json_array_size(find(pdf, "pages"));
}

static json_t *page(size_t number)
{
    return object(find(pdf, FORMAT("pages/%zu/object", number - 1)));
}

/* JSON with single quotes, which need no escape here. */
static json_t *quoted(const char *text)
{
    return parsed(g_strdelimit(FORMAT("%s", text), "'", '"'));
}

/* In every stream that is text. A `from` of NULL appends to the first page. */
static void replace(const char *from, const char *to)
{
    json_t *objects = find(pdf, "qpdf/1");
    const json_t *first = object(find(pdf, "pages/0/contents/0"));
    guint count = 0;
    for (void *i = json_object_iter(objects); i; i = json_object_iter_next(objects, i)) {
        json_t *stream = find(json_object_iter_value(i), "stream");
        if (!stream || (!from && stream != first))
            continue;
        gsize size = 0;
        g_autofree guchar *bytes = g_base64_decode(string_at(stream, "data"), &size);
        if (memchr(bytes, 0, size))
            continue;
        g_autoptr(GString) text = g_string_new_len((const char *)bytes, (gssize)size);
        count += from ? g_string_replace(text, from, to, 0) : 1;
        g_string_append(text, from ? "" : FORMAT("\n%s\n", to));
        g_autofree char *encoded = g_base64_encode((const guchar *)text->str, text->len);
        json_object_set_new(stream, "data", json_string(encoded));
    }
    ck_assert_msg(count > 0, "no stream has '%s'", from);
}

/* The Liberation fonts number their ASCII glyphs in order. */
static const char *glyphs(const char *text)
{
    const char *codes = "";
    for (; *text; text++)
        codes = FORMAT("%s%04X", codes, (unsigned)(*text - 29));
    return codes;
}

static void reprint(const char *text, const char *before, const char *shown, const char *after)
{
    replace(glyphs(text), FORMAT(">]TJ %s [<%s>]TJ %s [<", before, glyphs(shown), after));
}

/* A PDF rectangle around the last such word of a page. */
static const char *place_of(const char *word, size_t number)
{
    return shell(FORMAT("pdftotext -bbox -f %zu -l %zu p.pdf - | awk -F'\"' '/>%s</ {r = \"[\" $2 "
                        "\",\" 841.89 - $8 \",\" $6 \",\" 841.89 - $4 \"]\"} END {print r}'",
                        number, number, word))
        .out;
}

static void annotate(size_t number, const char *rectangle, const char *entries)
{
    if (!json_object_get(page(number), "/Annots"))
        json_object_set_new(page(number), "/Annots", json_array());
    json_array_append(json_object_get(page(number), "/Annots"),
                      quoted(FORMAT("{'/Type': '/Annot', '/Rect': %s, %s}", rectangle, entries)));
}

#define WIDGET "'/Subtype': '/Widget', '/FT': '/Sig', '/T': 'u:Field', "
#define SIGNATURE WIDGET "'/V': {'/Type': '/Sig', '/Name': 'u:A. Surveyor'}"
#define TIME_STAMP WIDGET "'/V': {'/Type': '/DocTimeStamp'}"

static void sign(void)
{
    annotate(page_count(), place_of("Signature", page_count()), SIGNATURE);
}

static const struct {
    const char *before, *shown, *after, *says;
} reprints[] = {
    {"", "461092.359", "", "printed '461092.359', recomputed '461092.395'"},
    {"", "461092395", "", "printed '461092395"},
    {"", "-461092.395", "", "printed '-461092.39"},
    {"/Span <</ActualText (" FIGURE ")>> BDC", "461029.395", "EMC", "printed '461029.395'"},
    {"3 Tr", FIGURE, "0 Tr", "recomputed '461092.395'"},
    {"30 Tz", FIGURE, "100 Tz", "recomputed '461092.395'"},
    {"1 g", FIGURE, "0 g", "text that is not black"},
    {"12 Ts", FIGURE, "0 Ts", "out of its"}};

START_TEST(a_changed_figure_is_found)
{
    open_stored("arc-0.2.0.pdf");
    reprint(FIGURE, reprints[_i].before, reprints[_i].shown, reprints[_i].after);
    assert_edited(VERIFY, VZ_FAILED, reprints[_i].says);
}

static const struct {
    const char *drawing, *says;
} additions[] = {{"1 g 100 700 200 40 re f", "no part of the form"},
                 {"100 45 3 .6 re f", "no part of the form"},
                 {"100 45 .8 6 re f", "no part of the form"},
                 {"[1 900] 0 d .9 w 100 45 m 400 45 l S", "no part of the form"},
                 {"1 J 1.2 w 100 45 m 100 45 l S", "a blot"},
                 {".6 w 100 600 200 100 re S", "picture"},
                 {"50 0 0 9 100 700 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID ff> EI", "an image"},
                 {"BT 100 45 Td <0024> Tj ET", "printed 'A"},
                 {"BT 3 Tr 100 45 Td <0024> Tj ET", "searching and copying"}};

START_TEST(nothing_may_be_drawn_on_a_page)
{
    open_stored("arc-0.2.0.pdf");
    replace(NULL, additions[_i].drawing);
    assert_edited(VERIFY, VZ_FAILED, additions[_i].says);
}

static const struct {
    const char *from, *to, *says;
} replacements[] = {{"<0011> <002E>", "<0011> <002C>", "searching and copying"},
                    {"B C  78.45\n", "B C  78.54\n", "attachment job.vz, line 15"},
                    {"\"proved\": true", "\"proved\": false", "page 1: printed"}};

START_TEST(a_changed_stream_is_found)
{
    open_stored("arc-0.2.0.pdf");
    replace(replacements[_i].from, replacements[_i].to);
    assert_edited(VERIFY, VZ_FAILED, replacements[_i].says);
}

START_TEST(another_version_does_not_let_a_verdict_change)
{
    open_stored("level-0.2.0.pdf");
    replace("\"version\": \"0.2.0\"", "\"version\": \"0.1.0\"");
    reprint("0.2.0", "", "0.1.0", "");
    reprint("AILED", "", "ASSED", "");
    assert_edited(VERIFY, VZ_FAILED, "ASSED', recomputed 'FAILED'");
}

static const struct {
    bool on_page;
    const char *entries, *says;
} entries[] = {
    {false, "{'/OCProperties': {}}", "/OCProperties"},
    {false, "{'/OpenAction': {}}", "/OpenAction"},
    {false, "{'/AcroForm': {'/Fields': [{'/FT': '/Tx'}]}}", "is no signature"},
    {false, "{'/AF': [{'/F': 'u:more'}]}", "not in their list"},
    {true, "{'/CropBox': [0, 0, 595, 400]}", "cropped"},
    {true, "{'/MediaBox': [0, -300, 595.276, 541.89]}", "shifted"},
    {true, "{'/Resources': {'/ExtGState': {'/X': {'/TR': '/Identity'}}}}", "/TR"},
    {true, "{'/Resources': {'/Font': {'/X': {'/Subtype': '/Type1'}}}}", "did not embed"},
    {true, "{'/Annots': [{'/Subtype': '/FreeText', '/Rect': [0, 0, 9, 9]}]}", "/FreeText"},
    {true, "{'/Annots': [{'/Rect': [100, 700, 200, 740], " SIGNATURE "}]}", "outside the boxes"}};

START_TEST(a_foreign_object_is_found)
{
    open_stored("arc-0.2.0.pdf");
    json_object_update(entries[_i].on_page ? page(1) : root(), quoted(entries[_i].entries));
    assert_edited(VERIFY, VZ_FAILED, entries[_i].says);
}

START_TEST(an_attachment_has_one_content)
{
    open_stored("arc-0.2.0.pdf");
    const json_t *files = json_object_get(root(), "/AF");
    json_object_set(json_object_get(object(json_array_get(files, 0)), "/EF"), "/UF",
                    json_object_get(root(), "/Metadata"));
    assert_edited(VERIFY, VZ_FAILED, "two contents");
}

static const struct {
    const char *options;
    vz_outcome outcome;
    const char *says;
} savings[] = {{"--linearize", VZ_PASSED, "RECORD VERIFIED"},
               {"--object-streams=disable", VZ_PASSED, "RECORD VERIFIED"},
               {"--pages . 1-3 --", VZ_FAILED, "page 1: printed '4', recomputed '3'"},
               {"--pages . 1-4,4 --", VZ_FAILED, "page 1: printed '4', recomputed '5'"},
               {"--pages . 1,3,2,4 --", VZ_FAILED, "page 2: printed '3', recomputed '2'"},
               {"--add-attachment p.pdf --", VZ_FAILED, "attachments: stored 3"},
               {"--remove-attachment=job.vz", VZ_FAILED, "it is missing"},
               {"--remove-attachment=record.json", VZ_REFUSED, "no record attached"}};

START_TEST(a_pdf_may_be_saved_again_but_only_whole)
{
    fetch("arc-0.2.0.pdf", "p.pdf");
    assert_outcome(FORMAT("qpdf p.pdf %s ./-b.pdf; $VIZURA verify -b.pdf", savings[_i].options),
                   (int)savings[_i].outcome, savings[_i].says);
}

START_TEST(signatures_and_time_stamps_are_listed)
{
    open_stored("arc-0.2.0.pdf");
    sign();
    annotate(page_count(), "[70, 0, 70, 0]", SIGNATURE);
    annotate(1, "[0, 0, 0, 0]", TIME_STAMP);
    const char *report = assert_edited(VERIFY, VZ_PASSED, "of A. Surveyor, in a signature box");
    ASSERT_HAS(report, "of A. Surveyor, invisible");
    ASSERT_HAS(report, "the time stamp 'Field', invisible");
    ASSERT_HAS(report, "cryptography of signatures and time stamps was not checked");
    ck_assert_uint_eq(json_array_size(find(parsed(shell(VERIFY " --json").out), "signatures")), 3);
    assert_outcome("head -c 3000 p.pdf | $VIZURA verify -", VZ_REFUSED, "damaged");
}

START_TEST(a_fresh_pdf_is_verified_until_it_shows_something_else)
{
    open_fresh();
    sign();
    assert_edited("qpdf --linearize --replace-input edited.pdf; " VERIFY " --strict", VZ_PASSED,
                  "in a signature box");
    assert_outcome("PATH=/none " VERIFY, VZ_PASSED, "The pages cannot be typeset here");
    reprint(FIGURE, "/Span <</ActualText (" FIGURE ")>> BDC", "461029.395", "EMC");
    assert_edited(VERIFY, VZ_FAILED, "printed '461029.395'");
    assert_outcome("PATH=/none " VERIFY, VZ_FAILED, "printed '461029.395'");
}

START_TEST(another_spacing_leaves_the_record_verified)
{
    put_file("job.vz", JOB, -1);
    assert_outcome(
        "$VIZURA run job.vz -o p.tex && sed -i 's/^.begin{document}/\\\\voffset=1.5pt&/' "
        "p.tex && for i in 1 2; do lualatex --interaction=batchmode p.tex >/dev/null; "
        "done; $VIZURA verify p.pdf",
        VZ_PASSED, "not set as this TeX sets them");
}

START_TEST(a_users_fonts_do_not_change_a_byte)
{
    put_file("job.vz", JOB, -1);
    put_file(".luaotfloadrc", "[default-features]\nglobal = letterspace=20\n", -1);
    assert_outcome(
        "$VIZURA run job.vz -o a.pdf && for d in . .fonts .local/share/fonts texmf/fonts/truetype; "
        "do mkdir -p $d; cp $(find /usr/share/fonts -name LiberationMono-Bold.ttf | head -1) "
        "$d/LiberationSans-Regular.ttf || exit; done; "
        "HOME=$PWD OSFONTDIR=$PWD/.fonts $VIZURA run job.vz -o b.pdf && cmp a.pdf b.pdf",
        VZ_PASSED, "");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_changed_figure_is_found, reprints);
    ADD_LOOP(tests, nothing_may_be_drawn_on_a_page, additions);
    ADD_LOOP(tests, a_changed_stream_is_found, replacements);
    tcase_add_test(tests, another_version_does_not_let_a_verdict_change);
    ADD_LOOP(tests, a_foreign_object_is_found, entries);
    tcase_add_test(tests, an_attachment_has_one_content);
    ADD_LOOP(tests, a_pdf_may_be_saved_again_but_only_whole, savings);
    tcase_add_test(tests, signatures_and_time_stamps_are_listed);
    tcase_add_test(tests, a_fresh_pdf_is_verified_until_it_shows_something_else);
    tcase_add_test(tests, another_spacing_leaves_the_record_verified);
    tcase_add_test(tests, a_users_fonts_do_not_change_a_byte);
}
