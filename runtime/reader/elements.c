/* Reads aggregates. Elements gather on the parser's scratch, and are then stored tightly. */
#include "model/value.h"
#include "reader/values.h"

/* Passes a ',' and gives the next element's start, or stays at a ')'. Otherwise NULL. */
XP_INLINE const char *after_element(xp_parser *parser, const char *at, bool *more)
{
    if (XP_UNLIKELY(*at != ',' && *at != ')')) {
        at = xp_skip_blanks(parser, at);
        if (*at != ',' && *at != ')')
            return NULL;
    }
    *more = *at == ',';
    return *more ? xp_skip_blanks(parser, at + 1) : at;
}

static XP_NOINLINE const char *read_odd_element(xp_parser *parser, const char *at,
                                                const xp_type *aggregate, xp_id element,
                                                xp_value *cell)
{
    xp_store(cell, parser->types[element].storage, XP_NO_VALUE);
    if (*at == '$' && (aggregate->flags & XP_OPTIONAL_ELEMENTS))
        return at + 1;
    return xp_report_misfit(parser, at, element);
}

/* Pushes elements of `size` bytes, and gives the place of the ')'. Without `aggregate`, it gives
 * up at an element that does not fit. */
XP_INLINE const char *push_elements(xp_parser *parser, const char *at, const xp_type *aggregate,
                                    xp_id element, xp_storage storage, size_t size)
{
    for (bool more = true; more;) {
        xp_value cell;
        const char *end = xp_try_stored(parser, at, element, storage, &cell);
        if (XP_UNLIKELY(!end) &&
            (!aggregate || !(end = read_odd_element(parser, at, aggregate, element, &cell))))
            return NULL;
        char *room = xp_scratch_room(parser, size);
        if (!room || !(at = after_element(parser, end, &more)))
            return NULL;
        memcpy(room, &cell, size);
        parser->scratch_used += size;
    }
    return at;
}

/* Has a loop of its own for each common storage. */
static const char *push_any_elements(xp_parser *parser, const char *at, const xp_type *aggregate,
                                     xp_id element, xp_storage storage)
{
    if (storage == XP_AS_REAL)
        return push_elements(parser, at, aggregate, element, XP_AS_REAL, sizeof(double));
    if (storage == XP_AS_REF)
        return push_elements(parser, at, aggregate, element, XP_AS_REF, sizeof(xp_instance *));
    if (storage == XP_AS_INTEGER)
        return push_elements(parser, at, aggregate, element, XP_AS_INTEGER, sizeof(int64_t));
    return push_elements(parser, at, aggregate, element, storage, xp_storage_size(storage));
}

static xp_storage narrowest_storage(const char *cells, size_t count)
{
    uint64_t spread = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t integer;
        memcpy(&integer, cells + i * sizeof integer, sizeof integer);
        spread |= (uint64_t)(integer < 0 ? ~integer : integer);
    }
    return spread <= INT16_MAX ? XP_AS_INT16 : spread <= INT32_MAX ? XP_AS_INT32 : XP_AS_INTEGER;
}

static void store_narrowed(void *items, const char *cells, size_t count, xp_storage storage)
{
    for (size_t i = 0; i < count; i++) {
        int64_t integer;
        memcpy(&integer, cells + i * sizeof integer, sizeof integer);
        if (storage == XP_AS_INT16)
            ((int16_t *)items)[i] = (int16_t)integer;
        else
            ((int32_t *)items)[i] = (int32_t)integer;
    }
}

static xp_kind aggregate_kind_of(const xp_type *type)
{
    return type->kind > XP_TYPE_ARRAY ? XP_LIST : (xp_kind)(type->kind - XP_TYPE_LIST + XP_LIST);
}

/* Moves the scratch above `base` into an aggregate of the type. */
static bool pop_elements(xp_parser *parser, size_t base, xp_id id, xp_storage storage,
                         xp_value *value)
{
    const xp_type *type = &parser->types[id];
    const char *cells = parser->scratch + base;
    size_t bytes = parser->scratch_used - base;
    size_t count = bytes >> xp_lowest_bit(xp_storage_size(storage));
    parser->scratch_used = base;
    if (count != (uint32_t)count)
        return xp_parser_refuse(parser, XP_LIMIT_EXCEEDED,
                                "an aggregate has more than the limit of 4,294,967,295 elements");
    xp_storage packed = storage == XP_AS_INTEGER ? narrowest_storage(cells, count) : storage;
    size_t prefix = type->kind == XP_TYPE_ARRAY ? sizeof type->low : 0;
    char *items = xp_parser_take(parser, prefix + count * xp_storage_size(packed));
    if (!items)
        return false;
    if (prefix)
        memcpy(items, &type->low, sizeof type->low);
    if (packed == storage)
        memcpy(items + prefix, cells, bytes);
    else
        store_narrowed(items + prefix, cells, count, packed);
    *value = xp_typed(xp_aggregate(aggregate_kind_of(type), packed, items + prefix, count), id);
    return true;
}

static bool may_be_rows(const xp_type *types, const xp_type *outer)
{
    const xp_type *row = &types[outer->element];
    if (row->kind < XP_TYPE_LIST || row->kind >= XP_TYPE_ARRAY || outer->kind == XP_TYPE_ARRAY)
        return false;
    return types[row->element].storage == XP_AS_REAL ||
           types[row->element].storage == XP_AS_INTEGER;
}

/* Pushes rows of numbers for as long as they are of one length, which `row_bytes` gets. */
XP_INLINE const char *push_rows(xp_parser *parser, const char *at, xp_id number, xp_storage storage,
                                size_t *row_bytes)
{
    for (bool more = true; more;) {
        size_t before = parser->scratch_used;
        if (*at != '(' || !(at = push_elements(parser, xp_skip_blanks(parser, at + 1), NULL, number,
                                               storage, sizeof(double))))
            return NULL;
        if (*row_bytes && *row_bytes != parser->scratch_used - before)
            return NULL;
        *row_bytes = parser->scratch_used - before;
        if (!(at = after_element(parser, at + 1, &more)))
            return NULL;
    }
    return at;
}

/* Stores points or triangles without a header for each. NULL leaves the parser as it was. */
static XP_NOINLINE const char *read_rows(xp_parser *parser, const char *at, xp_id id,
                                         xp_value *value)
{
    xp_id row_type = parser->types[id].element;
    xp_id number = parser->types[row_type].element;
    xp_storage storage = parser->types[number].storage;
    size_t base = parser->scratch_used;
    size_t row_bytes = 0;
    xp_lines lines = parser->lines;
    at = storage == XP_AS_REAL ? push_rows(parser, at, number, XP_AS_REAL, &row_bytes)
                               : push_rows(parser, at, number, XP_AS_INTEGER, &row_bytes);
    xp_value *row = at ? xp_parser_take(parser, sizeof *row) : NULL;
    if (!row || !pop_elements(parser, base, row_type, storage, row)) {
        parser->scratch_used = base;
        parser->lines = lines;
        return NULL;
    }
    uint32_t width = (uint32_t)(row_bytes / sizeof(double));
    *value =
        xp_aggregate(aggregate_kind_of(&parser->types[id]), XP_AS_ROWS, row, row->count / width);
    value->type = id;
    row->count = width;
    return at + 1;
}

const char *xp_read_aggregate(xp_parser *parser, const char *at, xp_id id, xp_value *value)
{
    const xp_type *type = &parser->types[id];
    xp_id element = type->element ? type->element : XP_TYPE_GENERIC;
    xp_storage storage = parser->types[element].storage;
    if (*at != '(' || parser->depth == XP_MAX_NESTING)
        return NULL;
    at = xp_skip_blanks(parser, at + 1);
    if (storage == XP_AS_VALUE && may_be_rows(parser->types, type)) {
        const char *end = read_rows(parser, at, id, value);
        if (end)
            return end;
    }
    size_t base = parser->scratch_used;
    if (*at != ')') {
        parser->depth++;
        at = push_any_elements(parser, at, type, element, storage);
        parser->depth--;
    }
    if (at && pop_elements(parser, base, id, storage, value))
        return at + 1;
    parser->scratch_used = base;
    return NULL;
}
