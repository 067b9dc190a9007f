#include "import/xml.h"

#include <expat.h>
#include <string.h>

enum {
    DEEPEST = 256,
    /* Expat copies each piece, and reads an unfinished tag again with the next. */
    PIECE = 8 << 20
};

typedef struct {
    XML_Parser parser;
    vz_messages *messages;
    const char *path, *start;
    const vz_xml_handlers *handlers;
    void *context;
    GString *text, *space;
    vz_where text_where;
    int lines_before, depth;
    bool has_doctype, stopped;
} stream;

static vz_where here(const stream *s)
{
    return (vz_where){s->path, s->lines_before + (int)XML_GetCurrentLineNumber(s->parser),
                      (int)XML_GetCurrentColumnNumber(s->parser) + 1};
}

static void go_on_if(stream *s, bool well)
{
    if (!well && !s->stopped) {
        s->stopped = true;
        XML_StopParser(s->parser, XML_FALSE);
    }
}

static bool hand_over_text(stream *s)
{
    const bool well = s->text->str[strspn(s->text->str, VZ_XML_BLANKS)] == '\0' ||
                      s->handlers->text(s->context, s->text->str, s->text_where);
    g_string_truncate(s->text, 0);
    return well;
}

static bool refuse_entity(stream *s, const char *name, size_t length)
{
    return vz_error(s->messages, here(s),
                    "the entity '%.*s' is not supported; write out what it stands for", (int)length,
                    name);
}

/* Below a DOCTYPE that it has not read, Expat drops an unknown entity from a value in silence. */
static bool entities_known(stream *s)
{
    static const char *const known[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const char *at = s->start + XML_GetCurrentByteIndex(s->parser);
    const char *end = at + XML_GetCurrentByteCount(s->parser);
    for (; (at = memchr(at, '&', (size_t)(end - at))); at++) {
        size_t i = 0;
        while (i < G_N_ELEMENTS(known) && strncmp(at, known[i], strlen(known[i])) != 0)
            i++;
        if (i == G_N_ELEMENTS(known))
            return refuse_entity(s, at + 1, strcspn(at + 1, ";"));
    }
    return true;
}

static void on_open(void *data, const char *name, const char **attributes)
{
    stream *s = data;
    if (s->stopped)
        return;
    const char *gap = strrchr(name, ' ');
    g_string_append_len(g_string_truncate(s->space, 0), name, gap ? gap - name : 0);
    const vz_xml_element element = {s->space->str, gap ? gap + 1 : name, attributes, here(s)};
    if (++s->depth > DEEPEST)
        go_on_if(s, vz_error(s->messages, element.where,
                             "elements are nested more than %d deep; check that this is the "
                             "right file",
                             DEEPEST));
    else
        go_on_if(s, hand_over_text(s) && (!s->has_doctype || entities_known(s)) &&
                        s->handlers->open(s->context, &element));
}

static void on_close(void *data, const char *name)
{
    (void)name;
    stream *s = data;
    s->depth--;
    if (!s->stopped)
        go_on_if(s, hand_over_text(s) && (!s->handlers->close || s->handlers->close(s->context)));
}

static void on_text(void *data, const char *text, int length)
{
    stream *s = data;
    /* Expat hands over each line's end by itself. */
    if (!s->handlers->text || (s->text->len == 0 && length == 1 && *text == '\n'))
        return;
    if (s->text->len == 0)
        s->text_where = here(s);
    g_string_append_len(s->text, text, length);
}

static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    ((stream *)data)->has_doctype = true;
}

/* Gets the pieces of markup that no other handler takes. */
static void on_other(void *data, const char *text, int length)
{
    stream *s = data;
    if (s->stopped || length < 2)
        return;
    if (*text == '&' || *text == '%')
        go_on_if(s, refuse_entity(s, text + 1, (size_t)length - 2));
    else if (length >= 8 && (memcmp(text, "<!ENTITY", 8) == 0 || memcmp(text, "<!ATTLIS", 8) == 0))
        go_on_if(s, vz_error(s->messages, here(s),
                             "%.*s> is not supported; write out the values that it stands for, "
                             "and remove it",
                             length, text));
}

static void report(const stream *s)
{
    const enum XML_Error code = XML_GetErrorCode(s->parser);
    const char *remedy = "look for a missing quote or bracket, and write & as &amp; and < as &lt;";
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN)
        remedy = "it ends too early, so check that it is complete";
    else if (code == XML_ERROR_TAG_MISMATCH)
        remedy = "close each element above, with its end tag or with />";
    else if (code == XML_ERROR_DUPLICATE_ATTRIBUTE)
        remedy = "keep one of the two";
    else if (code == XML_ERROR_JUNK_AFTER_DOC_ELEMENT)
        remedy = "remove what follows the last end tag";
    vz_error(s->messages, here(s), "the file is not well-formed XML (%s); %s",
             XML_ErrorString(code), remedy);
}

bool vz_xml_read(vz_messages *messages, const vz_source *source, const vz_xml_handlers *handlers,
                 void *context)
{
    g_autoptr(GString) text = g_string_new("");
    g_autoptr(GString) space = g_string_new("");
    stream s = {.parser = XML_ParserCreateNS("UTF-8", ' '),
                .messages = messages,
                .path = source->path,
                .start = source->text,
                .handlers = handlers,
                .context = context,
                .text = text,
                .space = space};
    if (!s.parser)
        g_error("out of memory");
    for (; g_ascii_isspace(*s.start); s.start++)
        s.lines_before += *s.start == '\n';
    XML_SetUserData(s.parser, &s);
    XML_SetElementHandler(s.parser, on_open, on_close);
    XML_SetCharacterDataHandler(s.parser, on_text);
    XML_SetStartDoctypeDeclHandler(s.parser, on_doctype);
    XML_SetDefaultHandler(s.parser, on_other);
    const size_t size = strlen(s.start);
    bool well = true;
    for (size_t at = 0; well && at <= size; at += PIECE)
        well = XML_Parse(s.parser, s.start + at, (int)MIN(size - at, PIECE), size - at < PIECE) ==
               XML_STATUS_OK;
    if (!well && !s.stopped)
        report(&s);
    XML_ParserFree(s.parser);
    return well;
}

static bool keep_name(void *context, const vz_xml_element *element)
{
    *(char **)context = g_strdup(element->name);
    return false;
}

char *vz_xml_root(const vz_source *source)
{
    if (!vz_source_is_xml(source))
        return NULL;
    char *name = NULL;
    vz_arena *scratch = vz_arena_new();
    vz_messages *unheard = vz_messages_new(scratch);
    vz_source copy = *source;
    if (copy.text || vz_source_decode_xml(unheard, &copy))
        vz_xml_read(unheard, &copy, &(vz_xml_handlers){.open = keep_name}, (void *)&name);
    vz_arena_free(scratch);
    return name;
}

const char *vz_xml_attribute(const vz_xml_element *element, const char *name)
{
    for (const char *const *a = element->attributes; *a; a += 2)
        if (**a == *name && strcmp(*a, name) == 0)
            return a[1];
    return NULL;
}
