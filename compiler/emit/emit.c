/* From the typed IR to C sources. */
#include "emit/emit.h"

#include "base/side_by_side.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/1_catalogue/ids.h"
#include "emit/1_catalogue/names.h"
#include "emit/2_flow/flow.h"

static void study_flow(void *context, arena *memory)
{
    emitter *out = context;
    out->memory = memory;
    find_tagged_values(out);
    study_calls(out);
}

static void name_declarations(void *context, arena *memory)
{
    emitter *out = context;
    out->memory = memory;
    out->id_shift = out->only_for_tools ? 0 : choose_id_shift(out);
    give_public_names(out);
}

static bool start_emitter(emitter *out, arena *memory, diagnostics *report,
                          const ir_program *program, const emit_options *options)
{
    *out = (emitter){.memory = memory,
                     .report = report,
                     .program = program,
                     .prefix = options->prefix,
                     .xml = options->xml,
                     .only_for_tools = options->only_for_tools,
                     .types = NEW_ARRAY(memory, type_facts, program->types.count),
                     .attributes = NEW_ARRAY(memory, attribute_facts, program->attributes.count),
                     .algorithms = NEW_ARRAY(memory, algorithm_facts, program->algorithms.count),
                     .variables = NEW_ARRAY(memory, variable_facts, program->variable_count)};
    if (!make_catalogue(out))
        return false;
    emitter copy = *out;
    run_side_by_side(memory, (task){study_flow, &copy}, (task){name_declarations, out});
    out->memory = memory;
    return true;
}

const char **c_definitions(arena *memory, diagnostics *report, const ir_program *program,
                           const emit_options *options)
{
    emitter out;
    if (!start_emitter(&out, memory, report, program, options))
        return NULL;
    out.scratch = arena_within(memory);
    name_fields(&out);
    const char **all = NEW_ARRAY(memory, const char *, program->types.count);
    for (size_t i = 0; i < program->types.count; i++)
        all[i] = c_definition(&out, program->types.items[i]);
    return all;
}

static void emit_headers(void *context, arena *memory)
{
    emitter *out = context;
    out->memory = memory;
    out->scratch = arena_within(memory);
    if (!out->only_for_tools) {
        name_fields(out);
        emit_typed_writing(out);
    }
    emit_header(out);
}

static void emit_sources(void *context, arena *memory)
{
    emitter *out = context;
    out->memory = memory;
    out->scratch = arena_within(memory);
    give_code_names(out);
    emit_tables(out);
    text positions = start_cold_file(out);
    emit_code(out, &positions);
    emit_outlines(out, &positions);
}

bool emit_program(arena *memory, diagnostics *report, const ir_program *program,
                  const emit_options *options, output_files *files)
{
    emitter sources;
    if (!start_emitter(&sources, memory, report, program, options))
        return false;
    emitter headers = sources;
    headers.taken_names = name_map_copy(memory, sources.taken_names);
    run_side_by_side(memory, (task){emit_sources, &sources}, (task){emit_headers, &headers});

    /* Names in the code give way to those of typed writing, which are known only now. */
    if (name_maps_overlap(&headers.writing_names, &sources.taken_names)) {
        start_emitter(&sources, memory, report, program, options);
        sources.writing_names = headers.writing_names;
        emit_sources(&sources, memory);
    }
    for (size_t i = 0; i < headers.files.count; i++)
        PUSH(memory, *files, headers.files.items[i]);
    for (size_t i = 0; i < sources.files.count; i++)
        PUSH(memory, *files, sources.files.items[i]);
    return true;
}
