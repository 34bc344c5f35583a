/* Estimates tests of TYPEOF, and warns of the types in them that a value can never have. */
#include "inspect/lint/outcome.h"

#include "base/text.h"
#include "inspect/spelling.h"

static bool exclude_each_other(estimator *e, ir_types types)
{
    enum { MOST = 24 };
    for (size_t i = 0; i < types.count; i++)
        for (size_t k = 0; k < i; k++)
            if (types.count > MOST || may_overlap(&e->overlaps, types.items[i], types.items[k]))
                return false;
    return true;
}

/* Returns the message. */
static const char *report_impossible_types(estimator *e, const ir_expression *test,
                                           const ir_type *declared, ir_types impossible)
{
    string_vector names = {0};
    for (size_t i = 0; i < impossible.count; i++)
        PUSH(e->memory, names, spell_type(e->memory, impossible.items[i]));
    diagnostic *warning = report_warning(
        e->report, "impossible-type", test->at, "%s is of type %s, and so never of type %s",
        quote(e, test->operands.items[0]), spell_type(e->memory, declared),
        join_names(e->memory, names, " or "));
    const ir_type *supertype = parting_supertype(&e->overlaps, declared, impossible.items[0]);
    if (supertype)
        add_note(warning, supertype->name_at,
                 arena_format(e->memory, "a ONEOF of %s keeps %s and %s apart", supertype->name,
                              declared->name, names.items[0]));
    return warning->message;
}

static outcome count_types(estimator *e, const ir_expression *test)
{
    const ir_expression *operand = test->operands.items[0];
    outcome value = estimate(e, operand), count = {.can = CAN_BE_SET};
    if (!(value.can & CAN_BE_SET)) {
        inherit_reason(&count, value);
        return count;
    }
    ir_types possible = {0}, impossible = {0};
    for (size_t i = 0; i < test->types.count; i++) {
        ir_type *type = test->types.items[i];
        if (value.declared && !may_overlap(&e->overlaps, value.declared, type))
            PUSH(e->memory, impossible, type);
        else
            PUSH(e->memory, possible, type);
        if (value.declared && !(value.can & CAN_BE_UNSET) &&
            always_has_type(&e->overlaps, value.declared, type)) {
            count.low++;
            count.reason =
                arena_format(e->memory, "%s is always of type %s", quote(e, operand), type->name);
        }
    }
    count.high = (double)possible.count;
    if (possible.count > 1 && exclude_each_other(e, possible)) {
        count.high = 1;
        count.reason = count.reason ? count.reason : "the listed types exclude each other";
    }
    if (impossible.count) {
        const char *why = report_impossible_types(e, test, value.declared, impossible);
        count.reason = possible.count ? count.reason : why;
    }
    if (!test->types.count)
        count.reason = "it tests for a type that does not exist";
    count.reported = !possible.count;
    return count;
}

outcome estimate_type_test(estimator *e, const ir_expression *expression)
{
    outcome count = count_types(e, expression);
    if (expression->operation == IR_COUNT_TYPES)
        return count;
    outcome result = any_outcome();
    result.can = (count.high > 0 ? CAN_BE_TRUE : 0) | (count.low == 0 ? CAN_BE_FALSE : 0);
    inherit_reason(&result, count);
    return result;
}
