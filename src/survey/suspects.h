/* Choosing among the explanations of a failed check. They are tried in doubles, since only names
 * come of them. */
#ifndef VZ_SURVEY_SUSPECTS_H
#define VZ_SURVEY_SUSPECTS_H

#include "write/limits.h"

/* How observations fit once an explanation is granted. */
typedef struct {
    double load;    /* the largest residual over its limit */
    double squares; /* the sum of the squared residuals, each over its usual size */
    int redundancy; /* without any, they fit whatever they are */
} vz_misfit;

void vz_misfit_add(vz_misfit *m, double residual, double limit, double usual);

/* Trying each observation takes time by the square of their number, and each pair by the cube. */
enum {
    VZ_MOST_SUSPECTS = 200,
    VZ_MOST_PAIRED = 30
};

GArray *vz_suspects(vz_work *w);

/* Enters an explanation if the rest then pass. It gives up `freed` figures. `format` is a phrase
 * that takes the point that is blamed, and perhaps a second one. */
bool vz_suspect(GArray *suspects, vz_misfit misfit, int freed, const char *format,
                const char *point, const char *second);

/* Names the one that fits clearly best, or says that it cannot be told. */
void vz_name_suspect(vz_work *w, GArray *suspects, const char *place);

/* Whether neither the job nor its rules have set it. */
bool vz_is_default(vz_limit limit);

#endif
