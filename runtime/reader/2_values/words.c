/* Looks keywords and enumeration items up in the schema. */
#include "reader/2_values/words.h"

#include "model/value_types.h"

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
    if (context && schema->types[context].kind == XP_TYPE_ENUMERATION)
        return (xp_id)xp_enumeration_item(schema, context, text, length);
    xp_id type = xp_keyword_type(schema, text, length);
    if (!context)
        return schema->types[type].kind == XP_TYPE_ENTITY ? type : 0;
    return type && is_written_in_select(schema, type, context) ? type : 0;
}

/* Two words that want one place share it and its neighbour. */
const xp_known_word *xp_learn_word(xp_parser *parser, size_t place, const char *text, xp_id context,
                                   size_t *length)
{
    xp_known_word *entry = &parser->known_words[place];
    xp_known_word *neighbour = &parser->known_words[place ^ 1];
    bool fits = *length < XP_WORD_SIZE;
    uint32_t key = fits ? xp_word_key(context, *length) : 0;
    if (fits && xp_is_known_word(neighbour, text, key, *length))
        return neighbour;
    while (!fits && text[*length] >= '0' && text[*length] <= '_' && text + *length < parser->limit)
        ++*length;
    if (entry->key)
        *neighbour = *entry;
    *entry = (xp_known_word){.key = key};
    memcpy(entry->text, text, sizeof entry->text);
    const xp_schema *schema = parser->model->schema;
    entry->meaning = meaning_of_word(schema, text, *length, context);
    entry->is_unlisted = entry->meaning && schema->types[context].kind == XP_TYPE_SELECT &&
                         !xp_select_lists(schema, context, entry->meaning, true);
    if (!context && entry->meaning) {
        const xp_shape *shape = xp_shape_of_entity(parser->model, entry->meaning);
        entry->shape = shape && !shape->fault ? shape : NULL;
    }
    return entry;
}
