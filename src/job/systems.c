#include "job/systems.h"

const vz_system vz_systems[] = {
    {"local", "local", "y", "x", false, false},    {"s-jtsk", "S-JTSK", "Y", "X", false, true},
    {"pl-2000", "PL-2000", "Y", "X", true, false}, {"htrs96", "HTRS96/TM", "E", "N", false, false},
    {"d96", "D96/TM", "e", "n", false, false},
};
