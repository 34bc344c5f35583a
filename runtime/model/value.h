/* Making tagged values, and moving them in and out of typed storage. */
#ifndef XP_MODEL_VALUE_H
#define XP_MODEL_VALUE_H

#include <math.h>
#include <string.h>

#include "model/schema/schema.h"
#include "system/portable.h"

/* xp_value.form. An aggregate's `as.items` is never NULL, and an ARRAY's elements come right after
 * an int64_t that holds its first index. */
enum xp_form {
    XP_STORAGE_BITS = 0x0F, /* the xp_storage of an aggregate's elements */
    XP_SELECTED = 0x10,     /* a file named its type, so the type takes part in comparisons */
    XP_GROWING = 0x20, /* built by an evaluation, with room to append: see eval/values/growing.h */
    XP_ANY_KIND = 0x40 /* an aggregate literal, which takes its kind from the other operand */
};

#define XP_NO_REAL ((double)NAN)
#define XP_NO_VALUE ((xp_value){.kind = XP_UNSET})

XP_INLINE bool xp_is_aggregate(xp_value value)
{
    return value.kind >= XP_LIST;
}

XP_INLINE xp_storage xp_element_storage(xp_value aggregate)
{
    return (xp_storage)(aggregate.form & XP_STORAGE_BITS);
}

XP_INLINE xp_value xp_aggregate(xp_kind kind, xp_storage storage, const void *items, size_t count)
{
    return (xp_value){.as.items = items,
                      .count = (uint32_t)count,
                      .kind = (uint8_t)kind,
                      .form = (uint8_t)storage};
}

XP_INLINE double xp_number_of(xp_value value)
{
    if (XP_LIKELY(value.kind == XP_REAL))
        return value.as.real;
    return value.kind == XP_INTEGER ? (double)value.as.integer : XP_NO_REAL;
}

/* The index of the first element in EXPRESS. */
XP_INLINE int64_t xp_first_index(xp_value aggregate)
{
    return aggregate.kind == XP_ARRAY ? ((const int64_t *)aggregate.as.items)[-1] : 1;
}

/* A field's C type may be any enumeration, or a pointer to any struct, so these copy its bytes. */
XP_INLINE int xp_int_in(const void *place)
{
    int small;
    memcpy(&small, place, sizeof small);
    return small;
}

XP_INLINE const xp_instance *xp_ref_in(const void *place)
{
    const xp_instance *instance;
    memcpy(&instance, place, sizeof(const xp_instance *));
    return instance;
}

/* Of one element. Not for XP_AS_ROWS. */
size_t xp_storage_size(xp_storage storage);

XP_INLINE xp_value xp_load_element(const void *items, size_t index, xp_storage storage)
{
    switch (storage) {
    case XP_AS_VALUE:
        return ((const xp_value *)items)[index];
    case XP_AS_INTEGER:
        return xp_integer(((const int64_t *)items)[index]);
    case XP_AS_REAL:
        return xp_real(((const double *)items)[index]);
    case XP_AS_LOGICAL:
        return xp_truth((xp_logical)xp_int_in((const int *)items + index));
    case XP_AS_ITEM:
        return xp_item(xp_int_in((const int *)items + index));
    case XP_AS_STRING:
        return xp_string(((const char *const *)items)[index]);
    case XP_AS_BINARY:
        return xp_binary(((const char *const *)items)[index]);
    case XP_AS_REF:
        return xp_ref(xp_ref_in((const xp_instance *const *)items + index));
    case XP_AS_INT16:
        return xp_integer(((const int16_t *)items)[index]);
    case XP_AS_INT32:
        return xp_integer(((const int32_t *)items)[index]);
    case XP_AS_ROWS:
        break;
    }
    xp_value row = *(const xp_value *)items;
    row.as.items =
        (const char *)row.as.items + index * row.count * xp_storage_size(xp_element_storage(row));
    return row;
}

XP_INLINE xp_value xp_load(const void *place, xp_storage storage)
{
    return xp_load_element(place, 0, storage);
}

/* A value of the wrong kind is stored as unset. Only for the storages that fields have. */
XP_INLINE void xp_store(void *place, xp_storage storage, xp_value value)
{
    int small = storage == XP_AS_ITEM ? xp_item_of(value) : (int)xp_logical_of(value);
    const xp_instance *instance = xp_ref_of(value);
    if (storage == XP_AS_VALUE)
        *(xp_value *)place = value;
    else if (storage == XP_AS_REF)
        memcpy(place, &instance, sizeof(const xp_instance *));
    else if (storage == XP_AS_REAL)
        *(double *)place = xp_number_of(value);
    else if (storage == XP_AS_INTEGER)
        *(int64_t *)place = xp_integer_of(value);
    else if (storage == XP_AS_STRING || storage == XP_AS_BINARY)
        *(const char **)place = xp_text_of(value);
    else
        memcpy(place, &small, sizeof small);
}

#endif
