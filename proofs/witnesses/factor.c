#include "../../src/solver/factor.c"

#include "witness.h"

/* Frama-C 25 mistypes an array of constants, so the entries are counted from z = vz_root(0). */
#define ROW(a, b) ((vz_row){{z + (a), z + (b), z, z, z, z, z, z, z, z}})
#define FACTOR(first, second) ((vz_factor){{first, second, nil, nil, nil, nil, nil, nil, nil, nil}})

/* It takes the column (1, 2, 2) to (3, 0, 0), and (2, 3, 2) to (4, 0, -1). */
#define MIRROR ((mirror){1, 3, 1.0 / 3, 0.25, ROW(2, 2)})

WITNESS(balanced)
{
    //@ ghost balanced(1, 3, 8, 1, 8, 3, 1, 2, 10, 4, 1.5);
}

WITNESS(preserved)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    (void)z;
    //@ ghost preserved(MIRROR, 1, ROW(2, 2), 3, ROW(0, 0), 2, ROW(3, 2), 4, ROW(0, -1));
}

WITNESS(moved)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    (void)nil;
    //@ ghost moved(MIRROR, 0, 0, 1, ROW(1, 2), FACTOR(ROW(2, 2), ROW(3, 2)), ROW(3, 4), FACTOR(nil, ROW(0, -1)));
}

WITNESS(mirror_of)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    mirror_of(2, ROW(3, 6));
}

WITNESS(with_entry)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    with_entry(ROW(0, 2), 0, 5) /*@ ghost (ROW(3, 4)) */;
}

WITNESS(vz_factor_add)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    vz_factor_add(FACTOR(ROW(1, 2), ROW(0, 5)), FACTOR(ROW(2, 2), ROW(3, 2))) /*@ ghost (0, 1) */;
}

WITNESS(vz_factor_solve)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    vz_factor_solve(FACTOR(ROW(1, 2), ROW(0, 5)), 2) /*@ ghost (1) */;
}

WITNESS(vz_column_squares)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    vz_column_squares(FACTOR(ROW(1, 2), ROW(0, 5)), 1);
}
