/* What statements do to the routes that variables stand for. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/2_flow/walks/frame.h"

bool run_assignment(frame *run, const ir_variable *variable, const ir_expression *value)
{
    size_t place = place_of(run, variable);
    const meaning *assigned = place == SOUGHT ? NULL : meaning_of(run, value);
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
        bool has_grown = after && after->earlier == before.of[i];
        run->now.of[i] = has_grown ? set_with(run, run->now.of[i],
                                              from_each(run->search->memory, source, after->route))
                                   : NULL;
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
        set = meaning_of_recursion(run, test);
    } else if (!result->question && asked_set(run, test)) {
        result->question = test;
        result->asked_set = asked_set(run, test);
        set = meaning_of(run, result->asked_set);
    }
    if (!set || !is_whole_set(set) || !run->now.of[SOUGHT])
        return false;
    run->now.of[SOUGHT] = set_with(run, run->now.of[SOUGHT], set->route);
    return true;
}

bool returns(const ir_statement *statement, ir_logical verdict)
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

bool run_statements(frame *run, ir_statements statements)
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
