/* The rule sets. An origin begins with "law" only where the limit was read in the statute. */
#include "job/limits.h"

#include "base/phrase.h"

#include <stddef.h>

#define GROMA N_("Groma's output; not law")
#define COURSE N_("a course text; not law")
#define DECREE_31 N_("law: decree 31/1995, annex 10.2")
#define AREAS N_("law: decree 357/2013, annex 14.9; roots from secondary sources")
#define MINOR_CONTROL N_("law: decree 357/2013, annex 12.9 to 12.11")
#define POLISH N_("law: Dz.U. 2022 poz. 1670")

static const vz_rule czech[] = {
    {VZ_LIMIT_M_POS, 0, "√2 · m", N_("law: decree 357/2013, annex 13.9, 15.6")},
    {VZ_LIMIT_REPEAT_POINT, 0, "2 · √2 · m",
     N_("law: decree 357/2013, annex 13.2, 13.3, 13.7; root from secondary sources")},
    {VZ_LIMIT_CHECK_DISTANCE, 0, "2 · √2 · m · (d + 12) / (d + 20)",
     N_("law: decree 357/2013, annex 13.5, 13.6")},
    {VZ_LIMIT_AREA, 3, "2", AREAS},
    {VZ_LIMIT_AREA, 4, "0.4 · √P + 4", AREAS},
    {VZ_LIMIT_AREA, 5, "1.2 · √P + 12", AREAS},
    {VZ_LIMIT_AREA, 6, "0.3 · √P + 3", AREAS},
    {VZ_LIMIT_AREA, 7, "0.8 · √P + 8", AREAS},
    {VZ_LIMIT_AREA, 8, "2 · √P + 20", AREAS},
    {VZ_LIMIT_INTERSECTION_ANGLE, 0, "30", DECREE_31},
    {VZ_LIMIT_STATION_ANGLE, 0, "30", DECREE_31},
    {VZ_LIMIT_ORIENTATIONS, 0, "2", DECREE_31},
    {VZ_LIMIT_TRAVERSE_LENGTH, 0, "2000", DECREE_31},
    {VZ_LIMIT_OPEN_LENGTH, 0, "250", DECREE_31},
    {VZ_LIMIT_OPEN_BENDS, 0, "2", DECREE_31},
    {VZ_LIMIT_POLAR_LENGTH, 0, "1000", DECREE_31},
    {VZ_LIMIT_CONTROL_XY, 0, "2 · 0.06", MINOR_CONTROL},
    {VZ_LIMIT_CONTROL_SHARE, 0, "40", MINOR_CONTROL},
    {VZ_LIMIT_ORIENTATION, 0, "0.08", GROMA},
    {VZ_LIMIT_ORIENTATION_DISTANCE, 0, "0.012 · √s + 0.1", GROMA},
    {VZ_LIMIT_LINE_LENGTH, 0, "0.012 · √s + 0.1", GROMA},
    {VZ_LIMIT_F_ANGLE, 0, "0.1 · √(n + 3)", COURSE},
    {VZ_LIMIT_F_LINEAR, 0, "0.005 · √L + 0.1", COURSE},
    {VZ_LIMIT_COUNT, 0, NULL, NULL},
};

static const vz_rule polish[] = {
    {VZ_LIMIT_M_POS, 1, "0.1", POLISH},           {VZ_LIMIT_M_POS, 2, "0.3", POLISH},
    {VZ_LIMIT_M_POS, 3, "0.5", POLISH},           {VZ_LIMIT_CONTROL_POSITION, 0, "0.1", POLISH},
    {VZ_LIMIT_CONTROL_HEIGHT, 0, "0.05", POLISH}, {VZ_LIMIT_COUNT, 0, NULL, NULL},
};

const vz_rule_set vz_rule_sets[] = {
    {.keyword = "cz",
     .name = N_("Czech cadastre"),
     .rules = czech,
     .best_quality = 3,
     .worst_quality = 8,
     .m_xy = {[3] = "0.14", "0.26", "0.50", "0.21", "0.50", "1.00"},
     .spreads_areas = true,
     .attestation = "Náležitostmi a přesností odpovídá právním předpisům."},
    {.keyword = "pl",
     .name = N_("Polish technical standards"),
     .rules = polish,
     .best_quality = 1,
     .worst_quality = 3,
     .traverse_note = N_("The misclosures are only spread. Polish rules ask for survey control to "
                         "be adjusted by least squares, which this sheet does not meet."),
     .area_note = N_(
         "This is the plane area; the projection correction of a registered area is not applied."),
     .control_note = N_("Polish rules ask for the higher control to be held free of error, which "
                        "this adjustment does not do."),
     .hectares = true},
    {.keyword = NULL},
};
