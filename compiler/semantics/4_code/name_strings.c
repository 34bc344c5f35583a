/* Constant strings that name a type, as for TYPEOF, or a role, as for USEDIN (15.25, 15.26). */
#include "semantics/4_code/name_strings.h"

#include <string.h>

#include "base/text.h"
#include "semantics/2_types/kinds.h"
#include "semantics/3_attributes/attributes.h"

/* 'PREFIX.TYPE' or 'PREFIX.TYPE.ATTRIBUTE'. */
typedef struct name_parts {
    const char *prefix, *type, *attribute; /* only `type` is never NULL */
    const scope *schema;                   /* that the prefix names, if any */
} name_parts;

static name_parts split(analyser *a, const char *string, name_kind kind)
{
    char *copy = arena_copy(a->memory, string, strlen(string));
    name_parts parts = {.type = copy};
    char *dot = kind == ROLE_NAMES ? strrchr(copy, '.') : NULL;
    if (dot) {
        *dot = '\0';
        parts.attribute = dot + 1;
    }
    dot = strchr(copy, '.');
    if (dot) {
        *dot = '\0';
        parts.prefix = copy;
        parts.type = dot + 1;
        parts.schema = name_map_find(&a->schemas_by_name, parts.prefix);
    }
    return parts;
}

static const char *spell(analyser *a, const char *schema, const char *type, const char *attribute)
{
    const char *parts[] = {schema, type, attribute, NULL};
    text out = {.memory = a->memory};
    for (size_t i = 0; parts[i]; i++) {
        text_add(&out, i ? "." : "");
        text_add(&out, parts[i]);
    }
    return upper_case(a->memory, text_string(&out));
}

static named_thing find_builtin(analyser *a, const char *name)
{
    static const char *const names[] = {"INTEGER", "REAL", "NUMBER", "BOOLEAN", "LOGICAL", "STRING",
                                        "BINARY",  "LIST", "SET",    "BAG",     "ARRAY"};
    for (size_t kind = IR_INTEGER; kind <= IR_ARRAY; kind++)
        if (same_name(names[kind], name))
            return (named_thing){a->program->builtins[kind], NULL, names[kind]};
    return (named_thing){0};
}

static ir_type *find_type(const analyser *a, name_parts parts)
{
    ir_type *any = name_map_find(&a->types_by_name, parts.type);
    if (!parts.schema)
        return any;
    const binding *bound = name_map_find(&parts.schema->bindings, parts.type);
    if (bound && bound->symbol->kind == SYMBOL_TYPE)
        return bound->symbol->type;
    return any && any->schema == parts.schema->schema ? any : NULL;
}

static named_thing find_thing(analyser *a, name_parts parts, name_kind kind, source_range at)
{
    if (!parts.prefix)
        return kind == TYPE_NAMES ? find_builtin(a, parts.type) : (named_thing){0};
    ir_type *type = find_type(a, parts);
    if (!type)
        return (named_thing){0};
    const char *schema = parts.schema ? parts.prefix : type->schema->name;
    if (kind == TYPE_NAMES)
        return (named_thing){type, NULL, spell(a, schema, parts.type, NULL)};
    const ir_attribute *found = find_attribute(a, type, (ast_name){parts.attribute, at}).attribute;
    if (!found || found->origin->kind != IR_EXPLICIT)
        return (named_thing){0};
    return (named_thing){type, found->origin, spell(a, schema, parts.type, parts.attribute)};
}

/* '*.Name' is for an overlay that serves several schemas, of which some may lack the name. */
static bool is_for_any_schema(name_parts parts)
{
    return parts.prefix && strcmp(parts.prefix, "*") == 0;
}

static const char *advice(analyser *a, name_parts parts, name_kind kind, source_range at)
{
    const ir_type *type = name_map_find(&a->types_by_name, parts.type);
    if (!type) {
        nearest_name search = {.wanted = parts.type};
        consider_names(a, &search, &a->types_by_name);
        type = search.best ? name_map_find(&a->types_by_name, search.best) : NULL;
    }
    if (!type || (kind == ROLE_NAMES && !parts.attribute))
        return "";
    const char *attribute = NULL;
    if (kind == ROLE_NAMES) {
        nearest_name search = {.wanted = parts.attribute};
        consider_attributes(a, &search, type);
        attribute = search.best;
        if (!attribute)
            return same_name(type->name, parts.type)
                       ? arena_format(a->memory, ": %s has no such attribute", type->name)
                       : "";
        if (find_attribute(a, type, (ast_name){attribute, at}).attribute->origin->kind !=
            IR_EXPLICIT)
            return arena_format(a->memory, ": %s.%s is not an explicit attribute", type->name,
                                attribute);
    }
    if (is_for_any_schema(parts))
        return arena_format(a->memory, "; did you mean '*.%s%s%s'?", type->name,
                            attribute ? "." : "", attribute ? attribute : "");
    return arena_format(a->memory, "; did you mean '%s'?",
                        spell(a, type->schema->name, type->name, attribute));
}

static void report_no_match(analyser *a, const ir_expression *literal, name_parts parts,
                            name_kind kind)
{
    if (name_map_find(&a->skipped_names, parts.type) || (is_for_any_schema(parts) && !a->pedantic))
        return;
    report_warning(a->report, kind == TYPE_NAMES ? "unknown-type-name" : "unknown-role",
                   literal->at, "'%s' names no %s, so it never matches%s", literal->string,
                   kind == TYPE_NAMES ? "type" : "role", advice(a, parts, kind, literal->at));
}

/* A schema that was renamed has the old prefix in hundreds of places. */
static bool is_first_use(analyser *a, const char *prefix, source_range at)
{
    const char *key = arena_format(a->memory, "%s.%s", prefix, at.file->path);
    return !name_map_add(a->memory, &a->reported_prefixes, key, a);
}

/* False if the string is so loosely written that it does not match. */
static bool check_spelling(analyser *a, const ir_expression *literal, name_parts parts,
                           const char *spelling)
{
    if (strcmp(literal->string, spelling) == 0 || is_for_any_schema(parts))
        return true;
    bool literal_typeof = a->program->literal_typeof;
    const char *outcome = literal_typeof ? ", so it never matches" : "";
    if (parts.prefix && !parts.schema) {
        if (a->pedantic || literal_typeof || is_first_use(a, parts.prefix, literal->at))
            report_warning(a->report, "wrong-prefix", literal->at,
                           "the prefix of '%s' names no schema%s; %s '%s'", literal->string,
                           outcome, literal_typeof ? "write" : "it is read as", spelling);
    } else if (a->pedantic || literal_typeof) {
        report_warning(a->report, "wrong-case", literal->at,
                       "'%s' is not in upper case%s; write '%s'", literal->string, outcome,
                       spelling);
    }
    return !literal_typeof;
}

named_thing resolve_name_string(analyser *a, const ir_expression *literal, name_kind kind)
{
    spend(a, strlen(literal->string), literal->at);
    name_parts parts = split(a, literal->string, kind);
    named_thing found = find_thing(a, parts, kind, literal->at);
    if (found.type && found.type->name)
        note_mention(a, (mention){.at = literal->at,
                                  .symbol = a->types.items[found.type->number],
                                  .attribute = found.attribute});
    if (!found.type)
        report_no_match(a, literal, parts, kind);
    else if (!check_spelling(a, literal, parts, found.spelling))
        found = (named_thing){0};
    PUSH(a->memory, a->program->name_strings,
         ((ir_name_string){literal->at, literal->string, found.spelling}));
    return found;
}

ir_type *type_spelt(analyser *a, const ir_expression *literal)
{
    named_thing found =
        find_thing(a, split(a, literal->string, TYPE_NAMES), TYPE_NAMES, literal->at);
    return found.type && strcmp(found.spelling, literal->string) == 0 ? found.type : NULL;
}
