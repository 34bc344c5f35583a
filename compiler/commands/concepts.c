/* `expressc concepts`: which instances use each concept of a model view. */
#include "support/posix.h"

#include <unistd.h>

#include "commands/authoring.h"
#include "commands/native/executable.h"

static const program_recipe counter = {
    .parts = {"tools/programs/concepts/", "tools/programs/validator/input/"},
    .main = "#include \"concepts/concepts.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return concepts_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const option concepts_options[] = {
    {"--format", "FORMAT", "text (the default) or json"},
    {0},
};

/* In the order of `concept_entry` in tools/programs/concepts/. */
static void add_entry(arena *memory, string_vector *words, counted_concept each)
{
    const char *fields[] = {each.root->is.uuid,
                            each.root->is.name,
                            each.concept->is.uuid,
                            each.concept->is.name,
                            each.applies,
                            each.holds,
                            each.partly};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        PUSH(memory, *words, fields[i]);
}

static int run_concepts(const invocation *call)
{
    arena *memory = call->memory;
    const char *format = chosen_format(call, "text or json");
    analysis_options inputs;
    if (!format || !gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    if (!inputs.view_paths.count)
        return usage_error(call, "no view is named");
    if (call->operands.count != 1)
        return usage_error(call, call->operands.count ? "it takes one model" : "no model is named");
    compilation only = {0};
    view_overlay overlay;
    if (!read_named_inputs(call, &inputs, &only.sources) ||
        !load_views(call, &only.sources, VIEW_TO_COUNT, &overlay))
        return STATUS_FAILED;

    string_vector words = {0};
    PUSH(memory, words, arena_format(memory, "--%s", format));
    PUSH(memory, words, "--");
    PUSH(memory, words, call->operands.items[0]);
    for (size_t i = 0; i < overlay.counted.count; i++)
        add_entry(memory, &words, overlay.counted.items[i]);
    cache store = cache_for(call);
    const char *executable = build_executable(call, (compilations){&only, 1}, &counter, &store);
    return run_built(&store, executable, words, STDOUT_FILENO);
}

const command concepts_command = {
    .name = "concepts",
    .usage = "--schema SCHEMA.exp --view FILE.mvdxml [OPTION...] MODEL",
    .summary = "show which instances use each concept of a model view",
    .details = "Gives the truth of each concept for the instances that it applies to, whatever\n"
               "the view requires. So it also serves for files that require nothing, such as\n"
               "those of the documentation. It does not validate the model.",
    .options = {schema_options, view_options, concepts_options, overlay_options, cache_options},
    .run = run_concepts,
};
