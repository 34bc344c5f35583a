/* Builds aggregates from their items. XML lists those of all rows together, so the rows are found
 * again: by each item's `pos`, by `arraySize`, or by the bounds. */
#include <stdlib.h>

#include "xml/2_values/values.h"

static xp_value typed_aggregate(const xp_xml_reader *reader, xp_id type, xp_storage storage,
                                const void *items, size_t count)
{
    return xp_typed(xp_aggregate(xp_kind_of_aggregate(&reader->types[type]), storage, items, count),
                    type);
}

xp_value xp_xml_new_aggregate(xp_xml_reader *reader, xp_id type, xp_storage storage, size_t count)
{
    const xp_type *declared = &reader->types[type];
    size_t prefix = declared->kind == XP_TYPE_ARRAY ? sizeof declared->low : 0;
    char *items = xp_xml_take(reader, prefix + count * xp_storage_size(storage));
    if (!items)
        return XP_NO_VALUE;
    memcpy(items, &declared->low, prefix);
    return typed_aggregate(reader, type, storage, items + prefix, count);
}

/* What is being cut into rows. */
typedef struct xp_xml_cutting {
    xp_xml_reader *reader;
    xp_value flat;
    unsigned levels;
    const xp_xml_item *items;     /* whose places tell the rows, or NULL */
    size_t spans[XP_MAX_NESTING]; /* otherwise, the items in one element of each level */
} xp_xml_cutting;

static xp_value cut_row(const xp_xml_cutting *cutting, xp_id type, size_t first, size_t count)
{
    xp_storage storage = xp_element_storage(cutting->flat);
    const char *items = (const char *)cutting->flat.as.items + first * xp_storage_size(storage);
    if (cutting->reader->types[type].kind != XP_TYPE_ARRAY)
        return typed_aggregate(cutting->reader, type, storage, items, count);
    xp_value row = xp_xml_new_aggregate(cutting->reader, type, storage, count);
    if (row.kind)
        memcpy((void *)row.as.items, items, count * xp_storage_size(storage));
    return row;
}

static size_t end_of_row(const xp_xml_cutting *cutting, unsigned level, size_t first, size_t end)
{
    if (!cutting->items)
        return first + cutting->spans[level];
    size_t next = first + 1;
    while (next < end &&
           cutting->items[next].place.at[level] == cutting->items[first].place.at[level])
        next++;
    return next;
}

static xp_value cut_level(const xp_xml_cutting *cutting, xp_id type, unsigned level, size_t first,
                          size_t end)
{
    xp_xml_reader *reader = cutting->reader;
    if (level + 1 == cutting->levels)
        return cut_row(cutting, type, first, end - first);
    xp_id row = reader->types[type].element;
    xp_storage storage = xp_element_storage(cutting->flat);
    bool are_alike =
        !cutting->items && level + 2 == cutting->levels && end > first &&
        (storage == XP_AS_REAL || storage == XP_AS_INTEGER || storage >= XP_AS_INT16) &&
        reader->types[type].kind != XP_TYPE_ARRAY && reader->types[row].kind != XP_TYPE_ARRAY;
    size_t count = 0;
    for (size_t at = first; at < end; at = end_of_row(cutting, level, at, end))
        count++;
    xp_value all = xp_xml_new_aggregate(reader, type, XP_AS_VALUE, are_alike ? 1 : count);
    for (size_t i = 0, at = first; i < all.count; i++) {
        size_t next = end_of_row(cutting, level, at, end);
        ((xp_value *)all.as.items)[i] = cut_level(cutting, row, level + 1, at, next);
        at = next;
    }
    return are_alike && all.kind ? typed_aggregate(reader, type, XP_AS_ROWS, all.as.items, count)
                                 : all;
}

/* Gives the items in one value of the type, or 0 if nothing tells, or if there are too few. */
static size_t find_spans(xp_xml_cutting *cutting, xp_id type, unsigned level, xp_xml_indexes sizes)
{
    const xp_type *declared = &cutting->reader->types[type];
    size_t count = cutting->flat.count;
    size_t span =
        level + 1 == cutting->levels ? 1 : find_spans(cutting, declared->element, level + 1, sizes);
    cutting->spans[level] = span;
    if (!span)
        return 0;
    uint64_t size = sizes.count == cutting->levels ? sizes.at[level]
                    : level                        ? xp_only_size(declared)
                                                   : count / span;
    /* Too few items for two rows are one. */
    if (!size && level == 1 && declared->kind != XP_TYPE_ARRAY &&
        count / span / 2 < (uint64_t)declared->low)
        size = count / span;
    return size <= count / span ? (size_t)size * span : 0;
}

xp_value xp_xml_nest(xp_xml_reader *reader, xp_id type, unsigned levels, xp_value flat,
                     xp_xml_indexes sizes)
{
    if (levels == 1 || !flat.kind)
        return flat;
    xp_xml_cutting cutting = {.reader = reader, .flat = flat, .levels = levels};
    if (!flat.count || find_spans(&cutting, type, 0, sizes) == flat.count)
        return cut_level(&cutting, type, 0, 0, flat.count);
    bool has_sizes = sizes.count == levels;
    return xp_xml_misfit(reader, type, "%lu items, %s", (unsigned long)flat.count,
                         has_sizes ? "which is not what arraySize says"
                         : xp_only_size(&reader->types[reader->types[type].element])
                             ? "which do not make whole rows"
                             : "and nothing that says where the rows end");
}

static int compare_xml_items(const void *left, const void *right)
{
    const xp_xml_item *a = left;
    const xp_xml_item *b = right;
    for (size_t i = 0; i < a->place.count; i++)
        if (a->place.at[i] != b->place.at[i])
            return a->place.at[i] < b->place.at[i] ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* How many numbers each item's `pos` has, or 0 if they differ in that. */
static uint32_t put_in_order(xp_xml_reader *reader, xp_xml_item *items, size_t count)
{
    bool is_sorted = true;
    for (size_t i = 0; i < count; i++) {
        items[i].order = (uint32_t)i;
        if (items[i].place.count != items->place.count)
            return 0;
        is_sorted &= !i || compare_xml_items(&items[i - 1], &items[i]) < 0;
    }
    if (!is_sorted) {
        xp_xml_note_slip(reader, XP_SLIP_ITEM_ORDER);
        qsort(items, count, sizeof *items, compare_xml_items);
    }
    return count ? items->place.count : 1;
}

/* An ARRAY OF OPTIONAL leaves out what is unset. */
static xp_value gather_sparse(xp_xml_reader *reader, const xp_xml_frame *frame,
                              const xp_xml_item *items, size_t count)
{
    uint64_t size =
        frame->sizes.count == 1 ? frame->sizes.at[0] : xp_only_size(&reader->types[frame->type]);
    if (count && items[count - 1].place.at[0] >= size)
        size = items[count - 1].place.at[0] + 1;
    if (size > count + XP_XML_MOST_GAPS)
        return xp_xml_misfit(reader, frame->type, "more than %d unset elements", XP_XML_MOST_GAPS);
    xp_storage storage = reader->types[reader->types[frame->type].element].storage;
    xp_value array = xp_xml_new_aggregate(reader, frame->type, storage, (size_t)size);
    size_t used = 0;
    for (size_t i = 0; i < array.count; i++)
        xp_store((char *)array.as.items + i * xp_storage_size(storage), storage,
                 used < count && items[used].place.at[0] == i ? items[used++].value : XP_NO_VALUE);
    return used == count || !array.kind
               ? array
               : xp_xml_misfit(reader, frame->type, "two items with one pos");
}

xp_value xp_xml_gather(xp_xml_reader *reader, const xp_xml_frame *frame)
{
    size_t count = reader->items.count - frame->first_item;
    xp_xml_item *items = count ? reader->items.items + frame->first_item : NULL;
    unsigned levels = frame->levels ? frame->levels : 1;
    bool has_places = put_in_order(reader, items, count) == levels;
    xp_id row = frame->type;
    for (unsigned level = 1; level < levels; level++)
        row = reader->types[row].element;
    bool may_be_unset = reader->types[row].flags & XP_OPTIONAL_ELEMENTS;
    if (may_be_unset && has_places && levels == 1)
        return gather_sparse(reader, frame, items, count);

    xp_id element = xp_xml_element_of(reader, row);
    xp_storage storage = reader->types[element].storage;
    xp_value flat = xp_xml_new_aggregate(reader, row, storage, count);
    for (size_t i = 0; items && i < flat.count; i++) {
        if (!items[i].value.kind && !may_be_unset)
            xp_xml_misfit(reader, element, "an item that is unset");
        xp_store((char *)flat.as.items + i * xp_storage_size(storage), storage, items[i].value);
    }
    if (levels == 1 || !has_places || !flat.kind)
        return xp_xml_nest(reader, frame->type, levels, flat, frame->sizes);
    xp_xml_cutting cutting = {.reader = reader, .flat = flat, .levels = levels, .items = items};
    return cut_level(&cutting, frame->type, 0, 0, count);
}
