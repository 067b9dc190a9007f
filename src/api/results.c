#include "api/results.h"
#include "protocol/protocol.h"

#include <string.h>

typedef struct {
    vz_computation shown; /* first, so that a pointer to it leads here */
    GHashTable *results;
} indexed;

struct vz_index {
    GHashTable *points;
    indexed *computations;
};

size_t vz_point_count(const vz_protocol *protocol)
{
    return protocol && protocol->document ? protocol->document->new_points->len : 0;
}

size_t vz_computation_count(const vz_protocol *protocol)
{
    return protocol && protocol->document ? protocol->document->sheets->len : 0;
}

static struct vz_index *index_of(vz_protocol *p)
{
    if (!p->index) {
        p->index = VZ_NEW(p->arena, struct vz_index);
        *p->index = (struct vz_index){
            vz_map(p->arena), vz_alloc(p->arena, vz_computation_count(p) * sizeof(indexed))};
        VZ_EACH(vz_new_point *, point, p->document->new_points)
            g_hash_table_insert(p->index->points, vz_printf(p->arena, "%s", point->name), point);
    }
    return p->index;
}

const char *vz_point_name(const vz_protocol *protocol, size_t index)
{
    return index < vz_point_count(protocol)
               ? ((const vz_new_point *)protocol->document->new_points->pdata[index])->name
               : NULL;
}

static const vz_new_point *point_named(vz_protocol *protocol, const char *name)
{
    return name && vz_point_count(protocol) > 0
               ? g_hash_table_lookup(index_of(protocol)->points, name)
               : NULL;
}

const vz_quantity *vz_point_figure(vz_protocol *protocol, const char *point, const char *figure)
{
    static const char *const names[] = {"y", "x", "sigma_y", "sigma_x", "h", "m_pos", "sigma_h"};
    const vz_new_point *p = point_named(protocol, point);
    for (size_t i = 0; p && i < G_N_ELEMENTS(names); i++)
        if (g_strcmp0(names[i], figure) == 0)
            return (const vz_quantity *[]){p->y, p->x,     p->sigma_y, p->sigma_x,
                                           p->h, p->m_pos, p->sigma_h}
                [i < 4 ? i ^ protocol->document->crossed : i];
    return NULL;
}

int vz_point_quality(vz_protocol *protocol, const char *point)
{
    const vz_new_point *p = point_named(protocol, point);
    return p ? p->quality : 0;
}

static indexed computation_of(vz_arena *arena, const vz_sheet *sheet)
{
    GHashTable *results = vz_results_by_name(vz_map(arena), sheet);
    const char **names = vz_alloc(arena, sheet->results->len * sizeof *names);
    vz_checked *checks = vz_alloc(arena, sheet->checks->len * sizeof *checks);
    size_t count = 0;
    for (guint i = 0; i < sheet->results->len; i++) {
        const vz_result *r = &g_array_index(sheet->results, vz_result, i);
        if (g_hash_table_lookup(results, r->name) == r)
            names[count++] = r->name;
    }
    for (guint i = 0; i < sheet->checks->len; i++) {
        const vz_check *c = &g_array_index(sheet->checks, vz_check, i);
        checks[i] =
            (vz_checked){c->name, c->text, c->value, c->limit, c->relation, c->origin, c->passed};
    }
    return (indexed){{sheet->method, sheet->name, vz_status_name(sheet->status), sheet->line, count,
                      sheet->checks->len, names, checks},
                     results};
}

const vz_computation *vz_computation_at(vz_protocol *protocol, size_t index)
{
    if (index >= vz_computation_count(protocol))
        return NULL;
    indexed *c = &index_of(protocol)->computations[index];
    if (!c->results)
        *c = computation_of(protocol->arena, protocol->document->sheets->pdata[index]);
    return &c->shown;
}

const vz_computation *vz_computation_named(vz_protocol *protocol, const char *method,
                                           const char *name)
{
    for (size_t i = vz_computation_count(protocol); name && i-- > 0;) {
        const vz_sheet *sheet = protocol->document->sheets->pdata[i];
        if (strcmp(sheet->name, name) == 0 && (!method || strcmp(sheet->method, method) == 0))
            return vz_computation_at(protocol, i);
    }
    return NULL;
}

const vz_quantity *vz_computation_result(const vz_computation *computation, const char *name)
{
    const vz_result *r = computation && name
                             ? g_hash_table_lookup(((const indexed *)computation)->results, name)
                             : NULL;
    return r ? r->quantity : NULL;
}

const vz_checked *vz_computation_check(const vz_computation *computation, const char *name)
{
    const vz_checked *found = NULL;
    for (size_t i = 0; computation && i < computation->check_count; i++) {
        const vz_checked *c = &computation->checks[i];
        if (g_strcmp0(c->name, name) == 0 && (!found || (found->passed && !c->passed)))
            found = c;
    }
    return found;
}
