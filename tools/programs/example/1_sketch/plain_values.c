/* Makes numbers, logicals, items, strings and binaries that are easy to read. */
#include <stdio.h>

#include "eval/values/strings.h"
#include "example/1_sketch/sketch.h"

xp_value kept_string(studio *in, const char *text)
{
    size_t size = strlen(text) + 1;
    in->work -= (int64_t)(size / 64);
    return xp_string(memcpy(take(in, size, 1), text, size));
}

static xp_value binary_of_length(studio *in, size_t bits)
{
    size_t digits = (bits + 3) / 4;
    char *text = take(in, digits + 2, 1);
    memset(text, '0', digits + 1);
    text[0] = (char)('0' + (digits * 4) - bits);
    if (digits)
        text[digits] = (char)('0' + roll(in, 2));
    return xp_binary(text);
}

xp_value with_length(sketch *draft, xp_value text, size_t length)
{
    if (length > MAX_SIZE)
        return spoil(draft);
    draft->in->work -= (int64_t)(length / 64);
    if (text.kind == XP_BINARY)
        return binary_of_length(draft->in, length);
    const char *end = text.as.text;
    for (; length && *end; length--)
        end = xp_next_character(end);
    size_t kept = (size_t)(end - text.as.text);
    char *result = take(draft->in, kept + length + 1, 1);
    memcpy(result, text.as.text, kept);
    memset(result + kept, 'x', length);
    return xp_string(result);
}

/* Its attribute's name, or a number where that does not fit. */
static xp_value new_string(sketch *draft, place at, const xp_type *type)
{
    const xp_shape *shape = draft->nodes[at.node].shape;
    const char *name = shape->schema->attributes[shape->slots[at.slot].attribute].name;
    size_t least, most;
    size_limits(type, &least, &most);
    size_t number = at.variety ? 2 + roll(draft->in, 8 * (size_t)at.variety) : (size_t)at.node + 1;
    char text[100];
    if (least || strlen(name) + 3 > most)
        snprintf(text, sizeof text, "%0*zu", least < 80 ? (int)least : 80, number);
    else
        snprintf(text, sizeof text, "%.60s %zu", name, number);
    size_t length = strlen(text) < most ? strlen(text) : most;
    return with_length(draft, xp_string(text), length > least ? length : least);
}

static double new_number(studio *in, unsigned variety)
{
    static const double usual[] = {0, 0, 1, 1, -1, 2, 2, 3, 0.5, 4, -2, 10};
    if (variety > 2)
        return (double)roll(in, 4 * (size_t)variety);
    return variety ? usual[roll(in, sizeof usual / sizeof *usual)] : 1;
}

xp_value new_plain_value(sketch *draft, place at, xp_id id)
{
    studio *in = draft->in;
    const xp_type *type = &in->schema->types[id];
    size_t least, most;
    switch (type->kind) {
    case XP_TYPE_REAL:
    case XP_TYPE_NUMBER:
        return xp_real(new_number(in, at.variety));
    case XP_TYPE_BOOLEAN:
    case XP_TYPE_LOGICAL:
        return xp_truth((xp_logical)roll(in, type->kind == XP_TYPE_LOGICAL && at.variety ? 3 : 2));
    case XP_TYPE_ENUMERATION:
        return xp_item(xp_item_at(in->schema, id, roll(in, type->members.count)));
    case XP_TYPE_STRING:
        return new_string(draft, at, type);
    case XP_TYPE_BINARY:
        size_limits(type, &least, &most);
        return with_length(draft, xp_binary("0"), least || most < 8 ? least : 8);
    default:
        return xp_integer((int64_t)new_number(in, at.variety));
    }
}
