/* Reads aggregates. Elements gather on the parser's scratch, and are then stored tightly. */
/* Hot: runs for every record. */
#include "model/value.h"
#include "reader/2_values/values.h"

/* Passes a ',' and gives the next element's start, or stays at a ')'. Otherwise NULL. */
XP_INLINE const char *after_element(xp_parser *parser, const char *at, bool *more)
{
    for (;;) {
        *more = *at == ',';
        if (*more)
            return xp_skip_blanks(parser, at + 1);
        if (XP_LIKELY(*at == ')'))
            return at;
        if (!xp_is_blank(*at))
            return NULL;
        at = xp_skip_blanks(parser, at);
    }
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

/* Pushes elements of any type, and gives the place of the ')'. */
static const char *push_elements(xp_parser *parser, const char *at, const xp_type *aggregate,
                                 xp_id element, xp_storage storage)
{
    size_t size = xp_storage_size(storage);
    for (bool more = true; more;) {
        xp_value cell = XP_NO_VALUE;
        const char *end = xp_try_stored(parser, at, element, storage, &cell);
        if (XP_UNLIKELY(!end) && !(end = read_odd_element(parser, at, aggregate, element, &cell)))
            return NULL;
        char *room = xp_scratch_room(parser, sizeof cell);
        if (!room || !(at = after_element(parser, end, &more)))
            return NULL;
        memcpy(room, &cell, sizeof cell);
        parser->scratch_used += size;
    }
    return at;
}

/* The scratch, for a loop that alone uses it. */
typedef struct xp_cells {
    char *next, *last;
    uint64_t spread; /* the bits that the integers need */
} xp_cells;

XP_INLINE bool find_cells(xp_parser *parser, xp_cells *cells)
{
    cells->next = xp_scratch_room(parser, sizeof(double));
    cells->last = parser->scratch + parser->scratch_capacity - XP_COPY_BLOCK - sizeof(double);
    return cells->next != NULL;
}

/* Pushes short integers for as long as each has a bare comma or a ')' after it, and gives the start
 * of the next or the place of the ')'. One look finds the ends of several, so that none has to wait
 * for the one before. */
XP_INLINE const char *push_short_integers(const char *at, xp_cells *cells, bool *more)
{
    if (cells->last - cells->next < XP_LANES * (ptrdiff_t)sizeof(int64_t))
        return at;
    const char *first = at;
    uint32_t ends =
        ~(xp_bytes_within(at, '0', '9') | xp_bytes_within(at + XP_LANES, '0', '9') << XP_LANES);
    for (; ends; ends &= ends - 1) {
        const char *end = first + xp_lowest_bit(ends);
        if (XP_UNLIKELY((size_t)(end - at) - 1 >= 8 || (*end != ',' && *end != ')')))
            break;
        uint64_t integer = xp_digits_value(xp_load_word(at), (unsigned)(end - at));
        memcpy(cells->next, &integer, sizeof integer);
        cells->next += sizeof integer;
        cells->spread |= integer;
        if (*end == ')') {
            *more = false;
            return end;
        }
        at = end + 1;
    }
    return at;
}

/* As push_elements for reals, integers or references, but gives up at any that does not fit. */
XP_INLINE const char *push_cells(xp_parser *parser, const char *at, xp_storage storage,
                                 xp_cells *cells)
{
    for (bool more = true; more;) {
        if (storage == XP_AS_INTEGER) {
            at = push_short_integers(at, cells, &more);
            if (!more)
                break;
            at = xp_skip_blanks(parser, at);
        }
        if (XP_UNLIKELY(cells->next > cells->last)) {
            parser->scratch_used = (size_t)(cells->next - parser->scratch);
            if (!find_cells(parser, cells))
                return NULL;
        }
        if (!(at = xp_try_stored(parser, at, 0, storage, cells->next)))
            return NULL;
        if (storage == XP_AS_INTEGER) {
            int64_t integer = *(const int64_t *)(const void *)cells->next;
            cells->spread |= (uint64_t)(integer < 0 ? ~integer : integer);
        }
        cells->next += storage == XP_AS_REF ? sizeof(xp_instance *) : sizeof(double);
        if (!(at = after_element(parser, at, &more)))
            return NULL;
    }
    return at;
}

static void store_narrowed(void *items, const int64_t *cells, size_t count, xp_storage storage)
{
    for (size_t i = 0; storage == XP_AS_INT16 && i < count; i++)
        ((int16_t *)items)[i] = (int16_t)cells[i];
    for (size_t i = 0; storage == XP_AS_INT32 && i < count; i++)
        ((int32_t *)items)[i] = (int32_t)cells[i];
}

XP_INLINE xp_value aggregate_of_type(const xp_parser *parser, xp_id id, xp_storage storage,
                                     const void *items, size_t count)
{
    return xp_typed(xp_aggregate(xp_kind_of_aggregate(&parser->types[id]), storage, items, count),
                    id);
}

/* Moves the scratch from `base` to `top` into an aggregate of the type. */
static bool pop_elements(xp_parser *parser, size_t base, size_t top, xp_id id, xp_storage storage,
                         uint64_t spread, xp_value *value)
{
    const xp_type *type = &parser->types[id];
    const void *cells = parser->scratch + base;
    size_t count = (top - base) >> xp_lowest_bit(xp_storage_size(storage));
    if (count != (uint32_t)count)
        return xp_parser_refuse(parser, XP_LIMIT_EXCEEDED,
                                "an aggregate has more than the limit of 4,294,967,295 elements");
    xp_storage packed = storage != XP_AS_INTEGER || spread > INT32_MAX ? storage
                        : spread > INT16_MAX                           ? XP_AS_INT32
                                                                       : XP_AS_INT16;
    size_t prefix = type->kind == XP_TYPE_ARRAY ? sizeof type->low : 0;
    char *items = xp_parser_take(parser, prefix + count * xp_storage_size(packed));
    if (!items)
        return false;
    if (prefix)
        memcpy(items, &type->low, sizeof type->low);
    if (packed == storage)
        memcpy(items + prefix, cells, top - base);
    else
        store_narrowed(items + prefix, cells, count, packed);
    *value = aggregate_of_type(parser, id, packed, items + prefix, count);
    return true;
}

/* Each of the three readers that follow starts after the '(', and gives the place of the ')'. */

XP_INLINE const char *read_cells(xp_parser *parser, const char *at, xp_id id, xp_storage storage,
                                 xp_value *value)
{
    size_t base = parser->scratch_used;
    xp_cells cells = {0};
    if (!find_cells(parser, &cells) || !(at = push_cells(parser, at, storage, &cells)))
        return NULL;
    size_t bytes = (size_t)(cells.next - parser->scratch) - base;
    if (storage == XP_AS_INTEGER || bytes > UINT32_MAX || parser->types[id].kind == XP_TYPE_ARRAY)
        return pop_elements(parser, base, base + bytes, id, storage, cells.spread, value) ? at
                                                                                          : NULL;
    const void *items = xp_parser_copy(parser, parser->scratch + base, bytes);
    if (!items)
        return NULL;
    *value =
        aggregate_of_type(parser, id, storage, items,
                          bytes / (storage == XP_AS_REF ? sizeof(xp_instance *) : sizeof(double)));
    return at;
}

/* Points or triangles: rows of numbers that are all of one length need no header each. */
XP_INLINE const char *read_rows(xp_parser *parser, const char *at, xp_id id, xp_storage storage,
                                xp_value *value)
{
    size_t base = parser->scratch_used;
    size_t top = base;
    size_t row_bytes = 0;
    xp_cells cells = {0};
    if (!find_cells(parser, &cells))
        return NULL;
    for (bool more = true; more; top += row_bytes) {
        if (*at != '(' ||
            !(at = push_cells(parser, xp_skip_blanks(parser, at + 1), storage, &cells)))
            return NULL;
        size_t bytes = (size_t)(cells.next - parser->scratch) - top;
        if ((row_bytes && bytes != row_bytes) || !(at = after_element(parser, at + 1, &more)))
            return NULL;
        row_bytes = bytes;
    }
    xp_value *row = xp_parser_take(parser, sizeof *row);
    if (!row ||
        !pop_elements(parser, base, top, parser->types[id].element, storage, cells.spread, row))
        return NULL;
    row->count = (uint32_t)(row_bytes / sizeof(double));
    *value = aggregate_of_type(parser, id, XP_AS_ROWS, row, (top - base) / row_bytes);
    return at;
}

static XP_NOINLINE const char *read_elements(xp_parser *parser, const char *at, xp_id id,
                                             xp_value *value)
{
    const xp_type *type = &parser->types[id];
    xp_id element = type->element ? type->element : XP_TYPE_GENERIC;
    xp_storage storage = parser->types[element].storage;
    size_t base = parser->scratch_used;
    if (*at != ')') {
        parser->depth++;
        at = push_elements(parser, at, type, element, storage);
        parser->depth--;
    }
    return at && pop_elements(parser, base, parser->scratch_used, id, storage, UINT64_MAX, value)
               ? at
               : NULL;
}

static XP_NOINLINE const char *try_other_numbers(xp_parser *parser, const char *at, xp_id id,
                                                 xp_value *value)
{
    const xp_type *row = &parser->types[parser->types[id].element];
    if (row->storage == XP_AS_INTEGER)
        return read_cells(parser, at, id, XP_AS_INTEGER, value);
    if (row->kind < XP_TYPE_LIST || row->kind >= XP_TYPE_ARRAY ||
        parser->types[id].kind == XP_TYPE_ARRAY || parser->depth + 1 == XP_MAX_NESTING)
        return NULL;
    xp_storage storage = parser->types[row->element].storage;
    if (storage == XP_AS_REAL)
        return read_rows(parser, at, id, XP_AS_REAL, value);
    return storage == XP_AS_INTEGER ? read_rows(parser, at, id, XP_AS_INTEGER, value) : NULL;
}

const char *xp_read_aggregate(xp_parser *parser, const char *at, xp_id id, xp_value *value)
{
    if (*at != '(' || parser->depth == XP_MAX_NESTING)
        return NULL;
    at = xp_skip_blanks(parser, at + 1);
    xp_storage storage = parser->types[parser->types[id].element].storage;
    size_t base = parser->scratch_used;
    xp_lines lines = parser->lines;
    const char *end = storage == XP_AS_REF    ? read_cells(parser, at, id, XP_AS_REF, value)
                      : storage == XP_AS_REAL ? read_cells(parser, at, id, XP_AS_REAL, value)
                                              : try_other_numbers(parser, at, id, value);
    if (XP_UNLIKELY(!end)) {
        parser->scratch_used = base;
        parser->lines = lines;
        end = read_elements(parser, at, id, value);
    }
    parser->scratch_used = base;
    if (!end)
        return NULL;
    xp_note_size(parser, id, value->count);
    return end + 1;
}
