/* `expressc convert`: a model from a STEP physical file to XML, or back. */
#include "support/posix.h"

#include <unistd.h>

#include "commands/invocation/xml_options.h"
#include "commands/native/executable.h"

static const program_recipe converter = {
    .parts = {"tools/programs/convert/", "tools/programs/validator/input/", "runtime/"},
    .main = "#include \"convert/convert.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return convert_main(argc, argv, SCHEMA);\n"
            "}\n",
};

static const option convert_options[] = {
    {"-o", "OUT",
     "the file to write: XML if it ends in .xml or .ifcxml,\nelse a STEP physical file"},
    {"--strict", NULL, "refuse a model that the XML Schema cannot hold"},
    {"--lossy", NULL,
     "leave out what was not understood, or has no place\nin XML, instead of refusing"},
    {0},
};

static int run_convert(const invocation *call)
{
    arena *memory = call->memory;
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    if (call->operands.count != 1)
        return usage_error(call, call->operands.count ? "it takes one model" : "no model is named");
    const char *model = call->operands.items[0], *output = option_value(call, "-o");
    if (!output)
        return usage_error(call, "name the file to write with -o");
    analysis_options all_inputs = inputs;
    PUSH(memory, all_inputs.schema_paths, model);
    if (!spares_inputs(memory, &all_inputs, output))
        return STATUS_FAILED;
    string_vector words = {0};
    for (const option *flag = convert_options; flag->name; flag++)
        if (!flag->value_name && option_given(call, flag->name))
            PUSH(memory, words, flag->name);
    PUSH(memory, words, "--");
    PUSH(memory, words, model);
    PUSH(memory, words, output);
    invocation with_xml = *call;
    PUSH(memory, with_xml.options, ((given_option){xml_switch, NULL}));
    return run_executable(&with_xml, &inputs, &converter, words, STDOUT_FILENO);
}

const command convert_command = {
    .name = "convert",
    .usage = "--schema SCHEMA.exp [OPTION...] MODEL -o OUT",
    .summary = "turn a STEP physical file into XML, or back",
    .details = "Instances keep their names and values. What the XML Schema cannot hold is written\n"
               "all the same, with a warning. OUT is replaced as a whole, or left as it was.",
    .options = {schema_options, convert_options, xml_options, overlay_options, cache_options},
    .run = run_convert,
};
