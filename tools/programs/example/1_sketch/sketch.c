/* The values of a sketch, and whether they fit their types. */
#include "example/1_sketch/sketch.h"

#include "eval/values/strings.h"
#include "model/value_types.h"

int enter_node(sketch *draft, node added)
{
    int number = draft->end < MAX_NODES ? draft->end++ : 0;
    while (number < MAX_NODES && draft->nodes[number].shape)
        number++;
    draft->in->work--;
    if (number == MAX_NODES) {
        spoil(draft);
        return NO_NODE;
    }
    draft->nodes[number] = added;
    return number;
}

void set_slot(sketch *draft, int number, size_t slot, xp_value value)
{
    node *holder = &draft->nodes[number];
    const xp_shape *shape = holder->shape;
    if (draft->is_spoilt ||
        (value.kind == XP_UNSET ? !shape->slots[slot].optional
                                : !fits(draft, slot_type(shape, slot), value))) {
        spoil(draft);
        return;
    }
    xp_value *values = take(draft->in, shape->slot_count, sizeof *values);
    memcpy(values, holder->values, shape->slot_count * sizeof *values);
    values[slot] = value;
    holder->values = values;
}

void size_limits(const xp_type *type, size_t *least, size_t *most)
{
    uint64_t only = xp_is_aggregate_type(type) ? xp_only_size(type) : 0;
    if ((type->flags & XP_FIXED_WIDTH) && type->high != XP_UNBOUNDED)
        only = (uint64_t)type->high;
    uint64_t low = type->kind == XP_TYPE_ARRAY ? 0 : (uint64_t)type->low;
    low = only ? only : low;
    uint64_t high = only ? only : (uint64_t)type->high;
    *least = low > MAX_SIZE ? MAX_SIZE + 1 : (size_t)low;
    *most = high > MAX_SIZE ? MAX_SIZE : (size_t)high;
}

static bool size_fits(const xp_type *type, int64_t size)
{
    size_t least, most;
    size_limits(type, &least, &most);
    return size >= (int64_t)least && size <= (int64_t)most;
}

static bool elements_fit(const sketch *draft, const xp_type *type, xp_value aggregate)
{
    const xp_value *elements = elements_of(aggregate);
    draft->in->work -= aggregate.count / 8;
    for (size_t i = 0; i < aggregate.count; i++) {
        if (elements[i].kind == XP_UNSET ? !(type->flags & XP_OPTIONAL_ELEMENTS)
                                         : !fits(draft, type->element, elements[i]))
            return false;
        for (size_t k = 0; k < i && (type->flags & XP_UNIQUE_ELEMENTS); k++)
            if (are_same(elements[k], elements[i]))
                return false;
    }
    return size_fits(type, aggregate.count);
}

bool fits(const sketch *draft, xp_id id, xp_value value)
{
    const xp_schema *schema = draft->in->schema;
    const xp_type *type = &schema->types[id];
    if (value.kind == XP_REF) {
        const xp_shape *shape = draft->nodes[node_in(value)].shape;
        return shape && shape->is[id] &&
               (!(type->flags & XP_TYPED_REFS) || xp_shape_starts_with(shape, id));
    }
    if (type->kind == XP_TYPE_SELECT)
        return schema->types[value.type].kind != XP_TYPE_SELECT &&
               xp_select_lists(schema, id, value.type, false) && fits(draft, value.type, value);
    if (xp_is_aggregate(value))
        return xp_is_aggregate_type(type) && elements_fit(draft, type, value);
    if (!xp_is_plain_value_of(schema, id, value))
        return false;
    if (type->kind == XP_TYPE_STRING)
        return size_fits(type, xp_length(value.as.text));
    return type->kind != XP_TYPE_BINARY || size_fits(type, xp_bit_length(value.as.text));
}

bool are_same(xp_value a, xp_value b)
{
    if (a.kind != b.kind || a.count != b.count)
        return xp_number_of(a) == xp_number_of(b);
    if (xp_text_of(a))
        return strcmp(a.as.text, b.as.text) == 0;
    for (size_t i = 0; i < a.count; i++)
        if (!are_same(elements_of(a)[i], elements_of(b)[i]))
            return false;
    return xp_is_aggregate(a) || a.as.integer == b.as.integer;
}

bool refers_to(xp_value value, int number)
{
    for (size_t i = 0; i < value.count; i++)
        if (refers_to(elements_of(value)[i], number))
            return true;
    return value.kind == XP_REF && node_in(value) == number;
}

xp_value spliced(studio *in, xp_value aggregate, size_t position, size_t removed,
                 const xp_value *added)
{
    xp_value *elements = take(in, aggregate.count + 1, sizeof *elements);
    size_t count = 0;
    for (size_t i = 0; i <= aggregate.count; i++) {
        if (i == position && added)
            elements[count++] = *added;
        if (i < aggregate.count && (i < position || i - position >= removed))
            elements[count++] = elements_of(aggregate)[i];
    }
    in->work -= (int64_t)(count / 8);
    return xp_typed(xp_aggregate(XP_LIST, XP_AS_VALUE, elements, count), aggregate.type);
}
