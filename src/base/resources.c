#include "base/resources.h"

#include <string.h>

const char *vz_resource_text(const char *name)
{
    for (const vz_resource *r = vz_resources; r->name; r++)
        if (strcmp(r->name, name) == 0)
            return (const char *)r->text;
    return NULL;
}

bool vz_build_is_proved(void)
{
    return strstr(vz_resource_text("proofs/record.json"), vz_solver_hash) != NULL;
}
