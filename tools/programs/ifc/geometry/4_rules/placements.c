/* LIP002: a linear placement also gives its position in coordinates, and the two agree. */
#include "ifc/geometry/2_curves/station.h"
#include "ifc/geometry/4_rules/rules.h"

#define TOLERANCE 1e-4 /* in metres */

/* Both positions are relative to PlacementRelTo, so that plays no part. */
static void check_placement(ifc_scene *scene, const xp_instance *placement, void *curves)
{
    const xp_instance *relative = ifc_ref_named(placement, "RelativePlacement");
    const xp_instance *point = ifc_ref(scene, relative, TERM_PLACEMENT_LOCATION);
    station found = station_of(curves, point);
    const xp_instance *fallback = ifc_ref(scene, placement, TERM_LINEAR_FALLBACK);
    if (!fallback) {
        const xp_rule_info *rule = geometry_rule_info(RULE_FALLBACK_GIVEN);
        if (xp_may_be_lost(placement, scene->ids[TERM_LINEAR_FALLBACK]))
            return;
        if (vec_is_known(found.point) && isfinite(found.leeway))
            ifc_report(scene->inspection, rule, placement, NULL,
                       "It has none; its X and Y would be %s.", phrase_in_plan(found.point).text);
        else
            ifc_report(scene->inspection, rule, placement, NULL, "It has none.");
        return;
    }

    const xp_instance *location = ifc_ref(scene, fallback, TERM_PLACEMENT_LOCATION);
    vec given = ifc_point(scene, location), error = vec_minus(given, found.point);
    double tolerance = TOLERANCE / scene->metres;
    if (fabs(error.x) <= tolerance && fabs(error.y) <= tolerance)
        return;
    if (found.excuse && !(hypot(error.x, error.y) > found.leeway))
        report_undecided(scene, RULE_FALLBACK_RIGHT, placement, found.obstacle, found.excuse);
    else if (vec_is_known(error))
        ifc_report(scene->inspection, geometry_rule_info(RULE_FALLBACK_RIGHT), placement,
                   &(ifc_culprits){{location}, 1},
                   "It has %s, but %s leads to %s, which is %.3g from there.",
                   phrase_in_plan(given).text, phrase_of_instance(point).text,
                   phrase_in_plan(found.point).text, hypot(error.x, error.y));
}

void check_linear_placements(ifc_scene *scene)
{
    if (!scene->ids[TERM_POINT_BY_DISTANCE] || !ifc_all(scene, TERM_LINEAR_PLACEMENT).count)
        return;
    atlas *curves = atlas_new(scene);
    if (curves) {
        ifc_check_each(scene, TERM_LINEAR_PLACEMENT, check_placement, curves);
        atlas_free(curves);
    }
}
