/* Supertypes, subtypes and lineages (ISO 10303-11, 9.2.3). */
#include "semantics/2_types/inheritance.h"

#include "semantics/1_names/scopes.h"

static void build_lineage(analyser *a, ir_type *entity)
{
    size_t mark = new_mark(a), most = 1;
    for (size_t i = 0; i < entity->supertypes.count; i++)
        most += entity->supertypes.items[i]->lineage.count;
    spend(a, most * 2, entity->name_at);
    entity->lineage = (ir_types){NEW_ARRAY(a->memory, ir_type *, most), 0, most};
    for (size_t i = 0; i < entity->supertypes.count; i++) {
        ir_types inherited = entity->supertypes.items[i]->lineage;
        for (size_t j = 0; j < inherited.count; j++)
            if (mark_type(a, inherited.items[j], mark))
                PUSH(a->memory, entity->lineage, inherited.items[j]);
    }
    PUSH(a->memory, entity->lineage, entity);
}

static void resolve_entity(analyser *a, symbol *declared);

/* NULL, after an error, if the supertype cannot be one. */
static const symbol *resolve_supertype(analyser *a, const symbol *declared, ast_name name)
{
    const ir_type *named = require_entity(a, declared->home, name);
    if (!named)
        return NULL;
    symbol *supertype = a->types.items[named->number];
    if (supertype->progress == STARTED) {
        diagnostic *error = report_error(a->report, "inheritance-cycle", name.at,
                                         "'%s' would be its own supertype", declared->name.text);
        if (supertype != declared)
            add_note(error, supertype->name.at,
                     arena_format(a->memory, "'%s' is a subtype of '%s'", supertype->name.text,
                                  declared->name.text));
    } else if (supertype->progress == NOT_STARTED && enter(a, name.at)) {
        resolve_entity(a, supertype);
        leave(a);
    }
    if (supertype->progress != FINISHED)
        return NULL;
    if (supertype->facts->depth < NESTING_LIMIT)
        return supertype;
    report_too_deep(a, name.at);
    return NULL;
}

static void resolve_entity(analyser *a, symbol *declared)
{
    ir_type *entity = declared->type;
    type_facts *facts = declared->facts;
    ast_names names = declared->syntax->entities;
    declared->progress = STARTED;
    for (size_t i = 0; i < names.count; i++) {
        const symbol *supertype = resolve_supertype(a, declared, names.items[i]);
        facts->damaged |= !supertype || supertype->facts->damaged;
        if (!supertype)
            continue;
        bool repeated = false;
        spend(a, entity->supertypes.count, names.items[i].at);
        for (size_t j = 0; j < entity->supertypes.count; j++)
            repeated |= entity->supertypes.items[j] == supertype->type;
        if (repeated)
            report_error(a->report, "duplicate-declaration", names.items[i].at,
                         "the supertype '%s' is listed twice", names.items[i].text);
        else
            PUSH(a->memory, entity->supertypes, supertype->type);
        if (supertype->facts->depth > facts->depth)
            facts->depth = supertype->facts->depth;
    }
    facts->depth++;
    build_lineage(a, entity);
    declared->progress = FINISHED;
    PUSH(a->memory, a->bases_first, entity);
}

static void join_family(analyser *a, ir_types relatives, size_t family, ir_types *waiting)
{
    for (size_t i = 0; i < relatives.count; i++)
        if (!facts_of(a, relatives.items[i])->family) {
            facts_of(a, relatives.items[i])->family = family;
            PUSH(a->memory, *waiting, relatives.items[i]);
        }
}

static void find_families(analyser *a)
{
    ir_types waiting = {0};
    for (size_t i = 0; i < a->types.count; i++) {
        join_family(a, a->types.items[i]->type->lineage, i + 1, &waiting);
        while (waiting.count) {
            const ir_type *entity = waiting.items[--waiting.count];
            join_family(a, entity->supertypes, i + 1, &waiting);
            join_family(a, entity->subtypes, i + 1, &waiting);
        }
    }
}

void resolve_inheritance(analyser *a)
{
    for (size_t i = 0; i < a->types.count; i++) {
        symbol *declared = a->types.items[i];
        if (declared->progress == NOT_STARTED)
            resolve_entity(a, declared);
        ir_types supertypes = declared->type->supertypes;
        for (size_t j = 0; j < supertypes.count; j++)
            PUSH(a->memory, supertypes.items[j]->subtypes, declared->type);
    }
    find_families(a);
}
