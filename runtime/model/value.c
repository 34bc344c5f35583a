/* Moving tagged values in and out of typed storage. */
/* Hot: runs for every instance. */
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

double xp_real_of(xp_value value)
{
    return xp_number_of(value);
}

xp_value xp_at(xp_value aggregate, size_t index)
{
    if (index >= aggregate.count)
        return XP_NO_VALUE;
    return xp_load_element(aggregate.as.items, index, xp_element_storage(aggregate));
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
