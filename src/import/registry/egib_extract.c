/* The extract of an EGiB file: its parcels and boundary points, without namespaces, and of each
 * only the elements listed here. A ? stands for what is not of the expected form. */
#include "import/registry/draft.h"
#include "import/xml.h"

enum {
    LONGEST_TOKEN = 80
};

typedef enum {
    NO_TEXT,
    FIGURES,
    IDENTIFIER,
    DATE /* the end of the object or of its version, which then is not read */
} content;

typedef struct {
    const char *name;
    content content;
} kept_element;

static const kept_element features[] = {
    {"EGB_DzialkaEwidencyjna", NO_TEXT}, {"EGB_PunktGraniczny", NO_TEXT}, {0}};

static const kept_element fields[] = {{"geometria", NO_TEXT},
                                      {"idDzialki", IDENTIFIER},
                                      {"poleEwidencyjne", FIGURES},
                                      {"powierzchniaEwidencyjna", FIGURES},
                                      {"idPunktu", IDENTIFIER},
                                      {"oznWMaterialeZrodlowym", IDENTIFIER},
                                      {"sposobPozyskania", FIGURES},
                                      {"spelnienieWarunkowDokl", FIGURES},
                                      {"rodzajStabilizacji", FIGURES},
                                      {"zrodloDanychZRD", FIGURES},
                                      {"bladPolozeniaWzgledemOsnowy", FIGURES},
                                      {"kodStabilizacji", FIGURES},
                                      {"koniecObiekt", DATE},
                                      {"koniecWersjaObiekt", DATE},
                                      {0}};

static const kept_element shapes[] = {{"Point", NO_TEXT},
                                      {"MultiSurface", NO_TEXT},
                                      {"surfaceMember", NO_TEXT},
                                      {"surfaceMembers", NO_TEXT},
                                      {"Surface", NO_TEXT},
                                      {"patches", NO_TEXT},
                                      {"PolygonPatch", NO_TEXT},
                                      {"Polygon", NO_TEXT},
                                      {"exterior", NO_TEXT},
                                      {"interior", NO_TEXT},
                                      {"LinearRing", NO_TEXT},
                                      {"Ring", NO_TEXT},
                                      {"curveMember", NO_TEXT},
                                      {"LineString", NO_TEXT},
                                      {"Curve", NO_TEXT},
                                      {"CompositeCurve", NO_TEXT},
                                      {"segments", NO_TEXT},
                                      {"LineStringSegment", NO_TEXT},
                                      {"Arc", NO_TEXT},
                                      {"ArcString", NO_TEXT},
                                      {"Circle", NO_TEXT},
                                      {"pos", FIGURES},
                                      {"posList", FIGURES},
                                      {"coordinates", FIGURES},
                                      {0}};

typedef struct {
    vz_extract *out;
    GArray *open; /* kept_element, from the feature down */
    int ignored;  /* levels within an element of the feature that is not kept */
    gsize feature_start;
    int feature_line;
    bool ended;
} extraction;

bool vz_looks_like_egib(const char *text, size_t size)
{
    for (const char *at = text; (at = memchr(at, '<', size - (size_t)(at - text))); at++) {
        const size_t prefix = strspn(at + 1, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-.");
        if (strncmp(at[prefix + 1] == ':' ? at + prefix + 2 : at + 1, "EGB_", 4) == 0)
            return true;
    }
    return false;
}

static const kept_element *among(const kept_element *list, const char *name)
{
    while (list->name && strcmp(list->name, name) != 0)
        list++;
    return list->name ? list : NULL;
}

/* One word with a digit in it, which nobody's name is. */
static bool is_identifier(const char *text)
{
    const size_t length = strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._/-:");
    return !text[length] && length <= LONGEST_TOKEN && strpbrk(text, G_CSET_DIGITS);
}

static void put_attributes(GString *out, const vz_xml_element *element)
{
    const char *system = vz_xml_attribute(element, "srsName");
    const char *dimension = vz_xml_attribute(element, "srsDimension");
    const char *unit = vz_xml_attribute(element, "uom");
    if (system) {
        const char *code = system + strlen(system);
        while (code > system && g_ascii_isdigit(code[-1]))
            code--;
        g_string_append_printf(out, " srsName=\"EPSG:%.6s\"", code);
    }
    if (dimension)
        g_string_append_printf(out, " srsDimension=\"%c\"",
                               g_ascii_isdigit(*dimension) && !dimension[1] ? *dimension : '?');
    if (unit)
        g_string_append_printf(out, " uom=\"%s\"",
                               strcmp(unit, "ha") == 0 || strcmp(unit, "m2") == 0 ? unit : "?");
}

static content field_content(const extraction *e)
{
    return g_array_index(e->open, kept_element, 1).content;
}

static const kept_element *kept_as(const extraction *e, const char *name)
{
    if (e->open->len < 2)
        return among(e->open->len == 0 ? features : fields, name);
    return field_content(e) == NO_TEXT ? among(shapes, name) : NULL;
}

static bool on_open(void *context, const vz_xml_element *element)
{
    extraction *e = context;
    GString *out = e->out->text;
    const kept_element *kept = e->ignored > 0 ? NULL : kept_as(e, element->name);
    /* A part of a shape that is dropped in silence would change it. */
    if (e->ignored == 0 && e->open->len > 1 && field_content(e) != DATE &&
        (!kept || vz_xml_attribute(element, "http://www.w3.org/1999/xlink href"))) {
        vz_extract_reach(e->out, element->where.line);
        g_string_append(out, "<other/>");
    }
    if (!kept) {
        e->ignored += e->open->len > 0;
        return true;
    }
    if (e->open->len == 0) {
        e->feature_start = out->len;
        e->feature_line = e->out->line;
        e->ended = false;
    }
    g_array_append_val(e->open, *kept);
    if (kept->content != DATE) {
        vz_extract_reach(e->out, element->where.line);
        g_string_append(g_string_append_c(out, '<'), kept->name);
        put_attributes(out, element);
        g_string_append_c(out, '>');
    }
    return true;
}

static void put_figures(GString *out, const char *text)
{
    if (text[strspn(text, G_CSET_DIGITS ".,+-eE" VZ_XML_BLANKS)])
        text = "?";
    for (; *text; text++)
        if (!g_ascii_isspace(*text))
            g_string_append_c(out, *text);
        else if (!g_ascii_isspace(text[1]))
            g_string_append_c(out, ' ');
}

static bool on_text(void *context, const char *text, vz_where where)
{
    (void)where;
    extraction *e = context;
    e->ended = e->ended || (e->open->len > 1 && field_content(e) == DATE);
    if (e->ignored > 0 || e->open->len == 0)
        return true;
    g_autofree char *plain = g_strstrip(g_strdup(text));
    const content expected = g_array_index(e->open, kept_element, e->open->len - 1).content;
    if (expected == FIGURES)
        put_figures(e->out->text, plain);
    else if (expected == IDENTIFIER)
        g_string_append(e->out->text, is_identifier(plain) ? plain : "?");
    return true;
}

static bool on_close(void *context)
{
    extraction *e = context;
    if (e->ignored > 0 || e->open->len == 0) {
        e->ignored -= e->ignored > 0;
        return true;
    }
    const kept_element kept = g_array_index(e->open, kept_element, e->open->len - 1);
    g_array_set_size(e->open, e->open->len - 1);
    if (kept.content != DATE)
        g_string_append_printf(e->out->text, "</%s>", kept.name);
    if (e->open->len == 0 && e->ended) {
        g_string_truncate(e->out->text, e->feature_start);
        e->out->line = e->feature_line;
    }
    return true;
}

bool vz_extract_egib(vz_messages *messages, const vz_source *source, vz_extract *out)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(kept_element));
    extraction e = {.out = out, .open = open};
    vz_source whole = *source;
    g_string_append(out->text, "<EGB_Extract>");
    const bool read =
        vz_source_decode_xml(messages, &whole) &&
        vz_xml_read(messages, &whole, &(vz_xml_handlers){on_open, on_text, on_close}, &e);
    g_string_append(out->text, "</EGB_Extract>");
    return read;
}
