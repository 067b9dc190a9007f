/* A computing statement, and all that it works with. */
#ifndef VZ_METHOD_H
#define VZ_METHOD_H

#include "survey/distances.h"
#include "survey/noise.h"
#include "survey/orientation.h"
#include "survey/points.h"
#include "survey/sights.h"
#include "write/chart.h"
#include "write/check.h"
#include "write/sketch.h"
#include "write/table.h"

typedef struct {
    const char *usage;
    const char *title;
    const char *
        proved; /* for the protocol's evidence, in a surveyor's words; NULL if another method's holds */
    /* Takes its data, runs solver and reference, and fills the sheet. The statement fits usage. */
    void (*compute)(vz_work *w);
} vz_method;

#endif
