/* Reads the values that carry a tag: selects, numbers and generic values. */
/* Hot: runs for every record. */
#include "reader/2_values/values.h"

#include "model/value.h"

const char *xp_read_stored(xp_parser *parser, const char *at, xp_id type, xp_storage storage,
                           void *place)
{
    const char *end = xp_try_stored(parser, at, type, storage, place);
    if (XP_LIKELY(end))
        return end;
    xp_store(place, storage, XP_NO_VALUE);
    return xp_report_misfit(parser, at, type);
}

static const char *read_as_value(xp_parser *parser, const char *at, xp_id type, xp_value *value)
{
    xp_storage storage = parser->types[type].storage;
    if (storage == XP_AS_VALUE)
        return xp_read_stored(parser, at, type, storage, value);
    xp_value field = XP_NO_VALUE;
    at = xp_read_stored(parser, at, type, storage, &field.as);
    *value = xp_load(&field.as, storage);
    return at;
}

static const char *read_number(xp_parser *parser, const char *at, xp_id type, xp_value *value)
{
    int64_t integer;
    double real;
    const char *end = xp_read_integer(at, &integer);
    if (end)
        *value = xp_typed(xp_integer(integer), type);
    else if ((end = xp_read_real(parser, at, &real)) != NULL)
        *value = xp_typed(xp_real(real), type);
    return end;
}

/* KEYWORD(value) */
static const char *read_wrapped(xp_parser *parser, const char *at, xp_id select, xp_value *value)
{
    size_t length;
    const xp_known_word *word = xp_read_word(parser, at, select, &length);
    xp_id type = word->meaning;
    if (!type || parser->depth == XP_MAX_NESTING ||
        (XP_UNLIKELY(word->is_unlisted) && !xp_report_unlisted(parser, at, select, type)))
        return NULL;
    at = xp_skip_blanks(parser, at + length);
    if (*at != '(')
        return NULL;
    parser->depth++;
    at = read_as_value(parser, xp_skip_blanks(parser, at + 1), type, value);
    parser->depth--;
    if (!at)
        return NULL;
    if (value->kind != XP_UNSET && parser->types[type].kind != XP_TYPE_SELECT) {
        value->type = type;
        value->form |= XP_SELECTED;
    }
    at = xp_skip_blanks(parser, at);
    return *at == ')' ? at + 1 : NULL;
}

static const char *read_any_item(xp_parser *parser, const char *at, xp_value *value)
{
    const xp_schema *schema = parser->model->schema;
    for (uint32_t type = XP_FIRST_NAMED_TYPE; type < schema->type_count; type++) {
        int item;
        const char *end = schema->types[type].kind == XP_TYPE_ENUMERATION
                              ? xp_read_item(parser, at, (xp_id)type, &item)
                              : NULL;
        if (end) {
            *value = xp_item(item);
            return end;
        }
    }
    return NULL;
}

/* The token says what it is; the checker holds it to the subtype's redeclaration. */
static const char *read_generic(xp_parser *parser, const char *at, xp_value *value)
{
    int logical;
    switch (*at) {
    case '(':
        return xp_read_aggregate(parser, at, XP_TYPE_GENERIC, value);
    case '\'':
        return read_as_value(parser, at, XP_TYPE_STRING, value);
    case '"':
        return read_as_value(parser, at, XP_TYPE_BINARY, value);
    case '.':
        return xp_read_logical(parser, at, XP_TYPE_LOGICAL, &logical)
                   ? read_as_value(parser, at, XP_TYPE_LOGICAL, value)
                   : read_any_item(parser, at, value);
    default:
        return *at > '9' ? read_wrapped(parser, at, XP_TYPE_GENERIC, value)
                         : read_number(parser, at, 0, value);
    }
}

const char *xp_read_tagged(xp_parser *parser, const char *at, xp_id type, xp_value *value)
{
    const xp_type *declared = &parser->types[type];
    if (declared->kind == XP_TYPE_NUMBER)
        return read_number(parser, at, type, value);
    if (*at == '#' && (declared->kind != XP_TYPE_SELECT || (declared->flags & XP_HOLDS_REFS))) {
        *value = (xp_value){.kind = XP_REF};
        return xp_read_reference(parser, at, &value->as);
    }
    if (declared->kind == XP_TYPE_SELECT)
        return read_wrapped(parser, at, type, value);
    return declared->kind == XP_TYPE_GENERIC ? read_generic(parser, at, value) : NULL;
}
