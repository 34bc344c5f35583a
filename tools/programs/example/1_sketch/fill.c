/* Makes small values and instances that have the right structure. */
#include "example/1_sketch/sketch.h"

enum { USUAL_DEPTH = 8, GREATEST_DEPTH = 60 };

static bool is_any_of(const studio *in, xp_id option, const xp_id *types)
{
    while (types && *types && !option_is(in, option, *types))
        types++;
    return types && *types;
}

xp_id choose_option(studio *in, xp_id type, xp_id wanted, const xp_id *unwanted)
{
    bool is_thrifty = chance(in, 85);
    xp_id chosen = 0;
    size_t total = 0;
    for (const xp_id *option = options_of(in, type); *option; option++)
        if ((!wanted || option_is(in, *option, wanted)) && !is_any_of(in, *option, unwanted) &&
            draws(in, is_thrifty ? weight_of(in, *option) : 1, &total))
            chosen = *option;
    return chosen;
}

static xp_id option_for_aim(studio *in, xp_id type, xp_id aim)
{
    xp_id chosen = 0;
    size_t total = 0;
    for (const xp_id *option = options_of(in, type); *option; option++)
        if ((option_is(in, *option, aim) || may_hold(in, *option, aim)) &&
            draws(in, weight_of(in, *option), &total))
            chosen = *option;
    return chosen;
}

/* A cycle is made only where nothing else ends the chain of references. */
static int node_to_share(sketch *draft, place at, xp_id type)
{
    bool must = draft->in->costs[type] >= ENDLESS_COST && at.depth > at.variety;
    bool likes = at.depth > USUAL_DEPTH || (!at.variety && chance(draft->in, 60));
    int shared = !at.aim && (must || likes) ? some_node(draft, type) : NO_NODE;
    return shared == NO_NODE || (!must && leads_to(draft, shared, at.node)) ? NO_NODE : shared;
}

xp_value new_value(sketch *draft, place at, xp_id type)
{
    int shared = node_to_share(draft, at, type);
    if (shared != NO_NODE)
        return reference_to(shared);
    xp_id option = at.aim ? option_for_aim(draft->in, type, at.aim) : 0;
    return new_option(draft, at, option ? option : choose_option(draft->in, type, 0, NULL));
}

xp_value new_option(sketch *draft, place at, xp_id option)
{
    const xp_type *type = &draft->in->schema->types[option];
    if (!option || draft->is_spoilt || at.depth++ > GREATEST_DEPTH || !has_work_left(draft->in))
        return spoil(draft);
    if (type->kind == XP_TYPE_ENTITY) {
        int number = add_node(draft, shape_with(draft->in, NULL, option), at.depth);
        return number == NO_NODE ? XP_NO_VALUE : reference_to(number);
    }
    if (!xp_is_aggregate_type(type))
        return xp_typed(new_plain_value(draft, at, option), option);
    size_t least, most;
    size_limits(type, &least, &most);
    bool wants_one =
        !least && most && at.depth < USUAL_DEPTH && (at.aim || at.variety || type->bounds);
    xp_value empty = xp_typed(xp_aggregate(XP_LIST, XP_AS_VALUE, "", 0), option);
    return resized(draft, at, empty, least + wants_one);
}

static bool has_element(xp_value aggregate, xp_value element)
{
    for (size_t i = 0; i < aggregate.count; i++)
        if (are_same(elements_of(aggregate)[i], element))
            return true;
    return false;
}

xp_value resized(sketch *draft, place at, xp_value aggregate, size_t size)
{
    enum { TRIES = 12 };
    const xp_type *type = &draft->in->schema->types[aggregate.type];
    if (size > MAX_SIZE || !type->element)
        return spoil(draft);
    xp_value *elements = take(draft->in, size, sizeof *elements);
    size_t kept = size < aggregate.count ? size : aggregate.count;
    memcpy(elements, aggregate.as.items, kept * sizeof *elements);
    xp_value result = xp_typed(xp_aggregate(XP_LIST, XP_AS_VALUE, elements, kept), aggregate.type);
    draft->in->work -= (int64_t)(size / 8);
    for (unsigned misses = 0; result.count < size && !draft->is_spoilt;) {
        place inner = at;
        inner.variety += misses ? misses + result.count : 0;
        elements[result.count] = new_value(draft, inner, type->element);
        bool repeats =
            (type->flags & XP_UNIQUE_ELEMENTS) && has_element(result, elements[result.count]);
        misses = repeats ? misses + 1 : 0;
        result.count += !repeats;
        draft->is_spoilt |= misses > TRIES;
    }
    return result;
}

void reshape(sketch *draft, int number, const xp_shape *shape, unsigned depth)
{
    node old = draft->nodes[number];
    xp_value *values = take(draft->in, shape->slot_count, sizeof *values);
    draft->nodes[number].shape = shape;
    draft->nodes[number].values = values;
    for (size_t slot = 0; slot < shape->slot_count && !draft->is_spoilt; slot++) {
        if (shape->slots[slot].derived)
            continue;
        xp_id type = slot_type(shape, slot);
        int earlier = old.values ? slot_of(old.shape, shape->slots[slot].attribute) : -1;
        if (earlier >= 0 && old.values[earlier].kind && fits(draft, type, old.values[earlier]))
            values[slot] = old.values[earlier];
        else if (!shape->slots[slot].optional)
            values[slot] = new_value(draft, (place){number, slot, .depth = depth}, type);
    }
}

int add_node(sketch *draft, const xp_shape *shape, unsigned depth)
{
    int number = shape ? enter_node(draft, (node){.shape = shape}) : NO_NODE;
    if (number != NO_NODE)
        reshape(draft, number, shape, depth);
    draft->is_spoilt |= number == NO_NODE;
    return draft->is_spoilt ? NO_NODE : number;
}
