/* Steers what is read from the model. Most wishes end here, in a change. */
#include "eval/instances/attributes.h"
#include "eval/instances/types.h"
#include "example/3_steering/steer.h"

/* The instances of an entity; with a target, those that refer to it by an attribute. */
typedef struct gathering {
    xp_value members;
    int target;
    xp_id entity, attribute;
} gathering;

static void add_member(helm *at, gathering all, int member)
{
    if (all.target != NO_NODE)
        add_user(at->draft, all.target, member, all.entity, all.attribute);
    else if (member != NO_NODE)
        change_node(at->draft, member, wish_typed(all.entity));
    else
        add_lone_node(at->draft, all.entity);
}

static void remove_member(helm *at, gathering all, int member)
{
    if (all.target != NO_NODE)
        remove_user(at->draft, all.target, member, all.attribute);
    else
        remove_node(at->draft, member,
                    chance(at->in, 50) ? some_node(at->draft, all.entity) : NO_NODE);
}

static void change_members(helm *at, gathering all, wish wanted)
{
    size_t count = all.members.count;
    bool has_position = wanted.kind == WISH_ELEMENT || wanted.kind == WISH_WITHOUT;
    int member =
        node_of(at->run, xp_at(all.members, has_position ? wanted.position : roll(at->in, count)));
    wish inner = wanted.kind == WISH_ELEMENT ? *wanted.inner : wanted;
    if (inner.kind == WISH_HOLDING ||
        (inner.kind == WISH_RELATED && inner.relation == XP_EQ && inner.value.kind == XP_REF))
        add_member(at, all, node_in(inner.value));
    else if (member == NO_NODE ||
             (wanted.kind == WISH_SIZE ? wanted.size > count
                                       : wanted.kind == WISH_CHANGE && chance(at->in, 40)))
        add_member(at, all, NO_NODE);
    else if (inner.kind == WISH_TYPE || inner.kind == WISH_NO_TYPE || inner.kind == WISH_CHANGE)
        change_node(at->draft, member, inner);
    else
        remove_member(at, all, member);
}

/* For 'SCHEMA.ENTITY.ATTRIBUTE'. Any other text leaves both open. */
static void take_role(const xp_schema *schema, const char *role, gathering *all)
{
    const char *dot = role ? strrchr(role, '.') : NULL;
    all->entity = dot ? xp_type_for_string(schema, role, (size_t)(dot - role)) : 0;
    all->attribute = all->entity ? xp_attribute_named(schema, all->entity, dot + 1) : 0;
}

void steer_instances(helm *at, xp_fact instances, wish wanted)
{
    const xp_term *term = instances.term;
    gathering all = {instances.value, NO_NODE, term->ids[0], 0};
    if (term->kind == XP_TERM_POPULATION) {
        change_members(at, all, wanted);
        return;
    }
    xp_fact target = xp_operand(at->eval, instances, 0);
    all.target = node_of(at->run, target.value);
    if (term->kind == XP_TERM_USED_IN)
        take_role(at->eval->schema, xp_text_of(xp_operand(at->eval, instances, 1).value), &all);
    else if (all.entity)
        all.attribute = term->ids[1];
    if (all.target == NO_NODE)
        steer(at, target, wish_for(WISH_PRESENT));
    else if (term->kind == XP_TERM_USERS && !all.entity)
        spoil(at->draft);
    else
        change_members(at, all, wanted);
}

static void change_inverse(helm *at, xp_fact fact, int target, const xp_attribute *inverse,
                           wish wanted)
{
    xp_id element = at->eval->schema->types[inverse->type].element;
    gathering all = {fact.value, target, element ? element : inverse->type, inverse->inverted};
    if (!element)
        all.members = xp_list(&fact.value, xp_exists(fact.value));
    change_members(at, all, wanted);
}

void steer_attribute(helm *at, xp_fact attribute, wish wanted)
{
    const xp_attribute *attributes = at->eval->schema->attributes;
    xp_fact holder = xp_operand(at->eval, attribute, 0);
    const xp_instance *instance = xp_ref_of(holder.value);
    xp_id id = 0, lacking = 0;
    size_t total = 0;
    for (const xp_id *each = attribute.term->ids; *each; each++)
        if (xp_offset(instance, *each))
            id = *each;
        else if (draws(at->in, 1, &total))
            lacking = *each;
    size_t offset = xp_offset(instance, id);
    int number = node_of(at->run, holder.value);
    if (!id)
        steer(at, holder, wish_typed(attributes[lacking].owner));
    else if (chance(at->in, wanted.kind == WISH_ABSENT || (offset & XP_COMPUTED) ? 15 : 4))
        steer(at, holder, wish_for(wanted.kind == WISH_ABSENT ? WISH_ABSENT : WISH_CHANGE));
    else if ((offset & XP_COMPUTED) && attributes[offset - XP_COMPUTED].kind == XP_DERIVED)
        steer_result(at, xp_replay_inside(at->eval, attribute), wanted);
    else if (number == NO_NODE)
        steer(at, holder, wish_for(WISH_CHANGE));
    else if (offset & XP_COMPUTED)
        change_inverse(at, attribute, number, &attributes[offset - XP_COMPUTED], wanted);
    else
        change_slot(at->draft, number, (size_t)slot_of(instance->shape, id), wanted);
}

void steer_index(helm *at, xp_fact element, wish wanted)
{
    xp_fact whole = xp_operand(at->eval, element, 0), index = xp_operand(at->eval, element, 1);
    int64_t number = xp_integer_of(index.value), first = xp_first_index(whole.value);
    size_t position = (size_t)((uint64_t)number - (uint64_t)first);
    if (number < first || position > MAX_SIZE || (!xp_is_constant(index.term) && chance(at->in, 5)))
        steer_any_operand(at, element, wish_for(WISH_CHANGE));
    else if (xp_text_of(whole.value))
        steer(at, whole, position ? wish_for(WISH_CHANGE) : wanted);
    else if (wanted.kind == WISH_ABSENT && chance(at->in, 70))
        steer(at, whole, wish_sized(position));
    else
        steer(at, whole, (wish){WISH_ELEMENT, .position = position, .inner = &wanted});
}
