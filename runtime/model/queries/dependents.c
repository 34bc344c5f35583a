/* Instances of entities that a schema has only as values of attributes (ISO 10303-11, 11.2). */
#include "model/queries/dependents.h"

#include "model/constraints.h"
#include "model/model.h"
#include "model/queries/users.h"

static bool is_dependent(const xp_shape *shape)
{
    for (size_t i = 0; i < shape->part_count; i++)
        if ((xp_type_standing(shape->schema, shape->parts[i]) & XP_INDEPENDENT) &&
            xp_is_leaf(shape->schema, shape->parts, shape->part_count, shape->parts[i]))
            return false;
    return shape->part_count && !shape->fault;
}

static bool has_other_user(const xp_users *index, const xp_instance *instance)
{
    xp_refs users = xp_users_of(index, instance);
    for (size_t i = 0; i < users.count; i++)
        if (xp_ref_at(users, i) != instance)
            return true;
    return xp_may_lack_users(instance);
}

void xp_find_unused_dependents(const xp_model *model, xp_findings *findings)
{
    size_t count = model->schema->standings ? xp_instance_count(model) : 0;
    for (size_t i = 0; i < count; i++) {
        const xp_instance *instance = xp_instance_at(model, i);
        if (!is_dependent(instance->shape))
            continue;
        const xp_users *index = xp_users_index(model, 0);
        if (!index) {
            findings->out_of_memory = true;
            return;
        }
        if (has_other_user(index, instance))
            continue;
        xp_finding finding = {.severity = XP_WARNING,
                              .kind = XP_FINDING_STRUCTURE,
                              .instance = instance,
                              .line = instance->line,
                              .column = model->columns ? model->columns[instance->index] : 1};
        xp_add_finding(findings, &finding,
                       "nothing refers to it, but %s has this entity only as the value of an "
                       "attribute: it neither declares it nor takes it with USE",
                       xp_schema_name(model->schema));
    }
}
