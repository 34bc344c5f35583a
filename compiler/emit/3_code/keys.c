/* Lets a loop that compares each element's attribute with one value visit only likely elements. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/2_flow/flow.h"
#include "emit/3_code/expression.h"
#include "ir/walk.h"

/* `key` is a path from the element, and `wanted` is the same in every round. */
typedef struct keyed_test {
    const char *kind;
    const ir_expression *key, *wanted;
} keyed_test;

/* What a loop changes from round to round. */
typedef struct loop_changes {
    const ir_variable *variable; /* its counter, or a QUERY's element */
    ir_statements body;
} loop_changes;

typedef struct change_search {
    const ir_variable *variable;
    bool changes_variable, changes_instances;
} change_search;

static bool note_assignment(void *context, const ir_statement *statement)
{
    change_search *search = context;
    const ir_expression *target = statement->target;
    search->changes_variable |= target && any_part(target, is_variable, search->variable);
    search->changes_instances |= target && target->operation != IR_VARIABLE;
    return true;
}

static bool note_call(void *context, const ir_expression *expression)
{
    change_search *search = context;
    if (expression->operation != IR_CALL)
        return true;
    const ir_algorithm *callee = expression->algorithm;
    search->changes_variable |= callee->parent || callee->kind == IR_PROCEDURE;
    return search->changes_instances = true;
}

/* What the statements may do. */
static change_search changes_by(ir_statements statements, const ir_variable *variable)
{
    change_search search = {.variable = variable};
    walk_statements(&(ir_visitor){note_call, note_assignment, &search}, statements);
    return search;
}

static bool is_field(const ir_expression *access)
{
    return access->operation == IR_ATTRIBUTE && access->attributes.count == 1 &&
           access->attributes.items[0]->kind == IR_EXPLICIT;
}

static const ir_expression *start_of_path(const ir_expression *path)
{
    return is_field(path) || path->operation == IR_GROUP ? start_of_path(part(path, 0)) : path;
}

/* Also true of what takes more than a look at some fields, as it is evaluated before the loop. */
static bool may_vary(const ir_expression *expression, const void *context)
{
    const loop_changes *loop = context;
    ir_operation operation = expression->operation;
    if (operation == IR_VARIABLE)
        return expression->variable == loop->variable ||
               expression->variable->kind == IR_CONSTANT ||
               changes_by(loop->body, expression->variable).changes_variable;
    if (is_field(expression))
        return is_ever_computed(expression->attributes.items[0]) ||
               changes_by(loop->body, NULL).changes_instances;
    return operation > IR_ITEM && operation != IR_POPULATION && operation != IR_GROUP &&
           operation != IR_INDEX && operation != IR_AGGREGATE_LITERAL;
}

static bool starts_at_element(const ir_expression *path, loop_changes loop)
{
    const ir_expression *start = start_of_path(path);
    if (!loop.body.count)
        return is_variable(start, loop.variable);
    if (start->operation != IR_INDEX || !is_variable(part(start, 1), loop.variable))
        return false;
    /* The index serves for the whole rule, so the elements must stay. */
    const ir_expression *elements = part(start, 0);
    const ir_variable *local = elements->operation == IR_VARIABLE ? elements->variable : NULL;
    return elements->operation == IR_POPULATION ||
           (local && local->kind == IR_LOCAL && local->owner->kind == IR_GLOBAL_RULE &&
            is_collection(local->type) && local->type->element->kind == IR_ENTITY &&
            !changes_by(local->owner->body, local).changes_variable);
}

static bool is_any_variable(const ir_expression *expression, const void *unused)
{
    (void)unused;
    return expression->operation == IR_VARIABLE;
}

/* A test against a literal gives the same elements to every round of an outer loop. */
static keyed_test better_test(keyed_test first, keyed_test second)
{
    bool is_join = first.kind && any_part(first.wanted, is_any_variable, NULL);
    return is_join || !second.kind ? first : second;
}

static keyed_test keyed_test_in(const ir_expression *term, loop_changes loop)
{
    if (term->operation == IR_AND)
        return better_test(keyed_test_in(part(term, 0), loop), keyed_test_in(part(term, 1), loop));
    if (term->operation != IR_EQUAL && term->operation != IR_SAME && term->operation != IR_IN)
        return (keyed_test){0};
    size_t side = starts_at_element(part(term, 0), loop) ? 0 : 1;
    keyed_test test = {side ? "HOLDS" : "IS_AMONG", part(term, side), part(term, 1 - side)};
    if (term->operation != IR_IN)
        test.kind = term->operation == IR_EQUAL ? "EQUALS" : "IS";
    return starts_at_element(test.key, loop) && !any_part(test.wanted, may_vary, &loop)
               ? test
               : (keyed_test){0};
}

static const char *path_ids(const body *code, const ir_expression *path)
{
    if (path->operation == IR_GROUP)
        return path_ids(code, part(path, 0));
    return is_field(path) ? format(code, "%s%s, ", path_ids(code, part(path, 0)),
                                   code->out->attributes[path->attributes.items[0]->number].id)
                          : "";
}

/* The arguments of xp_rounds_for. */
static const char *search_arguments(body *code, keyed_test test, const ir_expression *elements)
{
    const char *search = local_name(code, "search");
    fill_gap(
        code, code->self_fields_gap,
        format(code, "xp_key_search %s = {XP_KEY_%s, (const xp_id[]){%s0}, %s, NULL};", search,
               test.kind, path_ids(code, test.key),
               elements->operation == IR_POPULATION ? type_id(code->out, elements->named) : "0"));
    const char *all = convert(code, compile_inspected(code, elements), AS_VALUE).text;
    return format(code, "eval, &%s, %s, %s", search, all, compile_as(code, test.wanted, AS_VALUE));
}

operand keyed_only(body *code, const ir_expression *query)
{
    keyed_test test = keyed_test_in(part(query, 1), (loop_changes){.variable = query->variable});
    return test.kind ? call(code, AS_VALUE, "xp_elements_for(%s)",
                            search_arguments(code, test, part(query, 0)))
                     : (operand){0};
}

static bool is_call(const ir_expression *expression, const void *unused)
{
    (void)unused;
    return expression->operation == IR_CALL;
}

/* A test that must hold for the block to do anything. */
static keyed_test keyed_test_of(const emitter *out, ir_statements block, loop_changes loop)
{
    const ir_statement *choice = block.count == 1 ? block.items[0] : NULL;
    if (!choice || choice->kind != IR_IF || choice->otherwise.count ||
        may_change_variables(out, choice->value))
        return (keyed_test){0};
    keyed_test test = keyed_test_in(choice->value, loop);
    /* A call may change a constructed instance, even in a round that fails further in. */
    return any_part(choice->value, is_call, NULL)
               ? test
               : better_test(test, keyed_test_of(out, choice->body, loop));
}

const char *rounds_that_may_match(body *code, const ir_statement *loop)
{
    if ((loop->by && !is_integer(loop->by, 1)) || loop->while_true || loop->until ||
        code->algorithm->kind != IR_GLOBAL_RULE)
        return NULL;
    keyed_test test =
        keyed_test_of(code->out, loop->body, (loop_changes){loop->counter, loop->body});
    if (!test.kind)
        return NULL;
    const char *arguments = search_arguments(code, test, part(start_of_path(test.key), 0));
    const char *rounds = local_name(code, "rounds");
    add_line(code, "xp_likely_rounds %s = xp_rounds_for(%s);", rounds, arguments);
    return rounds;
}
