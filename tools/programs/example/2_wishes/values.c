/* Grants a wish for the value of an attribute. */
#include "example/2_wishes/wish.h"

static xp_value granted(sketch *draft, place at, xp_id type, xp_value old, wish wanted);

static xp_value other_value(sketch *draft, place at, xp_id type, xp_value old)
{
    xp_value value = old;
    for (at.variety = 1; at.variety < 5 && are_same(value, old); at.variety++)
        value = new_value(draft, at, type);
    return value;
}

static xp_value with_element(sketch *draft, place at, xp_value aggregate, size_t position,
                             wish wanted)
{
    if (position >= aggregate.count)
        aggregate = resized(draft, at, aggregate, position + 1);
    if (draft->is_spoilt)
        return XP_NO_VALUE;
    xp_id type = draft->in->schema->types[aggregate.type].element;
    xp_value element = granted(draft, at, type, elements_of(aggregate)[position], wanted);
    return spliced(draft->in, aggregate, position, 1, &element);
}

static xp_value changed_aggregate(sketch *draft, place at, xp_value old)
{
    studio *in = draft->in;
    size_t least, most, position = roll(in, old.count);
    size_limits(&in->schema->types[old.type], &least, &most);
    at.variety = 1;
    if (old.count < most && (!old.count || chance(in, 25)))
        return resized(draft, at, old, old.count + 1);
    if (old.count > least && chance(in, 20))
        return spliced(in, old, position, 1, NULL);
    if (old.count > 1 && chance(in, 15))
        return spliced(in, old, position, 1, &elements_of(old)[roll(in, old.count)]);
    return with_element(draft, at, old, position, wish_for(WISH_CHANGE));
}

static xp_value changed(sketch *draft, place at, xp_id type, xp_value old)
{
    if (xp_is_aggregate(old) && (old.type == type || chance(draft->in, 80)))
        return changed_aggregate(draft, at, old);
    if (old.kind == XP_REF && chance(draft->in, 25)) {
        int other = some_node(draft, type);
        if (other != NO_NODE && !leads_to(draft, other, at.node))
            return reference_to(other);
    }
    if (old.kind != XP_REF || chance(draft->in, 40))
        return other_value(draft, at, type, old);
    change_node(draft, node_in(old), wish_for(WISH_CHANGE));
    return old;
}

static xp_value with_types(sketch *draft, place at, xp_id type, xp_value old, wish wanted)
{
    studio *in = draft->in;
    int shared = wanted.type && chance(in, 30) ? some_node(draft, wanted.type) : NO_NODE;
    if (shared != NO_NODE && fits(draft, type, reference_to(shared)) &&
        !leads_to(draft, shared, at.node))
        return reference_to(shared);
    xp_id option = choose_option(in, type, wanted.type, wanted.types);
    if (option)
        return new_option(draft, at, option);
    const xp_shape *base = old.kind == XP_REF ? draft->nodes[node_in(old)].shape : NULL;
    int added = add_node(draft, shape_for(in, type, base, wanted), at.depth);
    return added == NO_NODE ? XP_NO_VALUE : reference_to(added);
}

/* Whether the values of an option can be of the sort that a wish is about. */
static bool suits(const xp_type *option, wish wanted)
{
    if (wanted.kind == WISH_LIKE || wanted.kind == WISH_MATCHING)
        return option->kind == XP_TYPE_STRING;
    if (wanted.kind == WISH_SIZE &&
        (option->kind == XP_TYPE_STRING || option->kind == XP_TYPE_BINARY))
        return true;
    if (wanted.kind != WISH_RELATED || xp_is_aggregate(wanted.value))
        return xp_is_aggregate_type(option);
    switch (wanted.value.kind) {
    case XP_INTEGER:
    case XP_REAL:
        return option->kind <= XP_TYPE_NUMBER;
    case XP_LOGICAL:
        return option->kind == XP_TYPE_BOOLEAN || option->kind == XP_TYPE_LOGICAL;
    case XP_ITEM:
        return option->kind == XP_TYPE_ENUMERATION;
    default:
        return option->kind == (wanted.value.kind == XP_STRING ? XP_TYPE_STRING : XP_TYPE_BINARY);
    }
}

/* The old value if it is of that sort, or else a new one. */
static xp_value suited(sketch *draft, place at, xp_id type, xp_value old, wish wanted)
{
    const xp_type *types = draft->in->schema->types;
    if (old.kind != XP_UNSET && old.kind != XP_REF && suits(&types[old.type], wanted))
        return old;
    xp_id chosen = 0;
    size_t total = 0;
    for (const xp_id *option = options_of(draft->in, type); *option; option++)
        if (suits(&types[*option], wanted) &&
            draws(draft->in, *option == wanted.value.type ? 100 : 1, &total))
            chosen = *option;
    return new_option(draft, at, chosen);
}

static xp_value equal_aggregate(sketch *draft, place at, xp_value old, xp_value other)
{
    xp_value result = resized(draft, at, old, other.count);
    for (size_t i = 0; i < other.count && !draft->is_spoilt; i++)
        result = with_element(draft, at, result, i, wish_related(XP_EQ, elements_of(other)[i]));
    return result;
}

static xp_value holding(sketch *draft, place at, xp_value old, wish wanted)
{
    const xp_type *types = draft->in->schema->types;
    size_t least, most;
    size_limits(&types[old.type], &least, &most);
    bool replaces = old.count >= most || (old.count && chance(draft->in, 50));
    size_t position = replaces ? roll(draft->in, old.count) : old.count;
    bool is_deeper = types[types[old.type].element].element && !xp_is_aggregate(wanted.value);
    return with_element(draft, at, old, position,
                        is_deeper ? wanted : wish_related(XP_EQ, wanted.value));
}

static xp_value granted_to_suited(sketch *draft, place at, xp_value old, wish wanted)
{
    switch (wanted.kind) {
    case WISH_RELATED:
        if (xp_is_aggregate(old))
            return equal_aggregate(draft, at, old, wanted.value);
        return plain_value_related(draft, at, old.type, wanted);
    case WISH_SIZE:
        at.variety = chance(draft->in, 50);
        return xp_is_aggregate(old) ? resized(draft, at, old, wanted.size)
                                    : with_length(draft, old, wanted.size);
    case WISH_HOLDING:
        return holding(draft, at, old, wanted);
    case WISH_WITHOUT:
        if (fits(draft, old.type, spliced(draft->in, old, wanted.position, 1, NULL)))
            return spliced(draft->in, old, wanted.position, 1, NULL);
        return with_element(draft, at, old, wanted.position, wish_for(WISH_CHANGE));
    case WISH_ELEMENT:
        return with_element(draft, at, old, wanted.position, *wanted.inner);
    default:
        return string_for_pattern(draft, wanted);
    }
}

static xp_value granted(sketch *draft, place at, xp_id type, xp_value old, wish wanted)
{
    bool is_reference = wanted.value.kind == XP_REF;
    bool is_equation = wanted.kind == WISH_RELATED && (wanted.relation & XP_EQ);
    if (wanted.kind == WISH_ABSENT || draft->is_spoilt)
        return XP_NO_VALUE;
    /* The value may be from before its instance took a narrower type. */
    if (old.kind != XP_REF && draft->in->schema->types[type].kind != XP_TYPE_SELECT)
        old.type = type;
    if (wanted.kind == WISH_TYPE || wanted.kind == WISH_NO_TYPE)
        return with_types(draft, at, type, old, wanted);
    if (is_reference &&
        (is_equation || (wanted.kind == WISH_HOLDING && fits(draft, type, wanted.value))))
        return wanted.value;
    if (wanted.kind == WISH_RELATED && !is_equation &&
        (is_reference || xp_is_aggregate(wanted.value)))
        return chance(draft->in, 50) ? other_value(draft, at, type, old)
                                     : changed(draft, at, type, old);
    if (wanted.kind == WISH_CHANGE || wanted.kind == WISH_PRESENT)
        return old.kind == XP_UNSET ? new_value(draft, at, type) : changed(draft, at, type, old);
    old = suited(draft, at, type, old, wanted);
    if (draft->is_spoilt)
        return XP_NO_VALUE;
    return xp_typed(granted_to_suited(draft, at, old, wanted), old.type);
}

void change_slot(sketch *draft, int number, size_t slot, wish wanted)
{
    node holder = draft->nodes[number];
    if (holder.shape->slots[slot].derived || --draft->in->work < 0) {
        spoil(draft);
        return;
    }
    if (wanted.kind == WISH_CHANGE && holder.shape->slots[slot].optional &&
        holder.values[slot].kind != XP_UNSET && chance(draft->in, 15))
        wanted.kind = WISH_ABSENT;
    xp_value value = granted(draft, (place){number, .slot = slot}, slot_type(holder.shape, slot),
                             holder.values[slot], wanted);
    /* A change that follows references may have come round to this node. */
    draft->is_spoilt |= draft->nodes[number].shape != holder.shape;
    set_slot(draft, number, slot, value);
}
