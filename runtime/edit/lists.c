/* Aggregates over the caller's arrays. */
#include "edit/lists.h"

#include "model/value.h"

static xp_value callers_list(xp_storage storage, const void *elements, uint32_t count)
{
    static const xp_value none = {.kind = XP_UNSET};
    if (!elements && count)
        return XP_NO_VALUE;
    return xp_aggregate(XP_LIST, storage, elements ? elements : &none, count);
}

xp_storage xp_storage_of_letter(xp_letter letter)
{
    static const uint8_t storages[128] = {
        [XP_LETTER_STRING] = XP_AS_STRING, [XP_LETTER_ITEM] = XP_AS_ITEM,
        [XP_LETTER_REF] = XP_AS_REF,       [XP_LETTER_VALUE] = XP_AS_VALUE,
        [XP_LETTER_INT32] = XP_AS_INT32,   [XP_LETTER_INT64] = XP_AS_INTEGER,
        [XP_LETTER_REAL] = XP_AS_REAL,     [XP_LETTER_ROWS] = XP_AS_ROWS};
    return (xp_storage)storages[letter];
}

xp_value xp_list_in(xp_letter letter, const void *elements, size_t count)
{
    return callers_list(xp_storage_of_letter(letter), elements, (uint32_t)count);
}

xp_values xp_list(const xp_value *elements, uint32_t count)
{
    return callers_list(XP_AS_VALUE, elements, count);
}

xp_integers xp_integer_list(const int64_t *elements, uint32_t count)
{
    return callers_list(XP_AS_INTEGER, elements, count);
}

xp_reals xp_real_list(const double *elements, uint32_t count)
{
    return callers_list(XP_AS_REAL, elements, count);
}

xp_strings xp_string_list(const char *const *elements, uint32_t count)
{
    return callers_list(XP_AS_STRING, elements, count);
}

xp_refs xp_ref_list(const xp_instance *const *elements, uint32_t count)
{
    return callers_list(XP_AS_REF, elements, count);
}
