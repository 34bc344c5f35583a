/* The names that may stand at the cursor. A name is made up there, and the analysis tells where it
 * was sought. */
#include "inspect/declarations.h"
#include "inspect/spelling.h"
#include "lsp/4_answers/answers.h"
#include "lsp/4_answers/cursor.h"

/* The protocol's CompletionItemKind. */
typedef enum offer_kind {
    OFFER_FUNCTION = 3,
    OFFER_FIELD = 5,
    OFFER_VARIABLE = 6,
    OFFER_CLASS = 7,
    OFFER_MODULE = 9,
    OFFER_ENUM_MEMBER = 20,
    OFFER_STRUCT = 22
} offer_kind;

typedef struct offers {
    json_writer *json;
    arena *memory;
    const analyser *state;
    name_map made;
    bool in_upper_case;
} offers;

/* Editors list them in the order in which they are made. */
static void offer(offers *list, const char *name, offer_kind kind, const char *detail)
{
    if (name_map_add(list->memory, &list->made, name, list))
        return;
    json_open(list->json, NULL, '{');
    json_put_string(list->json, "label",
                    list->in_upper_case ? upper_case(list->memory, name) : name);
    json_put_count(list->json, "kind", kind);
    json_put_string(list->json, "detail", detail);
    json_put_string(list->json, "sortText", arena_format(list->memory, "%06zu", list->made.count));
    json_close(list->json, '}');
}

static void offer_attribute(offers *list, const ir_attribute *attribute)
{
    offer(list, attribute->name, OFFER_FIELD,
          arena_format(list->memory, "%s (%s)", spell_attribute_type(list->memory, attribute),
                       attribute->owner->name));
}

static void offer_type(offers *list, const char *name, const ir_type *type)
{
    offer(list, name, type->kind == IR_ENTITY ? OFFER_CLASS : OFFER_STRUCT,
          spell_definition(list->memory, type));
}

static void offer_items(offers *list, const ir_type *holder)
{
    ir_types types = possible_types(list->memory, holder);
    for (size_t i = 0; i < types.count; i++)
        for (size_t k = 0; k < types.items[i]->items.count; k++)
            offer(list, types.items[i]->items.items[k], OFFER_ENUM_MEMBER, types.items[i]->name);
}

/* The entities of which a value may be an instance. NULL stands for a value of any type. */
static ir_types entities_within(const offers *list, const ir_type *holder)
{
    bool is_open = !holder || holder->kind == IR_GENERIC || holder->kind == IR_GENERIC_ENTITY;
    ir_types all = list->state->program->types, found = {0};
    ir_types roots = is_open ? found : possible_types(list->memory, holder);
    for (size_t k = 0; k < all.count; k++) {
        bool fits = is_open;
        for (size_t i = 0; !fits && i < roots.count; i++)
            fits = inherits_from(all.items[k], roots.items[i]);
        if (fits && all.items[k]->kind == IR_ENTITY)
            PUSH(list->memory, found, all.items[k]);
    }
    return found;
}

static void offer_attributes(offers *list, const ir_type *holder, bool with_subtypes)
{
    ir_types types = possible_types(list->memory, holder);
    for (size_t i = 0; i < types.count; i++) {
        seen_attributes all = attributes_seen_by(list->memory, types.items[i]);
        for (size_t k = all.count; k-- > 0;)
            offer_attribute(list, all.items[k].latest);
    }
    types = with_subtypes ? entities_within(list, holder) : (ir_types){0};
    for (size_t i = 0; i < types.count; i++)
        for (size_t k = 0; k < types.items[i]->attributes.count; k++)
            offer_attribute(list, types.items[i]->attributes.items[k]);
}

/* Supertypes come first, from the nearest. */
static void offer_groups(offers *list, const ir_type *holder, bool with_subtypes)
{
    ir_types types = holder ? possible_types(list->memory, holder) : (ir_types){0};
    for (size_t i = 0; i < types.count; i++)
        for (size_t k = types.items[i]->lineage.count; k-- > 0;)
            offer_type(list, types.items[i]->lineage.items[k]->name,
                       types.items[i]->lineage.items[k]);
    types = with_subtypes || !holder ? entities_within(list, holder) : (ir_types){0};
    for (size_t i = 0; i < types.count; i++)
        offer_type(list, types.items[i]->name, types.items[i]);
}

static void offer_scope(offers *list, const scope *where)
{
    for (size_t i = 0; i < where->bindings.capacity; i++) {
        const binding *bound = where->bindings.slots[i].value;
        if (!bound)
            continue;
        const char *name = where->bindings.slots[i].name;
        const symbol *named = bound->symbol;
        const ir_type *type = value_type_of(&(name_use){.symbol = named});
        if (type)
            offer(list, name, OFFER_VARIABLE, spell_type(list->memory, type));
        else if (named->kind == SYMBOL_TYPE)
            offer_type(list, name, named->type);
        else if (named->kind == SYMBOL_ALGORITHM && named->algorithm->kind != IR_GLOBAL_RULE)
            offer(list, name, OFFER_FUNCTION, algorithm_kind(named->algorithm));
        if (type && type->kind == IR_ENUMERATION)
            offer_items(list, type);
    }
}

/* For places such as `CASE kind OF` and `kind IN [`. All items would be thousands. */
static void offer_items_of_self(offers *list, const ir_type *self)
{
    seen_attributes all = attributes_seen_by(list->memory, self);
    offer_items(list, self);
    for (size_t i = all.count; i-- > 0;)
        if (all.items[i].latest->type->kind == IR_ENUMERATION)
            offer_items(list, all.items[i].latest->type);
}

static void offer_visible(offers *list, const scope *where)
{
    for (size_t i = 0; !where && i < list->state->schema_scopes.count; i++)
        offer_scope(list, list->state->schema_scopes.items[i]);
    for (; where; where = where->parent) {
        offer_scope(list, where);
        if (!where->self || where->parent->self)
            continue;
        if (where->self->kind == IR_ENTITY)
            offer_attributes(list, where->self, false);
        offer_items_of_self(list, where->self);
    }
}

/* At first the schemas, after 'SCHEMA. the types, and after 'SCHEMA.ENTITY. the roles. */
static void offer_in_string(offers *list, const char *typed)
{
    const char *first = strchr(typed, '.'), *last = strrchr(typed, '.');
    const char *prefix = first ? arena_copy(list->memory, typed, (size_t)(first - typed)) : "";
    list->in_upper_case = true;
    for (size_t i = 0; !first && i < list->state->schemas.count; i++)
        offer(list, list->state->schemas.items[i]->name.text, OFFER_MODULE, "schema");
    if (strcmp(prefix, "*") != 0 && !name_map_find(&list->state->schemas_by_name, prefix))
        return;
    ir_types all = list->state->program->types;
    for (size_t i = 0; first == last && i < all.count; i++)
        offer_type(list, all.items[i]->name, all.items[i]);
    const ir_type *entity =
        first == last
            ? NULL
            : name_map_find(&list->state->types_by_name,
                            arena_copy(list->memory, first + 1, (size_t)(last - first - 1)));
    seen_attributes roles =
        entity ? attributes_seen_by(list->memory, entity) : (seen_attributes){0};
    for (size_t i = 0; i < roles.count; i++)
        if (roles.items[i].position)
            offer_attribute(list, roles.items[i].latest);
}

static bool holds_cursor(analysis *of, source_range at)
{
    return at.start <= of->text->cursor && of->text->cursor < at.end && is_in_subject(of, at);
}

/* The `SELF\` of a redeclaration or of a UNIQUE rule is no expression, so it has no holder. */
static const ir_type *entity_around_cursor(analysis *of)
{
    ir_types all = of->state->program->types;
    for (size_t i = 0; i < all.count; i++) {
        for (size_t k = 0; k < all.items[i]->attributes.count; k++)
            if (holds_cursor(of, all.items[i]->attributes.items[k]->at))
                return all.items[i];
        for (size_t k = 0; k < all.items[i]->uniques.count; k++)
            if (holds_cursor(of, all.items[i]->uniques.items[k]->at))
                return all.items[i];
    }
    return NULL;
}

static mention search_at_cursor(offers *list, analysis *of)
{
    mention search = {0};
    for (size_t i = 0; i < of->state->mentions.count; i++) {
        const mention *said = &of->state->mentions.items[i];
        if (!holds_cursor(of, said->at))
            continue;
        search.holder = said->holder ? said->holder : search.holder;
        search.scope = said->scope ? said->scope : search.scope;
        if (said->symbol) /* the made-up name is being declared, and is none to offer */
            name_map_add(list->memory, &list->made, said->symbol->name.text, list);
    }
    return search;
}

/* The items of `name` after `name = `, `name <> ` and `name := `. */
static void offer_items_to_match(offers *list, analysis *of, const cursor_context *context)
{
    int kind = context->before[0].kind;
    bool compares = kind == '=' || kind == TOKEN_NOT_EQUAL || kind == TOKEN_ASSIGN ||
                    kind == TOKEN_SAME || kind == TOKEN_NOT_SAME;
    const name_use *other = compares ? use_at(of, context->before[1].at.start) : NULL;
    if (other && value_type_of(other))
        offer_items(list, value_type_of(other));
    for (size_t i = 1; other && i < other->attributes.count; i++)
        offer_items(list, other->attributes.items[i]->type);
}

static void offer_at_cursor(offers *list, analysis *of, const cursor_context *context)
{
    mention search = search_at_cursor(list, of);
    bool of_self = context->before[1].kind == TOKEN_SELF;
    if (context->before[0].kind == '\\') {
        offer_groups(list, search.holder ? search.holder : entity_around_cursor(of), !of_self);
    } else if (search.holder && search.holder->kind == IR_ENUMERATION) {
        offer_items(list, search.holder);
    } else if (search.holder && search.holder != of->state->broken) {
        bool of_group = context->before[2].kind == '\\';
        offer_attributes(list, search.holder,
                         context->before[0].kind == '.' && !of_self && !of_group);
    } else if (context->before[0].kind != '.' && context->before[0].kind != TOKEN_REAL_LITERAL) {
        offer_items_to_match(list, of, context);
        offer_visible(list, search.scope);
    }
}

void answer_completion(json_writer *json, const question *asked)
{
    cursor_context context = context_at(asked->memory, asked->document->source, asked->offset);
    json_open(json, NULL, '[');
    if (!context.in_remark) {
        analysis *of =
            analyse_mended(asked->workspace, asked->document, asked->offset, !context.string);
        offers list = {.json = json, .memory = asked->memory, .state = of->state};
        if (of->state && context.string)
            offer_in_string(&list, context.string);
        else if (of->state)
            offer_at_cursor(&list, of, &context);
    }
    json_close(json, ']');
}
