/* USEDIN and ROLESOF (ISO 10303-11, 15.20 and 15.26), and a global rule's populations. */
#include <stdlib.h>

#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "model/model.h"
#include "model/queries/users.h"

xp_value xp_population(xp_eval *eval, xp_id entity)
{
    xp_refs population = xp_instances_of(eval->model, entity);
    if (population.kind == XP_UNSET)
        xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return population;
}

static int in_file_order(const void *first, const void *second)
{
    uint32_t a = (*(const xp_instance *const *)first)->index;
    uint32_t b = (*(const xp_instance *const *)second)->index;
    return (a > b) - (a < b);
}

size_t xp_sort_distinct(const xp_instance **instances, size_t count)
{
    if (count < 2)
        return count;
    qsort((void *)instances, count, sizeof *instances, in_file_order);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (instances[i] != instances[kept - 1])
            instances[kept++] = instances[i];
    return kept;
}

static xp_refs users_by(xp_eval *eval, const xp_instance *target, xp_id attribute)
{
    const xp_users *index = xp_users_index(eval->model, attribute);
    if (index)
        return xp_users_of(index, target);
    xp_stop_eval(eval, XP_STOPPED_MEMORY);
    return XP_NO_VALUE;
}

xp_value xp_users_in(xp_eval *eval, const xp_instance *target, xp_id entity, xp_id attribute)
{
    if (eval->schema->attributes[attribute].kind != XP_EXPLICIT)
        return xp_empty(XP_BAG);
    xp_refs users = users_by(eval, target, attribute);
    if (entity == eval->schema->attributes[attribute].owner)
        return users;
    xp_value wanted = xp_empty(XP_BAG);
    for (size_t i = 0; i < users.count && xp_step(eval); i++)
        if (xp_is(xp_ref_element(users, i), entity))
            wanted = xp_push(eval, wanted, xp_at(users, i));
    return wanted;
}

xp_value xp_population_using(xp_eval *eval, xp_id entity, xp_id attribute,
                             const xp_instance *target)
{
    xp_value users = xp_users_in(eval, target, entity, attribute);
    users.kind = users.kind == XP_UNSET ? XP_UNSET : XP_SET;
    users.form &= (uint8_t)~XP_GROWING;
    return users;
}

xp_logical xp_in_population(xp_value value, xp_id entity)
{
    const xp_instance *instance = xp_ref_of(value);
    if (value.kind == XP_UNSET)
        return XP_UNKNOWN;
    return xp_bool(xp_is(instance, entity) && instance->index != XP_CONSTRUCTED);
}

static xp_id attribute_for_role(const xp_schema *schema, xp_id entity, const char *name)
{
    xp_span lineage = schema->types[entity].members;
    for (size_t i = lineage.count; schema->types[entity].kind == XP_TYPE_ENTITY && i-- > 0;) {
        const xp_type *owner = &schema->types[xp_span_ids(schema, lineage)[i]];
        for (size_t id = owner->first_attribute;
             id < (size_t)owner->first_attribute + owner->attribute_count; id++)
            if (xp_same_name(schema->attributes[id].name, name, strlen(name)))
                return schema->attributes[id].origin ? schema->attributes[id].origin : (xp_id)id;
    }
    return 0;
}

xp_value xp_used_in(xp_eval *eval, const xp_instance *target, const char *role)
{
    if (role && !*role)
        return users_by(eval, target, 0);
    const char *dot = role ? strrchr(role, '.') : NULL;
    xp_id entity = dot ? xp_type_for_string(eval->schema, role, (size_t)(dot - role)) : 0;
    xp_id attribute = entity ? attribute_for_role(eval->schema, entity, dot + 1) : 0;
    return attribute ? xp_users_in(eval, target, entity, attribute) : xp_empty(XP_BAG);
}

/* An aggregate is not searched: that would be quadratic over its elements' rules. */
static bool plays_role(xp_eval *eval, const xp_instance *target, const xp_instance *user,
                       const xp_slot *slot)
{
    xp_value value = xp_load(xp_field(user, slot->offset), slot->storage);
    if (!(eval->schema->types[slot->type].flags & XP_HOLDS_REFS))
        return false;
    return xp_is_aggregate(value) ? users_by(eval, target, slot->attribute).count > 0
                                  : xp_ref_of(value) == target;
}

xp_value xp_roles_of(xp_eval *eval, const xp_instance *target)
{
    xp_value roles = xp_empty(XP_SET);
    xp_refs users = users_by(eval, target, 0);
    for (size_t i = 0; i < users.count && xp_step(eval); i++) {
        const xp_instance *user = xp_ref_element(users, i);
        for (size_t j = 0; j < user->shape->slot_count; j++) {
            const xp_slot *slot = &user->shape->slots[j];
            const xp_attribute *attribute = &eval->schema->attributes[slot->attribute];
            const xp_type *owner = &eval->schema->types[attribute->owner];
            if (plays_role(eval, target, user, slot))
                roles = xp_push(eval, roles,
                                xp_string(xp_qualified_name(eval, owner->schema, owner->name,
                                                            attribute->name)));
        }
    }
    return roles;
}
