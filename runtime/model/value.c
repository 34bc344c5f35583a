/* Moving tagged values in and out of typed storage. */
#include "model/value.h"

_Static_assert(sizeof(xp_logical) == sizeof(int), "enumerations must be the size of an int");

size_t xp_storage_size(xp_storage storage)
{
    static const uint8_t sizes[] = {[XP_AS_VALUE] = sizeof(xp_value),
                                    [XP_AS_INTEGER] = sizeof(int64_t),
                                    [XP_AS_REAL] = sizeof(double),
                                    [XP_AS_LOGICAL] = sizeof(int),
                                    [XP_AS_ITEM] = sizeof(int),
                                    [XP_AS_STRING] = sizeof(char *),
                                    [XP_AS_BINARY] = sizeof(char *),
                                    [XP_AS_REF] = sizeof(xp_instance *),
                                    [XP_AS_INT16] = sizeof(int16_t),
                                    [XP_AS_INT32] = sizeof(int32_t),
                                    [XP_AS_ROWS] = 0};
    return sizes[storage];
}

XP_INLINE xp_value load_element(const void *items, size_t index, xp_storage storage)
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

xp_value xp_load(const void *place, xp_storage storage)
{
    return load_element(place, 0, storage);
}

void xp_store(void *place, xp_storage storage, xp_value value)
{
    union {
        xp_value value;
        int64_t integer;
        double real;
        int small;
        const char *text;
        const xp_instance *instance;
    } stored = {value};
    if (storage == XP_AS_INTEGER)
        stored.integer = xp_integer_of(value);
    else if (storage == XP_AS_REAL)
        stored.real = xp_number_of(value);
    else if (storage == XP_AS_LOGICAL)
        stored.small = (int)xp_logical_of(value);
    else if (storage == XP_AS_ITEM)
        stored.small = xp_item_of(value);
    else if (storage == XP_AS_STRING || storage == XP_AS_BINARY)
        stored.text = xp_text_of(value);
    else if (storage == XP_AS_REF)
        stored.instance = xp_ref_of(value);
    memcpy(place, &stored, xp_storage_size(storage));
}

double xp_real_of(xp_value value)
{
    return xp_number_of(value);
}

xp_value xp_at(xp_value aggregate, size_t index)
{
    if (index >= aggregate.count)
        return XP_NO_VALUE;
    return load_element(aggregate.as.items, index, xp_element_storage(aggregate));
}

int64_t xp_integer_at(xp_integers aggregate, size_t index)
{
    return xp_integer_of(xp_at(aggregate, index));
}

double xp_real_at(xp_reals aggregate, size_t index)
{
    return xp_number_of(xp_at(aggregate, index));
}

const char *xp_text_at(xp_strings aggregate, size_t index)
{
    return xp_text_of(xp_at(aggregate, index));
}

const xp_instance *xp_ref_at(xp_refs aggregate, size_t index)
{
    return xp_ref_of(xp_at(aggregate, index));
}
