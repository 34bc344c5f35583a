/* The search for the attributes of entities (ISO 10303-11, 9.2.3.3 and 12.7.3). */
#include "semantics/2_types/inheritance.h"
#include "semantics/2_types/kinds.h"
#include "semantics/3_attributes/attributes.h"

found_attribute find_attribute(analyser *a, const ir_type *entity, ast_name name)
{
    found_attribute found = {0};
    uint32_t hash = hash_name(name.text);
    spend(a, entity->lineage.count, name.at);
    for (size_t i = entity->lineage.count; i-- > 0 && !found.rival;) {
        const ir_type *owner = entity->lineage.items[i];
        ir_attribute *declared = name_map_find_hashed(&facts_of(a, owner)->names, name.text, hash);
        if (!found.attribute)
            found.attribute = declared;
        else if (declared && declared->origin != found.attribute->origin &&
                 !inherits_from(found.attribute->owner, owner))
            found.rival = declared;
    }
    return found;
}

void consider_attributes(analyser *a, nearest_name *search, const ir_type *entity)
{
    for (size_t i = 0; i < entity->lineage.count; i++)
        consider_names(a, search, &facts_of(a, entity->lineage.items[i])->names);
}

const char *ambiguity_text(analyser *a, found_attribute found)
{
    return arena_format(a->memory, "'%s' is inherited from both %s and %s; choose one with '\\'",
                        found.attribute->name, found.rival->owner->name,
                        found.attribute->owner->name);
}

ir_attribute *require_attribute(analyser *a, const ir_type *entity, ast_name name)
{
    found_attribute found = find_attribute(a, entity, name);
    note_mention(a, (mention){.at = name.at, .attribute = found.attribute, .holder = entity});
    if (found.rival) {
        report_error(a->report, "ambiguous-name", name.at, "%s", ambiguity_text(a, found));
    } else if (!found.attribute && !facts_of(a, entity)->damaged) {
        nearest_name search = {.wanted = name.text};
        consider_attributes(a, &search, entity);
        report_error(a->report, "unknown-attribute", name.at, "%s has no attribute '%s'%s",
                     entity->name, name.text, suggestion_text(a->memory, &search));
    }
    return found.attribute;
}

static void reach(analyser *a, reached_attributes *reached, const ir_attribute *attribute)
{
    reached->type =
        reached->type ? common_type(a, reached->type, attribute->type) : attribute->type;
    spend(a, 2, attribute->at);
    const reached_attributes **last = &a->last_reached[attribute->origin->number];
    if (*last != reached)
        PUSH(a->memory, reached->origins, attribute->origin);
    *last = reached;
}

/* An instance that lacks the attribute by its declared type may have it by another of its types. */
static void reach_from(analyser *a, reached_attributes *reached, ir_types entities, ast_name name,
                       ir_attributes candidates)
{
    ir_types lacking = {0};
    for (size_t i = 0; i < entities.count; i++) {
        if (entities.items[i]->kind != IR_ENTITY)
            continue;
        found_attribute found = find_attribute(a, entities.items[i], name);
        if (found.rival)
            reach(a, reached, found.rival);
        if (found.attribute)
            reach(a, reached, found.attribute);
        else
            PUSH(a->memory, lacking, entities.items[i]);
    }
    for (size_t i = 0; lacking.count && i < candidates.count; i++) {
        size_t j = 0;
        while (j < lacking.count && !may_combine(a, lacking.items[j], candidates.items[i]->owner))
            j++;
        spend(a, j + 1, name.at);
        if (j < lacking.count)
            reach(a, reached, candidates.items[i]);
    }
}

const reached_attributes *reach_attributes(analyser *a, const ir_type *type, ast_name name)
{
    bool is_open = type->kind == IR_SELECT ? !leaves_of(a, type).count : type->kind != IR_ENTITY;
    name_map *known = is_open ? &a->reached_from_any : &facts_of(a, type)->reached;
    reached_attributes *reached = name_map_find(known, name.text);
    if (reached)
        return reached;
    reached = NEW(a->memory, reached_attributes);
    name_map_add(a->memory, known, name.text, reached);

    const ir_attributes *candidates = name_map_find(&a->attributes_by_name, name.text);
    if (!candidates)
        return reached;
    if (is_open)
        for (size_t i = 0; i < candidates->count; i++)
            reach(a, reached, candidates->items[i]);
    else if (type->kind == IR_SELECT)
        reach_from(a, reached, leaves_of(a, type), name, *candidates);
    else
        reach_from(a, reached, (ir_types){&a->program->types.items[type->number], 1, 1}, name,
                   *candidates);
    return reached;
}
