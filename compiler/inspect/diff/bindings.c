/* Finds the fields whose C type changes, by asking the emitter how it stores each revision. */
#include "inspect/diff/comparison.h"

#include <string.h>

#include "emit/1_catalogue/catalogue.h"

void study_bindings(arena *memory, revision *in)
{
    const ir_program *program = in->program;
    in->bindings = (emitter){.memory = memory,
                             .program = program,
                             .types = NEW_ARRAY(memory, type_facts, program->types.count)};
    choose_representations(&in->bindings);
    in->types_an_attribute = NEW_ARRAY(memory, bool, program->types.count);
    for (size_t i = 0; i < program->attributes.count; i++)
        if (program->attributes.items[i]->type->name)
            in->types_an_attribute[program->attributes.items[i]->type->number] = true;
}

static const char *field_type(const revision *in, const ir_type *type)
{
    static const char *const names[] = {
        [AS_VALUE] = "xp_value",      [AS_INTEGER] = "int64_t",        [AS_REAL] = "double",
        [AS_LOGICAL] = "xp_logical",  [AS_ITEM] = "an enum",           [AS_STRING] = "const char *",
        [AS_BINARY] = "const char *", [AS_REF] = "const xp_instance *"};
    if (type->kind == IR_ENTITY && in->bindings.types[type->number].typed_refs)
        return "a pointer to its struct";
    return names[representation_of(&in->bindings, type)];
}

bool changes_field_type(const comparison *c, const ir_type *old, const ir_type *new)
{
    return strcmp(field_type(&c->old, old), field_type(&c->new, new)) != 0;
}

void compare_bindings(comparison *c, const ir_type *old, const ir_type *new)
{
    bool is_used = old->kind != IR_ENTITY || c->old.types_an_attribute[old->number];
    if (is_used && changes_field_type(c, old, new))
        add_replacement(c, "C type of its fields changed", NULL, field_type(&c->old, old),
                        field_type(&c->new, new), BREAKS_CODE);
}
