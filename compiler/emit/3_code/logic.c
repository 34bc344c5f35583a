/* Three-valued logic (ISO 10303-11, 12.4). An operand is evaluated only while it can matter. */
#include <string.h>

#include "emit/3_code/expression.h"

typedef VECTOR(const ir_expression *) terms;

static void collect_terms(body *code, terms *all, const ir_expression *term, ir_operation operation)
{
    if (term->operation != operation) {
        PUSH(code->memory, *all, term);
        return;
    }
    collect_terms(code, all, part(term, 0), operation);
    collect_terms(code, all, part(term, 1), operation);
}

static terms terms_of(body *code, const ir_expression *chain)
{
    terms all = {0};
    collect_terms(code, &all, chain, chain->operation);
    return all;
}

static bool is_chain(const ir_expression *expression)
{
    return expression->operation == IR_AND || expression->operation == IR_OR;
}

/* Whether the expression is always TRUE or FALSE. */
static bool is_two_valued(const ir_expression *expression)
{
    switch (expression->operation) {
    case IR_NOT:
        return is_two_valued(part(expression, 0));
    case IR_AND:
    case IR_OR:
        return is_two_valued(part(expression, 1)) && is_two_valued(part(expression, 0));
    case IR_LOGICAL_LITERAL:
        return expression->logical != IR_UNKNOWN;
    default:
        return expression->operation == IR_EXISTS || expression->operation == IR_IS_TYPE;
    }
}

operand logical_is(body *code, operand logical, bool wanted)
{
    if (logical.representation == AS_BOOL)
        return wanted ? logical : negation(code, logical);
    logical = convert(code, logical, AS_LOGICAL);
    return expression_of(AS_BOOL, BINDS_AS_COMPARISON,
                         format(code, "%s == %s", bound_text(code, logical, BINDS_AS_UNARY),
                                wanted ? "XP_TRUE" : "XP_FALSE"));
}

static const char *term_text(const body *code, operand term, binding chain)
{
    return term.binding == chain ? term.text : bound_text(code, term, BINDS_AS_COMPARISON);
}

/* `left && right` or `left || right`, where `right` needed the lines after `gap`. */
static operand join_conditions(body *code, operand left, size_t gap, operand right, bool all)
{
    enum { LONGEST_CONDITION = 400 };
    binding chain = all ? BINDS_AS_AND : BINDS_AS_OR;
    if (!has_lines_after(code, gap) && strlen(left.text) < LONGEST_CONDITION)
        return expression_of(AS_BOOL, chain,
                             format(code, "%s %s %s", term_text(code, left, chain),
                                    all ? "&&" : "||", term_text(code, right, chain)));
    const char *name = local_name(code, all ? "all_hold" : "any_holds");
    fill_gap(code, gap,
             format(code, "bool %s = %s;\nif (%s%s) {", name, left.text, all ? "" : "!", name));
    add_line(code, "%s = %s;\n}", name, right.text);
    return expression_of(AS_BOOL, BINDS_AS_NAME, name);
}

static operand chain_condition(body *code, const ir_expression *chain, bool wanted)
{
    terms all = terms_of(code, chain);
    operand result = compile_condition(code, all.items[0], wanted);
    code->conditions++;
    for (size_t i = 1; i < all.count; i++) {
        size_t gap = leave_gap(code);
        operand next = compile_condition(code, all.items[i], wanted);
        result = join_conditions(code, result, gap, next, (chain->operation == IR_AND) == wanted);
    }
    code->conditions--;
    return result;
}

operand compile_condition(body *code, const ir_expression *expression, bool wanted)
{
    if (expression->operation == IR_NOT)
        return compile_condition(code, part(expression, 0), !wanted);
    if (is_chain(expression))
        return chain_condition(code, expression, wanted);
    if (is_comparison(expression))
        return comparison_condition(code, expression, wanted);
    return logical_is(code, compile(code, expression), wanted);
}

static operand compile_chain(body *code, const ir_expression *chain)
{
    if (is_two_valued(chain))
        return chain_condition(code, chain, true);
    bool is_and = chain->operation == IR_AND;
    terms all = terms_of(code, chain);
    operand result = store_in_local(code, convert(code, compile(code, all.items[0]), AS_LOGICAL),
                                    is_and ? "all" : "any");
    code->conditions++;
    for (size_t i = 1; i < all.count; i++) {
        add_line(code, "if (%s != %s) {", result.text, is_and ? "XP_FALSE" : "XP_TRUE");
        add_line(code, "%s = %s(%s, %s);\n}", result.text, is_and ? "xp_and" : "xp_or", result.text,
                 compile_as(code, all.items[i], AS_LOGICAL));
    }
    code->conditions--;
    result.tag = NULL;
    result.defined = true;
    return result;
}

operand compile_logic(body *code, const ir_expression *expression)
{
    if (is_chain(expression))
        return compile_chain(code, expression);
    operand first = compile(code, part(expression, 0));
    if (expression->operation == IR_NOT && first.representation == AS_BOOL)
        return negation(code, first);
    first = convert(code, first, AS_LOGICAL);
    operand result = expression->operation == IR_NOT
                         ? call(code, AS_LOGICAL, "xp_not(%s)", first.text)
                         : call(code, AS_LOGICAL, "xp_xor(%s, %s)", first.text,
                                compile_as(code, part(expression, 1), AS_LOGICAL));
    result.defined = true;
    return result;
}

void return_logical(body *code, const ir_expression *expression)
{
    if (!is_chain(expression) || is_two_valued(expression)) {
        add_line(code, "return %s;", compile_as(code, expression, AS_LOGICAL));
        return;
    }
    bool is_and = expression->operation == IR_AND;
    const char *combine = is_and ? "xp_and" : "xp_or";
    const char *decisive = is_and ? "XP_FALSE" : "XP_TRUE";
    const char *so_far = NULL;
    terms all = terms_of(code, expression);
    for (size_t i = 0; i + 1 < all.count; i++) {
        operand term = compile(code, all.items[i]);
        if (term.representation != AS_BOOL) {
            term = convert(code, term, AS_LOGICAL);
            if (so_far)
                add_line(code, "%s = %s(%s, %s);", so_far, combine, so_far, term.text);
            else
                so_far = store_in_local(code, term, "verdict").text;
            term = expression_of(AS_LOGICAL, BINDS_AS_NAME, so_far);
        }
        add_line(code, "if (%s) {\nreturn %s;\n}", logical_is(code, term, !is_and).text, decisive);
    }
    operand last = convert(code, compile(code, all.items[all.count - 1]), AS_LOGICAL);
    if (!so_far && last.defined)
        add_line(code, "return %s;", last.text);
    else
        add_line(code, "return %s(%s, %s);", combine,
                 so_far   ? so_far
                 : is_and ? "XP_TRUE"
                          : "XP_FALSE",
                 last.text);
}
