/* Nested dissection by straight cuts through the plan, with CAMD's minimum degree within the pieces;
 * or minimum degree alone, where that costs less. */
#include "network/ordering.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/camd.h>

enum {
    SMALLEST_CUT = 48, /* nodes */
    DIRECTIONS = 4,
    BINS = 256
};

typedef struct {
    int first, count;
} piece;

typedef struct {
    const vz_graph *graph;
    int *node;  /* a piece is a range of these, and its separator is moved to its end */
    int *owner; /* the `first` of a node's piece; -1 once it is in a separator */
    int *bin, *side, *moved;
} dissection;

/* Between the bins `after` and the next. The separator is the rim of the near side or of the far one. */
typedef struct {
    double cost;
    int direction, after;
    bool far;
} cut;

static void fill_bins(const dissection *d, piece p, int direction)
{
    static const double ALONG[DIRECTIONS][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (int pass = 0; pass < 2; pass++)
        for (int i = p.first; i < p.first + p.count; i++) {
            const double *at = d->graph->place[d->node[i]].at;
            const double t =
                ALONG[direction][0] * at[VZ_AXIS_Y] + ALONG[direction][1] * at[VZ_AXIS_X];
            low = MIN(low, t);
            high = MAX(high, t);
            if (pass == 1) {
                const double share = (t - low) / (high - low);
                d->bin[d->node[i]] = share >= 0 && share <= 1 ? (int)(share * (BINS - 1)) : 0;
            }
        }
}

/* The least and the greatest bin of a node and its neighbours in its piece. */
static void span_of(const dissection *d, int node, int *low, int *high)
{
    *low = *high = d->bin[node];
    for (int k = d->graph->start[node]; k < d->graph->start[node + 1]; k++) {
        const int other = d->graph->neighbour[k];
        if (d->owner[other] == d->owner[node]) {
            *low = MIN(*low, d->bin[other]);
            *high = MAX(*high, d->bin[other]);
        }
    }
}

static void try_direction(const dissection *d, piece p, int direction, cut *best)
{
    int count[BINS] = {0};
    int change[2][BINS] = {{0}};
    fill_bins(d, p, direction);
    for (int i = p.first; i < p.first + p.count; i++) {
        const int node = d->node[i];
        int low = 0;
        int high = 0;
        span_of(d, node, &low, &high);
        count[d->bin[node]]++;
        change[0][d->bin[node]]++;
        change[0][high]--;
        change[1][low]++;
        change[1][d->bin[node]]--;
    }
    int near = 0;
    int rim[2] = {0, 0};
    for (int after = 0; after < BINS; after++) {
        near += count[after];
        for (int far = 0; far < 2; far++) {
            rim[far] += change[far][after];
            const double one = near - (far ? 0 : rim[0]);
            const double other = p.count - rim[far] - one;
            if (MIN(one, other) < p.count / 8.0)
                continue;
            const double cost = (rim[far] + 1) / (one * other);
            if (cost < best->cost)
                *best = (cut){cost, direction, after, far};
        }
    }
}

/* Sorts the piece into the near side, the far side and the separator. False if no cut will do. */
static bool dissect(const dissection *d, piece p, piece sides[2])
{
    cut best = {.cost = HUGE_VAL};
    for (int direction = 0; direction < DIRECTIONS; direction++)
        try_direction(d, p, direction, &best);
    if (isinf(best.cost))
        return false;
    fill_bins(d, p, best.direction);
    int count[3] = {0};
    for (int i = p.first; i < p.first + p.count; i++) {
        int low = 0;
        int high = 0;
        span_of(d, d->node[i], &low, &high);
        const bool far = d->bin[d->node[i]] > best.after;
        d->side[i] = far == best.far && low <= best.after && high > best.after ? 2 : far;
        count[d->side[i]]++;
    }
    sides[0] = (piece){p.first, count[0]};
    sides[1] = (piece){p.first + count[0], count[1]};
    int next[3] = {sides[0].first, sides[1].first, sides[1].first + count[1]};
    for (int i = p.first; i < p.first + p.count; i++) {
        d->moved[next[d->side[i]]++] = d->node[i];
        d->owner[d->node[i]] = d->side[i] == 2 ? -1 : sides[d->side[i]].first;
    }
    memcpy(d->node + p.first, d->moved + p.first, sizeof(int) * (size_t)p.count);
    return true;
}

/* Numbers the pieces and separators, each separator after the sides that it parts. */
static int *stages_of(const vz_graph *graph)
{
    const size_t nodes = (size_t)graph->nodes;
    g_autofree int *memory = VZ_SCRATCH(int, 5 * nodes);
    const dissection d = {
        graph, memory, memory + nodes, memory + 2 * nodes, memory + 3 * nodes, memory + 4 * nodes};
    g_autofree bool *begins = VZ_SCRATCH(bool, nodes + 1);
    for (int i = 0; i < graph->nodes; i++)
        d.node[i] = i;
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(piece));
    const piece whole = {0, graph->nodes};
    g_array_append_val(pieces, whole);
    for (guint i = 0; i < pieces->len; i++) {
        const piece p = g_array_index(pieces, piece, i);
        piece sides[2];
        if (p.count >= SMALLEST_CUT && dissect(&d, p, sides)) {
            begins[sides[1].first] = begins[sides[1].first + sides[1].count] = true;
            g_array_append_vals(pieces, sides, 2);
        }
    }
    int *stage = g_new(int, nodes);
    for (int i = 0, now = 0; i < graph->nodes; i++) {
        now += begins[i];
        stage[d.node[i]] = now;
    }
    return stage;
}

/* The multiplications of a factorisation in that order, about. */
static double cost_of(const vz_graph *graph, const int *order)
{
    const size_t nodes = (size_t)graph->nodes;
    g_autofree int *rank = VZ_SCRATCH(int, 4 * nodes);
    int *parent = rank + nodes;
    int *seen = parent + nodes;
    int *below = seen + nodes;
    for (int i = 0; i < graph->nodes; i++)
        rank[order[i]] = i;
    for (int i = 0; i < graph->nodes; i++) {
        parent[i] = -1;
        seen[i] = i;
        for (int k = graph->start[order[i]]; k < graph->start[order[i] + 1]; k++)
            for (int j = rank[graph->neighbour[k]]; j < i && seen[j] != i; j = parent[j]) {
                parent[j] = parent[j] < 0 ? i : parent[j];
                below[j] += graph->unknowns[order[i]];
                seen[j] = i;
            }
    }
    double cost = 0;
    for (int i = 0; i < graph->nodes; i++)
        cost += (double)graph->unknowns[order[i]] * below[i] * below[i];
    return cost;
}

static int *minimum_degree(const vz_graph *graph, const int *stage)
{
    g_autofree int *order = VZ_SCRATCH(int, (size_t)graph->nodes);
    if (camd_order(graph->nodes, graph->start, graph->neighbour, order, NULL, NULL, stage) <
        CAMD_OK)
        return NULL;
    return g_steal_pointer(&order);
}

int *vz_elimination_order(const vz_graph *graph)
{
    g_autofree int *plain = minimum_degree(graph, NULL);
    if (!plain || graph->nodes < 4 * SMALLEST_CUT)
        return g_steal_pointer(&plain);
    g_autofree int *stage = stages_of(graph);
    g_autofree int *dissected = minimum_degree(graph, stage);
    if (dissected && cost_of(graph, dissected) < cost_of(graph, plain))
        return g_steal_pointer(&dissected);
    return g_steal_pointer(&plain);
}
