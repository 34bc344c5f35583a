/* Parts of the IR, written in EXPRESS again. */
#include "inspect/spelling.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "syntax/tokens.h"

const char *spell_kind(ir_type_kind kind)
{
    static const char *const keywords[] = {[IR_INTEGER] = "INTEGER",
                                           [IR_REAL] = "REAL",
                                           [IR_NUMBER] = "NUMBER",
                                           [IR_BOOLEAN] = "BOOLEAN",
                                           [IR_LOGICAL] = "LOGICAL",
                                           [IR_STRING] = "STRING",
                                           [IR_BINARY] = "BINARY",
                                           [IR_LIST] = "LIST",
                                           [IR_SET] = "SET",
                                           [IR_BAG] = "BAG",
                                           [IR_ARRAY] = "ARRAY",
                                           [IR_AGGREGATE] = "AGGREGATE",
                                           [IR_GENERIC] = "GENERIC",
                                           [IR_GENERIC_ENTITY] = "GENERIC_ENTITY",
                                           [IR_ENUMERATION] = "ENUMERATION",
                                           [IR_SELECT] = "SELECT",
                                           [IR_ENTITY] = "ENTITY"};
    return keywords[kind];
}

static const char *spell_bound(arena *memory, const ir_expression *bound, const char *if_absent)
{
    if (bound && bound->operation == IR_INTEGER_LITERAL)
        return arena_format(memory, "%" PRId64, bound->integer);
    return bound ? on_one_line(memory, bound->at) : if_absent;
}

const char *spell_bounds(arena *memory, const ir_type *aggregate)
{
    if (!aggregate->low && !aggregate->high)
        return "";
    return arena_format(memory, "[%s:%s]", spell_bound(memory, aggregate->low, "0"),
                        spell_bound(memory, aggregate->high, "?"));
}

const char *spell_definition(arena *memory, const ir_type *type)
{
    if (type->underlying)
        return type->underlying->name;
    text out = {.memory = memory};
    text_add(&out, type->extensible ? "EXTENSIBLE " : "");
    text_add(&out, type->entities_only ? "GENERIC_ENTITY " : "");
    text_add(&out, spell_kind(type->kind));
    if (type->based_on)
        text_format(&out, " BASED_ON %s", type->based_on->name);
    if (type->label)
        text_format(&out, ":%s", type->label);
    if (ir_is_aggregate(type)) {
        const char *bounds = spell_bounds(memory, type);
        text_format(&out, "%s%s OF %s%s%s", *bounds ? " " : "", bounds,
                    type->optional_elements ? "OPTIONAL " : "",
                    type->unique_elements && type->kind != IR_SET ? "UNIQUE " : "",
                    spell_type(memory, type->element));
    } else if (type->high) {
        text_format(&out, "(%s)%s", spell_bound(memory, type->high, ""),
                    type->fixed_width ? " FIXED" : "");
    }
    return text_string(&out);
}

const char *spell_type(arena *memory, const ir_type *type)
{
    return type->name ? type->name : spell_definition(memory, type);
}

const char *spell_attribute_type(arena *memory, const ir_attribute *attribute)
{
    const char *type = spell_type(memory, attribute->type);
    if (attribute->inverted)
        return arena_format(memory, "%s FOR %s", type, attribute->inverted->name);
    return attribute->optional ? arena_format(memory, "OPTIONAL %s", type) : type;
}

const char *spell_unique(arena *memory, const ir_unique *unique)
{
    string_vector names = {0};
    for (size_t i = 0; i < unique->attributes.count; i++)
        PUSH(memory, names, unique->attributes.items[i]->name);
    return join_names(memory, names, ", ");
}

const char *spell_constraint(arena *memory, const ir_constraint *constraint)
{
    static const char *const words[][2] = {[IR_ONEOF] = {"ONEOF ", ", "},
                                           [IR_BOTH] = {"", " AND "},
                                           [IR_ANDOR] = {"", " ANDOR "},
                                           [IR_TOTAL_OVER] = {"TOTAL_OVER ", ", "}};
    if (constraint->kind == IR_SUBTYPE)
        return constraint->subtype->name;
    string_vector parts = {0};
    for (size_t i = 0; i < constraint->operands.count; i++)
        PUSH(memory, parts, spell_constraint(memory, constraint->operands.items[i]));
    return arena_format(memory, "%s(%s)", words[constraint->kind][0],
                        join_names(memory, parts, words[constraint->kind][1]));
}

static bool token_is(source_range token, const char *symbol)
{
    return token.end - token.start == strlen(symbol) &&
           memcmp(token.file->text + token.start, symbol, strlen(symbol)) == 0;
}

/* From the token `first` to the last that is no semicolon. */
static source_range rest_of(token_ranges all, size_t first)
{
    source_range rest = all.items[first];
    rest.end = all.items[all.count - 1 - token_is(all.items[all.count - 1], ";")].end;
    return rest;
}

source_range condition_range(arena *memory, const ir_rule *rule)
{
    token_ranges all = tokens_in(memory, rule->at);
    /* `[a : 2]` also has a colon, but only in its third place. */
    return all.count > 2 && token_is(all.items[1], ":") ? rest_of(all, 2) : rule->at;
}

source_range derivation_range(arena *memory, const ir_attribute *attribute)
{
    token_ranges all = tokens_in(memory, attribute->at);
    for (size_t i = 0; i + 1 < all.count; i++)
        if (token_is(all.items[i], ":="))
            return rest_of(all, i + 1);
    return attribute->derivation->at;
}

const char *spell_place(arena *memory, source_range at)
{
    return arena_format(memory, "%s:%" PRIu32, base_name(at.file->path), source_line_of(at));
}

string_vector names_of(arena *memory, ir_types types)
{
    string_vector names = {0};
    for (size_t i = 0; i < types.count; i++)
        PUSH(memory, names, types.items[i]->name);
    return names;
}
