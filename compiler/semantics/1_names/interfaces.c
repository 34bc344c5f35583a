/* USE and REFERENCE (ISO 10303-11, clause 11). Each name that a schema offers is passed on to those
 * that ask for it, until none is new, so chains and cycles need no order. */
#include "semantics/1_names/scopes.h"

enum { BINDING_COST = 32 };

typedef struct request {
    scope *client;
    const ast_interface *interface;
    const ast_import *import; /* NULL for the whole schema */
    struct request *next;
} request;

/* What is asked of one schema. */
typedef struct requests {
    request *whole;
    name_map by_name;
} requests;

typedef struct offer {
    const scope *from;
    const char *name;
    symbol *symbol;
} offer;

typedef struct exchange {
    analyser *a;
    name_map requests; /* by schema */
    VECTOR(offer) offers;
} exchange;

static bool can_interface(const ast_interface *interface, const symbol *item)
{
    return item->kind == SYMBOL_TYPE || (!interface->is_use && item->kind != SYMBOL_CONSTRAINT &&
                                         item->syntax->kind != AST_RULE);
}

static void bind(exchange *all, const request *asked, ast_name name, symbol *item)
{
    analyser *a = all->a;
    spend(a, BINDING_COST, name.at);
    binding wanted = {.how = asked->interface->is_use ? USED : REFERENCED,
                      .symbol = item,
                      .at = name.at,
                      .by_name = asked->import != NULL};
    name_entry *entry = name_map_enter(a->memory, &asked->client->bindings, name.text);
    binding *bound = entry->value;
    if (!bound)
        entry->value = bound = NEW(a->memory, binding);

    if (bound->symbol == item) {
        if (wanted.by_name && !bound->by_name) {
            bound->by_name = true;
            bound->rival = NULL;
        }
        if (bound->how != REFERENCED || wanted.how != USED)
            return;
        bound->how = USED;
    } else if (!bound->symbol || (wanted.by_name && !bound->by_name)) {
        *bound = wanted;
    } else {
        if (wanted.by_name)
            report_duplicate(a, "the name", name, bound->at);
        else if (!bound->by_name)
            bound->rival = item;
        return;
    }
    if (wanted.how == USED)
        PUSH(a->memory, all->offers, ((offer){asked->client, name.text, item}));
}

static void pass_on(exchange *all, offer offered)
{
    const requests *asked = name_map_find(&all->requests, offered.from->schema->name);
    if (!asked)
        return;
    for (const request *r = name_map_find(&asked->by_name, offered.name); r; r = r->next)
        if (can_interface(r->interface, offered.symbol)) {
            ast_name name = r->import->as;
            if (same_name(name.text, offered.name))
                name.text = offered.name;
            bind(all, r, name, offered.symbol);
        }
    for (const request *r = asked->whole; r; r = r->next) {
        spend(all->a, 1, r->interface->schema.at);
        if (can_interface(r->interface, offered.symbol))
            bind(all, r, (ast_name){offered.name, r->interface->schema.at}, offered.symbol);
    }
}

static void add_requests(exchange *all, scope *client, const ast_interface *interface)
{
    arena *memory = all->a->memory;
    name_entry *entry = name_map_enter(memory, &all->requests, interface->schema.text);
    if (!entry->value)
        entry->value = NEW(memory, requests);
    requests *asked = entry->value;
    if (!interface->imports.count) {
        request *added = NEW(memory, request);
        *added = (request){client, interface, NULL, asked->whole};
        asked->whole = added;
    }
    for (size_t i = 0; i < interface->imports.count; i++) {
        const ast_import *import = &interface->imports.items[i];
        name_entry *list = name_map_enter(memory, &asked->by_name, import->name.text);
        request *added = NEW(memory, request);
        *added = (request){client, interface, import, list->value};
        list->value = added;
    }
}

static void check_import(analyser *a, const scope *from, const ast_interface *interface,
                         const ast_import *import)
{
    ast_name name = import->name;
    const binding *bound = name_map_find(&from->bindings, name.text);
    if (!bound) {
        if (!from->damaged && !name_map_find(&a->skipped_names, name.text))
            report_error(a->report, "unknown-name", name.at, "the schema %s has no '%s'%s",
                         from->schema->name, name.text,
                         did_you_mean(a, name.text, &from->bindings));
    } else if (!can_interface(interface, bound->symbol)) {
        report_wrong_kind(a, bound->symbol, name,
                          interface->is_use ? "an entity or type, which is all that USE takes"
                                            : "something that REFERENCE takes");
    } else if (bound->how == REFERENCED) {
        add_note(report_error(a->report, "interface", name.at,
                              "%s only references '%s', so it cannot pass it on; take it from %s",
                              from->schema->name, name.text, bound->symbol->home->schema->name),
                 bound->at, "it is referenced here");
    } else {
        return;
    }
    name_map_add(a->memory, &a->skipped_names, import->as.text, a);
}

static void check_interface(analyser *a, scope *client, const ast_interface *interface)
{
    ast_name name = interface->schema;
    const scope *from = name_map_find(&a->schemas_by_name, name.text);
    if (!from && !name_map_find(&a->skipped_names, name.text)) {
        const char *advice = did_you_mean(a, name.text, &a->schemas_by_name);
        report_error(
            a->report, "unknown-schema", name.at, "unknown schema '%s'%s", name.text,
            *advice ? advice
                    : "; name the file that declares it too, or its folder with --schema-path");
    }
    if (from)
        PUSH(a->memory, a->program->schemas.items[client->schema->number]->interfaced,
             from->schema);
    client->damaged |= !from && !interface->imports.count;
    for (size_t i = 0; i < interface->imports.count; i++)
        if (from)
            check_import(a, from, interface, &interface->imports.items[i]);
        else
            name_map_add(a->memory, &a->skipped_names, interface->imports.items[i].as.text, a);
}

static void offer_declarations(exchange *all, const ast_schema *schema, const scope *from)
{
    for (size_t i = 0; i < schema->declarations.count; i++) {
        const char *name = schema->declarations.items[i]->name.text;
        const binding *bound = name_map_find(&from->bindings, name);
        PUSH(all->a->memory, all->offers, ((offer){from, name, bound->symbol}));
    }
}

static void record_names(analyser *a, const scope *client)
{
    ir_schema *schema = a->program->schemas.items[client->schema->number];
    for (size_t i = 0; i < client->bindings.capacity; i++) {
        const name_entry *entry = &client->bindings.slots[i];
        const binding *bound = entry->value;
        const symbol *item = bound && !bound->rival ? bound->symbol : NULL;
        if (item && item->kind == SYMBOL_TYPE && bound->how != DECLARED)
            PUSH(a->memory, item->type->aliases, ((ir_alias){schema, entry->name}));
        else if (item && item->kind == SYMBOL_ALGORITHM)
            PUSH(a->memory, schema->algorithms, item->algorithm);
        else if (item && item->kind == SYMBOL_VARIABLE)
            PUSH(a->memory, schema->constants, item->variable);
    }
}

void resolve_interfaces(analyser *a)
{
    exchange all = {.a = a};
    for (size_t i = 0; i < a->schemas.count; i++)
        for (size_t j = 0; j < a->schemas.items[i]->interfaces.count; j++)
            add_requests(&all, a->schema_scopes.items[i],
                         &a->schemas.items[i]->interfaces.items[j]);
    for (size_t i = 0; all.requests.count && i < a->schemas.count; i++)
        offer_declarations(&all, a->schemas.items[i], a->schema_scopes.items[i]);
    for (size_t i = 0; i < all.offers.count; i++)
        pass_on(&all, all.offers.items[i]);

    for (size_t i = 0; i < a->schemas.count; i++) {
        for (size_t j = 0; j < a->schemas.items[i]->interfaces.count; j++)
            check_interface(a, a->schema_scopes.items[i],
                            &a->schemas.items[i]->interfaces.items[j]);
        record_names(a, a->schema_scopes.items[i]);
    }
}
