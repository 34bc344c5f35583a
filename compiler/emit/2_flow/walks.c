/* Finds the functions that only walk up USEDIN and collect what they meet.
 *
 * A function is run on routes in place of sets. Any statement or operation that is not understood
 * here ends the search, so what passes is pure. */
#include "emit/2_flow/walks.h"

#include "emit/1_catalogue/catalogue.h"
#include "ir/parts.h"
#include "ir/walk.h"

enum { MOST_CALLS = 20, MOST_VARIABLES = 16, SOUGHT = MOST_VARIABLES };

/* What a variable or an expression stands for. NULL for anything else. */
typedef struct meaning {
    enum {
        AN_INSTANCE, /* the one that is current at its `depth` of loops */
        A_SET,       /* of what its route collects from the current instance */
        A_PATH,      /* some of the instances that the recursion came by, down to `depth` */
        AN_ARGUMENT  /* that is the same in all calls */
    } kind;
    unsigned depth;
    const leg *route;
    const struct meaning *earlier; /* what a set held when the block around it began, or NULL */
} meaning;

/* Of the parameters and the locals. SOUGHT is the set that a logical function asks about. */
typedef struct meanings {
    const meaning *of[MOST_VARIABLES + 1];
} meanings;

typedef struct search {
    const emitter *out;
    arena *memory;
    const ir_algorithm *root;
    walk *result;
    unsigned calls;
} search;

typedef struct frame {
    search *search;
    const ir_algorithm *function;
    meanings given, now;
    unsigned depth;
    /* The current instance is `element[counter]`, or `element` if there is no counter. */
    const ir_variable *element, *counter;
} frame;

static const leg here = {.kind = LEG_HERE}, again = {.kind = LEG_AGAIN};
static const meaning empty_set = {.kind = A_SET};

static const meaning *evaluate(frame *run, const ir_expression *expression);
static bool run_statements(frame *run, ir_statements statements);
static const meaning *run_function(search *all, const ir_algorithm *function, const meaning *first);

/* ---- Meanings ---- */

static meaning *new_meaning(const frame *run, meaning model)
{
    meaning *copy = NEW(run->search->memory, meaning);
    *copy = model;
    return copy;
}

static const meaning *set_of(const frame *run, const leg *route)
{
    return new_meaning(run, (meaning){.kind = A_SET, .route = route});
}

static const meaning *set_with(const frame *run, const meaning *set, const leg *more)
{
    meaning *larger = new_meaning(run, *set);
    larger->route = one_after_the_other(run->search->memory, set->route, more);
    return larger;
}

static bool is_a(const meaning *value, unsigned kind)
{
    return value && value->kind == kind;
}

static bool is_whole_set(const meaning *value)
{
    return is_a(value, A_SET) && !value->earlier;
}

static bool is_empty_set(const meaning *value)
{
    return is_whole_set(value) && !value->route;
}

/* SOUGHT if it is none of the function's. */
static size_t place_of(const frame *run, const ir_variable *variable)
{
    ir_variables parameters = run->function->parameters;
    ir_variables locals = run->function->locals;
    for (size_t i = 0; i < parameters.count + locals.count; i++)
        if (variable ==
            (i < parameters.count ? parameters.items[i] : locals.items[i - parameters.count]))
            return i;
    return SOUGHT;
}

static const meaning *held_by(const frame *run, const ir_expression *expression)
{
    size_t place =
        expression->operation == IR_VARIABLE ? place_of(run, expression->variable) : SOUGHT;
    return place == SOUGHT ? NULL : run->now.of[place];
}

static bool is_current(const ir_expression *expression, const void *context)
{
    const frame *run = context;
    const meaning *held = held_by(run, expression);
    if (is_a(held, AN_INSTANCE))
        return held->depth == run->depth;
    if (!run->counter)
        return is_variable(expression, run->element);
    return expression->operation == IR_INDEX && is_variable(part(expression, 0), run->element) &&
           is_variable(part(expression, 1), run->counter);
}

/* ---- Conditions ---- */

/* Whether it only looks at the current instance's types and fields, which counts no steps. */
static bool is_quick_test(const frame *run, const ir_expression *test)
{
    ir_operation operation = test->operation;
    if (is_current(test, run) || operation <= IR_ITEM)
        return true;
    bool is_quick = (operation >= IR_NOT && operation <= IR_XOR) || operation == IR_IS_TYPE ||
                    operation == IR_COUNT_TYPES || operation == IR_GROUP || operation == IR_EXISTS;
    if (operation >= IR_EQUAL && operation <= IR_NOT_SAME)
        is_quick = part(test, 0)->operation <= IR_ITEM || part(test, 1)->operation <= IR_ITEM;
    if (operation == IR_ATTRIBUTE)
        is_quick = test->attributes.count == 1 && !is_ever_computed(test->attributes.items[0]) &&
                   !ir_is_aggregate(test->type);
    for (size_t i = 0; is_quick && i < test->operands.count; i++)
        is_quick = is_quick_test(run, part(test, i));
    return is_quick;
}

static bool add_condition(frame *run, hop *filter, const ir_expression *test)
{
    arena *memory = run->search->memory;
    if (is_quick_test(run, test)) {
        PUSH(memory, filter->conditions,
             with_variable_for(memory, test, is_current, run,
                               run->search->root->parameters.items[0]));
        return true;
    }
    if (test->operation == IR_AND)
        return add_condition(run, filter, part(test, 0)) &&
               add_condition(run, filter, part(test, 1));
    if (test->operation != IR_NOT || part(test, 0)->operation != IR_IN)
        return false;
    const meaning *path = evaluate(run, part(part(test, 0), 1));
    filter->leaves_out_path = true;
    return is_current(part(part(test, 0), 0), run) && is_a(path, A_PATH) && !path->depth;
}

/* Collects the current instance if it passes. NULL if the test is not understood. */
static const leg *filter_for(frame *run, const ir_expression *test)
{
    leg filter = {.kind = LEG_HOP, .then = &here};
    return add_condition(run, &filter.hop, test) ? new_leg(run->search->memory, filter) : NULL;
}

/* ---- Expressions ---- */

static const meaning *evaluate_users(frame *run, const ir_expression *users)
{
    bool has_role =
        users->operation == IR_USERS
            ? users->attributes.count && users->attributes.items[0]->kind == IR_EXPLICIT
            : part(users, 1)->operation == IR_STRING_LITERAL && !*part(users, 1)->string;
    if (!has_role || !is_current(part(users, 0), run))
        return NULL;
    return set_of(run, new_leg(run->search->memory, (leg){LEG_HOP, {.users = users}, &here, NULL}));
}

static const meaning *evaluate_query(frame *run, const ir_expression *query)
{
    const meaning *source = evaluate(run, part(query, 0));
    frame inner = *run;
    inner.depth++;
    inner.element = query->variable;
    inner.counter = NULL;
    const leg *filter = is_whole_set(source) ? filter_for(&inner, part(query, 1)) : NULL;
    return filter ? set_of(run, from_each(run->search->memory, source->route, filter)) : NULL;
}

static const meaning *evaluate_sum(frame *run, const ir_expression *sum)
{
    const meaning *a = evaluate(run, part(sum, 0));
    const meaning *b = a ? evaluate(run, part(sum, 1)) : NULL;
    if (is_a(a, A_PATH) && is_a(b, AN_INSTANCE))
        return new_meaning(
            run, (meaning){.kind = A_PATH, .depth = a->depth > b->depth ? a->depth : b->depth});
    if (is_a(a, A_SET) && is_current(part(sum, 1), run))
        return set_with(run, a, &here);
    return is_a(a, A_SET) && is_whole_set(b) ? set_with(run, a, b->route) : NULL;
}

static const meaning *evaluate_recursion(frame *run, const ir_expression *call)
{
    bool fits = is_a(run->given.of[0], AN_INSTANCE) && is_current(part(call, 0), run);
    for (size_t i = 1; fits && i < call->operands.count; i++) {
        const meaning *argument = evaluate(run, part(call, i));
        fits = argument == run->given.of[i] ||
               (is_a(argument, A_PATH) && is_a(run->given.of[i], A_PATH));
    }
    return fits ? set_of(run, &again) : NULL;
}

static const meaning *evaluate_call(frame *run, const ir_expression *call)
{
    if (call->algorithm == run->function)
        return evaluate_recursion(run, call);
    bool fits = call->operands.count > 0;
    for (size_t i = 1; fits && i < call->operands.count; i++)
        fits = is_empty_set(evaluate(run, part(call, i)));
    const meaning *first = fits ? evaluate(run, part(call, 0)) : NULL;
    if (fits && is_current(part(call, 0), run))
        return run_function(run->search, call->algorithm, NULL);
    return is_whole_set(first) && call->operands.count == 1
               ? run_function(run->search, call->algorithm, first)
               : NULL;
}

static const meaning *evaluate(frame *run, const ir_expression *expression)
{
    if (is_current(expression, run))
        return new_meaning(run, (meaning){.kind = AN_INSTANCE, .depth = run->depth});
    switch (expression->type->kind == IR_ARRAY ? IR_UNTYPED : expression->operation) {
    case IR_AGGREGATE_LITERAL:
        if (expression->operands.count == 1 && is_current(part(expression, 0), run))
            return set_of(run, &here);
        return expression->operands.count ? NULL : &empty_set;
    case IR_USERS:
    case IR_USEDIN:
        return evaluate_users(run, expression);
    case IR_QUERY:
        return evaluate_query(run, expression);
    case IR_ADD:
        return evaluate_sum(run, expression);
    case IR_CALL:
        return is_collection(expression->type) ? evaluate_call(run, expression) : NULL;
    case IR_VARIABLE:
        return held_by(run, expression);
    default:
        return NULL;
    }
}

/* ---- Statements ---- */

static bool run_assignment(frame *run, const ir_variable *variable, const ir_expression *value)
{
    size_t place = place_of(run, variable);
    const meaning *assigned = place == SOUGHT ? NULL : evaluate(run, value);
    if (!assigned ||
        is_collection(variable->type) != (assigned->kind == A_SET || assigned->kind == A_PATH))
        return false;
    run->now.of[place] = assigned;
    return true;
}

/* Runs the block for each instance that `source` collects. It may add to sets, and use variables
 * of its own, but no round may depend on another. */
static bool run_block(frame *run, frame inner, const leg *source, ir_statements block)
{
    for (size_t i = 0; i <= SOUGHT; i++) {
        if (is_a(inner.now.of[i], A_SET)) {
            meaning *so_far = new_meaning(run, empty_set);
            inner.now.of[i] = so_far->earlier = so_far;
        }
    }
    meanings before = inner.now;
    if (!run_statements(&inner, block))
        return false;
    for (size_t i = 0; i <= SOUGHT; i++) {
        const meaning *after = inner.now.of[i];
        if (!before.of[i] || after == before.of[i])
            continue;
        if (before.of[i]->kind != A_SET || (inner.counter && i == place_of(run, inner.element)))
            return false;
        const leg *added = from_each(run->search->memory, source, after->route);
        run->now.of[i] =
            after->earlier == before.of[i] ? set_with(run, run->now.of[i], added) : NULL;
    }
    return true;
}

/* The `s` of `REPEAT i := 1 TO SIZEOF(s)`, or NULL. */
static const ir_expression *looped_set(const ir_statement *loop)
{
    bool visits_all = loop->kind == IR_REPEAT && loop->counter && is_integer(loop->from, 1) &&
                      (!loop->by || is_integer(loop->by, 1)) && !loop->while_true && !loop->until &&
                      (loop->to->operation == IR_SIZEOF || loop->to->operation == IR_HIINDEX);
    return visits_all && part(loop->to, 0)->operation == IR_VARIABLE ? part(loop->to, 0) : NULL;
}

static bool run_loop(frame *run, const ir_statement *loop)
{
    const meaning *source = looped_set(loop) ? held_by(run, looped_set(loop)) : NULL;
    if (!is_whole_set(source))
        return false;
    frame inner = *run;
    inner.depth++;
    inner.element = looped_set(loop)->variable;
    inner.counter = loop->counter;
    return run_block(run, inner, source->route, loop->body);
}

/* The `s` of `SIZEOF(s) > 0`, or NULL. */
static const ir_expression *asked_if_any(const ir_expression *test)
{
    bool fits = test->operation == IR_GREATER && part(test, 0)->operation == IR_SIZEOF &&
                is_integer(part(test, 1), 0);
    return fits ? part(part(test, 0), 0) : NULL;
}

static bool is_unchanging(const frame *run, const ir_expression *value)
{
    if (value->operation == IR_ATTRIBUTE)
        return value->attributes.count == 1 && is_unchanging(run, part(value, 0)) &&
               (value->attributes.items[0]->kind == IR_INVERSE ||
                !is_ever_computed(value->attributes.items[0]));
    const meaning *held = held_by(run, value);
    return is_a(held, AN_ARGUMENT) && held == run->given.of[place_of(run, value->variable)];
}

/* The `s` of a test that holds for a union just if it holds for one of its parts, or NULL. */
static const ir_expression *asked_set(const frame *run, const ir_expression *test)
{
    if (test->operation == IR_IN)
        return is_unchanging(run, part(test, 0)) ? part(test, 1) : NULL;
    const ir_expression *set = asked_if_any(test);
    bool intersects = set && set->operation == IR_MULTIPLY && is_unchanging(run, part(set, 1));
    return intersects ? part(set, 0) : set;
}

/* `IF test THEN RETURN (TRUE)`: all such sets can be joined, and then asked once. */
static bool run_question(frame *run, const ir_expression *test)
{
    walk *result = run->search->result;
    const meaning *set = NULL;
    if (test->operation == IR_CALL && test->algorithm == run->function) {
        set = evaluate_recursion(run, test);
    } else if (!result->question && asked_set(run, test)) {
        result->question = test;
        result->asked_set = asked_set(run, test);
        set = evaluate(run, result->asked_set);
    }
    if (!is_whole_set(set) || !run->now.of[SOUGHT])
        return false;
    run->now.of[SOUGHT] = set_with(run, run->now.of[SOUGHT], set->route);
    return true;
}

static bool returns(const ir_statement *statement, ir_logical verdict)
{
    return statement->kind == IR_RETURN && statement->value &&
           statement->value->operation == IR_LOGICAL_LITERAL &&
           statement->value->logical == verdict;
}

static bool run_choice(frame *run, const ir_statement *choice)
{
    const ir_statement *only = choice->body.count == 1 ? choice->body.items[0] : NULL;
    if (only && returns(only, IR_TRUE))
        return run_question(run, choice->value) && run_statements(run, choice->otherwise);
    if (choice->otherwise.count)
        return false;
    const ir_expression *tested = asked_if_any(choice->value);
    if (only && tested && looped_set(only) && is_variable(tested, looped_set(only)->variable))
        return run_loop(run, only);
    const leg *filter = filter_for(run, choice->value);
    return filter && run_block(run, *run, filter, choice->body);
}

static bool run_statements(frame *run, ir_statements statements)
{
    bool understood = true;
    for (size_t i = 0; understood && i < statements.count; i++) {
        const ir_statement *next = statements.items[i];
        if (next->kind == IR_ASSIGN)
            understood = next->target->operation == IR_VARIABLE &&
                         run_assignment(run, next->target->variable, next->value);
        else
            understood = next->kind == IR_IF ? run_choice(run, next) : run_loop(run, next);
    }
    return understood;
}

/* ---- Functions ---- */

static bool gives_logical(const ir_algorithm *function)
{
    return function->result->kind == IR_BOOLEAN || function->result->kind == IR_LOGICAL;
}

static const meaning *run_body(frame *run)
{
    ir_variables locals = run->function->locals;
    for (size_t i = 0; i < locals.count; i++)
        if (locals.items[i]->initial &&
            !run_assignment(run, locals.items[i], locals.items[i]->initial))
            return NULL;
    ir_statements body = run->function->body;
    const ir_statement *last = body.count ? body.items[--body.count] : NULL;
    if (!last || last->kind != IR_RETURN || !last->value || !run_statements(run, body))
        return NULL;
    if (gives_logical(run->function))
        return returns(last, IR_FALSE) ? run->now.of[SOUGHT] : NULL;
    return evaluate(run, last->value);
}

/* Its first parameter is the set `first`, or for NULL the current instance. */
static const meaning *run_function(search *all, const ir_algorithm *function, const meaning *first)
{
    static const meaning start = {.kind = AN_INSTANCE}, path = {.kind = A_PATH};
    ir_variables parameters = function->parameters;
    if (++all->calls > MOST_CALLS || parameters.count + function->locals.count > MOST_VARIABLES ||
        is_collection(parameters.items[0]->type) != (first != NULL))
        return NULL;
    frame run = {.search = all, .function = function};
    bool has_path = false;
    run.given.of[0] = first ? first : &start;
    run.given.of[SOUGHT] = gives_logical(function) ? &empty_set : NULL;
    for (size_t i = 1; i < parameters.count; i++) {
        bool is_path = is_collection(parameters.items[i]->type);
        run.given.of[i] = is_path ? &path : new_meaning(&run, (meaning){.kind = AN_ARGUMENT});
        has_path |= is_path;
    }
    run.now = run.given;
    const meaning *result = run_body(&run);
    if (!is_whole_set(result) || first)
        return is_whole_set(result) ? result : NULL;
    const leg *route = without_recursion(all->memory, result->route);
    return has_path && route == result->route ? NULL : set_of(&run, route);
}

const walk *find_walk(const emitter *out, const ir_algorithm *function)
{
    if (function->kind != IR_FUNCTION || !function->parameters.count ||
        representation_of(out, function->parameters.items[0]->type) != AS_REF ||
        out->variables[function->parameters.items[0]->number].captured ||
        (function->result->kind != IR_SET && !gives_logical(function)))
        return NULL;
    search all = {out, out->memory, function, NEW(out->memory, walk), 0};
    const meaning *result = run_function(&all, function, NULL);
    return result && route_is_walk(result->route, all.result) ? all.result : NULL;
}
