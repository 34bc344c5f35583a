/* Making tagged values, and moving them in and out of typed storage. */
#ifndef XP_MODEL_VALUE_H
#define XP_MODEL_VALUE_H

#include <math.h>
#include <string.h>

#include "model/schema.h"
#include "system/portable.h"

/* xp_value.form. An aggregate's `as.items` is never NULL, and an ARRAY's elements come right after
 * an int64_t that holds its first index. */
enum xp_form {
    XP_STORAGE_BITS = 0x0F, /* the xp_storage of an aggregate's elements */
    XP_SELECTED = 0x10,     /* a file named its type, so the type takes part in comparisons */
    XP_GROWING = 0x20,      /* built by an evaluation, with room to append: see eval/growing.h */
    XP_ANY_KIND = 0x40      /* an aggregate literal, which takes its kind from the other operand */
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

XP_INLINE xp_value xp_integer(int64_t integer)
{
    return (xp_value){.as.integer = integer,
                      .kind = integer == XP_NO_INTEGER ? XP_UNSET : XP_INTEGER};
}

XP_INLINE xp_value xp_real(double real)
{
    return (xp_value){.as.real = real, .kind = isnan(real) ? XP_UNSET : XP_REAL};
}

XP_INLINE xp_value xp_truth(xp_logical logical)
{
    return (xp_value){.as.integer = logical,
                      .kind = logical == XP_NO_LOGICAL ? XP_UNSET : XP_LOGICAL};
}

XP_INLINE xp_value xp_item(int item)
{
    return (xp_value){.as.integer = item, .kind = item ? XP_ITEM : XP_UNSET};
}

XP_INLINE xp_value xp_string(const char *text)
{
    return (xp_value){.as.text = text, .kind = text ? XP_STRING : XP_UNSET};
}

XP_INLINE xp_value xp_binary(const char *text)
{
    return (xp_value){.as.text = text, .kind = text ? XP_BINARY : XP_UNSET};
}

XP_INLINE xp_value xp_ref(const xp_instance *instance)
{
    return (xp_value){.as.instance = instance, .kind = instance ? XP_REF : XP_UNSET};
}

XP_INLINE xp_value xp_typed(xp_value value, xp_id type)
{
    value.type = type;
    return value;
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
xp_value xp_load(const void *place, xp_storage storage);
/* A value of the wrong kind is stored as unset. Only for the storages that fields have. */
void xp_store(void *place, xp_storage storage, xp_value value);

#endif
