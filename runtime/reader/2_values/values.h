/* Reads values into fields and elements, as their types direct. Each function starts at a token,
 * and gives the end of the value, or NULL. */
#ifndef XP_READER_VALUES_VALUES_H
#define XP_READER_VALUES_VALUES_H

#include "reader/2_values/complaints.h"
#include "reader/2_values/tokens.h"
#include "reader/2_values/words.h"

/* Of any type that is stored as an xp_value. */
const char *xp_read_tagged(xp_parser *parser, const char *at, xp_id type, xp_value *value);
const char *xp_read_aggregate(xp_parser *parser, const char *at, xp_id id, xp_value *value);

XP_INLINE const char *xp_read_logical(const xp_parser *parser, const char *at, xp_id type,
                                      void *place)
{
    int logical = at[1] == 'T';
    if (XP_UNLIKELY(at[1] != 'T' && at[1] != 'F')) {
        if (at[1] != 'U' || parser->types[type].kind == XP_TYPE_BOOLEAN)
            return NULL;
        logical = XP_UNKNOWN;
    }
    if (at[0] != '.' || at[2] != '.')
        return NULL;
    memcpy(place, &logical, sizeof logical);
    return at + 3;
}

XP_INLINE const char *xp_read_item(xp_parser *parser, const char *at, xp_id type, void *place)
{
    size_t length;
    int item = *at == '.' ? xp_read_word(parser, at + 1, type, &length)->meaning : 0;
    if (!item || at[length + 1] != '.')
        return NULL;
    memcpy(place, &item, sizeof item);
    return at + length + 2;
}

XP_INLINE const char *xp_try_stored(xp_parser *parser, const char *at, xp_id type,
                                    xp_storage storage, void *place)
{
    switch (storage) {
    case XP_AS_REF:
        return xp_read_reference(parser, at, place);
    case XP_AS_REAL:
        return xp_read_real(parser, at, place);
    case XP_AS_INTEGER:
        return xp_read_integer(at, place);
    case XP_AS_LOGICAL:
        return xp_read_logical(parser, at, type, place);
    case XP_AS_ITEM:
        return xp_read_item(parser, at, type, place);
    case XP_AS_STRING:
        return xp_read_string(parser, at, type, place);
    case XP_AS_BINARY:
        return xp_read_binary(parser, at, place);
    default:
        return xp_is_aggregate_type(&parser->types[type])
                   ? xp_read_aggregate(parser, at, type, place)
                   : xp_read_tagged(parser, at, type, place);
    }
}

/* On the careful path a value that does not fit is reported, and stored as unset. */
const char *xp_read_stored(xp_parser *parser, const char *at, xp_id type, xp_storage storage,
                           void *place);

#endif
