/* IFC106: marks all that the rooted instances lead to, and reports the rest. */
#include "ifc/normative/reach.h"

#include <stdlib.h>
#include <string.h>

#include "ifc/normative/labels.h"

const xp_rule_info ifc_reach_rule = {.name = "Resource.ReachableFromRoot",
                                     .code = "IFC106",
                                     .description =
                                         "An instance with no GlobalId should be used, directly or "
                                         "through others, by one that has a GlobalId.",
                                     .rule_set = IFC_NORMATIVE,
                                     .severity = XP_WARNING};

/* By these, what only describes an instance is reached from it. */
static const char *const followed_inverses[] = {"StyledByItem",
                                                "LayerAssignment",
                                                "LayerAssignments",
                                                "HasCoordinateOperation",
                                                "HasSubContexts",
                                                "HasProperties",
                                                "HasRepresentation",
                                                "HasColours",
                                                "HasTextures",
                                                "HasShapeAspects",
                                                "WellKnownText",
                                                "Relates",
                                                "RelatesTo",
                                                "IsRelatedWith",
                                                "IsRelatedBy",
                                                "IsPointedTo",
                                                "IsPointer",
                                                "ApprovedResources",
                                                "HasApprovals",
                                                "PropertyDependsOn",
                                                "PropertyForDependance",
                                                "PropertiesForConstraint",
                                                "HasConstraints",
                                                "ExternalReferenceForResources",
                                                "HasExternalReference",
                                                "HasExternalReferences",
                                                NULL};

typedef struct reach {
    const ifc_inspection *inspection;
    ifc_labels *labels;
    const xp_instance **users; /* by index: the first that refers to one that is not reached */
} reach;

static void note_user(const reach *all, const xp_instance *user, xp_value value)
{
    for (size_t i = 0; value.kind >= XP_LIST && i < value.count; i++)
        note_user(all, user, xp_at(value, i));
    const xp_instance *target = xp_ref_of(value);
    if (target && target->index != user->index && !ifc_label_at(all->labels, target->index) &&
        !all->users[target->index])
        all->users[target->index] = user;
}

/* The index of all references would tell, but costs more than the whole rule. */
static void note_uses_by(const reach *all, const xp_instance *user)
{
    const xp_schema *schema = xp_schema_of(all->inspection->model);
    xp_id attribute = 0;
    for (size_t i = 0; user && (attribute = xp_instance_attribute_at(user, i)) != 0; i++)
        if (xp_about_attribute(schema, attribute).kind == XP_EXPLICIT)
            note_user(all, user, xp_get(user, attribute));
}

static void report(const reach *all, const xp_instance *instance)
{
    if (!instance || strcmp(xp_entity_name(instance), "?") == 0)
        return;
    const xp_instance *user = all->users[instance->index];
    if (user)
        ifc_report(all->inspection, &ifc_reach_rule, instance, &(ifc_culprits){{user}, 1},
                   "It is used by #%llu, but %s.", (unsigned long long)user->name,
                   ifc_label_at(all->labels, user->index)
                       ? "a relationship between resources does not count"
                       : "nothing with a GlobalId leads to that");
    else
        ifc_report(all->inspection, &ifc_reach_rule, instance, NULL, "Nothing uses it.");
}

static void for_each_unreached(const reach *all, void (*visit)(const reach *, const xp_instance *))
{
    const xp_model *model = all->inspection->model;
    for (size_t i = 0, count = xp_instance_count(model); i < count; i++)
        if (!ifc_label_at(all->labels, i))
            visit(all, xp_instance_at(model, i));
}

bool ifc_check_reach(const ifc_inspection *inspection)
{
    const xp_model *model = inspection->model;
    xp_id dead_end = xp_type_named(xp_schema_of(model), "IfcResourceLevelRelationship");
    xp_refs roots = xp_instances_of(model, xp_type_named(xp_schema_of(model), "IfcRoot"));
    reach all = {inspection, ifc_new_labels(inspection, (ifc_route){followed_inverses, dead_end}),
                 (const xp_instance **)calloc(xp_instance_count(model) + 1, sizeof *all.users)};
    bool done =
        all.labels && all.users && roots.kind != XP_UNSET && ifc_label_from(all.labels, roots, 1);
    if (done) {
        for_each_unreached(&all, note_uses_by);
        xp_refs dead_ends = xp_instances_of(model, dead_end);
        for (size_t i = 0; i < dead_ends.count; i++)
            note_uses_by(&all, xp_ref_at(dead_ends, i));
        for_each_unreached(&all, report);
    }
    ifc_free_labels(all.labels);
    free((void *)all.users);
    return done;
}
