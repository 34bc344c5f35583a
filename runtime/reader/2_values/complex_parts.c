/* The lists of parts that complex records have. */
#include "reader/2_values/complex_parts.h"

#include "reader/2_values/tokens.h"
#include "reader/2_values/words.h"

void xp_find_part_slots(const xp_shape *shape, xp_listed_part *part)
{
    const xp_attribute *attributes = shape->schema->attributes;
    part->first_slot = part->slot_count = 0;
    for (uint16_t i = 0; i < shape->slot_count; i++)
        if (attributes[shape->slots[i].attribute].owner == part->entity && !part->slot_count++)
            part->first_slot = i;
}

bool xp_keyword_precedes(const char *first, const char *second)
{
    while (*first == *second && *first >= '0') {
        first++;
        second++;
    }
    return *second >= '0' && *first < *second;
}

/* From after a '(' to after its ')'. */
static const char *pass_parameters(const xp_parser *parser, const char *at)
{
    for (size_t depth = 1; depth; at++) {
        if (XP_LIKELY(*at > ')' && *at != ';'))
            continue;
        if (*at == ';' || (*at == '\'' && !(at = xp_string_end(parser, at + 1))))
            return NULL;
        depth += (size_t)(*at == '(') - (size_t)(*at == ')');
    }
    return at;
}

static bool list_parts_ahead(xp_parser *parser, const char *at, xp_combination *listed)
{
    const char *previous = "";
    while (*(at = xp_skip_blanks(parser, at)) != ')') {
        size_t length;
        xp_id entity = xp_read_word(parser, at, 0, &length)->meaning;
        if (!entity || listed->count == XP_LISTED_PARTS || length > UINT16_MAX ||
            !xp_keyword_precedes(previous, at))
            return false;
        listed->parts[listed->count++] = (xp_listed_part){entity, (uint16_t)length, 0, 0};
        previous = at;
        if (!(at = xp_pass_mark(parser, at + length, '(')) || !(at = pass_parameters(parser, at)))
            return false;
    }
    return listed->count > 0;
}

static void learn_combination(xp_parser *parser, xp_combination *combination)
{
    xp_id entities[XP_LISTED_PARTS] = {0};
    for (size_t i = 0; i < combination->count; i++)
        entities[i] = combination->parts[i].entity;
    const xp_shape *shape = xp_shape_of_parts(parser->model, entities, combination->count);
    combination->shape =
        shape && !shape->fault && shape->part_count == combination->count ? shape : NULL;
    for (size_t i = 0; combination->shape && i < combination->count; i++)
        xp_find_part_slots(shape, &combination->parts[i]);
}

const xp_combination *xp_find_combination(xp_parser *parser, const char *at)
{
    xp_combination listed = {.count = 0};
    xp_lines lines = parser->lines;
    bool sound = list_parts_ahead(parser, at, &listed);
    parser->lines = lines;
    if (sound && !parser->combinations)
        parser->combinations =
            xp_allocate_zeroed(&parser->model->allocator, XP_KNOWN_COMBINATIONS, sizeof listed);
    if (!sound || !parser->combinations)
        return NULL;

    size_t hash = 0;
    for (size_t i = 0; i < listed.count; i++)
        hash = hash * 31 + listed.parts[i].entity;
    xp_combination *known = &parser->combinations[hash % XP_KNOWN_COMBINATIONS];
    bool same = known->count == listed.count;
    for (size_t i = 0; same && i < listed.count; i++)
        same = known->parts[i].entity == listed.parts[i].entity &&
               known->parts[i].keyword_length == listed.parts[i].keyword_length;
    if (!same) {
        *known = listed;
        learn_combination(parser, known);
    }
    return known;
}
