#include "job/remark.h"

void vz_source_remark(vz_arena *arena, vz_source *source, const char *phrase, const char *detail)
{
    if (!source->remarks)
        source->remarks = vz_list(arena);
    vz_remark *remark = VZ_NEW(arena, vz_remark);
    *remark = (vz_remark){phrase, detail ? vz_printf(arena, "%s", detail) : NULL};
    g_ptr_array_add(source->remarks, remark);
}
