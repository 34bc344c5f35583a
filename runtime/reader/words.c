/* Looks keywords and enumeration items up in the schema. */
#include "reader/words.h"

/* Only a select that renames another has its name written (ISO 10303-21, 12.1.8). */
static bool is_written_in_select(const xp_schema *schema, xp_id id, xp_id select)
{
    const xp_type *type = &schema->types[id];
    if (type->kind == XP_TYPE_ENTITY || (type->kind == XP_TYPE_SELECT && !type->underlying))
        return false;
    if (schema->types[select].kind != XP_TYPE_SELECT)
        return true;
    for (; select; select = schema->types[select].underlying)
        if (id != select && xp_span_has(schema, type->type_of, select))
            return true;
    return false;
}

static xp_id meaning_of_word(const xp_schema *schema, const char *text, size_t length,
                             xp_id context)
{
    for (size_t i = 0; i < length; i++)
        if (text[i] > '_')
            return 0;
    if (context && schema->types[context].kind == XP_TYPE_ENUMERATION)
        return (xp_id)xp_enumeration_item(schema, context, text, length);
    xp_id type = xp_keyword_type(schema, text, length);
    if (!context)
        return schema->types[type].kind == XP_TYPE_ENTITY ? type : 0;
    return type && is_written_in_select(schema, type, context) ? type : 0;
}

const xp_known_word *xp_learn_word(xp_parser *parser, xp_known_word *entry, const char *text,
                                   size_t length, xp_id context)
{
    *entry = (xp_known_word){.context = context};
    entry->meaning = meaning_of_word(parser->model->schema, text, length, context);
    if (!context && entry->meaning) {
        const xp_shape *shape = xp_shape_of_entity(parser->model, entry->meaning);
        entry->shape = shape && !shape->fault ? shape : NULL;
    }
    /* A length that no lookup matches. */
    entry->length = UINT16_MAX;
    if (length < sizeof entry->pieces) {
        entry->length = (uint16_t)length;
        for (size_t i = 0; i < length; i++)
            entry->pieces[i / 8] |= (uint64_t)(uint8_t)text[i] << i % 8 * 8;
    }
    return entry;
}
