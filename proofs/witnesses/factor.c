#include "../../src/solver/factor.c"

#include "witness.h"

/* Frama-C 25 mistypes an array of constants, so the entries are counted from z = vz_root(0). */
#define ROW(a, b) ((vz_row){{z + (a), z + (b), z, z, z, z, z, z, z, z}})
#define FACTOR(first, second) ((vz_factor){{first, second, nil, nil, nil, nil, nil, nil, nil, nil}})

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
    vz_factor_add(FACTOR(ROW(1, 2), ROW(0, 5)), FACTOR(ROW(2, 2), ROW(3, 2)));
}

WITNESS(vz_factor_solve)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    vz_factor_solve(FACTOR(ROW(1, 2), ROW(0, 5)), 2);
}

WITNESS(vz_column_squares)
{
    const double z = vz_root(0);
    //@ assert Is(z, 0);
    const vz_row nil = ROW(0, 0);
    vz_column_squares(FACTOR(ROW(1, 2), ROW(0, 5)), 1);
}
