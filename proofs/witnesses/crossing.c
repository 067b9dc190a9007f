#include "../../src/solver/crossing.c"

#include "witness.h"

/* The first line runs 1 to the right of a base of 5. The centre has the chainage 5 and the offset 5
 * on it, so a radius of 5 leaves half a chord of 3. */
#define FIGURE                                     \
    const vz_moved_line l = {{1, 2}, {4, 6}, 1};   \
    const vz_moved_line m = {{0, 0}, {12, 5}, -2}; \
    const vz_point centre = {8, 3};                \
    const circle_chord c = {5, 5, 9}

WITNESS(meeting_chainage)
{
    FIGURE;
    meeting_chainage(l, m, 5, 13);
}

WITNESS(have_lengths)
{
    FIGURE;
    //@ ghost have_lengths(l, m, 5, 13);
}

WITNESS(on_moved_line)
{
    FIGURE;
    on_moved_line(l, 5, 2);
}

WITNESS(meeting_point)
{
    FIGURE;
    meeting_point(l, m, 5, 13);
}

WITNESS(chainage_on)
{
    FIGURE;
    chainage_on(l, 5, centre);
}

WITNESS(by_pythagoras)
{
    FIGURE;
    //@ ghost by_pythagoras(c, l, centre, 5, (vz_point){3, 3});
}

WITNESS(at_an_end)
{
    FIGURE;
    //@ ghost at_an_end(c, l, centre, 5, 3, (vz_point){3, 3});
}

WITNESS(one_place)
{
    FIGURE;
    //@ ghost one_place(l, 5, centre, (vz_point){3, 3});
}

WITNESS(chord_cut)
{
    FIGURE;
    chord_cut(l, 5, centre, 5);
}

WITNESS(chord_end)
{
    FIGURE;
    //@ ghost const vz_point rival = {3, 3};
    chord_end(c, l, -3) /*@ ghost (centre, 5, rival) */;
}

WITNESS(chord_ends)
{
    FIGURE;
    //@ ghost const vz_point rival = {3, 3};
    chord_ends(c, l) /*@ ghost (centre, 5, rival) */;
}

WITNESS(has_radius)
{
    //@ ghost has_radius((vz_point){3, 3}, (vz_point){8, 8}, (vz_point){11, 7}, (vz_point){8, 3}, 5);
}
