/* Lets a QUERY over a population visit only the instances that its condition can hold for. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/2_flow/flow.h"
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

static bool is_intersected(void *context, const ir_expression *use, const ir_variable *holder)
{
    (void)context;
    return intersects_inverse(use) && is_variable(part(part(use, 1), 0), holder);
}

static bool accepts_stranger(body *code, const ir_expression *term, const ir_variable *element)
{
    return term->operation == IR_CALL &&
           is_only_used(code->out, term, element, (allowed_uses){is_intersected, NULL, true});
}

/* The term, with `instance` for the QUERY's element, for a block that may not run. */
static const char *condition_for(body *code, const ir_expression *query, const ir_expression *term,
                                 const char *instance)
{
    variable_facts *element = &code->out->variables[query->variable->number];
    element->c_name = instance;
    element->representation = AS_REF;
    code->conditions++;
    operand passes = compile_condition(code, term, true);
    code->conditions--;
    return passes.text;
}

static operand probed_only(body *code, const ir_expression *query, const ir_expression *term)
{
    const char *probe = local_name(code, "probe");
    operand source = store_in_local(code, compile(code, part(query, 0)), "source");
    add_line(code, "xp_probe %s;\nif (xp_begin_probe(eval, &%s, %s)) {", probe, probe,
             type_id(code->out, part(query, 0)->named));
    add_line(code, "%s = xp_end_probe(eval, &%s, %s);\n}", source.text, probe,
             condition_for(code, query, term, format(code, "&%s.stranger", probe)));
    return source;
}

/* ---- Terms that look only at the element's types, and at its users in some roles ---- */

typedef struct role_list {
    const body *code;
    string_vector ids;
} role_list;

static bool reads_shape_or_role(void *context, const ir_expression *use, const ir_variable *holder)
{
    role_list *roles = context;
    if (use->operation != IR_USERS || !is_variable(part(use, 0), holder))
        return reads_types(NULL, use, holder);
    emitter *out = roles->code->out;
    if (use->attributes.count)
        PUSH(out->memory, roles->ids,
             format(roles->code, "%s, %s", type_id(out, use->named),
                    out->attributes[use->attributes.items[0]->number].id));
    return true;
}

static bool find_roles(role_list *roles, const ir_expression *term, const ir_variable *element)
{
    return is_only_used(roles->code->out, term, element,
                        (allowed_uses){reads_shape_or_role, roles, false});
}

static bool accepts_sample(body *code, const ir_expression *term, const ir_variable *element)
{
    return find_roles(&(role_list){.code = code}, term, element);
}

static operand sieved_only(body *code, const ir_expression *query, const ir_expression *term)
{
    role_list roles = {.code = code};
    find_roles(&roles, term, query->variable);
    const char *sieve = local_name(code, "sieve");
    const char *sample = local_name(code, "sample");
    add_line(code, "xp_sieve %s = xp_begin_sieve(eval, %s);", sieve,
             type_id(code->out, part(query, 0)->named));
    add_line(code, "for (const xp_instance *%s; (%s = xp_next_sample(eval, &%s));) {", sample,
             sample, sieve);
    add_line(code, "%s.sample_passes = %s;\n}", sieve, condition_for(code, query, term, sample));
    return call(code, AS_VALUE, "xp_end_sieve(eval, &%s, XP_IDS(%s))", sieve,
                roles.ids.count ? joined(code->memory, roles.ids, ", ") : "0");
}

/* ---- The choice among these, best first ---- */

operand compile_candidates(body *code, const ir_expression *query)
{
    const ir_expression *test = part(query, 1);
    if (part(query, 0)->operation != IR_POPULATION || may_change_variables(code->out, test))
        return (operand){0};
    const ir_expression *term = find_term(code, test, query->variable, asks_for_users);
    if (term)
        return users_only(code, query, term);
    if ((term = find_term(code, test, query->variable, accepts_stranger)))
        return probed_only(code, query, term);
    operand keyed = keyed_only(code, query);
    term = keyed.text ? NULL : find_term(code, test, query->variable, accepts_sample);
    return term ? sieved_only(code, query, term) : keyed;
}
