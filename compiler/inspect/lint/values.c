/* Estimates the values that an expression takes from the model. */
#include "inspect/lint/outcome.h"

#include <math.h>

#include "inspect/declarations.h"
#include "inspect/spelling.h"

static double bound_or(const ir_expression *bound, double otherwise)
{
    return bound && bound->operation == IR_INTEGER_LITERAL ? (double)bound->integer : otherwise;
}

outcome estimate_model_value(const ir_type *declared, bool may_be_unset)
{
    outcome value = any_outcome();
    if (!declared)
        return value;
    value.declared = declared;
    value.can = CAN_BE_SET | (may_be_unset ? CAN_BE_UNSET : 0);
    if (ir_is_aggregate(declared) && declared->kind != IR_ARRAY) {
        value.low = bound_or(declared->low, 0);
        value.high = bound_or(declared->high, INFINITY);
    }
    return value;
}

static outcome never_set(outcome cause)
{
    outcome value = any_outcome();
    value.can = CAN_BE_UNSET;
    inherit_reason(&value, cause);
    return value;
}

static bool may_be_derived(const ir_attribute *origin)
{
    for (size_t i = 0; i < origin->redeclarations.count; i++)
        if (origin->redeclarations.items[i]->kind == IR_DERIVED)
            return true;
    return origin->kind == IR_DERIVED;
}

static bool surely_is(estimator *e, outcome value, const ir_type *entity)
{
    return value.declared && !(value.can & CAN_BE_UNSET) &&
           always_has_type(&e->overlaps, value.declared, entity);
}

outcome estimate_attribute(estimator *e, const ir_expression *expression)
{
    outcome owner = estimate(e, expression->operands.items[0]);
    if (!(owner.can & CAN_BE_SET))
        return never_set(owner);
    const ir_attribute *origin = expression->attributes.items[0];
    /* An instance that an algorithm has built may hold anything. */
    if (!owner.declared || expression->attributes.count > 1 || may_be_derived(origin))
        return any_outcome();
    return estimate_model_value(origin->type,
                                origin->optional || !surely_is(e, owner, origin->owner));
}

outcome estimate_group(estimator *e, const ir_expression *expression)
{
    outcome whole = estimate(e, expression->operands.items[0]);
    if (!whole.declared || surely_is(e, whole, expression->named))
        return whole.can & CAN_BE_SET ? whole : never_set(whole);
    return estimate_model_value(expression->named, true);
}

outcome estimate_index(estimator *e, const ir_expression *expression)
{
    const ir_expression *operand = expression->operands.items[0];
    outcome aggregate = estimate(e, operand), index = estimate(e, expression->operands.items[1]);
    if (!(aggregate.can & CAN_BE_SET))
        return never_set(aggregate);
    const ir_type *type = aggregate.declared;
    if (!type || !ir_is_aggregate(type))
        return any_outcome();
    double first = type->kind == IR_ARRAY ? bound_or(type->low, -INFINITY) : 1;
    if (index.low == index.high &&
        (index.low < first || index.low > bound_or(type->high, INFINITY))) {
        outcome cause = {.reported = true};
        cause.reason =
            arena_format(e->memory, "%s is a %s, which has no element %.0f", quote(e, operand),
                         spell_definition(e->memory, type), index.low);
        report_warning(e->report, "impossible-index", expression->at, "this is always ?: %s",
                       cause.reason);
        return never_set(cause);
    }
    return estimate_model_value(type->element, true);
}

outcome estimate_query(estimator *e, const ir_expression *expression)
{
    outcome source = estimate(e, expression->operands.items[0]);
    const ir_type *type =
        source.declared && ir_is_aggregate(source.declared) ? source.declared : NULL;
    e->element_types[expression->variable->number] =
        type && !type->optional_elements ? type->element : NULL;
    outcome condition = estimate(e, expression->operands.items[1]);
    /* What is rejected from an ARRAY leaves a gap, not a shorter one. */
    ir_type_kind kind = expression->operands.items[0]->type->kind;
    if (kind != IR_LIST && kind != IR_SET && kind != IR_BAG)
        return any_outcome();
    outcome result = source;
    result.low = 0;
    if (!(condition.can & CAN_BE_TRUE)) {
        result.high = 0;
        result.reason =
            condition.reason ? condition.reason : "the condition of the QUERY is never TRUE";
        result.reported = condition.reported;
    } else if (source.high < INFINITY && !source.reason) {
        result.reason = arena_format(e->memory, "%s has at most %.0f element%s",
                                     quote(e, expression->operands.items[0]), source.high,
                                     source.high == 1 ? "" : "s");
    }
    return result;
}

/* Aggregates and selects may nest, and a reference counts at any depth. */
static bool may_hold(estimator *e, const ir_type *holder, const ir_type *held)
{
    enum { DEEPEST = 8 };
    for (int depth = 0; holder->element && depth < DEEPEST; depth++)
        holder = holder->element;
    ir_types members = possible_types(e->memory, holder);
    for (size_t i = 0; i < members.count; i++)
        if (members.items[i]->element)
            return true;
    return may_overlap(&e->overlaps, holder, held);
}

outcome estimate_users(estimator *e, const ir_expression *expression)
{
    outcome used = estimate(e, expression->operands.items[0]);
    outcome users = any_outcome();
    users.can = CAN_BE_SET;
    users.low = 0;
    if (!expression->attributes.count) {
        users.high = 0;
        users.reason = "the role in USEDIN names no attribute";
        users.reported = true;
        return users;
    }
    const ir_attribute *role = expression->attributes.items[0];
    if (ir_is_aggregate(expression->type) && expression->type->element->kind == IR_ENTITY)
        users.declared = expression->type;
    if (used.declared && !used.declared->element && !may_hold(e, role->type, used.declared)) {
        users.high = 0;
        users.reason = arena_format(
            e->memory, "%s.%s, of type %s, never refers to %s, of type %s", role->owner->name,
            role->name, spell_type(e->memory, role->type), quote(e, expression->operands.items[0]),
            spell_type(e->memory, used.declared));
        users.reported = true;
        report_warning(e->report, "impossible-role", expression->at, "this is always empty: %s",
                       users.reason);
    }
    return users;
}
