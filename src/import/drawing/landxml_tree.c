#include "import/drawing/landxml_tree.h"
#include "import/xml.h"

#include <math.h>
#include <string.h>

enum {
    MOST_KINDS = 12,
    LONGEST_CHAIN = 8 /* of references */
};

typedef struct {
    vz_lx *file;
    vz_lx_node *open;
    int ignored; /* the depth inside an element that is not kept */
} builder;

bool vz_lx_is(const vz_lx_node *node, const char *name)
{
    return node && strcmp(node->name, name) == 0;
}

char *vz_lx_attribute(const vz_lx_node *node, const char *name)
{
    for (size_t i = 0; node && node->attributes[i]; i += 2)
        if (strcmp(node->attributes[i], name) == 0)
            return *node->attributes[i + 1] ? node->attributes[i + 1] : NULL;
    return NULL;
}

bool vz_lx_says(const vz_lx_node *node, const char *name, const char *value)
{
    const char *said = vz_lx_attribute(node, name);
    return said && g_ascii_strcasecmp(said, value) == 0;
}

const vz_lx_node *vz_lx_child(const vz_lx_node *node, const char *name)
{
    const vz_lx_node *child = node ? node->first : NULL;
    while (child && !vz_lx_is(child, name))
        child = child->next;
    return child;
}

void vz_lx_pass_over(vz_lx *file, const char *kind)
{
    if (file->passed->len < MOST_KINDS &&
        !g_ptr_array_find_with_equal_func(file->passed, kind, g_str_equal, NULL))
        g_ptr_array_add(file->passed, vz_printf(file->scratch, "%s", kind));
}

const char *vz_lx_name_by_place(const vz_lx *file, const vz_lx_node *node)
{
    const char *name = vz_name_by_line(file->reader, node->where);
    return node->in_crowd ? vz_printf(file->scratch, "%s.%d", name, node->where.column) : name;
}

static char *trimmed(vz_arena *arena, const char *text)
{
    return g_strstrip(vz_copy(arena, text, strlen(text)));
}

static bool is_kept(const builder *b, const char *name)
{
    static const char *const read[] = {"Units",   "CoordinateSystem", "Application", "CgPoints",
                                       "Parcels", "Survey",           NULL};
    static const char *const idle[] = {"Project", "FeatureDictionary", NULL};
    if (!b->open || b->open->parent || g_strv_contains(read, name))
        return true;
    if (!g_strv_contains(idle, name))
        vz_lx_pass_over(b->file, name);
    return false;
}

static bool on_open(void *context, const vz_xml_element *element)
{
    builder *b = context;
    if (b->ignored > 0 || !is_kept(b, element->name)) {
        b->ignored++;
        return true;
    }
    vz_arena *arena = b->file->scratch;
    guint count = 0;
    while (element->attributes[count])
        count++;
    vz_lx_node *node = VZ_NEW(arena, vz_lx_node);
    *node = (vz_lx_node){.name = trimmed(arena, element->name),
                         .attributes = (char **)vz_alloc(arena, (count + 1) * sizeof(char *)),
                         .where = element->where,
                         .parent = b->open};
    for (guint i = 0; i < count; i++)
        node->attributes[i] = trimmed(arena, element->attributes[i]);
    if (b->open) {
        *(b->open->last ? &b->open->last->next : &b->open->first) = node;
        b->open->last = node;
    }
    b->open = node;
    g_ptr_array_add(b->file->nodes, node);
    return true;
}

static bool on_text(void *context, const char *text, vz_where where)
{
    builder *b = context;
    if (b->ignored > 0)
        return true;
    if (b->open->text && vz_lx_is(b->open, "CgPoint"))
        return vz_error(b->file->reader->job->messages, where,
                        "the point has two texts; give it one, as \"north east height\"");
    b->open->text = trimmed(b->file->scratch, text);
    return true;
}

static bool on_close(void *context)
{
    builder *b = context;
    if (b->ignored > 0)
        b->ignored--;
    else
        b->open = b->open->parent;
    return true;
}

bool vz_lx_read(vz_lx *file)
{
    builder b = {.file = file};
    file->nodes = vz_list(file->scratch);
    file->passed = vz_list(file->scratch);
    file->points = vz_map(file->scratch);
    file->setups = vz_map(file->scratch);
    if (!vz_xml_read(file->reader->job->messages, file->reader->source,
                     &(vz_xml_handlers){on_open, on_text, on_close}, &b))
        return false;
    GHashTable *lines = vz_map(file->scratch); /* of the last of each kind */
    VZ_EACH(vz_lx_node *, node, file->nodes) {
        node->in_crowd =
            GPOINTER_TO_INT(g_hash_table_lookup(lines, node->name)) == node->where.line;
        g_hash_table_insert(lines, node->name, GINT_TO_POINTER(node->where.line));
        char *name = vz_lx_attribute(node, "name");
        char *id = vz_lx_attribute(node, "id");
        if (vz_lx_is(node, "CgPoint") && name &&
            (node->text ||
             (vz_lx_attribute(node, "pntRef") && !g_hash_table_contains(file->points, name))))
            g_hash_table_insert(file->points, name, node);
        if (vz_lx_is(node, "InstrumentSetup") && id)
            g_hash_table_insert(file->setups, id, node);
    }
    return true;
}

vz_exact vz_lx_length(const vz_lx *file, const vz_lx_node *node, const char *attribute)
{
    return vz_drawn_figure(file->reader, vz_lx_attribute(node, attribute), file->length, attribute,
                           node->where);
}

GArray *vz_lx_positions(const vz_lx *file, const char *text, guint size, vz_where where)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(vz_job_point));
    g_auto(GStrv) words = g_strsplit_set(text, VZ_XML_BLANKS, -1);
    g_autoptr(GArray) figures = g_array_new(FALSE, FALSE, sizeof(vz_exact));
    for (char **word = words; *word; word++) {
        vz_exact figure =
            **word ? vz_drawn_figure(file->reader, *word, file->length, "coordinate", where) : NULL;
        if (figure)
            g_array_append_val(figures, figure);
        else if (**word)
            return points;
    }
    const guint each = size ? size : CLAMP(figures->len, 2, 3);
    if (size ? figures->len % size != 0 : figures->len != each) {
        vz_error(file->reader->job->messages, where,
                 "the count of figures, %u, does not fit; give each point as \"north east%s\"",
                 figures->len, size == 2 ? "" : " height");
        return points;
    }
    for (guint i = 0; i < figures->len; i += each) {
        const vz_exact *row = &g_array_index(figures, vz_exact, i);
        const vz_job_point point = {.y = row[!file->east_first],
                                    .x = row[file->east_first],
                                    .h = each > 2 ? row[2] : NULL,
                                    .where = where};
        g_array_append_val(points, point);
    }
    return points;
}

static vz_job_point written(const vz_lx *file, const vz_lx_node *node)
{
    if (!node || !node->text)
        return (vz_job_point){0};
    g_autoptr(GArray) points = vz_lx_positions(file, node->text, 0, node->where);
    return points->len > 0 ? g_array_index(points, vz_job_point, 0) : (vz_job_point){0};
}

static const vz_lx_node *referred(const vz_lx *file, const vz_lx_node *node)
{
    const char *name = vz_lx_attribute(node, "pntRef");
    return name ? g_hash_table_lookup(file->points, name) : NULL;
}

vz_job_point vz_lx_point(const vz_lx *file, const vz_lx_node *node)
{
    if (!node)
        return (vz_job_point){0};
    const vz_lx_node *target = referred(file, node);
    for (int i = 0; i < LONGEST_CHAIN && target && !target->text; i++)
        target = referred(file, target);
    const vz_job_point there = written(file, target);
    vz_job_point point = node->text ? written(file, node) : there;
    if (point.y && there.y && vz_xy_apart(vz_xy_of(&point), vz_xy_of(&there)) < VZ_LX_GAP) {
        point = there;
        point.name = vz_lx_attribute(node, "pntRef");
    }
    point.where = node->where;
    return point;
}
