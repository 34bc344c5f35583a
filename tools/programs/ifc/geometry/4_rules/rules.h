/* The geometric rules, the checks that report them, and the words that those share. */
#ifndef IFC_GEOMETRY_RULES_H
#define IFC_GEOMETRY_RULES_H

#include "ifc/geometry/1_scene/precision.h"

typedef enum geometry_rule {
    RULE_PLAN_JOINED,
    RULE_PLAN_SMOOTH,
    RULE_GRADIENT_JOINED,
    RULE_GRADIENT_SMOOTH,
    RULE_SHELL_CONNECTED,
    RULE_FACE_PLANAR,
    RULE_SHELL_CLOSED,
    RULE_FACE_SET_CLOSED,
    RULE_LOOP_POINTS,
    RULE_POLYLINE_POINTS,
    RULE_POLYLINE_CLOSURE,
    RULE_INDEXED_POINTS,
    RULE_INDEXED_ARCS,
    RULE_FALLBACK_GIVEN,
    RULE_FALLBACK_RIGHT,
    RULE_PROFILE_SIMPLE,
    GEOMETRY_RULE_COUNT
} geometry_rule;

const xp_rule_info *geometry_rule_info(geometry_rule rule);
bool geometry_rule_applies(geometry_rule rule, const xp_schema *schema);

/* Warns that a rule was not checked on an instance, as `obstacle` ... `excuse`. With no excuse it
 * says nothing, since the cause is then a fault that has a finding of its own. */
void report_undecided(const ifc_scene *scene, geometry_rule rule, const xp_instance *instance,
                      const xp_instance *obstacle, const char *excuse);
void report_stray_index(const ifc_scene *scene, geometry_rule rule, const xp_instance *instance,
                        int64_t index);

typedef struct phrase {
    char text[96];
} phrase;

/* "#12", "(1, 2.5)", "(1, 2.5, 0)", and "1 arc" or "2 arcs". */
phrase phrase_of_instance(const xp_instance *instance);
phrase phrase_in_plan(vec point);
phrase phrase_in_space(vec point);
phrase phrase_of_count(size_t count, const char *noun);

void check_joints(ifc_scene *scene);
void check_shells(ifc_scene *scene);
void check_faces(ifc_scene *scene);
void check_repeated_points(ifc_scene *scene);
void check_indexed_curves(ifc_scene *scene);
void check_linear_placements(ifc_scene *scene);
void check_profiles(ifc_scene *scene);

#endif
