/* The header's part for typed writing: each entity's `_init` struct, `_create` and setters. Nearly
 * all of it is macros, which cost a program that does not use them next to nothing. */
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/4_typed/forms.h"

static bool needs_type_with_value(const ir_type *type)
{
    return type->kind == IR_SELECT || type->kind == IR_GENERIC;
}

/* That of the redeclaration, unless the record names the type of a value that this leaves bare. */
static const ir_type *type_to_give(const ir_attribute *latest)
{
    const ir_type *narrow = latest->type;
    const ir_type *wide = latest->origin->type;
    for (; narrow != wide && !narrow->name && narrow->element && wide->element;
         wide = wide->element)
        narrow = narrow->element;
    bool is_bare = narrow->kind != IR_ENTITY && !needs_type_with_value(narrow);
    return is_bare && needs_type_with_value(wide) ? latest->origin->type : latest->type;
}

static void write_create(forms *all, const ir_type *entity, entity_fields fields, const char *init,
                         const char *create)
{
    emitter *out = all->out;
    text members = {.memory = out->scratch};
    text letters = {.memory = out->scratch};
    for (size_t i = 0; i < fields.count; i++) {
        const entity_field *field = &fields.items[i];
        if (field->latest->kind != IR_EXPLICIT) {
            text_add(&letters, "-");
            continue;
        }
        const form *given = form_of(all, type_to_give(field->latest));
        bool hides_type = name_map_find(&out->writing_names, field->c_name);
        text_append(&letters, &given->letter, 1);
        text_format(&members, "    %s%s%s%s XP_LEFT_OUT;%s\n", given->field,
                    given->letter == 's' ? "" : " ", field->c_name, hides_type ? "_" : "",
                    field->latest->optional ? " /* optional */" : "");
    }
    text_format(&all->content, "\ntypedef struct %s {\n    XP_INIT_START(%s)\n%s} %s;\n", init,
                init, text_string(&members), init);
    const type_facts *facts = &out->types[entity->number];
    add_code_line(&all->content, 0,
                  FORMAT(all, "XP_DEFINE_CREATE(%s, %s, %s, %s_schema, %s, \"%s\")", facts->c_name,
                         create, init, out->prefix, facts->public_id, text_string(&letters)));
}

static void write_edit(forms *all, const ir_type *entity, const entity_field *field,
                       const char *verb, const form *given)
{
    emitter *out = all->out;
    const char *name =
        claim_writing_name(out, entity->name, FORMAT(all, "%s_%s", verb, field->name));
    define_macro(all, FORMAT(all, "%s(model, self, value, error)", name),
                 FORMAT(all, "%s(model, XP_ONE_OF(%s, self), %s, %s(%s, value), error)",
                        *verb == 's' ? "xp_set" : "xp_add_element",
                        all->named[entity->number].detail,
                        out->attributes[field->latest->origin->number].public_id, given->check,
                        given->detail));
}

static void write_setters(forms *all, const ir_type *entity, entity_fields fields)
{
    for (size_t i = 0; i < fields.count; i++) {
        if (fields.items[i].latest->kind != IR_EXPLICIT)
            continue;
        const ir_type *type = type_to_give(fields.items[i].latest);
        write_edit(all, entity, &fields.items[i], "set", form_of(all, type));
        if (type->element && type->kind != IR_ARRAY)
            write_edit(all, entity, &fields.items[i], "add", form_of(all, type->element));
    }
}

void emit_typed_writing(emitter *out)
{
    const ir_program *program = out->program;
    ir_types types = program->types;
    name_map_reserve(out->memory, &out->writing_names,
                     (types.count + program->attributes.count) * 8);
    /* These are named first, as they are used most. */
    const char **inits = NEW_ARRAY(out->memory, const char *, types.count);
    const char **creates = NEW_ARRAY(out->memory, const char *, types.count);
    for (size_t i = 0; i < types.count; i++) {
        if (types.items[i]->kind == IR_ENTITY && !types.items[i]->abstract) {
            inits[i] = claim_writing_name(out, types.items[i]->name, "init");
            creates[i] = claim_writing_name(out, types.items[i]->name, "create");
        }
    }
    forms all = {.out = out, .content = {.memory = out->memory}};
    text_reserve(&all.content, (types.count + program->attributes.count) * 1000);
    text_format(&all.content, "/* Typed writing for %s. Programs include %s.h instead. */\n",
                program->schemas.items[0]->name, out->prefix);
    text_add(&all.content,
             "#include \"xp_typed.h\"\n\n#ifdef __cplusplus\nextern \"C++\" {\n#endif\n\n"
             "/* ---- Conversions to supertypes and selects, loops, and the choices of selects. "
             "---- */\n");
    declare_forms(&all);
    text_add(
        &all.content,
        "\n/* ---- Creating and changing instances. A field that is left out is unset. ---- */\n");
    for (size_t i = 0; i < types.count; i++) {
        if (types.items[i]->kind != IR_ENTITY)
            continue;
        entity_fields fields = out->types[i].fields;
        if (inits[i])
            write_create(&all, types.items[i], fields, inits[i], creates[i]);
        else
            text_add(&all.content, "\n");
        write_setters(&all, types.items[i], fields);
        arena_reuse(out->scratch);
    }
    text_add(&all.content, "\n#ifdef __cplusplus\n}\n#endif\n");
    add_file(out, "_typed.h", &all.content);
}
