/* Making, reading and changing aggregates (ISO 10303-11, 12.6, 12.9, 13.3 and 16). */
/* Hot: runs for many values of a rule. */
#include "eval/values/aggregates.h"

#include "eval/values/strings.h"

xp_value xp_element_at(const xp_eval *eval, xp_value aggregate, size_t position)
{
    if (position >= aggregate.count)
        return XP_NO_VALUE;
    xp_value element = xp_load_element(aggregate.as.items, position, xp_element_storage(aggregate));
    if (aggregate.type && xp_element_storage(aggregate) != XP_AS_VALUE && element.kind != XP_REF)
        element.type = eval->schema->types[aggregate.type].element;
    return element;
}

xp_value xp_index_value(xp_eval *eval, xp_value value, int64_t index)
{
    if (xp_text_of(value))
        return xp_slice(eval, value, index, index);
    return xp_element_at(eval, value, xp_position(value, index));
}

int64_t xp_low_bound(const xp_eval *eval, xp_value aggregate, int64_t declared)
{
    if (!xp_is_aggregate(aggregate) || aggregate.kind == XP_ARRAY)
        return xp_low_index(aggregate);
    const xp_type *type = &eval->schema->types[aggregate.type];
    return aggregate.type && !type->bounds ? type->low : declared;
}

int64_t xp_high_bound(const xp_eval *eval, xp_value aggregate, int64_t declared)
{
    if (!xp_is_aggregate(aggregate) || aggregate.kind == XP_ARRAY)
        return xp_high_index(aggregate);
    const xp_type *type = &eval->schema->types[aggregate.type];
    if (!aggregate.type || type->bounds)
        return declared;
    return type->high == XP_UNBOUNDED ? XP_NO_INTEGER : type->high;
}

/* Room for `count` elements of `size` bytes, after the first index that an ARRAY needs. */
static void *new_elements(xp_eval *eval, size_t count, size_t size, int64_t first_index)
{
    int64_t *block =
        xp_steps(eval, (int64_t)(count / 8)) ? xp_scratch(eval, count + 1, size) : NULL;
    if (!block)
        return NULL;
    *block = first_index;
    return block + 1;
}

static xp_value *copy_elements(xp_eval *eval, xp_value aggregate, int64_t first_index)
{
    xp_value *items = new_elements(eval, aggregate.count, sizeof *items, first_index);
    for (size_t i = 0; items && i < aggregate.count; i++)
        items[i] = xp_element_at(eval, aggregate, i);
    return items;
}

static xp_value aggregate_of(xp_kind kind, const xp_value *items, size_t count)
{
    return items ? xp_aggregate(kind, XP_AS_VALUE, items, count) : XP_NO_VALUE;
}

xp_value xp_new_list(xp_eval *eval, size_t count, const xp_value *elements)
{
    xp_value *items = new_elements(eval, count, sizeof *items, 1);
    for (size_t i = 0; items && i < count; i++)
        items[i] = elements[i];
    return aggregate_of(XP_LIST, items, count);
}

xp_value xp_new_real_list(xp_eval *eval, size_t count, const double *elements)
{
    double *items = new_elements(eval, count, sizeof *items, 1);
    for (size_t i = 0; items && i < count; i++)
        items[i] = elements[i];
    return items ? xp_aggregate(XP_LIST, XP_AS_REAL, items, count) : XP_NO_VALUE;
}

xp_value xp_literal(xp_eval *eval, size_t count, const xp_value *elements)
{
    xp_value literal = xp_new_list(eval, count, elements);
    literal.form |= literal.kind == XP_UNSET ? 0 : XP_ANY_KIND;
    return literal;
}

xp_value xp_push_repeated(xp_eval *eval, xp_value aggregate, xp_value element, int64_t times)
{
    if (times < 0)
        return XP_NO_VALUE;
    for (; times > 0 && xp_step(eval); times--)
        aggregate = xp_push(eval, aggregate, element);
    return aggregate;
}

xp_value xp_as_kind(xp_eval *eval, xp_value aggregate, xp_kind kind)
{
    if (!xp_is_aggregate(aggregate))
        return XP_NO_VALUE;
    aggregate.form &= (uint8_t)~XP_ANY_KIND;
    if (aggregate.kind == kind)
        return aggregate;
    /* Only a SET's buffer has an index, so a buffer does not pass between the two sorts. */
    if (kind == XP_SET || aggregate.kind == XP_SET)
        aggregate.form &= (uint8_t)~XP_GROWING;
    aggregate.kind = (uint8_t)kind;
    return kind == XP_SET && aggregate.count > 1 ? xp_reserve(eval, aggregate, 0) : aggregate;
}

xp_value xp_as_array(xp_eval *eval, xp_value aggregate, int64_t first)
{
    if (!xp_is_aggregate(aggregate))
        return XP_NO_VALUE;
    /* A literal that is given no bounds has none to compare. */
    uint8_t stays_open = first == XP_NO_INTEGER ? aggregate.form & XP_ANY_KIND : 0;
    if (first == XP_NO_INTEGER)
        first = xp_first_index(aggregate);
    if (aggregate.kind != XP_ARRAY || first != xp_first_index(aggregate))
        aggregate = aggregate_of(XP_ARRAY, copy_elements(eval, aggregate, first), aggregate.count);
    aggregate.form = (uint8_t)(aggregate.form & ~XP_ANY_KIND) | stays_open;
    return aggregate;
}

xp_value xp_with_arrays(xp_eval *eval, xp_value aggregate, unsigned depth, int64_t first)
{
    if (depth == 0)
        return xp_as_array(eval, aggregate, first);
    if (!xp_is_aggregate(aggregate) || !xp_steps(eval, aggregate.count / 8))
        return XP_NO_VALUE;
    xp_value *items = NULL; /* a copy, from the first element that changes */
    for (size_t i = 0; i < aggregate.count; i++) {
        xp_value was = xp_element_at(eval, aggregate, i);
        xp_value is = xp_with_arrays(eval, was, depth - 1, first);
        if (is.kind == was.kind && is.form == was.form && is.as.items == was.as.items)
            continue;
        if (!items && !(items = copy_elements(eval, aggregate, xp_first_index(aggregate))))
            return XP_NO_VALUE;
        items[i] = is;
    }
    return items ? xp_typed(aggregate_of(aggregate.kind, items, aggregate.count), aggregate.type)
                 : aggregate;
}

xp_value xp_array_or_blank(xp_eval *eval, xp_value array, int64_t first, int64_t last)
{
    int64_t count = xp_add_integers(xp_subtract_integers(last, first), 1);
    if (array.kind != XP_UNSET || count < 0 || count > INT32_MAX)
        return array;
    xp_value *items = new_elements(eval, (size_t)count, sizeof *items, first);
    if (items)
        memset(items, 0, (size_t)count * sizeof *items);
    return aggregate_of(XP_ARRAY, items, (size_t)count);
}

xp_value xp_query_start(xp_eval *eval, xp_value source)
{
    if (source.kind == XP_ARRAY)
        return xp_array_or_blank(eval, XP_NO_VALUE, xp_low_index(source), xp_high_index(source));
    return xp_is_aggregate(source) ? xp_empty(source.kind) : XP_NO_VALUE;
}

xp_value xp_query_keep(xp_eval *eval, xp_value result, xp_value source, size_t position)
{
    /* Where some have passed, most will, and a SET that grows must hash them all again. */
    enum { SOME = 8, MOST_RESERVED = 1024 };
    size_t left = source.count - position;
    if (result.count == SOME && result.kind == XP_SET)
        result = xp_reserve(eval, result, left < MOST_RESERVED ? left : MOST_RESERVED);
    xp_value element = xp_element_at(eval, source, position);
    if (result.kind != XP_ARRAY)
        return xp_push(eval, result, element);
    ((xp_value *)result.as.items)[position] = element;
    return result;
}

/* Vector arithmetic changes lists of reals all the time, and they are smaller left as they are. */
static xp_value with_real(xp_eval *eval, xp_value aggregate, size_t position, double real)
{
    double *items = new_elements(eval, aggregate.count, sizeof *items, xp_first_index(aggregate));
    if (!items)
        return XP_NO_VALUE;
    for (size_t i = 0; i < aggregate.count; i++)
        items[i] = i == position ? real : ((const double *)aggregate.as.items)[i];
    aggregate.as.items = items;
    return aggregate;
}

xp_value xp_with_element(xp_eval *eval, xp_value aggregate, int64_t index, xp_value element,
                         const void **owned)
{
    size_t position = xp_position(aggregate, index);
    if (position == SIZE_MAX)
        return aggregate;
    if (!owned && xp_element_storage(aggregate) == XP_AS_REAL && element.kind == XP_REAL)
        return with_real(eval, aggregate, position, element.as.real);

    xp_value *items = owned && *owned == aggregate.as.items
                          ? (xp_value *)aggregate.as.items
                          : copy_elements(eval, aggregate, xp_first_index(aggregate));
    if (!items)
        return XP_NO_VALUE;
    if (owned)
        *owned = items;
    items[position] = element;
    aggregate.as.items = items;
    aggregate.form = (aggregate.form & XP_SELECTED) | XP_AS_VALUE;
    return aggregate;
}

xp_value xp_insert(xp_eval *eval, xp_value list, xp_value element, int64_t after)
{
    if (element.kind == XP_UNSET || after < 0 || after > xp_size(list))
        return list;
    if (after == list.count)
        return xp_push(eval, list, element);
    xp_value *items = new_elements(eval, (size_t)list.count + 1, sizeof *items, 1);
    for (size_t i = 0; items && i <= list.count; i++)
        items[i] =
            i == (size_t)after ? element : xp_element_at(eval, list, i - (i > (size_t)after));
    return aggregate_of(XP_LIST, items, (size_t)list.count + 1);
}

xp_value xp_remove_element(xp_eval *eval, xp_value list, int64_t index)
{
    size_t position = xp_position(list, index);
    if (position == SIZE_MAX)
        return list;
    xp_value *items = new_elements(eval, list.count - 1, sizeof *items, 1);
    for (size_t i = 0; items && i + 1 < list.count; i++)
        items[i] = xp_element_at(eval, list, i + (i >= position));
    return aggregate_of(XP_LIST, items, list.count - 1);
}

int64_t xp_low_index(xp_value aggregate)
{
    return xp_is_aggregate(aggregate) ? xp_first_index(aggregate) : XP_NO_INTEGER;
}

int64_t xp_high_index(xp_value aggregate)
{
    if (!xp_is_aggregate(aggregate))
        return XP_NO_INTEGER;
    return (int64_t)((uint64_t)xp_first_index(aggregate) - 1 + aggregate.count);
}

const xp_instance *xp_index_ref(xp_value aggregate, int64_t index)
{
    return xp_ref_element(aggregate, xp_position(aggregate, index));
}

double xp_index_real(xp_value aggregate, int64_t index)
{
    return xp_real_element(aggregate, xp_position(aggregate, index));
}
