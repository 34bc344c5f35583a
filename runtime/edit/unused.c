/* Which instances a removal may take because nothing uses them any more. */
#include "edit/unused.h"

#include "edit/edits.h"
#include "edit/relink.h"

bool xp_has_key(const xp_instance *instance)
{
    const xp_schema *schema = instance->shape->schema;
    for (size_t i = 0; i < schema->unique_count; i++)
        if (!schema->uniques[i].set && xp_is(instance, schema->uniques[i].owner))
            return true;
    return false;
}

bool xp_are_of_a_kind(const xp_shape *shape, const xp_shape *other)
{
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &shape->schema->types[shape->parts[i]];
        bool is_root = (entity->flags & XP_ABSTRACT) && entity->members.count == 1;
        if (!is_root && other->is[shape->parts[i]])
            return true;
    }
    return false;
}

xp_id xp_annotates_by(const xp_instance *user, const xp_instance *target)
{
    xp_refs users = xp_referrers(user);
    if (users.kind == XP_UNSET || users.count || xp_has_key(user))
        return 0;
    const xp_id *next_inverse = user->shape->model->edits->next_inverse;
    for (size_t i = 0; i < user->shape->slot_count; i++) {
        xp_id attribute = user->shape->slots[i].attribute;
        for (xp_id id = next_inverse[attribute]; id; id = next_inverse[id])
            if (target->shape->places[id] && xp_value_holds(xp_get(user, attribute), target))
                return attribute;
    }
    return 0;
}
