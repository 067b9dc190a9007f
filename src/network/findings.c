#include "network/findings.h"

#include "base/phrase.h"

const char *vz_lack_phrase(vz_lack_kind kind)
{
    static const char *const phrases[VZ_LACK_KINDS] = {
        [VZ_LACK_UNOBSERVED] = N_("Undetermined: %s. No observation gives the position."),
        [VZ_LACK_ONE_DIRECTION] = N_("Undetermined: %s. There is only one direction; add a "
                                     "distance, or a direction from another station."),
        [VZ_LACK_ONE_DISTANCE] = N_("Undetermined: %s. There are too few distances; add a "
                                    "direction, or a distance from another point."),
        [VZ_LACK_ONE_ANGLE] = N_("Undetermined: %s. The station has too few sights; add a "
                                 "distance, or a direction to another point."),
        [VZ_LACK_HEIGHT] = N_("Undetermined: %s. No observation gives the height."),
        [VZ_LACK_GEOMETRY] = N_("Undetermined: %s. The position can change while every "
                                "observation stays the same; add one across the others."),
        [VZ_LACK_CONNECTION] = N_("Not connected: %s. No observation joins this part to a given "
                                  "point or to the datum."),
        [VZ_LACK_POSITION] = N_("No datum for the position of %s. Give a point, or name datum "
                                "points with approximate coordinates."),
        [VZ_LACK_ROTATION] = N_("No orientation for %s. Add a bearing, or a sight to a second "
                                "given or datum point."),
        [VZ_LACK_SCALE] = N_("No scale for %s. Add a distance, or a second given or datum point."),
        [VZ_LACK_LEVEL] = N_("No datum for the height of %s. Give a height, or name datum points "
                             "with approximate heights."),
        [VZ_LACK_TILT] = N_("No vertical for %s. Add zenith angles or height differences, or "
                            "given heights that are not in one line."),
        [VZ_LACK_SIDE] = N_("Two positions fit the observations alike: %s. Choose one with "
                            "approximate coordinates (approx), or add an observation."),
        [VZ_LACK_START] = N_("Determined, but no starting value was found: %s. Give approximate "
                             "coordinates (approx)."),
    };
    return phrases[kind];
}

const char *vz_cause_phrase(vz_cause cause)
{
    static const char *const phrases[VZ_CAUSES] = {
        [VZ_CAUSE_TARGET] = N_("It would fit if its target were %s."),
        [VZ_CAUSE_BACK] = N_("It would fit if its backsight were %s."),
        [VZ_CAUSE_STATION] = N_("It would fit if its station were %s."),
        [VZ_CAUSE_HALF_TURN] = N_("It is half a turn off, as if read in the other face."),
        [VZ_CAUSE_FACE] = N_("It would fit if it were counted the other way round."),
        [VZ_CAUSE_DECIMAL] = N_("It would fit with its decimal point moved."),
        [VZ_CAUSE_SIGN] = N_("It would fit with the other sign."),
        [VZ_CAUSE_SWAPPED_AXES] = N_("The given point %s would fit with its y and x swapped."),
        [VZ_CAUSE_POSITION] = N_("The given position of %s does not fit the observations."),
        [VZ_CAUSE_HEIGHT] = N_("The given height of %s does not fit the observations."),
    };
    return phrases[cause];
}
