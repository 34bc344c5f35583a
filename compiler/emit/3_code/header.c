/* Writes the public header: numbers, types, structs, casts and accessors. */
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/ids.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "expressc.h"

typedef struct header {
    emitter *out;
    text content;
} header;

#define LINE(file, indent, ...)                                                                    \
    add_code_line(&(file)->content, indent, arena_format((file)->out->scratch, __VA_ARGS__))

static const char *aggregate_type_name(const emitter *out, const ir_type *element)
{
    static const char *const names[] = {
        [AS_VALUE] = "xp_values ",     [AS_INTEGER] = "xp_integers ", [AS_REAL] = "xp_reals ",
        [AS_LOGICAL] = "xp_logicals ", [AS_ITEM] = "xp_items ",       [AS_STRING] = "xp_strings ",
        [AS_BINARY] = "xp_strings ",   [AS_REF] = "xp_refs "};
    return ir_is_aggregate(element) ? "xp_lists " : names[representation_of(out, element)];
}

/* Each of these two ends so that a name can follow. */
static const char *plain_type_name(const emitter *out, const ir_type *type)
{
    static const char *const names[] = {
        [AS_VALUE] = "xp_value ",     [AS_INTEGER] = "int64_t ",
        [AS_REAL] = "double ",        [AS_LOGICAL] = "xp_logical ",
        [AS_ITEM] = "int ",           [AS_STRING] = "const char *",
        [AS_BINARY] = "const char *", [AS_REF] = "const xp_instance *"};
    return ir_is_aggregate(type) ? aggregate_type_name(out, type->element)
                                 : names[representation_of(out, type)];
}

static const char *field_type_name(const emitter *out, const ir_type *type)
{
    const type_facts *facts = type->name ? &out->types[type->number] : NULL;
    if (!facts || (type->kind == IR_ENTITY && !facts->typed_refs))
        return plain_type_name(out, type);
    return arena_format(out->scratch, type->kind == IR_ENTITY ? "const %s *" : "%s ",
                        facts->c_name);
}

static void write_enumeration(header *file, const ir_type *type)
{
    const type_facts *facts = &file->out->types[type->number];
    text_format(&file->content, "\ntypedef enum %s {\n", facts->c_name);
    for (size_t i = 0; i < type->items.count; i++)
        text_format(&file->content, "    %s = %zu,\n", facts->item_names.items[i],
                    item_number(file->out, type->items.items[i]));
    text_format(&file->content, "} %s;\n", facts->c_name);
}

static void write_typedef(header *file, const ir_type *type)
{
    const char *name = file->out->types[type->number].c_name;
    if (type->kind == IR_ENTITY)
        LINE(file, 0, "typedef struct %s %s;", name, name);
    else if (!type->items.count)
        LINE(file, 0, "typedef %s%s;", plain_type_name(file->out, type), name);
}

static void write_typedefs(header *file)
{
    const emitter *out = file->out;
    ir_types types = out->program->types;
    text_add(&file->content, "\n/* ---- Types. An item has the same number in every enumeration; "
                             "0 is unset. ---- */\n\n");
    for (size_t i = 0; i < types.count; i++)
        write_typedef(file, types.items[i]);
    for (size_t i = 0; i < types.count; i++)
        if (types.items[i]->items.count)
            write_enumeration(file, types.items[i]);
}

static const char *field_remark(const emitter *out, const ir_attribute *origin,
                                const ir_attribute *latest)
{
    if (latest->kind == IR_DERIVED)
        return arena_format(out->scratch, " /* unset: derived by %s */",
                            out->attributes[origin->number].accessor);
    const ir_type *type = latest->type;
    const char *depth = "";
    for (; !type->name && type->element; type = type->element)
        depth = arena_format(out->scratch, "%s%s OF ", depth, kind_name(type->kind));
    bool type_is_hidden = *depth || latest->type != origin->type ||
                          (type->kind == IR_ENTITY && !out->types[type->number].typed_refs);
    if (!type_is_hidden)
        return latest->optional ? " /* optional */" : "";
    return arena_format(out->scratch, " /* %s%s%s */", latest->optional ? "optional " : "", depth,
                        type->name ? type->name : kind_name(type->kind));
}

static void write_struct(header *file, const ir_type *entity)
{
    const emitter *out = file->out;
    entity_fields fields = out->types[entity->number].fields;
    text_format(&file->content, "\nstruct %s {\n    xp_instance self;\n",
                out->types[entity->number].c_name);
    for (size_t i = 0; i < fields.count; i++) {
        const ir_attribute *latest = fields.items[i].latest;
        text_format(&file->content, "    %s%s;%s\n", field_type_name(out, latest->origin->type),
                    fields.items[i].c_name, field_remark(out, latest->origin, latest));
    }
    text_add(&file->content, "};\n");
    arena_reuse(out->scratch);
}

static void write_function(header *file, const char *result, const char *name, const char *value)
{
    text_add(&file->content, "\n");
    LINE(file, 0, "static inline %s%s(const xp_instance *instance)", result, name);
    text_add(&file->content, "{\n");
    LINE(file, 4, "return %s;", value);
    text_add(&file->content, "}\n");
    arena_reuse(file->out->scratch);
}

static void write_cast(header *file, const type_facts *entity)
{
    arena *memory = file->out->scratch;
    write_function(file, arena_format(memory, "const %s *", entity->c_name), entity->cast,
                   arena_format(memory, "(const %s *)xp_cast(instance, &%s_schema, %s)",
                                entity->c_name, file->out->prefix, entity->public_id));
}

static void write_accessor(header *file, const ir_attribute *attribute)
{
    static const char *const readers[] = {
        [AS_INTEGER] = "xp_integer_of", [AS_REAL] = "xp_real_of",   [AS_LOGICAL] = "xp_logical_of",
        [AS_ITEM] = "xp_item_of",       [AS_STRING] = "xp_text_of", [AS_BINARY] = "xp_text_of",
        [AS_REF] = "xp_ref_of"};
    const emitter *out = file->out;
    const ir_type *type = attribute->type;
    const attribute_facts *facts = &out->attributes[attribute->number];
    const char *reader = readers[representation_of(out, type)];
    const char *value = arena_format(out->scratch, "xp_get(instance, %s)", facts->public_id);
    if (reader)
        value = arena_format(out->scratch, "%s(%s)", reader, value);
    if (type->kind == IR_ENUMERATION)
        value = arena_format(out->scratch, "(%s)%s", out->types[type->number].c_name, value);
    else if (type->kind == IR_ENTITY && out->types[type->number].typed_refs)
        value = arena_format(out->scratch, "%s(%s)", out->types[type->number].cast, value);
    write_function(file, field_type_name(out, type), facts->accessor, value);
}

static void write_entities(header *file)
{
    const emitter *out = file->out;
    const ir_program *program = out->program;
    text_add(&file->content, "\n/* ---- Entities, with their inherited attributes. ---- */\n");
    for (size_t i = 0; i < program->types.count; i++)
        if (program->types.items[i]->kind == IR_ENTITY)
            write_struct(file, program->types.items[i]);
    text_add(&file->content, "\n/* ---- Casts: NULL for NULL, and for another entity. ---- */\n");
    for (size_t i = 0; i < program->types.count; i++)
        if (out->types[i].cast)
            write_cast(file, &out->types[i]);
    text_add(&file->content, "\n/* ---- Explicit, derived and inverse attributes: unset for an "
                             "instance without them. ---- */\n");
    for (size_t i = 0; i < program->attributes.count; i++)
        if (out->attributes[i].accessor)
            write_accessor(file, program->attributes.items[i]);
}

const char *c_definition(emitter *out, const ir_type *type)
{
    header file = {out, {.memory = out->memory}};
    if (type->kind == IR_ENTITY)
        write_struct(&file, type);
    else if (type->items.count)
        write_enumeration(&file, type);
    else
        write_typedef(&file, type);
    return file.content.bytes + strspn(file.content.bytes, "\n");
}

static void write_public_names(header *file)
{
    const ir_program *program = file->out->program;
    text_reserve(&file->content, (program->types.count + program->attributes.count) * 500);
    write_ids(file->out, &file->content);
    write_typedefs(file);
    text_add(&file->content,
             "\n/* Generated rules need none of the rest, and compile faster without "
             "it. */\n#ifndef XP_GENERATED_H\n");
    write_entities(file);
    text_add(&file->content, "\n#endif\n");
}

void emit_header(emitter *out)
{
    header file = {out, {.memory = out->memory}};
    text_format(&file.content,
                "/* The types and entities of %s. */\n"
                "#ifndef %s_BINDINGS_H\n#define %s_BINDINGS_H\n\n#include \"expressc.h\"\n\n"
                "#if XP_VERSION_NUMBER != %d\n"
                "#error \"%s.h needs version " XP_VERSION
                " of the expressc runtime: regenerate it\"\n"
                "#endif\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n"
                "extern const xp_schema %s_schema;\n",
                out->program->schemas.items[0]->name, out->id_prefix, out->id_prefix,
                XP_VERSION_NUMBER, out->prefix, out->prefix);
    if (!out->only_for_tools)
        write_public_names(&file);
    text_add(&file.content, "\n#ifdef __cplusplus\n}\n#endif\n");
    if (!out->only_for_tools)
        text_format(
            &file.content,
            "\n/* Only this part needs C++11. Microsoft's compiler understates its version. */\n"
            "#if !defined(XP_GENERATED_H) && !defined(XP_NO_TYPED_WRITING) && \\\n"
            "    (!defined(__cplusplus) || __cplusplus >= 201103L || defined(_MSC_VER))\n"
            "#include \"%s_typed.h\"\n#endif\n",
            out->prefix);
    text_add(&file.content, "\n#endif\n");
    add_file(out, ".h", &file.content);
}
