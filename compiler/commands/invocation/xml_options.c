/* The options that say how a schema is mapped to XML. */
#include "commands/invocation/xml_options.h"

#include "commands/system/terminal.h"

const option xml_switch[] = {
    {"--xml", NULL, "add what reads and writes XML; link with -lexpat"},
    {0},
};

const option xml_options[] = {
    {"--config", "FILE", "map the schema to XML as this configuration of\nISO 10303-28 says"},
    {"--namespace", "URI",
     "the XML namespace (default: the configuration's,\nor urn:expressc:SCHEMA)"},
    {0},
};

static bool can_be_uri(const char *text)
{
    while (*text > ' ' && *text < 0x7F && !strchr("<>\"{}|\\^`", *text))
        text++;
    return !*text;
}

const xml_mapping *mapping_asked_for(const invocation *call, diagnostics *report,
                                     const ir_program *program)
{
    const char *path = option_value(call, "--config"), *why = NULL;
    const source_file *config = path ? source_read(call->memory, path, &why) : NULL;
    if (path && !config) {
        report_error(report, "config", (source_range){0}, "cannot read %s: %s", path, why);
        return NULL;
    }
    const xml_mapping *mapping =
        map_to_xml(report, program, config, option_value(call, "--namespace"));
    if (!mapping || can_be_uri(mapping->config.name_space))
        return mapping;
    report_error(report, "config", (source_range){0}, "the namespace '%s' is not a URI",
                 mapping->config.name_space);
    return NULL;
}

const xml_mapping *load_mapping(const invocation *call, const ir_program *program)
{
    diagnostics report = {.memory = call->memory};
    const xml_mapping *mapping = mapping_asked_for(call, &report, program);
    if (!mapping || !option_given(call, "--quiet"))
        diagnostics_print(&report, stderr, wants_colour(stderr));
    return mapping;
}
