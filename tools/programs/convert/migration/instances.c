/* Decides what each instance becomes, and then carries them all. */
#include "convert/migration/migration.h"
#include "edit/edits.h"
#include "model/constraints.h"
#include "model/edit_notes.h"

static map_rule *rule_for_entity(const migration *m, const xp_instance *old, xp_id entity)
{
    map_rule *rule = m->rules_about[entity];
    while (rule && !rule_applies(m, rule, old))
        rule = rule->next_alike;
    return rule;
}

/* What one of an instance's entities becomes; 0 if it is left out. */
static xp_id new_entity(migration *m, const xp_instance *old, xp_id entity)
{
    map_rule *rule = rule_for_entity(m, old, entity);
    if (rule && rule->verb != MAP_REPLACE) {
        rule->uses++;
        return rule->new_type;
    }
    if (!m->counterparts[entity])
        lose(m, XP_NO_VALUE, "%s has no entity %s", m->to_name, xp_type_name(m->from, entity));
    return m->counterparts[entity];
}

static const xp_shape *new_complex_shape(migration *m, const xp_instance *old)
{
    const xp_shape *shape = old->shape;
    xp_id parts[XP_MAX_PARTS];
    size_t count = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        if (!xp_is_leaf(m->from, shape->parts, shape->part_count, shape->parts[i]))
            continue;
        xp_span lineage = m->to->types[new_entity(m, old, shape->parts[i])].members;
        for (size_t k = 0; k < lineage.count; k++) {
            size_t place = 0;
            while (place < count && parts[place] != xp_span_ids(m->to, lineage)[k])
                place++;
            if (place == XP_MAX_PARTS) {
                lose(m, XP_NO_VALUE, "it would have more than the limit of 1,024 parts");
                return NULL;
            }
            parts[place] = xp_span_ids(m->to, lineage)[k];
            count += place == count;
        }
    }
    return count ? needed(m, xp_shape_of_parts(m->draft, parts, count)) : NULL;
}

/* NULL, with a loss, if it has none. A combination that was forbidden before may stay so. */
static const xp_shape *new_shape(migration *m, const xp_instance *old)
{
    xp_id entity = old->shape->entity ? new_entity(m, old, old->shape->entity) : 0;
    const xp_shape *shape = entity               ? needed(m, xp_shape_of_entity(m->draft, entity))
                            : old->shape->entity ? NULL
                                                 : new_complex_shape(m, old);
    if (!shape || !shape->fault || old->shape->fault)
        return shape;
    lose(m, XP_NO_VALUE, "in %s, %s", m->to_name, shape->fault);
    return NULL;
}

static xp_instance *enter_draft(migration *m, const xp_shape *shape, uint64_t name)
{
    xp_model *draft = m->draft;
    if (draft->count == draft->capacity && !xp_reserve_instances(draft, draft->count * 2 + 64))
        run_out_of_memory(m);
    xp_instance *made = needed(m, xp_arena_take(&draft->storage, shape->size));
    memcpy(made, shape->blank, shape->size);
    made->name = name;
    if (!xp_append_instance(draft, made))
        run_out_of_memory(m);
    made->index = XP_CONSTRUCTED; /* which tells it from those that have a fate */
    return made;
}

xp_instance *add_instance(migration *m, const xp_shape *shape)
{
    if (m->last_name == UINT64_MAX)
        lose(m, XP_NO_VALUE, "no name is left for the instance that it needs");
    m->added++;
    return enter_draft(m, shape, m->last_name += m->last_name < UINT64_MAX);
}

const xp_instance *carry_constructed(migration *m, const xp_instance *old)
{
    const xp_shape *shape = new_shape(m, old);
    xp_instance *made = shape ? add_instance(m, shape) : NULL;
    site outer = m->at;
    if (made)
        carry_attributes(m, old, made);
    m->at = outer;
    return made;
}

static void decide_fate(migration *m, const xp_instance *old)
{
    fate *end = &m->fates[old->index];
    map_rule *rule = rule_for_entity(m, old, old->shape->entity);
    m->at = (site){old, NULL};
    if (rule && rule->verb != MAP_RENAME) {
        end->rule = rule;
        rule->uses++;
        return;
    }
    const xp_shape *shape = new_shape(m, old);
    end->draft = shape ? enter_draft(m, shape, old->name) : NULL;
}

static bool holds_own_value(const migration *m, xp_value value)
{
    for (size_t i = 0; xp_is_aggregate(value) && i < value.count; i++)
        if (holds_own_value(m, xp_at(value, i)))
            return true;
    return !xp_is_aggregate(value) && value.kind != XP_REF && value.kind != XP_UNSET &&
           !is_dropped_item(m, (source){.value = value});
}

/* The instances that it refers to stay, but a value of its own needs a place to go. */
static void check_replaced(migration *m, const xp_instance *old)
{
    m->at = (site){old, NULL};
    xp_value value = m->fates[old->index].is_used ? XP_NO_VALUE : replacement_of(m, old).value;
    if (holds_own_value(m, value))
        lose(m, value, "it is to be replaced, but nothing that has a place refers to it");
}

void carry_instances(migration *m)
{
    xp_model *old = m->old;
    m->fates = take(m, old->count, sizeof *m->fates);
    m->plans = take(m, XP_MAX_SHAPES, sizeof(struct plan *));
    if (!xp_begin_edits(old))
        run_out_of_memory(m);
    m->last_name = old->edits->highest_name;
    list_faulty_references(m);
    for (size_t i = 0; i < old->count; i++)
        decide_fate(m, xp_indexed(old, i));
    for (size_t i = 0; i < old->count; i++)
        if (m->fates[i].draft || is_replaced(&m->fates[i]))
            carry_attributes(m, xp_indexed(old, i), m->fates[i].draft);
    for (size_t i = 0; i < old->count; i++)
        if (is_replaced(&m->fates[i]))
            check_replaced(m, xp_indexed(old, i));
}
