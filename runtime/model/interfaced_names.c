/* Clauses for messages about names that are not interfaced, renamed, or declared twice. */
#include "model/interfaced_names.h"

#include <stdio.h>
#include <string.h>

#include "model/value_types.h"
#include "system/ascii.h"

static bool belongs_to(const xp_schema *schema, xp_id type, xp_id wanted)
{
    return schema->types[wanted].kind == XP_TYPE_SELECT
               ? xp_listed_base(schema, wanted, type, false) != 0
               : type == wanted;
}

/* One that is present, before one that is not. */
static xp_id declared_as(const xp_schema *schema, const char *keyword, size_t length, xp_id select)
{
    const xp_schema *whole = xp_whole_schema(schema);
    xp_id found = 0;
    for (xp_id id = XP_FIRST_NAMED_TYPE; id < whole->named_type_end; id++) {
        bool is_entity = whole->types[id].kind == XP_TYPE_ENTITY;
        if (xp_same_name(whole->types[id].name, keyword, length) &&
            (select ? !is_entity && belongs_to(whole, id, select) : is_entity) &&
            (!found || xp_type_standing(schema, id) > xp_type_standing(schema, found)))
            found = id;
    }
    return found;
}

xp_name_clause xp_explain_keyword(const xp_schema *schema, const char *keyword, size_t length,
                                  xp_id select)
{
    xp_name_clause clause = {""};
    xp_id id = declared_as(schema, keyword, length, select);
    if (!id)
        return clause;
    const char *own = xp_schema_name(schema), *home = schema->names[schema->types[id].schema];
    const char *declared = xp_whole_schema(schema)->types[id].name;
    char renamed[100];
    xp_id meant = xp_keyword_type(schema, keyword, length);
    if (!xp_type_standing(schema, id))
        snprintf(clause.text, sizeof clause.text, "%s does not interface %s.%s", own, home,
                 declared);
    else if (!xp_same_name(schema->types[id].name, keyword, length))
        snprintf(clause.text, sizeof clause.text,
                 "%s interfaces %s.%s under another name; write %s", own, home, declared,
                 xp_copy_upper(renamed, sizeof renamed, schema->types[id].name));
    else if (meant && meant != id)
        snprintf(clause.text, sizeof clause.text, "in %s that name means %s.%s, not %s.%s", own,
                 schema->names[schema->types[meant].schema],
                 xp_whole_schema(schema)->types[meant].name, home, declared);
    return clause;
}

xp_name_clause xp_explain_namesake(const xp_shape *found, xp_id expected)
{
    xp_name_clause clause = {""};
    const xp_schema *schema = found->schema;
    while (schema->types[expected].element)
        expected = schema->types[expected].element;
    const xp_type *declared = xp_whole_schema(schema)->types;
    for (size_t i = 0; i < found->part_count; i++) {
        xp_id part = found->parts[i];
        const char *name = schema->types[part].name;
        for (xp_id id = XP_FIRST_NAMED_TYPE; id < schema->named_type_end; id++)
            if (id != part && xp_same_name(schema->types[id].name, name, strlen(name)) &&
                belongs_to(schema, id, expected))
                snprintf(clause.text, sizeof clause.text, ", which is %s.%s, not %s.%s",
                         schema->names[declared[part].schema], declared[part].name,
                         schema->names[declared[id].schema], declared[id].name);
    }
    return clause;
}
