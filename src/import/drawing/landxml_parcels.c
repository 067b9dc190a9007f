/* LandXML's parcels: lines and curves, chained into rings. */
#include "base/phrase.h"
#include "import/drawing/landxml_tree.h"
#include "import/enter.h"

#include <math.h>
#include <string.h>

#define CURVE_MISFIT 0.02 /* metres, between a curve's ends, centre, radius and length */

enum {
    MOST_NAMED = 12
};

typedef struct {
    vz_lx *file;
    GPtrArray *loops;
    vz_loop *open;     /* or NULL */
    const char *fault; /* why it has no boundary, or NULL */
    vz_where where;    /* of that */
    bool unclosed;     /* which is usual, of a neighbour that a plan shows in part */
    bool nested;       /* in some parcel, so in no other */
} chain;

static bool fail(chain *c, const vz_lx_node *node, const char *fault)
{
    if (!c->fault) {
        c->fault = fault;
        c->where = node->where;
    }
    return false;
}

/* The value of one of Vizura's own properties, or NULL. */
static char *property(const vz_lx_node *node, const char *label)
{
    const vz_lx_node *feature = vz_lx_child(node, "Feature");
    if (!vz_lx_says(feature, "code", "vizura"))
        return NULL;
    for (const vz_lx_node *p = feature->first; p; p = p->next)
        if (vz_lx_says(p, "label", label))
            return vz_lx_attribute(p, "value");
    return NULL;
}

static bool add_point(GArray *run, vz_job_point point)
{
    if (!point.y)
        return false;
    const vz_vertex vertex = {.point = point, .at = vz_xy_of(&point)};
    g_array_append_val(run, vertex);
    return true;
}

static bool add_end(chain *c, GArray *run, const vz_lx_node *side, const char *end)
{
    const vz_lx_node *node = vz_lx_child(side, end);
    return add_point(run, vz_lx_point(c->file, node)) ||
           fail(c, node ? node : side, "a point of it is missing from the file");
}

static vz_vertex *at(const GArray *run, guint index)
{
    return &g_array_index(run, vz_vertex, index);
}

static bool meets(const vz_vertex *a, const vz_vertex *b)
{
    return vz_xy_apart(a->at, b->at) < VZ_LX_GAP;
}

static bool fits(const chain *c, const vz_lx_node *curve, const char *attribute, double length)
{
    vz_exact stated = vz_lx_length(c->file, curve, attribute);
    return !stated || fabs(fabs(mpq_get_d(stated)) - length) <= CURVE_MISFIT;
}

/* Vizura notes the point that defines an arc, as a centre has no end in decimals. */
static void add_point_on_arc(chain *c, GArray *run, const vz_lx_node *curve, vz_xy centre)
{
    char *text = property(curve, "throughNorthEast");
    char key[] = "pntRef";
    char *attributes[] = {key, property(curve, "through"), NULL};
    const vz_lx_node node = {
        .attributes = attributes + (attributes[1] ? 0 : 2), .text = text, .where = curve->where};
    const vz_job_point point = vz_lx_point(c->file, &node);
    if (!point.y)
        return;
    vz_vertex middle = {.point = point, .at = vz_xy_of(&point)};
    const double first = vz_bulge_beside(at(run, 0)->at, middle.at, at(run, 1)->at);
    /* Another program may have changed the curve, and kept the note. */
    if (!(first * at(run, 0)->bulge > 0) ||
        fabs(vz_xy_apart(centre, middle.at) - vz_xy_apart(centre, at(run, 0)->at)) > VZ_LX_GAP)
        return;
    at(run, 0)->bulge = first;
    middle.bulge = vz_bulge_beside(middle.at, at(run, 1)->at, at(run, 0)->at);
    middle.on_arc = true;
    g_array_insert_val(run, 1, middle);
}

static bool bend(chain *c, GArray *run, const vz_lx_node *curve)
{
    const vz_job_point point = vz_lx_point(c->file, vz_lx_child(curve, "Center"));
    const double sense = vz_lx_says(curve, "rot", "ccw") ? 1 : -1;
    if (!point.y || (sense < 0 && !vz_lx_says(curve, "rot", "cw")))
        return fail(c, curve, "a curve lacks its Center or its rot");
    if (meets(at(run, 0), at(run, 1)))
        return fail(c, curve, "a curve ends where it starts");
    const vz_xy a = at(run, 0)->at;
    const vz_xy b = at(run, 1)->at;
    const vz_xy centre = vz_xy_of(&point);
    const double chord = vz_xy_apart(a, b);
    const double left = ((b.east - a.east) * (centre.north - a.north) -
                         (b.north - a.north) * (centre.east - a.east)) /
                        chord;
    const double radius = sqrt(chord * chord / 4 + left * left);
    const double bulge = 2 * (radius - sense * left) / chord;
    /* Railways measure a curve by its chords. */
    if (fabs(vz_xy_apart(a, centre) - vz_xy_apart(b, centre)) > CURVE_MISFIT ||
        !fits(c, curve, "radius", radius) ||
        !(vz_lx_says(curve, "crvType", "chord") ||
          fits(c, curve, "length", 4 * atan(bulge) * radius)))
        return fail(c, curve, "a curve's ends, centre, radius and length disagree");
    at(run, 0)->bulge = sense * bulge;
    add_point_on_arc(c, run, curve, centre);
    return true;
}

/* The list may hold the two ends as well. */
static bool add_list(chain *c, GArray *run, const vz_lx_node *line)
{
    const vz_lx_node *flat = vz_lx_child(line, "PntList2D");
    const vz_lx_node *list = flat ? flat : vz_lx_child(line, "PntList3D");
    if (!list || !list->text)
        return fail(c, line, "an IrregularLine lacks its list of points");
    const vz_vertex end = *at(run, 1);
    g_autoptr(GArray) points = vz_lx_positions(c->file, list->text, flat ? 2 : 3, list->where);
    g_array_set_size(run, 1);
    for (guint i = 0; i < points->len; i++) {
        add_point(run, g_array_index(points, vz_job_point, i));
        const vz_vertex *last = at(run, run->len - 1);
        if ((i == 0 && meets(last, at(run, 0))) || (i + 1 == points->len && meets(last, &end)))
            g_array_set_size(run, run->len - 1);
    }
    g_array_append_val(run, end);
    return true;
}

static void reverse(GArray *run)
{
    for (guint i = 0, j = run->len - 1; i < j; i++, j--) {
        const vz_vertex first = *at(run, i);
        *at(run, i) = *at(run, j);
        *at(run, j) = first;
    }
    for (guint i = 0; i < run->len; i++)
        at(run, i)->bulge = i + 1 < run->len ? -at(run, i + 1)->bulge : 0;
}

static void fail_to_close(chain *c, const vz_lx_node *node)
{
    c->unclosed = c->unclosed || !c->fault;
    fail(c, node, "its lines do not close");
}

/* A side may be written in either sense. `second`: the open ring has one side so far. */
static void join(chain *c, GArray *run, const vz_lx_node *side, bool second)
{
    if (!c->open)
        c->open = vz_empty_loop(c->file->scratch);
    GArray *ring = c->open->vertices;
    if (ring->len > 0) {
        const vz_vertex *tip = at(ring, ring->len - 1);
        if (second && !meets(tip, at(run, 0)) && !meets(tip, at(run, run->len - 1)))
            reverse(ring);
        if (!meets(tip, at(run, 0)))
            reverse(run);
        if (!meets(tip, at(run, 0))) {
            fail_to_close(c, side);
            return;
        }
        at(run, 0)->point = tip->point;
        at(run, 0)->at = tip->at;
        g_array_set_size(ring, ring->len - 1);
    }
    g_array_append_vals(ring, run->data, run->len);
    if (ring->len < 3 || !meets(at(ring, 0), at(ring, ring->len - 1)))
        return;
    g_array_set_size(ring, ring->len - 1);
    if (vz_close_loop(c->open))
        g_ptr_array_add(c->loops, c->open);
    else
        fail_to_close(c, side);
    c->open = NULL;
}

static void follow(chain *c, const vz_lx_node *geometry)
{
    guint sides = 0;
    for (const vz_lx_node *side = geometry->first; side && !c->fault; side = side->next) {
        const bool curve = vz_lx_is(side, "Curve");
        const bool irregular = vz_lx_is(side, "IrregularLine");
        g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(vz_vertex));
        if (vz_lx_is(side, "Feature"))
            continue;
        if (!curve && !irregular && !vz_lx_is(side, "Line"))
            fail(c, side, vz_printf(c->file->scratch, "a %s is not supported", side->name));
        else if (add_end(c, run, side, "Start") && add_end(c, run, side, "End") &&
                 (!curve || bend(c, run, side)) && (!irregular || add_list(c, run, side)) &&
                 (irregular || vz_xy_apart(at(run, 0)->at, at(run, 1)->at) > 0))
            join(c, run, side, sides++ == 1);
        sides = c->open ? sides : 0;
    }
}

static chain chain_of(vz_lx *file, const vz_lx_node *parcel)
{
    chain c = {.file = file, .loops = vz_list(file->scratch)};
    for (const vz_lx_node *child = parcel->first; child; child = child->next)
        if (vz_lx_is(child, "CoordGeom"))
            follow(&c, child);
    if (c.open)
        fail_to_close(&c, parcel);
    if (c.loops->len > 0 && !vz_order_loops(c.loops))
        fail(&c, parcel, "it has several separate parts");
    return c;
}

/* In square metres, or NULL. That of Vizura's own file is the computed one. */
static vz_exact registered_area(const vz_lx *file, const vz_lx_node *parcel)
{
    static const vz_size areas[] = {{"squareMeter", 1, 1},
                                    {"hectare", 10000, 1},
                                    {"squareMillimeter", 1, 1000000},
                                    {"squareCentimeter", 1, 10000},
                                    {NULL, 0, 0}};
    static const vz_size in_square_feet[] = {{"squareFoot", 1, 1},
                                             {"acre", 43560, 1},
                                             {"squareInch", 1, 144},
                                             {"squareMiles", 27878400, 1},
                                             {NULL, 0, 0}};
    const bool own = vz_lx_says(vz_lx_child(parcel, "Feature"), "code", "vizura");
    const char *text = own ? property(parcel, "registered") : vz_lx_attribute(parcel, "area");
    const char *name = file->units ? vz_lx_attribute(file->units, "areaUnit") : areas->name;
    const vz_size *metric = name ? vz_size_named(areas, name) : NULL;
    const vz_size *imperial = name ? vz_size_named(in_square_feet, name) : NULL;
    if (!text)
        return NULL;
    if (!metric && !imperial) {
        vz_error(file->reader->job->messages, parcel->where,
                 "the areaUnit '%s' is not one of LandXML's; in <Units>, write it as squareMeter "
                 "or hectare",
                 name ? name : "");
        return NULL;
    }
    vz_size unit = metric ? *metric : *imperial;
    if (imperial) {
        const bool survey = vz_lx_says(file->units, "linearUnit", "USSurveyFoot");
        unit.numerator *= survey ? 1200 * 1200 : 381 * 381;
        unit.denominator *= survey ? 3937 * 3937 : 1250 * 1250;
    }
    vz_exact area = vz_drawn_figure(file->reader, text, &unit, "area", parcel->where);
    return area && mpq_sgn(area) > 0 ? area : NULL;
}

static double net_area(const GPtrArray *loops)
{
    double area = 0;
    VZ_EACH(const vz_loop *, loop, loops)
        area += loop_at == 0 ? loop->area : -loop->area;
    return area;
}

typedef struct {
    vz_lx *file;
    GHashTable *chains;  /* by the node */
    GHashTable *by_name; /* of nodes that have lines */
} parcels;

static bool has_lines(const vz_lx_node *parcel)
{
    return vz_lx_child(parcel, "CoordGeom");
}

/* The chains of the parcels nested in it, or of those that they refer to. */
static GPtrArray *nested_in(const parcels *all, const vz_lx_node *parcel)
{
    GPtrArray *nested = vz_list(all->file->scratch);
    for (const vz_lx_node *group = parcel->first; group; group = group->next)
        for (const vz_lx_node *node = group->first; node; node = node->next) {
            const char *name = vz_lx_attribute(node, "pclRef");
            const vz_lx_node *meant =
                name && !has_lines(node) ? g_hash_table_lookup(all->by_name, name) : node;
            chain *c = g_hash_table_lookup(all->chains, meant);
            if (c && meant != parcel && !c->fault && c->loops->len > 0 && !c->nested) {
                c->nested = true;
                g_ptr_array_add(nested, c);
            }
        }
    return nested;
}

/* LandXML does not say whether a nested parcel is a hole; the stated area may. */
static GPtrArray *with_holes(const parcels *all, const vz_lx_node *parcel, GPtrArray *own,
                             vz_exact area)
{
    const GPtrArray *nested = nested_in(all, parcel);
    if (nested->len == 0)
        return own;
    GPtrArray *loops = vz_list(all->file->scratch);
    g_ptr_array_extend(loops, own, NULL, NULL);
    VZ_EACH(const chain *, c, nested)
        g_ptr_array_add(loops, c->loops->pdata[0]);
    const double holes = net_area(own) - net_area(loops);
    if (area && fabs(mpq_get_d(area) - net_area(loops)) < holes / 4 && vz_order_loops(loops) &&
        loops->pdata[0] == own->pdata[0]) {
        vz_enter_remark(all->file->reader,
                        N_("nested parcels are taken as holes where the stated area shows that"),
                        NULL);
        return loops;
    }
    vz_enter_remark(all->file->reader,
                    N_("a parcel that lies inside another is not subtracted from it"), NULL);
    return own;
}

/* Returns its name if it has no boundary. */
static const char *enter_parcel(const parcels *all, const vz_lx_node *node)
{
    vz_reader *reader = all->file->reader;
    const chain *c = g_hash_table_lookup(all->chains, node);
    const char *name = vz_lx_attribute(node, "name");
    name = name ? name : vz_lx_name_by_place(all->file, node);
    vz_exact area = registered_area(all->file, node);
    vz_job_parcel *parcel = vz_enter_parcel(reader, name, area, node->where);
    if (c->fault && (!c->unclosed || area))
        vz_warning(reader->job->messages, c->where,
                   "the parcel %s gets no boundary, because %s; for its area, list its corners",
                   name, c->fault);
    if (c->fault || c->loops->len == 0)
        return name;
    const GPtrArray *loops = with_holes(all, node, c->loops, area);
    VZ_EACH(const vz_loop *, loop, loops)
        vz_enter_loop(reader, parcel, loop);
    return NULL;
}

void vz_lx_enter_parcels(vz_lx *file)
{
    vz_messages *messages = file->reader->job->messages;
    g_autoptr(GHashTable) chains = g_hash_table_new(NULL, NULL);
    const parcels all = {file, chains, vz_map(file->scratch)};
    GPtrArray *nodes = vz_list(file->scratch);
    const vz_lx_node *owned = NULL;
    VZ_EACH(vz_lx_node *, node, file->nodes) {
        if (!vz_lx_is(node, "Parcel") || vz_enough_errors(messages) ||
            (vz_lx_attribute(node, "pclRef") && !has_lines(node)))
            continue;
        chain *c = VZ_NEW(file->scratch, chain);
        *c = chain_of(file, node);
        g_hash_table_insert(chains, node, c);
        g_ptr_array_add(nodes, node);
        if (vz_lx_attribute(node, "name"))
            g_hash_table_insert(all.by_name, vz_lx_attribute(node, "name"), node);
        owned = !owned && vz_lx_attribute(node, "owner") ? node : owned;
    }
    if (owned)
        vz_warning(messages, owned->where,
                   "the file names owners, and a protocol carries the whole file; to leave them "
                   "out, use the statements that 'vizura read' prints");
    g_autoptr(GString) names = g_string_new("");
    int count = 0;
    VZ_EACH(const vz_lx_node *, node, nodes) {
        const char *name = vz_enough_errors(messages) ? NULL : enter_parcel(&all, node);
        if (name && ++count <= MOST_NAMED + 1)
            g_string_append_printf(names, "%s%s", count > 1 ? ", " : "",
                                   count > MOST_NAMED ? "…" : name);
    }
    if (count > 0)
        vz_enter_remark(file->reader, N_("parcels without one closed boundary:"), names->str);
}
