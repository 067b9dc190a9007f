/* Local frames: grown from one pair of points, and transformed into the network's own. */
#ifndef VZ_START_LOCAL_H
#define VZ_START_LOCAL_H

#include "base/random.h"
#include "network/start/frame.h"

/* What the search for one start keeps. */
typedef struct {
    vz_frame world, local;
    vz_rough *loose_heights; /* of a local frame that is not upright */
    guint variant, choices;
    bool pointwise; /* guesses are of single points, and not of where a local frame lies */
    vz_random random;
    guint guessing_from; /* the first step of the world's trail that is arbitrary, or VZ_NOBODY */
    guint placed_anew;   /* the steps of that trail from here on have not been grown from */
    GArray *forks, *height_forks;
} vz_search;

/* The side to take where nothing decides. */
int vz_choose_side(vz_search *search);

/* Marks all that is placed from now on as arbitrary. */
void vz_begin_guessing(vz_search *search);

/* Places and heights that follow from what is new in the world. */
void vz_grow_world(vz_search *search);

typedef enum {
    VZ_ON_PLACED,  /* points of the world */
    VZ_ON_STARTS,  /* and given starting values */
    VZ_ON_ANYTHING /* what these leave open is chosen */
} vz_footing;

/* Joins all local frames that can be joined so, and says whether there was one. */
bool vz_join_frames(vz_search *search, vz_footing footing);

#endif
