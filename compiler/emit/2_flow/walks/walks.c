/* Finds the functions that only walk up USEDIN and collect what they meet. */
#include "emit/2_flow/walks/walks.h"

#include "emit/1_catalogue/catalogue.h"
#include "emit/2_flow/walks/frame.h"

enum { MOST_CALLS = 20 };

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
    return meaning_of(run, last->value);
}

const meaning *run_function(search *all, const ir_algorithm *function, const meaning *first)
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
    search all = {out->memory, function, NEW(out->memory, walk), 0};
    const meaning *result = run_function(&all, function, NULL);
    return result && route_is_walk(result->route, all.result) ? all.result : NULL;
}
