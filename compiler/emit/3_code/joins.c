/* Lets a QUERY over a population visit only the instances that its condition can hold for. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/3_code/expression.h"
#include "ir/walk.h"

/* The first of the terms joined by AND that `fits`, or NULL. */
static const ir_expression *
find_term(body *code, const ir_expression *term, const ir_variable *element,
          bool (*fits)(body *code, const ir_expression *term, const ir_variable *element))
{
    if (term->operation != IR_AND)
        return fits(code, term, element) ? term : NULL;
    const ir_expression *found = find_term(code, part(term, 0), element, fits);
    return found ? found : find_term(code, part(term, 1), element, fits);
}

/* ---- `x :=: element.a` and `x IN element.a`, which only users of x can meet ---- */

static bool is_field_of(const ir_expression *access, const ir_variable *element)
{
    if (access->operation != IR_ATTRIBUTE || access->attributes.count != 1 ||
        is_ever_computed(access->attributes.items[0]))
        return false;
    const ir_expression *base = part(access, 0);
    while (base->operation == IR_GROUP)
        base = part(base, 0);
    return is_variable(base, element);
}

static size_t side_of_field(const ir_expression *term, const ir_variable *element)
{
    return term->operation == IR_SAME && is_field_of(part(term, 0), element) ? 0 : 1;
}

static bool asks_for_users(body *code, const ir_expression *term, const ir_variable *element)
{
    if (term->operation != IR_SAME && term->operation != IR_IN)
        return false;
    size_t side = side_of_field(term, element);
    const ir_expression *target = part(term, 1 - side);
    return is_field_of(part(term, side), element) &&
           representation_of(code->out, target->type) == AS_REF &&
           !any_part(target, is_variable, element);
}

static operand users_only(body *code, const ir_expression *query, const ir_expression *term)
{
    size_t side = side_of_field(term, query->variable);
    return call(code, AS_VALUE, "xp_population_using(eval, %s, %s, %s)",
                type_id(code->out, part(query, 0)->named),
                code->out->attributes[part(term, side)->attributes.items[0]->number].id,
                compile_as(code, part(term, 1 - side), AS_REF));
}

/* ---- `f(x, element)`, where f only asks whether some instances refer to the element ---- */

static bool is_plain_inverse(const ir_expression *access)
{
    if (access->operation != IR_ATTRIBUTE || access->attributes.count != 1)
        return false;
    const ir_attribute *attribute = access->attributes.items[0];
    return attribute->kind == IR_INVERSE && attribute->type->kind == IR_SET &&
           !attribute->redeclarations.count && attribute->inverted->type->kind == IR_ENTITY;
}

bool intersects_inverse(const ir_expression *expression)
{
    return expression->operation == IR_MULTIPLY && is_plain_inverse(part(expression, 1));
}

operand compile_users_among(body *code, const ir_expression *intersection)
{
    const ir_expression *inverse = part(intersection, 1);
    const char *users = compile_as(code, part(intersection, 0), AS_VALUE);
    return call(code, AS_VALUE, "xp_users_among(eval, %s, %s, %s)", users,
                compile_as(code, part(inverse, 0), AS_REF),
                code->out->attributes[inverse->attributes.items[0]->number].id);
}

/* The variables that would hold the stranger of runtime/eval/instances/probe.h, and how they are
 * used. */
typedef struct stranger_search {
    emitter *out;
    ir_variables holders;
    const ir_variable *current;
    size_t uses, harmless_uses;
} stranger_search;

static bool pass_stranger(stranger_search *search, const ir_algorithm *callee, size_t position)
{
    enum { MOST_HOLDERS = 32 };
    ir_variable *parameter = callee->parameters.items[position];
    for (size_t i = 0; i < search->holders.count; i++)
        if (search->holders.items[i] == parameter)
            return true;
    if (callee->kind != IR_FUNCTION || search->holders.count == MOST_HOLDERS ||
        search->out->algorithms[callee->number].captures.count ||
        search->out->variables[parameter->number].captured ||
        representation_of(search->out, parameter->type) != AS_REF)
        return false;
    PUSH(search->out->memory, search->holders, parameter);
    return true;
}

static bool count_uses(void *context, const ir_expression *expression)
{
    stranger_search *search = context;
    search->uses += is_variable(expression, search->current);
    search->harmless_uses += intersects_inverse(expression) &&
                             is_variable(part(part(expression, 1), 0), search->current);
    for (size_t i = 0; expression->operation == IR_CALL && i < expression->operands.count; i++)
        search->harmless_uses += is_variable(part(expression, i), search->current) &&
                                 pass_stranger(search, expression->algorithm, i);
    return true;
}

static bool accepts_stranger(body *code, const ir_expression *term, const ir_variable *element)
{
    if (term->operation != IR_CALL)
        return false;
    stranger_search search = {.out = code->out, .current = element};
    ir_visitor visitor = {.expression = count_uses, .context = &search};
    walk_expression(&visitor, term);
    for (size_t i = 0; i < search.holders.count; i++) {
        search.current = search.holders.items[i];
        walk_algorithm(&visitor, search.current->owner);
    }
    return search.uses && search.uses == search.harmless_uses;
}

static operand probed_only(body *code, const ir_expression *query, const ir_expression *term)
{
    const char *probe = local_name(code, "probe");
    operand source = store_in_local(code, compile(code, part(query, 0)), "source");
    add_line(code, "xp_probe %s;\nif (xp_begin_probe(eval, &%s, %s)) {", probe, probe,
             type_id(code->out, part(query, 0)->named));
    code->out->variables[query->variable->number].c_name = format(code, "&%s.stranger", probe);
    code->out->variables[query->variable->number].representation = AS_REF;
    add_line(code, "%s = xp_end_probe(eval, &%s, %s);\n}", source.text, probe,
             compile_condition(code, term, true).text);
    return source;
}

bool has_fewer_candidates(body *code, const ir_expression *query)
{
    return part(query, 0)->operation == IR_POPULATION &&
           (find_term(code, part(query, 1), query->variable, asks_for_users) ||
            find_term(code, part(query, 1), query->variable, accepts_stranger));
}

operand compile_candidates(body *code, const ir_expression *query)
{
    const ir_expression *term = find_term(code, part(query, 1), query->variable, asks_for_users);
    if (term)
        return users_only(code, query, term);
    return probed_only(code, query,
                       find_term(code, part(query, 1), query->variable, accepts_stranger));
}
