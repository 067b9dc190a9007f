#include "audit/structure.h"
#include "audit/tools.h"
#include "base/json.h"

#include <string.h>

/* An annotation's flags. One that does not zoom outgrows its box on a small view of the page. */
enum {
    HIDDEN = 2,
    NO_ZOOM = 8
};
enum {
    DEEPEST = 16
};

typedef struct {
    vz_findings *f;
    json_t *objects;
    json_t *changed; /* the pages without their annotations */
    GHashTable *listed;
    vz_structure found;
} reader;

static json_t *resolved(const reader *r, json_t *value)
{
    if (!json_is_string(value) || !g_ascii_isdigit(*json_string_value(value)))
        return value;
    g_autofree char *key = g_strconcat("obj:", json_string_value(value), NULL);
    json_t *object = json_object_get(r->objects, key);
    return json_object_get(object, json_object_get(object, "stream") ? "stream" : "value");
}

static json_t *at(const reader *r, json_t *dictionary, const char *key)
{
    json_t *value = resolved(r, json_object_get(dictionary, key));
    return json_is_null(value) ? NULL : value;
}

static double number_at(const reader *r, const json_t *array, size_t index)
{
    return json_number_value(resolved(r, json_array_get(array, index)));
}

/* Of a field, or else of the fields above it. */
static json_t *inherited(const reader *r, json_t *field, const char *key)
{
    for (int depth = 0; field && !at(r, field, key) && depth < DEEPEST; depth++)
        field = at(r, field, "/Parent");
    return at(r, field, key);
}

static bool is(const json_t *name, const char *expected)
{
    return g_strcmp0(json_string_value(name), expected) == 0;
}

static const char *words(const reader *r, const json_t *string)
{
    const char *text = json_string_value(string);
    return text && g_str_has_prefix(text, "u:")
               ? vz_printable(r->f->arena, vz_printf(r->f->arena, "%.200s", text + 2))
               : "";
}

static void allow_only(const reader *r, json_t *dictionary, const char *place, const char *keys)
{
    for (void *i = json_object_iter(dictionary); i; i = json_object_iter_next(dictionary, i)) {
        const char *key = json_object_iter_key(i);
        if (strchr(key, ' ') || !strstr(keys, vz_printf(r->f->arena, "%s ", key)))
            vz_differ(r->f, "%s: it holds %.40s, which neither Vizura nor a signature adds", place,
                      key);
    }
}

static void list_signature(reader *r, json_t *field, size_t page)
{
    json_t *value = inherited(r, field, "/V");
    if (!g_hash_table_add(r->listed, value ? value : field))
        return;
    const bool stamp = is(at(r, value, "/Type"), "/DocTimeStamp") ||
                       is(at(r, value, "/SubFilter"), "/ETSI.RFC3161");
    vz_signature *s = VZ_NEW(r->f->arena, vz_signature);
    *s = (vz_signature){words(r, inherited(r, field, "/T")), stamp ? "time stamp" : "signature",
                        words(r, at(r, value, "/Name")), words(r, at(r, value, "/M")), page};
    s->kind = value ? s->kind : "empty signature field";
    g_ptr_array_add(r->f->signatures, s);
}

static bool is_signature(const reader *r, json_t *field)
{
    return is(inherited(r, field, "/FT"), "/Sig") && !inherited(r, field, "/A") &&
           !inherited(r, field, "/AA");
}

static void read_annotation(reader *r, json_t *annotation, size_t page)
{
    const json_t *rectangle = at(r, annotation, "/Rect");
    const json_int_t flags = json_integer_value(at(r, annotation, "/F"));
    const json_t *flag_entry = at(r, annotation, "/F");
    const bool odd =
        (flag_entry && !json_is_integer(flag_entry)) || json_array_size(rectangle) != 4;
    double edges[4];
    for (size_t i = 0; i < 4; i++)
        edges[i] = number_at(r, rectangle, i);
    const vz_place place = {page,
                            {fmin(edges[0], edges[2]), fmin(edges[1], edges[3]),
                             fmax(edges[0], edges[2]), fmax(edges[1], edges[3])}};
    const bool visible =
        !(flags & HIDDEN) && place.box.left < place.box.right && place.box.bottom < place.box.top;
    if (!is(at(r, annotation, "/Subtype"), "/Widget") || !is_signature(r, annotation) || odd ||
        (visible && flags & NO_ZOOM)) {
        vz_differ(r->f, "page %zu: an annotation (%.40s) that is no plain signature", page,
                  vz_text_at(annotation, "/Subtype"));
        return;
    }
    if (visible)
        g_array_append_val(r->found.places, place);
    list_signature(r, annotation, visible ? page : 0);
}

/* Poppler is the judge of what a page shows, so a page may use nothing on which readers differ:
 * layers, transfer functions, or fonts that it does not carry. */
static void read_resources(const reader *r, json_t *resources, const char *place)
{
    allow_only(r, resources, place, "/Font /ProcSet /ExtGState /Pattern /ColorSpace ");
    json_t *states = at(r, resources, "/ExtGState");
    for (void *i = json_object_iter(states); i; i = json_object_iter_next(states, i))
        allow_only(r, resolved(r, json_object_iter_value(i)), place, "/Type /CA /ca ");
    json_t *fonts = at(r, resources, "/Font");
    for (void *i = json_object_iter(fonts); i; i = json_object_iter_next(fonts, i)) {
        json_t *font = resolved(r, json_object_iter_value(i));
        json_t *inner = resolved(r, json_array_get(at(r, font, "/DescendantFonts"), 0));
        if (!is(at(r, font, "/Subtype"), "/Type0") ||
            !at(r, at(r, inner, "/FontDescriptor"), "/FontFile2"))
            vz_differ(r->f, "%s: it has a font that Vizura did not embed", place);
    }
}

/* Otherwise a signature would not stand where its rectangle says. */
static bool lies_as_written(const reader *r, json_t *page)
{
    const json_t *paper = inherited(r, page, "/MediaBox");
    const json_t *crop = inherited(r, page, "/CropBox");
    bool plain = json_number_value(inherited(r, page, "/Rotate")) == 0;
    for (size_t i = 0; i < 4; i++)
        plain = plain && (i >= 2 || number_at(r, paper, i) == 0) &&
                (!crop || fabs(number_at(r, crop, i) - number_at(r, paper, i)) < 0.01);
    return plain;
}

static void read_page(reader *r, json_t *reference, size_t number)
{
    json_t *page = resolved(r, reference);
    const json_t *annotations = at(r, page, "/Annots");
    const char *place = vz_printf(r->f->arena, "page %zu", number);
    allow_only(r, page, place,
               "/Type /Parent /Contents /Resources /MediaBox /CropBox /Rotate /Annots /Tabs /Group "
               "/TrimBox /BleedBox /ArtBox /StructParents ");
    if (!lies_as_written(r, page))
        vz_differ(r->f, "%s: it is cropped, shifted or turned", place);
    read_resources(r, inherited(r, page, "/Resources"), place);
    for (size_t i = 0; i < json_array_size(annotations); i++)
        read_annotation(r, resolved(r, json_array_get(annotations, i)), number);
    if (annotations) {
        json_t *bare = json_copy(page);
        json_object_del(bare, "/Annots");
        json_object_set_new(r->changed,
                            vz_printf(r->f->arena, "obj:%s", json_string_value(reference)),
                            json_pack("{so}", "value", bare));
    }
}

static void read_fields(reader *r, const json_t *fields, int depth) // NOLINT(misc-no-recursion)
{
    for (size_t i = 0; i < json_array_size(fields); i++) {
        json_t *field = resolved(r, json_array_get(fields, i));
        if (at(r, field, "/Kids") && depth < DEEPEST &&
            g_hash_table_add(r->listed, at(r, field, "/Kids")))
            read_fields(r, at(r, field, "/Kids"), depth + 1);
        else if (is_signature(r, field))
            list_signature(r, field, 0);
        else
            vz_differ(r->f, "the form field '%s' is no signature",
                      words(r, inherited(r, field, "/T")));
    }
}

static bool agree(const reader *r, json_t *dictionary)
{
    return at(r, dictionary, "/F") &&
           (!at(r, dictionary, "/UF") ||
            json_equal(json_object_get(dictionary, "/F"), json_object_get(dictionary, "/UF")));
}

/* An attachment has two names and two contents, and is listed in two places. Readers choose among them. */
static void read_attachments(reader *r, json_t *tree, const json_t *associated)
{
    const json_t *names = at(r, tree, "/Names");
    g_autoptr(GHashTable) files = g_hash_table_new(NULL, NULL);
    allow_only(r, tree, "attachments", "/Names /Limits ");
    r->found.attachments = json_array_size(names) / 2;
    for (size_t i = 0; i < r->found.attachments; i++) {
        json_t *name = resolved(r, json_array_get(names, 2 * i));
        json_t *file = resolved(r, json_array_get(names, 2 * i + 1));
        allow_only(r, file, "attachments", "/Type /F /UF /Desc /AFRelationship /EF ");
        allow_only(r, at(r, file, "/EF"), "attachments", "/F /UF ");
        if (!json_equal(name, at(r, file, "/F")) || !agree(r, file) ||
            !agree(r, at(r, file, "/EF")))
            vz_differ(r->f, "attachment %s: it has two names or two contents", words(r, name));
        g_hash_table_add(files, file);
    }
    for (size_t i = 0; i < json_array_size(associated); i++)
        if (!g_hash_table_contains(files, resolved(r, json_array_get(associated, i))))
            vz_differ(r->f, "attachments: there is one that is not in their list");
}

static void read_catalogue(reader *r)
{
    json_t *root = at(r, json_object_get(json_object_get(r->objects, "trailer"), "value"), "/Root");
    json_t *form = at(r, root, "/AcroForm");
    allow_only(r, root, "the PDF",
               "/Type /Pages /Lang /Metadata /AF /Names /OutputIntents /AcroForm /DSS /Perms "
               "/Extensions /Version /PageMode /PageLayout /MarkInfo ");
    allow_only(r, at(r, root, "/Names"), "the PDF", "/EmbeddedFiles ");
    allow_only(r, form, "the PDF's form", "/Fields /SigFlags /DA /DR /Q /NeedAppearances ");
    read_fields(r, at(r, form, "/Fields"), 0);
    read_attachments(r, at(r, at(r, root, "/Names"), "/EmbeddedFiles"), at(r, root, "/AF"));
}

static FILE *without_annotations(const reader *r, FILE *pdf)
{
    vz_arena *arena = r->f->arena;
    if (json_object_size(r->changed) == 0)
        return pdf;
    json_t *update = json_pack("{s[{si}O]}", "qpdf", "jsonversion", 2, r->changed);
    const char *text = vz_own(arena, json_dumps(update, JSON_REAL_PRECISION(12)), free);
    json_decref(update);
    const vz_file bare =
        vz_tool(arena, pdf, vz_scratch_file(arena, text, strlen(text)), "qpdf", "--warning-exit-0",
                "--update-from-json=/dev/fd/3", "/dev/stdin", "-", NULL);
    return bare.bytes ? vz_scratch_file(arena, bare.bytes, bare.size) : NULL;
}

vz_structure vz_structure_of(vz_findings *f, FILE *pdf)
{
    /* Readers mend a damaged file each in its own way, so that they might show different pages. */
    const vz_file listing =
        vz_tool(f->arena, pdf, NULL, "qpdf", "--warning-exit-0", "--suppress-recovery", "--json=2",
                "--json-key=qpdf", "--json-key=pages", "/dev/stdin", NULL);
    json_t *all =
        listing.bytes ? json_loadb(listing.bytes, listing.size, JSON_ALLOW_NUL, NULL) : NULL;
    const json_t *pages = json_object_get(all, "pages");
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    reader r = {f,
                json_array_get(json_object_get(all, "qpdf"), 1),
                json_object(),
                listed,
                {json_array_size(pages), 0, vz_array(f->arena, sizeof(vz_place)), NULL}};
    for (size_t i = 0; i < r.found.pages; i++)
        read_page(&r, json_object_get(json_array_get(pages, i), "object"), i + 1);
    read_catalogue(&r);
    r.found.bare = r.found.pages > 0 ? without_annotations(&r, pdf) : NULL;
    json_decref(r.changed);
    json_decref(all);
    return r.found;
}
