#include "method/adjust/gather.h"
#include "method/method.h"

static void compute(vz_work *w)
{
    vz_adjustment *n = vz_gather_network(w, NULL);
    const vz_network *network = n->network;
    w->refused = w->refused || (network->observations->len == 0 && w->job->messages->errors > 0);
    if (network->observations->len == 0 && !w->refused)
        vz_refuse(w, w->statement->keyword.where,
                  "there is nothing to adjust; put sights, distances, angles, bearings, levelling "
                  "or vectors above this line");
    if (vz_ready(w))
        vz_write_adjustment(w, n);
    vz_store_network(w, n);
}

const vz_method vz_adjust_method = {
    "adjust [NAME] [errors=apriori|aposteriori]", N_("Network adjustment"),
    N_("The observation equations and their derivatives, and the arithmetic of the check that "
       "accepts a solution."),
    compute};
