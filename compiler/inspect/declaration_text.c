/* A declaration in EXPRESS, with what overlays have added to it. */
#include "inspect/description.h"

#include <string.h>

#include "base/text.h"
#include "inspect/spelling.h"
#include "syntax/tokens.h"

const char *as_written(arena *memory, source_range range)
{
    const char *all = source_excerpt(memory, range);
    size_t margin = SIZE_MAX;
    for (const char *line = all; (line = strchr(line, '\n')) != NULL;) {
        size_t indent = strspn(++line, " \t");
        if (line[indent] != '\n' && indent < margin)
            margin = indent;
    }
    text out = {.memory = memory};
    while (*all) {
        size_t length = strcspn(all, "\n");
        length += all[length] == '\n';
        text_append(&out, all, length);
        all += length;
        size_t indent = strspn(all, " \t");
        all += indent < margin ? indent : margin;
    }
    return text_string(&out);
}

static bool is_changed(const ir_type *type)
{
    for (size_t i = 0; i < type->rules.count; i++)
        if (!lies_within(type->rules.items[i]->at, type->at))
            return true;
    return type->additions.count > 0;
}

/* The declaration before the first of the words `ends`, which stand between spaces. */
static const char *text_before(arena *memory, const ir_type *type, const char *ends)
{
    token_ranges words = tokens_in(memory, type->at);
    source_range head = type->at;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = upper_case(memory, source_excerpt(memory, words.items[i]));
        if (strstr(ends, arena_format(memory, " %s ", word)))
            break;
        head.end = words.items[i].end;
    }
    return source_excerpt(memory, head);
}

static void add_entity(text *out, const ir_type *entity)
{
    static const char *const headings[] = {
        [IR_EXPLICIT] = "", [IR_DERIVED] = "DERIVE\n", [IR_INVERSE] = "INVERSE\n"};
    text_format(out, "%s;\n", text_before(out->memory, entity, " ; "));
    for (size_t i = 0; i < entity->attributes.count; i++) {
        const ir_attribute *each = entity->attributes.items[i];
        const ir_attribute *last = i ? entity->attributes.items[i - 1] : NULL;
        /* The text of `a` in `a, b : T;` has both. */
        if (!last || !lies_within(each->at, last->at))
            text_format(out, "%s  %s\n",
                        last && last->kind == each->kind ? "" : headings[each->kind],
                        source_excerpt(out->memory, each->at));
    }
    for (size_t i = 0; i < entity->uniques.count; i++)
        text_format(out, "%s  %s;\n", i ? "" : "UNIQUE\n",
                    source_excerpt(out->memory, entity->uniques.items[i]->at));
}

static void add_listing(text *out, const ir_type *type, string_vector listed)
{
    const char *joint = type->based_on ? " WITH" : type->kind == IR_ENUMERATION ? " OF" : "";
    text_format(out, "TYPE %s = %s%s\n  (%s);\n", type->name, spell_definition(out->memory, type),
                joint, join_names(out->memory, listed, ",\n   "));
}

const char *declaration_text(arena *memory, const declaration *subject)
{
    const ir_type *type = subject->type;
    if (!type || !is_changed(type))
        return as_written(memory, subject->at);
    text out = {.memory = memory};
    bool is_entity = type->kind == IR_ENTITY;
    if (type->additions.count && is_entity)
        add_entity(&out, type);
    else if (type->own_items.count)
        add_listing(&out, type, type->own_items);
    else if (type->own_members.count)
        add_listing(&out, type, names_of(memory, type->own_members));
    else
        text_format(&out, "%s\n", text_before(memory, type, " WHERE END_ENTITY END_TYPE "));
    for (size_t i = 0; i < type->rules.count; i++)
        text_format(&out, "%s  %s;\n", i ? "" : "WHERE\n",
                    source_excerpt(memory, type->rules.items[i]->at));
    text_add(&out, is_entity ? "END_ENTITY;" : "END_TYPE;");
    return text_string(&out);
}
