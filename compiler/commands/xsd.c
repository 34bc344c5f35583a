/* `expressc xsd`: the XML Schema of an EXPRESS schema. */
#include "support/posix.h"

#include "xsd/xsd.h"

#include <unistd.h>

#include "base/text.h"
#include "commands/invocation/load.h"
#include "commands/invocation/xml_options.h"
#include "commands/system/files.h"
#include "commands/system/replace.h"
#include "commands/system/terminal.h"

static void add_text_file(arena *memory, replacements *files, const char *path, const char *content)
{
    PUSH(memory, *files,
         ((replacement){.path = path, .bytes = content, .length = strlen(content)}));
}

static bool write_xsd_files(const invocation *call, const analysis_options *inputs,
                            const xml_mapping *mapping, const char *path)
{
    arena *memory = call->memory;
    replacements files = {0};
    add_text_file(memory, &files, path, xsd_of_schema(mapping));
    /* One that is there already may be the official one, which serves as well. */
    const char *common =
        arena_format(memory, "%.*s" COMMON_XSD_NAME, (int)(base_name(path) - path), path);
    if (mapping->config.is_old_dialect && strcmp(common, path) == 0)
        return complain("the output cannot be named " COMMON_XSD_NAME ", which it imports");
    if (mapping->config.is_old_dialect && access(common, F_OK) != 0)
        add_text_file(memory, &files, common, common_xsd(memory));
    return spares_inputs(memory, inputs, path) && replace_files(memory, &files);
}

static int run_xsd(const invocation *call)
{
    analysis_options inputs;
    if (!gather_inputs(call, call->operands, &inputs))
        return STATUS_FAILED;
    const ir_program *program = load_program(call, &inputs);
    const xml_mapping *mapping = program ? load_mapping(call, program) : NULL;
    if (!mapping)
        return STATUS_FAILED;
    if (option_given(call, "-o"))
        return write_xsd_files(call, &inputs, mapping, option_value(call, "-o")) ? STATUS_OK
                                                                                 : STATUS_FAILED;
    fputs(xsd_of_schema(mapping), stdout);
    if (mapping->config.is_old_dialect && !option_given(call, "--quiet"))
        inform("this XML Schema imports " COMMON_XSD_NAME "; with -o, that is written beside it");
    return STATUS_OK;
}

static const option xsd_options[] = {
    {"-o", "FILE", "the file to write (default: standard output)"},
    {0},
};

const command xsd_command = {
    .name = "xsd",
    .usage = "SCHEMA.exp... [OPTION...]",
    .summary = "write a schema's XML Schema (ISO 10303-28)",
    .details = "The configuration picks the dialect and the form of each attribute. Without one,\n"
               "it is the new dialect, in forms that lose nothing.",
    .options = {xsd_options, xml_options, overlay_options},
    .run = run_xsd,
};
