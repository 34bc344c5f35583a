/* `expressc build`: a native validator for a schema. */
#include "commands/native/executable.h"
#include "commands/output/depfile.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"

static const program_recipe standalone_validator = {
    VALIDATOR_RECIPE("    const char *path = argc > 0 ? argv[0] : \"validator\";\n"
                     "    setup.program = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;\n"),
};

static int run_build(const invocation *call)
{
    arena *memory = call->memory;
    analysis_options inputs;
    if (!gather_inputs(call, call->operands, &inputs))
        return STATUS_FAILED;
    const char *output = option_value(call, "-o");
    if (!output)
        return usage_error(call, "name the validator with -o");
    replacements files = {0};
    compilation only = {0};
    if (!read_named_inputs(call, &inputs, &only.sources) ||
        !spares_inputs(memory, &inputs, output) || !add_depfile(call, &inputs, output, &files))
        return STATUS_FAILED;

    text program = {.memory = memory};
    cache store = cache_for(call);
    const char *built =
        build_executable(call, (compilations){&only, 1}, &standalone_validator, &store);
    bool fine = built && (read_regular_file(built, SIZE_MAX, &program) ||
                          complain_of_errno("cannot read", built));
    cache_close(&store);
    PUSH(memory, files, ((replacement){output, program.bytes, program.length, .executable = true}));
    return fine && replace_files(memory, &files) ? STATUS_OK : STATUS_FAILED;
}

static const option build_options[] = {
    {"-o", "VALIDATOR", "the program to write"},
    {"--depfile", "FILE", "write what VALIDATOR depends on, for make or ninja"},
    {0},
};

const command build_command = {
    .name = "build",
    .usage = "SCHEMA.exp... -o VALIDATOR [OPTION...]",
    .summary = "build a native validator for a schema",
    .details = "The C compiler is $CC, with $CFLAGS and $LDFLAGS. The validator needs neither\n"
               "expressc nor the schema; 'VALIDATOR --help' lists its options.",
    .options = {build_options, prefix_options, overlay_options, view_options, exchange_options,
                cache_options},
    .run = run_build,
};
