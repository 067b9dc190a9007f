/* The graph of a network, the order of its unknowns, and the pattern of its normal matrix. */
#include "network/ordering.h"
#include "network/workings.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    const vz_model *model;
    vz_graph graph;
    int *node_of;   /* each point and then each set; -1 if it has no unknown */
    guint *subject; /* the reverse */
} builder;

static bool is_free(const vz_model *model, guint point, int axis)
{
    return vz_role_of(model, point, axis) >= VZ_ROLE_FREE;
}

static void add_node(builder *b, guint subject, int unknowns, vz_net_place place)
{
    const int node = b->graph.nodes++;
    b->node_of[subject] = node;
    b->subject[node] = subject;
    b->graph.unknowns[node] = unknowns;
    b->graph.place[node] = place;
}

static void find_nodes(vz_arena *scratch, builder *b, const vz_net_place *places)
{
    const vz_model *model = b->model;
    const size_t most = (size_t)model->points + model->sets;
    b->node_of = vz_alloc(scratch, sizeof(int) * most);
    b->subject = vz_alloc(scratch, sizeof(guint) * most);
    b->graph.unknowns = vz_alloc(scratch, sizeof(int) * most);
    b->graph.place = vz_alloc(scratch, sizeof(vz_net_place) * most);
    for (size_t i = 0; i < most; i++)
        b->node_of[i] = -1;
    for (guint i = 0; i < model->points; i++) {
        const int unknowns = 2 * is_free(model, i, VZ_AXIS_Y) + is_free(model, i, VZ_AXIS_H);
        if (unknowns > 0)
            add_node(b, i, unknowns, places[i]);
    }
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        if (m->kind == VZ_OBS_DIRECTION && b->node_of[model->points + m->set] < 0)
            add_node(b, model->points + m->set, 1, places[m->from]);
    }
}

/* Lists of numbers, one after the other. */
typedef struct {
    int *start, *item;
} lists;

static lists nodes_of_groups(vz_arena *scratch, const builder *b)
{
    const vz_model *model = b->model;
    const lists nodes = {vz_alloc(scratch, sizeof(int) * (model->groups + 1)),
                         vz_alloc(scratch, sizeof(int) * 3 * model->observations)};
    guint *seen = vz_alloc(scratch, sizeof(guint) * (size_t)b->graph.nodes);
    int count = 0;
    for (guint g = 0; g < model->groups; g++) {
        for (guint i = 0; i < model->group[g].count; i++) {
            const vz_measured *m = &model->measured[model->group[g].first + i];
            guint subjects[3];
            int touched = vz_points_of(m, subjects);
            if (m->kind == VZ_OBS_DIRECTION) {
                subjects[2] = model->points + m->set;
                touched = 3;
            }
            for (int k = 0; k < touched; k++) {
                const int node = b->node_of[subjects[k]];
                if (node >= 0 && seen[node] != g + 1) {
                    seen[node] = g + 1;
                    nodes.item[count++] = node;
                }
            }
        }
        nodes.start[g + 1] = count;
    }
    return nodes;
}

/* For each item, the lists that have it, rising. */
static lists transposed(vz_arena *scratch, lists given, int count, int items)
{
    const lists result = {vz_alloc(scratch, sizeof(int) * ((size_t)items + 2)),
                          vz_alloc(scratch, sizeof(int) * (size_t)given.start[count])};
    for (int k = 0; k < given.start[count]; k++)
        result.start[given.item[k] + 2]++;
    for (int i = 0; i < items; i++)
        result.start[i + 2] += result.start[i + 1];
    for (int i = 0; i < count; i++)
        for (int k = given.start[i]; k < given.start[i + 1]; k++)
            result.item[result.start[given.item[k] + 1]++] = i;
    return result;
}

static bool find_edges(vz_arena *scratch, builder *b)
{
    const int nodes = b->graph.nodes;
    const lists members = nodes_of_groups(scratch, b);
    const lists groups = transposed(scratch, members, (int)b->model->groups, nodes);
    int *start = vz_alloc(scratch, sizeof(int) * ((size_t)nodes + 1));
    int *seen = vz_alloc(scratch, sizeof(int) * (size_t)nodes);
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (int node = 0; node < nodes; node++) {
        seen[node] = node + 1;
        for (int g = groups.start[node]; g < groups.start[node + 1]; g++)
            for (int k = members.start[groups.item[g]]; k < members.start[groups.item[g] + 1]; k++)
                if (seen[members.item[k]] != node + 1) {
                    seen[members.item[k]] = node + 1;
                    g_array_append_val(edges, members.item[k]);
                }
        /* An edge is up to nine entries of the matrix. */
        if (edges->len + (size_t)nodes > INT_MAX / 16)
            return false;
        start[node + 1] = (int)edges->len;
    }
    const lists sorted =
        transposed(scratch, (lists){start, (int *)(void *)edges->data}, nodes, nodes);
    b->graph.start = sorted.start;
    b->graph.neighbour = sorted.item;
    return true;
}

/* Returns each node's first unknown. */
static int *number(vz_arena *scratch, vz_solution *s, const builder *b, const int *order)
{
    const vz_model *model = b->model;
    int *first = vz_alloc(scratch, sizeof(int) * (size_t)b->graph.nodes);
    for (int i = 0; i < b->graph.nodes; i++) {
        const guint subject = b->subject[order[i]];
        first[order[i]] = s->unknowns;
        if (subject >= model->points) {
            s->of_set[subject - model->points] = s->unknowns;
            s->unknown[s->unknowns++] = (vz_net_unknown){subject - model->points, VZ_ORIENTATION};
            continue;
        }
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (is_free(model, subject, axis)) {
                s->of_point[subject][axis] = s->unknowns;
                s->unknown[s->unknowns++] = (vz_net_unknown){subject, axis};
            }
    }
    return first;
}

/* Each unknown's neighbours from itself on; their transpose is the upper triangle by columns. */
static void fill_pattern(vz_arena *arena, vz_solution *s, const vz_graph *graph, const int *order,
                         const int *first)
{
    g_autofree int *start = VZ_SCRATCH(int, (size_t)s->unknowns + 1);
    g_autofree int *item =
        VZ_SCRATCH(int, 5 * (size_t)graph->start[graph->nodes] + 3 * (size_t)s->unknowns);
    int count = 0;
    for (int i = 0; i < graph->nodes; i++) {
        const int node = order[i];
        const int end = first[node] + graph->unknowns[node];
        for (int unknown = first[node]; unknown < end; unknown++) {
            for (int own = unknown; own < end; own++)
                item[count++] = own;
            for (int k = graph->start[node]; k < graph->start[node + 1]; k++) {
                const int other = graph->neighbour[k];
                for (int j = 0; first[other] > unknown && j < graph->unknowns[other]; j++)
                    item[count++] = first[other] + j;
            }
            start[unknown + 1] = count;
        }
    }
    const lists columns = transposed(arena, (lists){start, item}, s->unknowns, s->unknowns);
    s->pattern = (vz_pattern){.size = s->unknowns, .start = columns.start, .row = columns.item};
}

bool vz_number_unknowns(vz_arena *arena, vz_solution *solution)
{
    const vz_model *model = solution->model;
    solution->unknown =
        vz_alloc(arena, sizeof(vz_net_unknown) * (3 * (size_t)model->points + model->sets));
    solution->of_point = vz_alloc(arena, sizeof *solution->of_point * model->points);
    solution->of_set = vz_alloc(arena, sizeof(int) * model->sets);
    for (guint i = 0; i < model->points; i++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            solution->of_point[i][axis] = -1;
    for (guint i = 0; i < model->sets; i++)
        solution->of_set[i] = -1;

    vz_arena *scratch = vz_arena_new();
    builder b = {.model = model};
    find_nodes(scratch, &b, solution->place);
    g_autofree int *order = find_edges(scratch, &b) ? vz_elimination_order(&b.graph) : NULL;
    if (order)
        fill_pattern(arena, solution, &b.graph, order, number(scratch, solution, &b, order));
    vz_arena_free(scratch);
    return order && vz_analyse(arena, &solution->pattern);
}
