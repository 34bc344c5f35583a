/* Lists and runs the geometric rules. */
#include "ifc/geometry/geometry.h"

#include "ifc/geometry/4_rules/rules.h"

const xp_rule_info *ifc_geometry_rule(const xp_schema *schema, size_t index)
{
    for (int rule = 0; rule < GEOMETRY_RULE_COUNT; rule++)
        if (geometry_rule_applies((geometry_rule)rule, schema) && index-- == 0)
            return geometry_rule_info((geometry_rule)rule);
    return NULL;
}

bool ifc_check_geometry(const ifc_inspection *inspection)
{
    ifc_scene scene = {0};
    ifc_open_scene(&scene, inspection);
    ifc_survey_precisions(&scene);
    check_joints(&scene);
    check_shells(&scene);
    check_faces(&scene);
    check_repeated_points(&scene);
    check_indexed_curves(&scene);
    check_linear_placements(&scene);
    check_profiles(&scene);
    ifc_free_precisions(&scene);
    return !scene.out_of_memory;
}
