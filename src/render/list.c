/* A plain coordinate list, as the Windows programs of Czech and Polish surveyors read it. */
#include "render/ground.h"
#include "render/render.h"

#include <string.h>

static bool has_blank(const char *text)
{
    for (; *text; text = g_utf8_next_char(text))
        if (g_unichar_isspace(g_utf8_get_char(text)))
            return true;
    return false;
}

static void append_field(GString *out, const char *text, bool quoted)
{
    g_string_append(out, quoted ? "\"" : "");
    for (; *text; text++)
        g_string_append_len(out, *text == '"' && quoted ? "\"\"" : text,
                            *text == '"' && quoted ? 2 : 1);
    g_string_append(out, quoted ? "\"" : "");
}

/* `points` takes an apostrophe off such a text, as a spreadsheet's guard. */
static char *guarded(const char *text)
{
    return g_strconcat(text[0] == '\'' && text[1] && strchr("=+-@'", text[1]) ? "'" : "", text,
                       NULL);
}

/* Returns whether it needs quotes. */
static bool put_name(GString *out, const char *name)
{
    g_autofree char *text = guarded(name);
    const bool quoted = has_blank(text) || strchr(text, '"') || *text == ';' ||
                        g_str_has_prefix(text, "//") || strcmp(text, "#") == 0;
    const gsize start = out->len;
    append_field(out, text, quoted);
    g_string_append_printf(out, "%*s", (int)MAX(15 - g_utf8_strlen(out->str + start, -1), 0), "");
    return quoted;
}

/* Groma knows a height by its decimal point. */
static void put_figure(GString *out, const vz_quantity *figure, int width)
{
    g_autofree char *text =
        g_strconcat(figure->printed, strchr(figure->printed, '.') ? "" : ".0", NULL);
    g_string_append_printf(out, " %*s", width, text);
}

/* Whether it would pass for a quality code, a height or the lack of one, or lose an asterisk. */
static bool needs_mark(const char *code, bool in_place_of_height)
{
    const bool figure = strchr("0123456789+-.,$'", *code) || g_str_has_prefix(code, "−");
    const bool nothing = g_ascii_strcasecmp(code, "NA") == 0 ||
                         g_ascii_strcasecmp(code, "N/A") == 0 ||
                         g_ascii_strcasecmp(code, "NULL") == 0;
    return g_utf8_strlen(code, -1) == 1 || *code == '*' || (figure && strpbrk(code, ".,")) ||
           (in_place_of_height && (figure || nothing));
}

static void put_label(GString *out, const vz_new_point *p, bool in_place_of_height)
{
    const char *code = p->code ? p->code : "-";
    g_autofree char *marked =
        g_strconcat(needs_mark(code, in_place_of_height) ? "*" : "", code, NULL);
    g_string_append_c(out, ' ');
    append_field(out, marked, has_blank(marked) || strchr(marked, '"'));
    if (!p->description)
        return;
    g_autofree char *text = guarded(p->description);
    g_string_append_c(out, ' ');
    append_field(out, text, strpbrk(text, "\"\t") || strstr(text, "  "));
}

/* With `by_place`, a dash keeps the place of a missing height. Returns whether the name is quoted. */
static bool put_row(GString *out, const vz_document *document, const vz_new_point *p, bool by_place)
{
    const bool labelled = p->code || p->description;
    const bool quoted = put_name(out, p->name);
    put_figure(out, document->x_first ? p->x : p->y, 12);
    put_figure(out, document->x_first ? p->y : p->x, 12);
    if (p->h)
        put_figure(out, p->h, 9);
    else if (labelled || p->quality)
        g_string_append_printf(out, " %9s", by_place ? "-" : "");
    if (p->quality)
        g_string_append_printf(out, " %d", p->quality);
    if (labelled)
        put_label(out, p, !p->h && !p->quality && !by_place);
    g_string_append(out, "\r\n");
    return quoted;
}

static void put_encoded(GString *out, const GString *text, vz_where where, vz_messages *messages)
{
    gsize size = 0;
    g_autofree char *bytes =
        g_convert(text->str, (gssize)text->len, "WINDOWS-1250", "UTF-8", NULL, &size, NULL);
    /* Bytes that happen to be UTF-8 as well would be read as that. */
    if (bytes && (size == text->len || !g_utf8_validate_len(bytes, size, NULL))) {
        g_string_append_len(out, bytes, (gssize)size);
        return;
    }
    vz_warning(messages, where,
               "Windows-1250 cannot hold a name or a code, so the coordinate list is in UTF-8; "
               "check such letters after the import");
    g_string_append(out, text->str);
}

static void put_list(GString *out, const vz_document *document, vz_messages *messages,
                     bool by_place)
{
    g_autoptr(GString) text = g_string_new("");
    const char *awkward = NULL;
    VZ_EACH(const vz_new_point *, p,
            document->new_points->len > 0 ? document->new_points : document->given_points)
        if (p->y && put_row(text, document, p, by_place) && !awkward)
            awkward = p->name;
    vz_warn_of_heights(document, messages, "the coordinate list");
    if (awkward)
        vz_warning(messages, vz_whole_job(document),
                   "the coordinate list has names in quotes, such as \"%s\", which other programs "
                   "may split; give those points plain numbers",
                   awkward);
    put_encoded(out, text, vz_whole_job(document), messages);
}

bool vz_render_stx(GString *out, const vz_document *document, vz_messages *messages)
{
    put_list(out, document, messages, false);
    return true;
}

bool vz_render_pkt(GString *out, const vz_document *document, vz_messages *messages)
{
    put_list(out, document, messages, true);
    return true;
}
