/* Lets the runtime follow the walk that a function has been found to be. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/3_code/definitions.h"
#include "emit/3_code/expression.h"

static const char *define_admission(emitter *out, text *file, const ir_algorithm *function,
                                    conditions all, const char *purpose)
{
    body *code = start_body(out, NULL);
    const char *instance = name_variable(code, function->parameters.items[0])->c_name;
    for (size_t i = 0; i + 1 < all.count; i++)
        add_line(code, "if (%s) {\nreturn false;\n}",
                 negation(code, compile_condition(code, all.items[i], true)).text);
    add_line(code, "return %s;", compile_condition(code, all.items[all.count - 1], true).text);
    const char *name = claim_name(out, function->name, format(code, "may_%s", purpose));
    text_add(file, "\n");
    finish_body(
        code, file,
        format(code, "static bool %s(xp_eval *eval, const xp_instance *%s)", name, instance));
    return name;
}

static const char *hop_fields(emitter *out, text *file, const ir_algorithm *function, hop way,
                              const char *purpose)
{
    const char *where = way.users ? ".to_itself = false" : ".to_itself = true";
    if (way.users && way.users->operation == IR_USERS)
        where = arena_format(out->memory, ".entity = %s, .attribute = %s",
                             type_id(out, way.users->named),
                             out->attributes[way.users->attributes.items[0]->number].id);
    const char *admits = way.conditions.count
                             ? define_admission(out, file, function, way.conditions, purpose)
                             : "NULL";
    return arena_format(out->memory, ".%s = {%s, .admits = %s},", purpose, where, admits);
}

const char *define_walk(emitter *out, text *file, const ir_algorithm *function, const walk *shape)
{
    const char *step = hop_fields(out, file, function, shape->step, "step");
    const char *find = hop_fields(out, file, function, shape->find, "find");
    const char *name = claim_name(out, function->name, "walk");
    text_format(file, "\nstatic const xp_walk %s = {\n", name);
    add_code_line(file, 4, step);
    add_code_line(file, 4, find);
    text_add(file, shape->skips_start ? "    .skips_start = true,\n};\n" : "};\n");
    return name;
}

void return_result_of_walk(body *code, const ir_algorithm *function, const walk *shape,
                           const char *name)
{
    ir_variables parameters = function->parameters;
    string_vector empty_paths = {0};
    for (size_t i = 1; i < parameters.count; i++)
        if (is_collection(parameters.items[i]->type))
            PUSH(
                code->memory, empty_paths,
                format(code, "xp_size(%s) == 0", compile_variable(code, parameters.items[i]).text));
    operand found = call(code, AS_VALUE, "xp_walk_from(eval, &%s, %s)", name,
                         compile_variable(code, parameters.items[0]).text);
    if (empty_paths.count)
        found.text = format(code, "%s ? %s : XP_NO_VALUE",
                            joined(code->memory, empty_paths, " && "), found.text);
    found = store_in_local(code, found, "walked");
    add_line(code, "if (xp_exists(%s)) {", found.text);
    code->known = shape->asked_set;
    code->known_value = found;
    operand result = shape->question ? compile_condition(code, shape->question, true) : found;
    code->known = NULL;
    add_line(code, "return %s;\n}",
             take_declared_type(code, result, function->result, code->result).text);
}
