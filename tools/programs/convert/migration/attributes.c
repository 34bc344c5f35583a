/* Takes the values of an instance to the attributes that they have in the new schema. */
#include "convert/migration/migration.h"

/* A rule about an attribute, and the new attribute that it names. */
typedef struct step {
    map_rule *rule;
    xp_id attribute;
    const xp_instance *served; /* the last that a default was given for */
    struct step *next;
} step;

/* What is the same for all instances that go from one shape to another. */
typedef struct plan {
    const xp_shape *shape; /* the new one; NULL for instances that are replaced */
    xp_id *namesakes;      /* by old slot: the new attribute, or 0 */
    xp_id *computed;       /* by new slot: the derived attribute or inverse that it was, or 0 */
    step *moves, *defaults;
    struct plan *next;
} plan;

const xp_slot *slot_of(const xp_shape *shape, xp_id attribute)
{
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (slot->attribute == attribute)
            return slot;
    return NULL;
}

static xp_id attribute_called(const xp_shape *shape, const char *name)
{
    return shape ? xp_shape_attribute(shape, name, strlen(name)) : 0;
}

static bool is_stored(const xp_shape *shape, xp_id attribute)
{
    const xp_slot *slot = slot_of(shape, attribute);
    return slot && !slot->derived;
}

/* Two entities of an instance may each have an attribute of one name, so what the old `owner`
 * became is asked first. */
static xp_id new_attribute(const migration *m, xp_id owner, const xp_shape *new, const char *name)
{
    xp_id heir = m->counterparts[owner];
    xp_id id = new &&heir &&new->is[heir] ? xp_attribute_named(m->to, heir, name) : 0;
    return id ? first_declaration(m->to, id) : attribute_called(new, name);
}

/* RENAMED gives an attribute further names, and any of them will do. */
static xp_id namesake_of(const migration *m, const xp_shape *old, xp_id id, const xp_shape *new)
{
    xp_id found =
        new_attribute(m, m->from->attributes[id].owner, new, m->from->attributes[id].name);
    xp_id other;
    for (size_t i = 0; !found && (other = xp_instance_attribute_at(old->blank, i)) != 0; i++)
        if (m->from->attributes[other].origin == id)
            found = attribute_called(new, m->from->attributes[other].name);
    return found;
}

/* Where the attribute of that name was another entity's all along, it is not this one's heir. */
static void drop_false_namesakes(const migration *m, const xp_shape *old, xp_id *namesakes)
{
    for (size_t i = 0; i < old->slot_count; i++) {
        xp_id owner = m->counterparts[m->from->attributes[old->slots[i].attribute].owner];
        if (!namesakes[i] || m->to->attributes[namesakes[i]].owner != owner)
            continue;
        for (size_t k = 0; k < old->slot_count; k++)
            if (k != i && namesakes[k] == namesakes[i])
                namesakes[k] = 0;
    }
}

static bool concerns(const map_rule *rule, const xp_shape *old, const xp_shape *new)
{
    return rule->is_sound &&
           (rule->old_type ? old->is[rule->old_type] : new &&new->is[rule->new_type]);
}

static step *list_steps(migration *m, const xp_shape *old, const xp_shape *new, bool defaults)
{
    step *first = NULL, **end = &first;
    for (map_rule *rule = m->rules; rule; rule = rule->next) {
        if (!(defaults ? rule->verb == MAP_DEFAULT : rule->old_attribute) ||
            !concerns(rule, old, new))
            continue;
        xp_id attribute = rule->target ? new_attribute(m, rule->old_type, new,
                                                       defaults ? rule->member : rule->target->text)
                                       : 0;
        if (rule->target && !attribute)
            continue;
        *end = take(m, 1, sizeof **end);
        **end = (step){.rule = rule, .attribute = attribute};
        end = &(*end)->next;
    }
    return first;
}

static const plan *plan_for(migration *m, const xp_shape *old, const xp_shape *new)
{
    plan *made = m->plans[old->number];
    while (made && made->shape != new)
        made = made->next;
    if (made)
        return made;
    made = take(m, 1, sizeof *made);
    *made = (plan){.shape = new,
                   .namesakes = take(m, old->slot_count, sizeof(xp_id)),
                   .computed = take(m, new ? new->slot_count : 0, sizeof(xp_id)),
                   .moves = list_steps(m, old, new, false),
                   .defaults = list_steps(m, old, new, true),
                   .next = m->plans[old->number]};
    for (size_t i = 0; new &&i < old->slot_count; i++)
        made->namesakes[i] = namesake_of(m, old, old->slots[i].attribute, new);
    drop_false_namesakes(m, old, made->namesakes);
    for (size_t i = 0; new &&i < new->slot_count; i++) {
        xp_id was = attribute_called(old, m->to->attributes[new->slots[i].attribute].name);
        made->computed[i] = was && !new->slots[i].derived && !is_stored(old, was) ? was : 0;
    }
    return m->plans[old->number] = made;
}

static bool is_vacant(const xp_instance *draft, const xp_slot *slot)
{
    return slot && !slot->derived &&
           xp_load(xp_field(draft, slot->offset), slot->storage).kind == XP_UNSET;
}

static void store(xp_instance *draft, const xp_slot *slot, xp_value value)
{
    xp_store((char *)draft + slot->offset, slot->storage, value);
}

static const step *move_for(const migration *m, const plan *way, const xp_instance *old, xp_id id)
{
    const step *move = way->moves;
    while (move && (move->rule->old_attribute != id || !rule_applies(m, move->rule, old)))
        move = move->next;
    return move;
}

static void place_value(migration *m, source from, xp_instance *draft, xp_id attribute)
{
    const xp_slot *slot = slot_of(draft->shape, attribute);
    if (!slot || slot->derived)
        claim_computed(m, draft, attribute, from);
    else if (!is_vacant(draft, slot))
        lose(m, from.value, "another value has taken its place, %s",
             m->to->attributes[attribute].name);
    else
        store(draft, slot, carry(m, from, slot->type));
}

/* Also makes it the site of losses. */
static source stored_value(migration *m, const xp_instance *old, const xp_slot *slot)
{
    const void *field = xp_field(old, slot->offset);
    m->at.attribute = m->from->attributes[slot->attribute].name;
    return with_faulty_reference(m, (source){xp_load(field, slot->storage), slot->type, field});
}

static void carry_stored(migration *m, const plan *way, const xp_instance *old, xp_instance *draft)
{
    for (size_t i = 0; i < old->shape->slot_count; i++) {
        source from = stored_value(m, old, &old->shape->slots[i]);
        if (from.value.kind == XP_UNSET)
            continue;
        if (is_dropped_item(m, from)) {
            rule_for_item(m, from)->uses++;
            continue;
        }
        const step *move = move_for(m, way, old, old->shape->slots[i].attribute);
        xp_id attribute = move ? move->attribute : way->namesakes[i];
        if (move)
            move->rule->uses++;
        if (draft && attribute)
            place_value(m, from, draft, attribute);
    }
}

/* An empty inverse says that there are none, which a SET [1:?] says by being unset. */
static void store_computed(migration *m, const xp_instance *old, xp_id id, xp_instance *draft,
                           const xp_slot *slot)
{
    m->at.attribute = m->from->attributes[id].name;
    xp_value value = carry(m, attribute_source(old, id), slot->type);
    if (!xp_is_aggregate(value) || value.count || m->to->types[value.type].low < 1)
        store(draft, slot, value);
}

/* What the old schema computed and the new one stores. */
static void carry_computed(migration *m, const plan *way, const xp_instance *old,
                           xp_instance *draft)
{
    for (size_t i = 0; i < draft->shape->slot_count; i++) {
        const xp_slot *slot = &draft->shape->slots[i];
        if (way->computed[i] && is_vacant(draft, slot) && !move_for(m, way, old, way->computed[i]))
            store_computed(m, old, way->computed[i], draft, slot);
    }
    for (const step *move = way->moves; move; move = move->next) {
        xp_id id = move->rule->old_attribute;
        if (is_stored(old->shape, id) || move_for(m, way, old, id) != move)
            continue;
        const xp_slot *slot = slot_of(draft->shape, move->attribute);
        move->rule->uses++;
        if (is_vacant(draft, slot))
            store_computed(m, old, id, draft, slot);
    }
}

static void fill_defaults(migration *m, const plan *way, const xp_instance *old, xp_instance *draft)
{
    for (step *fill = way->defaults; fill; fill = fill->next) {
        const xp_slot *slot = slot_of(draft->shape, fill->attribute);
        if (!is_vacant(draft, slot) || !rule_applies(m, fill->rule, old))
            continue;
        m->at.attribute = fill->rule->member;
        store(draft, slot, value_of_term(m, fill->rule->target, old, slot->type));
        if (is_vacant(draft, slot))
            continue;
        fill->rule->uses++;
        fill->served = old;
    }
}

static bool is_in_a_default(const plan *way, const xp_instance *old, const char *attribute)
{
    for (const step *fill = way->defaults; fill; fill = fill->next)
        if (fill->served == old && term_reads(fill->rule->target, attribute))
            return true;
    return false;
}

static void note_leftovers(migration *m, const plan *way, const xp_instance *old)
{
    for (size_t i = 0; i < old->shape->slot_count; i++) {
        const xp_slot *slot = &old->shape->slots[i];
        source from = way->namesakes[i] ? (source){0} : stored_value(m, old, slot);
        xp_value value = from.value;
        if (value.kind == XP_UNSET || is_dropped_item(m, from) ||
            move_for(m, way, old, slot->attribute))
            continue;
        if (way->shape && !is_in_a_default(way, old, m->at.attribute))
            lose(m, value, "in %s, %s has no such attribute", m->to_name, way->shape->name);
        else if (!way->shape && !term_reads(m->fates[old->index].rule->target, m->at.attribute))
            lose(m, value, "what replaces the instance leaves it out");
    }
}

void carry_attributes(migration *m, const xp_instance *old, xp_instance *draft)
{
    const plan *way = plan_for(m, old->shape, draft ? draft->shape : NULL);
    m->at.instance = old;
    carry_stored(m, way, old, draft);
    if (draft) {
        carry_computed(m, way, old, draft);
        fill_defaults(m, way, old, draft);
    }
    note_leftovers(m, way, old);
}
