/* Shares the functions out among files, and lists the rules in each. A declaration's place in the
 * schema picks its file, so that editing a rule changes one. */
#include <string.h>

#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/ids.h"
#include "emit/1_catalogue/layout.h"
#include "emit/1_catalogue/names.h"
#include "emit/2_flow/flow.h"
#include "emit/3_code/definitions.h"

typedef struct code_files {
    emitter *out;
    text definitions, rule_rows; /* of the file being written */
    size_t rule_count;
    string_vector groups, rule_sets;
    name_map known_sets;
} code_files;

static void note_rule_set(code_files *files, const char *set)
{
    arena *memory = files->out->memory;
    if (set && !name_map_add(memory, &files->known_sets, set, files))
        PUSH(memory, files->rule_sets, c_string(memory, set));
}

static void list_rule(code_files *files, const char *owner, const ir_rule *rule, const char *fields)
{
    arena *memory = files->out->scratch;
    text *rows = &files->rule_rows;
    text_format(rows, "    {.name = \"%s.%s\",\n", owner, rule->label);
    add_code_line(rows, 8, fields);
    const char *evidence = evidence_paths(memory, rule->condition);
    if (*evidence)
        add_code_line(rows, 8, arena_format(memory, ".evidence = %s,", c_string(memory, evidence)));
    const char *arguments = argument_paths(memory, rule->condition);
    if (*arguments)
        add_code_line(rows, 8,
                      arena_format(memory, ".arguments = %s,", c_string(memory, arguments)));
    const char *inputs = sole_inputs(files->out, rule->condition);
    if (inputs)
        add_code_line(rows, 8, arena_format(memory, ".inputs = {%s},", inputs));
    const char *inverses = inverses_read(files->out, rule->condition);
    if (inverses)
        add_code_line(rows, 8, arena_format(memory, ".inverses = XP_IDS(%s),", inverses));
    text_add(rows, rule->reporting.as_warning ? "        .is_warning = true,\n" : "");
    text_add(rows, rule->reporting.as_concept ? "        .is_concept = true,\n" : "");
    if (rule->reporting.title)
        add_code_line(
            rows, 8, arena_format(memory, ".title = %s,", c_string(memory, rule->reporting.title)));
    if (rule->reporting.code)
        text_format(rows, "        .code = %s,\n", c_string(memory, rule->reporting.code));
    if (rule->set)
        text_format(rows, "        .set = %s,\n", c_string(memory, rule->set));
    note_rule_set(files, rule->set);
    add_code_line(rows, 8,
                  arena_format(memory, ".text = %s},",
                               c_string(memory, source_on_one_line(memory, rule->condition->at))));
    files->rule_count++;
}

static void end_file(code_files *files, const char *kind, size_t number, const char *contents,
                     const char *mark)
{
    emitter *out = files->out;
    if (!files->definitions.length)
        return;
    const char *name = arena_format(out->memory, "%s_%zu", kind, number);
    text file = {.memory = out->memory};
    text_reserve(&file, files->definitions.length + files->rule_rows.length + 1000);
    text_format(&file, "/* %s of %s, part %zu. */\n%s#include \"%s_code.h\"\n", contents,
                out->program->schemas.items[0]->name, number, mark, out->prefix);
    text_append(&file, files->definitions.bytes, files->definitions.length);
    if (files->rule_count) {
        const char *group = claim_name(out, name, NULL);
        const char *rows = claim_name(out, name, "list");
        text_format(
            &file, "\nstatic const xp_rule %s[] = {\n%s};\n\nconst xp_rule_group %s = {%s, %zu};\n",
            rows, text_string(&files->rule_rows), group, rows, files->rule_count);
        PUSH(out->memory, files->groups, group);
    }
    add_file(out, arena_format(out->memory, "_%s.c", name), &file);
    files->definitions.length = files->rule_rows.length = files->rule_count = 0;
}

static void write_type(code_files *files, const ir_type *type)
{
    emitter *out = files->out;
    for (size_t i = 0; i < type->attributes.count; i++)
        if (type->attributes.items[i]->derivation)
            define_derivation(out, &files->definitions, type->attributes.items[i]);
    for (size_t i = 0; i < type->rules.count; i++) {
        const char *function =
            define_type_rule(out, &files->definitions, type, type->rules.items[i]);
        list_rule(files, type->name, type->rules.items[i],
                  arena_format(out->memory, ".owner = %s, .of_%s = %s,", type_id(out, type),
                               type->kind == IR_ENTITY ? "instance" : "value", function));
    }
}

static void write_algorithm(code_files *files, const ir_algorithm *algorithm)
{
    emitter *out = files->out;
    if (algorithm->kind != IR_GLOBAL_RULE)
        define_algorithm(out, &files->definitions, algorithm);
    for (size_t i = 0; i < algorithm->rules.count; i++) {
        const ir_rule *rule = algorithm->rules.items[i];
        list_rule(files, algorithm->name, rule,
                  arena_format(out->memory, ".of_model = %s,",
                               define_global_rule(out, &files->definitions, algorithm, rule)));
    }
}

static void write_prototype(text *file, const char *heading)
{
    add_code_line(file, 0, arena_format(file->memory, "%s;", heading));
}

static void write_prototypes(emitter *out)
{
    const ir_program *program = out->program;
    const char *prefix = out->prefix;
    text file = {.memory = out->memory};
    text_format(&file,
                "/* What the generated files of %s share. Programs include %s.h instead. */\n"
                "#ifndef %s_CODE_H\n#define %s_CODE_H\n\n#include \"xp_generated.h\"\n\n#include "
                "\"%s.h\"\n\n"
                "extern const char *const %s_overlays[], *const %s_rule_sets[];\n"
                "extern const xp_rule_group *const %s_rule_groups[];\n"
                "extern const xp_outlines %s;\n\n",
                program->schemas.items[0]->name, prefix, out->id_prefix, out->id_prefix, prefix,
                prefix, prefix, prefix, out->outlines_name);
    for (size_t i = 0; i < program->constants.count; i++)
        write_prototype(&file, constant_heading(out, program->constants.items[i]));
    for (size_t i = 0; i < program->algorithms.count; i++)
        if (program->algorithms.items[i]->kind != IR_GLOBAL_RULE)
            write_prototype(&file, algorithm_heading(out, program->algorithms.items[i]));
    for (size_t i = 0; i < program->attributes.count; i++)
        if (program->attributes.items[i]->derivation)
            write_prototype(&file, derivation_heading(out, program->attributes.items[i]));
    write_rows(out, &file);
    text_add(&file, "\n#endif\n");
    add_file(out, "_code.h", &file);
}

static void write_list(text *file, const char *declaration, string_vector entries,
                       const char *before)
{
    text_format(file, "\n%s[] = {\n", declaration);
    for (size_t i = 0; i < entries.count; i++)
        text_format(file, "    %s%s,\n", before, entries.items[i]);
    text_add(file, "    NULL\n};\n");
}

static void start_positions(const code_files *files, text *file)
{
    emitter *out = files->out;
    arena *memory = out->memory;
    text_format(file,
                "/* The rules of %s, where each was declared, and the outlines for a trace. */\n"
                "#include \"%s_code.h\"\n\n",
                out->program->schemas.items[0]->name, out->prefix);
    for (size_t i = 0; i < files->groups.count; i++)
        text_format(file, "extern const xp_rule_group %s;\n", files->groups.items[i]);
    string_vector overlays = {0};
    for (size_t i = 0; i < out->program->overlays_in_force.count; i++)
        PUSH(memory, overlays, c_file_name(memory, out->program->overlays_in_force.items[i]));
    write_list(file, arena_format(memory, "const xp_rule_group *const %s_rule_groups", out->prefix),
               files->groups, "&");
    write_list(file, arena_format(memory, "const char *const %s_overlays", out->prefix), overlays,
               "");
    write_list(file, arena_format(memory, "const char *const %s_rule_sets", out->prefix),
               files->rule_sets, "");
}

void emit_code(emitter *out, text *positions)
{
    const ir_program *program = out->program;
    text empty = {.memory = out->memory};
    code_files files = {.out = out, .definitions = empty, .rule_rows = empty};
    files.known_sets.exact = true;
    /* Small files make an edit quick, but each costs a start of the C compiler. */
    size_t types_per_file = out->only_for_tools ? 40 : 100;
    size_t algorithms_per_file = out->only_for_tools ? 10 : 25;
    write_prototypes(out);
    for (size_t i = 0; i < program->types.count; i++) {
        write_type(&files, program->types.items[i]);
        arena_reuse(out->scratch);
        if ((i + 1) % types_per_file == 0 || i + 1 == program->types.count)
            end_file(&files, "rules", i / types_per_file + 1, "Rules and derived attributes", "");
    }
    for (size_t i = 0; i < program->constants.count; i++)
        define_constant(out, &files.definitions, program->constants.items[i]);
    end_file(&files, "constants", 1, "Constants", "");
    for (size_t i = 0; i < program->algorithms.count; i++) {
        write_algorithm(&files, program->algorithms.items[i]);
        arena_reuse(out->scratch);
        if ((i + 1) % algorithms_per_file == 0 || i + 1 == program->algorithms.count)
            end_file(&files, "functions", i / algorithms_per_file + 1, "Functions and global rules",
                     "/* Warm: holds the loops that rules spend their time in. */\n");
    }
    for (size_t i = 0; i < out->program->types.count; i++)
        for (size_t k = 0; k < out->program->types.items[i]->uniques.count; k++)
            note_rule_set(&files, out->program->types.items[i]->uniques.items[k]->set);
    start_positions(&files, positions);
}
