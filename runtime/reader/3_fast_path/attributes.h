/* The attributes of a well-formed record, straight from the input into its struct. */
#ifndef XP_READER_FAST_PATH_ATTRIBUTES_H
#define XP_READER_FAST_PATH_ATTRIBUTES_H

#include "model/value.h"
#include "reader/2_values/values.h"

/* Must not take from the parser's storage, as the list is being written to its free part. */
XP_INLINE const char *xp_read_cell(xp_parser *parser, const char *at, xp_storage storage,
                                   char *cell)
{
    uint64_t name;
    if (storage == XP_AS_REAL)
        return xp_read_real(parser, at, (void *)cell);
    return (at = xp_read_name(at, &name)) != NULL && xp_store_small_name(name, cell) ? at : NULL;
}

/* Reads references or reals where they will stay. NULL if there are none, or many. */
XP_INLINE const char *xp_try_short_list(xp_parser *parser, const char *at, xp_id type,
                                        xp_storage storage, xp_value *value)
{
    enum { MOST_BYTES = 2048 };
    size_t size = storage == XP_AS_REF ? sizeof(xp_instance *) : sizeof(double);
    char *items = parser->storage.next;
    if (XP_UNLIKELY(*at != '(' || (uintptr_t)parser->storage.end - (uintptr_t)items < MOST_BYTES))
        return NULL;
    size_t bytes = 0;
    do {
        at = xp_read_cell(parser, xp_skip_blanks(parser, at + 1), storage, items + bytes);
        if (XP_UNLIKELY(!at || (bytes += size) == MOST_BYTES))
            return NULL;
    } while (*at == ',' || (XP_UNLIKELY(*at != ')') && *(at = xp_skip_blanks(parser, at)) == ','));
    if (XP_UNLIKELY(*at != ')'))
        return NULL;
    parser->storage.next = items + ((bytes + 7) & ~(size_t)7);
    xp_note_size(parser, type, (int64_t)(bytes / size));
    xp_kind kind = xp_kind_of_aggregate(&parser->types[type]);
    *value = xp_typed(xp_aggregate(kind, storage, items, bytes / size), type);
    return at + 1;
}

XP_INLINE const char *xp_read_list(xp_parser *parser, const char *at, xp_id type,
                                   xp_storage storage, xp_value *value)
{
    uint64_t line = parser->lines.line;
    const char *end = xp_try_short_list(parser, at, type, storage, value);
    if (XP_LIKELY(end))
        return end;
    /* If a line was passed, reading again passes it too, and sets its start. */
    parser->lines.line = line;
    return xp_read_aggregate(parser, at, type, value);
}

/* Some formats leave nearly every name empty. */
XP_INLINE const char *xp_read_text(xp_parser *parser, const char *at, xp_id type, const char **text)
{
    if (memcmp(at, "'',", 3) != 0 || (parser->types[type].flags & XP_FIXED_WIDTH))
        return xp_read_string(parser, at, type, text);
    *text = "";
    return at + 2;
}

XP_INLINE const char *xp_read_attribute(xp_parser *parser, const char *at, const xp_slot *slot,
                                        void *place)
{
    switch (slot->syntax) {
    case XP_REF_LIST:
        return xp_read_list(parser, at, slot->type, XP_AS_REF, place);
    case XP_REAL_LIST:
        return xp_read_list(parser, at, slot->type, XP_AS_REAL, place);
    case XP_OTHER_LIST:
        return xp_read_aggregate(parser, at, slot->type, place);
    case XP_STAR:
        return *at == '*' ? at + 1 : NULL;
    case XP_AS_REF:
        return xp_read_reference(parser, at, place);
    case XP_AS_STRING:
        return xp_read_text(parser, at, slot->type, place);
    case XP_AS_LOGICAL:
        return xp_read_logical(parser, at, slot->type, place);
    case XP_AS_REAL:
        return xp_read_real(parser, at, place);
    case XP_AS_VALUE:
        return xp_read_tagged(parser, at, slot->type, place);
    default:
        return xp_read_stored(parser, at, slot->type, slot->storage, place);
    }
}

/* From after the '(' to after the ')'. */
XP_INLINE const char *xp_read_attributes(xp_parser *parser, const char *at, const xp_slot *slot,
                                         size_t count, xp_instance *instance)
{
    const xp_slot *last = slot + count - (count > 0);
    for (; count; slot++) {
        at = xp_skip_blanks(parser, at);
        if (*at == '$') {
            if (XP_UNLIKELY(!slot->optional || slot->derived))
                return NULL;
            at++;
        } else if (!(at = xp_read_attribute(parser, at, slot, (char *)instance + slot->offset))) {
            return NULL;
        }
        if (slot == last)
            break;
        if (!(at = xp_pass_mark(parser, at, ',')))
            return NULL;
    }
    return xp_pass_mark(parser, at, ')');
}

#endif
