/* Comparisons, intervals and IN (ISO 10303-11, 12.2). */
#include <string.h>

#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/3_code/expression.h"

typedef struct relation {
    const char *name, *symbol;
    ir_operation opposite;
} relation;

static relation relation_of(ir_operation operation)
{
    static const relation relations[] = {
        {"XP_EQ", "==", IR_NOT_EQUAL},    {"XP_NE", "!=", IR_EQUAL},
        {"XP_LT", "<", IR_GREATER_EQUAL}, {"XP_GT", ">", IR_LESS_EQUAL},
        {"XP_LE", "<=", IR_GREATER},      {"XP_GE", ">=", IR_LESS},
        {"XP_EQ", "==", IR_NOT_SAME},     {"XP_NE", "!=", IR_SAME}};
    return relations[operation - IR_EQUAL];
}

bool is_comparison(const ir_expression *expression)
{
    return expression->operation >= IR_EQUAL && expression->operation <= IR_NOT_SAME;
}

static bool is_ordering(ir_operation operation)
{
    return operation >= IR_LESS && operation <= IR_GREATER_EQUAL;
}

typedef struct operand_pair {
    operand a, b;
} operand_pair;

/* The C type in which two operands can be compared. */
static representation common_representation(ir_operation operation, operand_pair both)
{
    representation a = both.a.representation == AS_BOOL ? AS_LOGICAL : both.a.representation;
    representation b = both.b.representation == AS_BOOL ? AS_LOGICAL : both.b.representation;
    if ((a == AS_REAL && b == AS_INTEGER) || (a == AS_INTEGER && b == AS_REAL))
        return AS_REAL;
    if (a != b || a == AS_BINARY || (a == AS_ITEM && is_ordering(operation)) ||
        (a == AS_REF && operation < IR_SAME))
        return AS_VALUE;
    return a;
}

static operand_pair unify(body *code, ir_operation operation, operand_pair both)
{
    representation common = common_representation(operation, both);
    return (operand_pair){convert(code, both.a, common), convert(code, both.b, common)};
}

static operand in_c(const body *code, ir_operation operation, operand_pair both)
{
    return expression_of(AS_BOOL, BINDS_AS_COMPARISON,
                         format(code, "%s %s %s", bound_text(code, both.a, BINDS_AS_SUM),
                                relation_of(operation).symbol,
                                bound_text(code, both.b, BINDS_AS_SUM)));
}

static bool is_against_literal(operand_pair both)
{
    return both.b.literal && !both.a.literal;
}

static operand compare_values(body *code, ir_operation operation, operand_pair both)
{
    if (operation < IR_SAME)
        return call(code, AS_LOGICAL, "xp_compare(eval, %s, %s, %s)", both.a.text,
                    relation_of(operation).name, both.b.text);
    operand same =
        call(code, AS_LOGICAL, "xp_equal(eval, %s, XP_BY_INSTANCE, %s)", both.a.text, both.b.text);
    return operation == IR_SAME ? same : call(code, AS_LOGICAL, "xp_not(%s)", same.text);
}

static operand compare(body *code, ir_operation operation, operand_pair both)
{
    static const char *const kinds[] = {
        [AS_INTEGER] = "integers", [AS_REAL] = "reals",     [AS_LOGICAL] = "logicals",
        [AS_ITEM] = "items",       [AS_STRING] = "strings", [AS_REF] = "refs"};
    both = unify(code, operation, both);
    representation common = both.a.representation;
    if (common == AS_INTEGER && both.a.defined && is_against_literal(both))
        return in_c(code, operation, both);
    operand result = common == AS_VALUE
                         ? compare_values(code, operation, both)
                         : call(code, AS_LOGICAL, "xp_compare_%s(%s, %s, %s)", kinds[common],
                                both.a.text, relation_of(operation).name, both.b.text);
    result.defined = true;
    return result;
}

/* Whether C's operator is false for `?`, which is NaN, the lowest integer, or no item. */
static bool c_excludes_unset(ir_operation operation, operand_pair both)
{
    bool equal = operation == IR_EQUAL || operation == IR_SAME;
    switch (is_against_literal(both) ? both.a.representation : AS_VALUE) {
    case AS_REAL:
        return equal || is_ordering(operation);
    case AS_INTEGER:
        return equal || both.a.defined || operation == IR_GREATER || operation == IR_GREATER_EQUAL;
    case AS_ITEM:
        return equal;
    default:
        return false;
    }
}

static operand test(body *code, ir_operation operation, operand_pair both, bool wanted)
{
    both = unify(code, operation, both);
    ir_operation tested = wanted ? operation : relation_of(operation).opposite;
    return c_excludes_unset(tested, both)
               ? in_c(code, tested, both)
               : logical_is(code, compare(code, operation, both), wanted);
}

/* A count that is compared with a number need not go on once it is past that number. */
static operand compile_side(body *code, const ir_expression *side, const ir_expression *other)
{
    if (side->operation == IR_SIZEOF && other->operation == IR_INTEGER_LITERAL)
        return compile_size(code, part(side, 0), other->integer);
    return compile_plain(code, side);
}

static operand_pair compile_sides(body *code, const ir_expression *comparison)
{
    operand a = compile_side(code, part(comparison, 0), part(comparison, 1));
    return (operand_pair){a, compile_side(code, part(comparison, 1), part(comparison, 0))};
}

bool compares_types(const ir_expression *comparison)
{
    return !is_ordering(comparison->operation) && part(comparison, 0)->operation == IR_TYPEOF &&
           part(comparison, 1)->operation == IR_TYPEOF;
}

static operand compare_types(body *code, const ir_expression *comparison)
{
    const char *a = compile_as(code, part(part(comparison, 0), 0), AS_VALUE);
    operand same = call(code, AS_BOOL, "xp_same_types(eval, %s, %s)", a,
                        compile_as(code, part(part(comparison, 1), 0), AS_VALUE));
    return comparison->operation == IR_EQUAL || comparison->operation == IR_SAME
               ? same
               : negation(code, same);
}

operand compile_comparison(body *code, const ir_expression *comparison)
{
    if (compares_types(comparison))
        return compare_types(code, comparison);
    return compare(code, comparison->operation, compile_sides(code, comparison));
}

operand comparison_condition(body *code, const ir_expression *comparison, bool wanted)
{
    if (compares_types(comparison))
        return logical_is(code, compare_types(code, comparison), wanted);
    return test(code, comparison->operation, compile_sides(code, comparison), wanted);
}

operand equality_condition(body *code, operand a, operand b)
{
    return test(code, IR_EQUAL, (operand_pair){a, b}, true);
}

operand compile_interval(body *code, const ir_expression *interval)
{
    operand sides[3];
    string_vector unknown = {0};
    for (size_t i = 0; i < 3; i++) {
        sides[i] = compile_plain(code, part(interval, i));
        if (!sides[i].literal)
            sides[i] = reusable(code, sides[i], i == 1 ? "item" : "bound");
        if (i != 1 && !sides[i].defined)
            PUSH(code->memory, unknown, negation(code, existence(code, sides[i])).text);
    }
    operand above = compare(code, interval->low_included ? IR_GREATER_EQUAL : IR_GREATER,
                            (operand_pair){sides[1], sides[0]});
    operand below = compare(code, interval->high_included ? IR_LESS_EQUAL : IR_LESS,
                            (operand_pair){sides[1], sides[2]});
    operand both = call(code, AS_LOGICAL, "xp_and(%s, %s)", convert(code, above, AS_LOGICAL).text,
                        convert(code, below, AS_LOGICAL).text);
    if (unknown.count)
        both = expression_of(
            AS_LOGICAL, BINDS_AS_CHOICE,
            format(code, "%s ? XP_UNKNOWN : %s", joined(code->memory, unknown, " || "), both.text));
    both.defined = true;
    return both;
}

static bool lists_only(const ir_expression *aggregate, ir_operation literal)
{
    for (size_t i = 0; i < aggregate->operands.count; i++)
        if (part(aggregate, i)->operation != literal)
            return false;
    return aggregate->operation == IR_AGGREGATE_LITERAL && aggregate->operands.count;
}

static operand among_literals(body *code, const ir_expression *expression, representation kind)
{
    const char *value = compile_as(code, part(expression, 0), kind);
    string_vector literals = {0};
    for (size_t i = 0; i < part(expression, 1)->operands.count; i++) {
        const char *literal = compile_as(code, part(part(expression, 1), i), kind);
        PUSH(code->memory, literals, literal);
    }
    return call(code, AS_LOGICAL,
                kind == AS_ITEM ? "xp_item_in(%s, XP_ITEMS(%s))"
                                : "xp_string_in(%s, XP_STRINGS(%s))",
                value, joined(code->memory, literals, ", "));
}

static operand membership(body *code, const ir_expression *expression)
{
    const ir_expression *element = part(expression, 0);
    const ir_expression *aggregate = part(expression, 1);
    ir_type_kind kind = element->type->kind;
    if (kind == IR_ENUMERATION && lists_only(aggregate, IR_ITEM))
        return among_literals(code, expression, AS_ITEM);
    if (kind == IR_STRING && lists_only(aggregate, IR_STRING_LITERAL))
        return among_literals(code, expression, AS_STRING);
    if (aggregate->operation == IR_TYPEOF) {
        const char *name = compile_as(code, element, AS_STRING);
        return call(code, AS_LOGICAL, "xp_has_type_named(eval, %s, %s)",
                    compile_as(code, part(aggregate, 0), AS_VALUE), name);
    }
    const char *value = compile_as(code, element, AS_VALUE);
    if (aggregate->operation == IR_POPULATION)
        return call(code, AS_LOGICAL, "xp_in_population(%s, %s)", value,
                    type_id(code->out, aggregate->named));
    return call(code, AS_LOGICAL, "xp_member(eval, %s, XP_BY_INSTANCE, %s)", value,
                convert(code, compile_inspected(code, aggregate), AS_VALUE).text);
}

operand compile_membership(body *code, const ir_expression *expression)
{
    operand result = membership(code, expression);
    result.defined = true;
    return result;
}
