/* Changes what an instance is, and who refers to it. */
#include "example/2_wishes/wish.h"

const xp_shape *shape_for(studio *in, xp_id type, const xp_shape *old, wish wanted)
{
    enum { TRIES = 6 };
    const xp_type *types = in->schema->types;
    xp_id option = choose_option(in, type, wanted.type, wanted.types);
    bool is_simple = types[option].kind == XP_TYPE_ENTITY;
    const xp_shape *shape = NULL;
    for (int i = 0; wanted.type && !shape && i < TRIES && (!is_simple || chance(in, 15)); i++) {
        xp_id first = choose_option(in, type, 0, NULL);
        xp_id added = choose_option(in, wanted.type, 0, NULL);
        const xp_shape *base = i < TRIES / 2 ? old : NULL;
        if (!base && types[first].kind == XP_TYPE_ENTITY)
            base = shape_with(in, NULL, first);
        if (base && types[added].kind == XP_TYPE_ENTITY)
            shape = shape_with(in, base, added);
    }
    return shape || !is_simple ? shape : shape_with(in, NULL, option);
}

static bool suits_its_users(const sketch *draft, int number, const xp_shape *shape)
{
    sketch changed = *draft;
    changed.nodes[number].shape = shape;
    for (const node *user = draft->nodes; user < draft->nodes + draft->end; user++)
        for (size_t slot = 0; user->shape && slot < user->shape->slot_count; slot++)
            if (refers_to(user->values[slot], number) &&
                !fits(&changed, slot_type(user->shape, slot), user->values[slot]))
                return false;
    return true;
}

/* It stays of one of its entities, and mostly of a near one. */
static void change_types(sketch *draft, int number, wish wanted)
{
    enum { TRIES = 6 };
    studio *in = draft->in;
    const xp_shape *old = draft->nodes[number].shape;
    for (int i = 0; i < TRIES; i++) {
        size_t part = old->part_count - 1;
        while (part && chance(in, 20 + (10 * i)))
            part--;
        const xp_shape *shape = shape_for(in, old->parts[part], old, wanted);
        if (shape && shape != old && suits_its_users(draft, number, shape)) {
            reshape(draft, number, shape, 0);
            return;
        }
    }
    spoil(draft);
}

void change_node(sketch *draft, int number, wish wanted)
{
    studio *in = draft->in;
    size_t slots = draft->nodes[number].shape->slot_count;
    if (wanted.kind == WISH_TYPE || wanted.kind == WISH_NO_TYPE)
        change_types(draft, number, wanted);
    else if (chance(in, 3))
        add_user(draft, number, NO_NODE, 0, 0);
    else if (!slots || chance(in, 10))
        change_types(draft, number, wish_for(WISH_CHANGE));
    else
        change_slot(draft, number, roll(in, slots), wish_for(WISH_CHANGE));
}

static int add_lone_shape(sketch *draft, const xp_shape *shape)
{
    int number = add_node(draft, shape, 0);
    if (number != NO_NODE)
        draft->nodes[number].stands_alone = true;
    return number;
}

int add_lone_node(sketch *draft, xp_id entity)
{
    xp_id option = choose_option(draft->in, entity, 0, NULL);
    return add_lone_shape(draft, option ? shape_with(draft->in, NULL, option) : NULL);
}

static bool may_refer_to(const xp_schema *schema, xp_id type, const xp_shape *target)
{
    enum { DEEPEST = 8 };
    for (int depth = 0; depth < DEEPEST && schema->types[type].element; depth++)
        type = schema->types[type].element;
    return target->is[type];
}

static xp_id some_attribute_for(studio *in, const xp_shape *target)
{
    xp_id chosen = 0;
    size_t total = 0;
    for (uint32_t id = 1; id < in->schema->attribute_count; id++) {
        const xp_attribute *attribute = &in->schema->attributes[id];
        if (attribute->kind == XP_EXPLICIT && may_refer_to(in->schema, attribute->type, target) &&
            draws(in, weight_of(in, attribute->owner), &total))
            chosen = (xp_id)id;
    }
    return chosen;
}

/* A subtype may have redeclared the attribute so that it cannot refer to the target. */
static const xp_shape *shape_of_user(studio *in, xp_id entity, xp_id attribute,
                                     const xp_shape *target)
{
    enum { TRIES = 6 };
    const xp_shape *shape = NULL;
    for (int i = 0; i < TRIES; i++) {
        shape = shape_for(in, entity, NULL, wish_for(WISH_CHANGE));
        int slot = shape ? slot_of(shape, attribute) : -1;
        if (slot >= 0 && may_refer_to(in->schema, slot_type(shape, (size_t)slot), target))
            break;
    }
    return shape;
}

void add_user(sketch *draft, int number, int user, xp_id entity, xp_id attribute)
{
    studio *in = draft->in;
    const xp_shape *target = draft->nodes[number].shape;
    if (!attribute) {
        attribute = some_attribute_for(in, target);
        entity = in->schema->attributes[attribute].owner;
    }
    if (attribute && user == NO_NODE && chance(in, 30))
        user = some_node(draft, entity);
    if (attribute && (user == NO_NODE || user == number))
        user = add_lone_shape(draft, shape_of_user(in, entity, attribute, target));
    int slot = user == NO_NODE ? -1 : slot_of(draft->nodes[user].shape, attribute);
    if (slot < 0) {
        spoil(draft);
        return;
    }
    xp_id type = slot_type(draft->nodes[user].shape, (size_t)slot);
    while (xp_is_aggregate_type(&in->schema->types[type]) && !in->schema->types[type].name)
        type = in->schema->types[type].element;
    if (!target->is[type] && (in->schema->types[type].flags & XP_HOLDS_REFS) &&
        !in->schema->types[type].element && chance(in, 70))
        change_types(draft, number, wish_typed(type));
    if (!draft->is_spoilt)
        change_slot(draft, user, (size_t)slot, (wish){WISH_HOLDING, .value = reference_to(number)});
}

void remove_user(sketch *draft, int number, int user, xp_id attribute)
{
    const node *holder = &draft->nodes[user];
    for (size_t slot = 0; holder->shape && slot < holder->shape->slot_count; slot++) {
        if (!refers_to(holder->values[slot], number) ||
            (attribute && slot_of(holder->shape, attribute) != (int)slot))
            continue;
        if (holder->values[slot].kind == XP_REF && chance(draft->in, 50))
            set_slot(draft, user, slot,
                     new_value(draft, (place){user, slot, .variety = 1},
                               slot_type(holder->shape, slot)));
        else
            drop_references(draft, user, slot, number);
    }
}
