#include "import/registry/vfk_rows.h"

#define POINT_COLUMNS                                                                  \
    {                                                                                  \
        "ID", "?STAV_DAT", "KATUZE_KOD", "CISLO_BODU", "SOURADNICE_Y", "SOURADNICE_X", \
            "?CISLO_ZPMZ", "?CISLO_TL", "?KODCHB_KOD"                                  \
    }

const vz_vfk_layout vz_vfk_layouts[VZ_VFK_BLOCKS] = {
    [VZ_VFK_SOBR] = {"SOBR", POINT_COLUMNS},
    [VZ_VFK_SPOL] = {"SPOL", POINT_COLUMNS},
    [VZ_VFK_PAR] = {"PAR",
                    {"ID", "?STAV_DAT", "KATUZE_KOD", "KMENOVE_CISLO_PAR", "PODDELENI_CISLA_PAR",
                     "?PRIZNAK_KONTEXTU", "?DRUH_CISLOVANI_PAR", "?VYMERA_PARCELY"}},
    [VZ_VFK_HP] = {"HP",
                   {"ID", "?STAV_DAT", "PAR_ID_1", "PAR_ID_2", "?TYPPPD_KOD", "?PRIZNAK_KONTEXTU"}},
    [VZ_VFK_SBP] = {"SBP",
                    {"HP_ID", "?STAV_DAT", "BP_ID", "PORADOVE_CISLO_BODU", "PARAMETRY_SPOJENI",
                     "?PRIZNAK_KONTEXTU"}}};
