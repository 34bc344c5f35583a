/* The C functions for rules, derived attributes, bounds and constants. */
#include "emit/3_code/definitions.h"

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/names.h"
#include "emit/3_code/expression.h"

static void start_definition(text *file, const char *owner, const char *name, source_range source)
{
    text_add(file, "\n");
    add_source_comment(file, name ? arena_format(file->memory, "%s.%s", owner, name) : owner,
                       source);
}

static const char *finish_rule(body *code, text *file, const char *owner, const ir_rule *rule,
                               const char *parameter)
{
    const char *name = claim_name(code->out, owner, rule->label);
    finish_body(code, file, format(code, "static xp_logical %s(xp_eval *eval%s)", name, parameter));
    return name;
}

const char *define_type_rule(emitter *out, text *file, const ir_type *owner, const ir_rule *rule)
{
    body *code = start_body(out, owner);
    return_logical(code, rule->condition);
    start_definition(file, owner->name, rule->label, rule->condition->at);
    return finish_rule(code, file, owner->name, rule,
                       owner->kind == IR_ENTITY ? ", const xp_instance *self" : ", xp_value self");
}

/* Each label runs the rule's statements for itself, so that it is a task of its own. */
const char *define_global_rule(emitter *out, text *file, const ir_algorithm *owner,
                               const ir_rule *rule)
{
    body *code = start_body(out, NULL);
    code->result_type = out->program->builtins[IR_LOGICAL];
    code->result = AS_LOGICAL;
    compile_algorithm_body(code, owner);
    return_logical(code, rule->condition);
    bool shows_statements =
        rule == owner->rules.items[0] && (owner->body.count || owner->locals.count);
    start_definition(file, owner->name, rule->label,
                     shows_statements ? owner->at : rule->condition->at);
    return finish_rule(code, file, owner->name, rule, "");
}

const char *define_bounds(emitter *out, text *file, const ir_type *type, const ir_type *owner)
{
    body *code = start_body(out, owner->kind == IR_ENTITY ? owner : NULL);
    const char *low = local_name(code, "low");
    const char *high = local_name(code, "high");
    add_line(code, "*%s = %s;", low, type->low ? bound_in_scope(code, type->low) : "0");
    add_line(code, "*%s = %s;", high, bound_in_scope(code, type->high));
    const char *name = claim_name(out, "bounds_in", owner->name);
    text_add(file, "\n");
    finish_body(
        code, file,
        format(code,
               "static void %s(xp_eval *eval, const xp_instance *self, int64_t *%s, int64_t *%s)",
               name, low, high));
    return name;
}

static void return_value(body *code, const ir_expression *value, const ir_type *type)
{
    add_line(code, "return %s;",
             take_declared_type(code, compile_whole(code, value, type), type, AS_VALUE).text);
}

const char *derivation_heading(const emitter *out, const ir_attribute *attribute)
{
    return arena_format(out->memory, "xp_value %s(xp_eval *eval, const xp_instance *self)",
                        out->attributes[attribute->number].derivation);
}

void define_derivation(emitter *out, text *file, const ir_attribute *attribute)
{
    body *code = start_body(out, attribute->owner);
    return_value(code, attribute->derivation, attribute->type);
    start_definition(file, attribute->owner->name, attribute->name, attribute->derivation->at);
    finish_body(code, file, derivation_heading(out, attribute));
}

const char *constant_heading(const emitter *out, const ir_variable *constant)
{
    return arena_format(out->memory, "xp_value %s(xp_eval *eval)",
                        out->variables[constant->number].c_name);
}

void define_constant(emitter *out, text *file, const ir_variable *constant)
{
    body *code = start_body(out, NULL);
    return_value(code, constant->initial, constant->type);
    start_definition(file, constant->name, NULL, constant->initial->at);
    finish_body(code, file, constant_heading(out, constant));
}
