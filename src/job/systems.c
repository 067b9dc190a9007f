#include "job/systems.h"

const vz_system vz_systems[] = {
    {"local", "local", "y", "x", .compass = "ne"},
    {"s-jtsk", "S-JTSK", "Y", "X", .south = true, .compass = "sw"},
    {"pl-2000", "PL-2000", "Y", "X", .x_first = true, .compass = "ne"},
    {"htrs96", "HTRS96/TM", "E", "N", .compass = "ne"},
    {"d96", "D96/TM", "e", "n", .compass = "ne"},
};
