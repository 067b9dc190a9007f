/* A transformation between two systems, as the free station and the transformations share it. */
#ifndef VZ_FITTING_H
#define VZ_FITTING_H

#include "reference/helmert.h"
#include "solver/moments.h"
#include "survey/points.h"

typedef struct {
    size_t count;
    vz_site *sites; /* the common points */
    vz_xy *local;   /* their places in the other system */
    bool scaled;
    const char *prefix; /* of the results */
    bool sighted;       /* the local points are a station's, which seeks its own blunder */
    vz_helmert exact;
    vz_similarity solved;
} vz_fitting;

/* With room for so many common points. */
vz_fitting vz_fitting_new(vz_work *w, size_t room, bool scaled);
void vz_fitting_add(vz_fitting *f, vz_site site, vz_xy local);
/* The common points in the job's system. */
const vz_xy *vz_fitting_known(vz_work *w, const vz_fitting *f);

/* Fits, and enters the parameters and the residuals on the sheet. False if nothing fits. */
bool vz_fitting_solve(vz_work *w, vz_fitting *f);

/* A point of the other system in the job's; it has an accuracy if `ellipse` could be filled. */
vz_fix vz_fitted(vz_work *w, const vz_fitting *f, vz_xy local, vz_ellipse *ellipse);

#endif
