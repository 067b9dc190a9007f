/* All of Vizura's proved solvers. They need the C library and nothing else. */
#ifndef VIZURA_SOLVER_H
#define VIZURA_SOLVER_H

#include "arc.h"
#include "area.h"
#include "centre.h"
#include "chainage.h"
#include "cone.h"
#include "connect.h"
#include "crossing.h"
#include "cut.h"
#include "heights.h"
#include "intersect.h"
#include "inverse.h"
#include "moments.h"
#include "quadric.h"
#include "resect.h"
#include "resect2.h"
#include "segment.h"
#include "shell.h"
#include "station.h"
#include "traverse.h"

#endif
