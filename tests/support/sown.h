/* Seeded networks with a known truth. Directions have 1 mgon, lengths 2 mm. */
#ifndef VZ_SOWN_H
#define VZ_SOWN_H

#include "base/random.h"
#include "network/settle.h"

typedef struct {
    vz_arena *arena;
    vz_random random;
    vz_network network;
    GArray *truth; /* vz_net_place */
} sown;

typedef enum {
    GRID,          /* directions and distances between neighbours; the corners are given */
    TRIANGULATION, /* directions alone */
    TRILATERATION, /* distances alone */
    FREE_STATIONS, /* which see only targets, and never each other */
    TRAVERSES,     /* that meet at a node, observed both ways */
    LEVELLING,
    SPATIAL, /* directions, slope distances and zenith angles */
    RANGES,  /* slope distances alone */
    VECTORS,
    SOWN_KINDS
} sown_kind;

extern const char *const sown_names[SOWN_KINDS];

sown *sow_nothing(vz_arena *arena, guint seed);
/* With about side^2 points, and no starting values. */
sown *sow(vz_arena *arena, sown_kind kind, guint side, guint seed);

guint sow_point(sown *s, vz_net_place at, vz_role plan, vz_role height);
/* A direction joins the set of the last observation if that is from the same station. */
void sow_sight(sown *s, vz_obs_kind kind, guint from, guint to);
void sow_angle(sown *s, guint at, guint back, guint to);

vz_net_point *sown_point(const sown *s, guint p);
vz_observation *sown_observation(const sown *s, guint i);
vz_exact sown_number(const sown *s, double value);
void sow_given(sown *s, guint p, vz_net_place at);
vz_net_place sown_truth(const sown *s, guint p);

vz_settled settle(const sown *s);
/* The squares at the minimum that is reached from the truth. */
double true_squares(const sown *s);

#endif
