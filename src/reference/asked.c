#include "reference/node.h"

vz_real vz_asked(vz_calc *calc, vz_question question, bool recomputed)
{
    vz_real x = vz_node_new(calc, VZ_OP_ASKED, NULL, NULL);
    if (!x->asked)
        x->asked = g_new(vz_asking, 1);
    *x->asked = (vz_asking){question, -1};
    x->recomputed = recomputed;
    return x;
}
