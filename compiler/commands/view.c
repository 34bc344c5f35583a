/* `expressc view`: the EXPRESS overlay for an mvdXML file. */
#include "commands/authoring.h"

static int run_view(const invocation *call)
{
    if (!call->operands.count)
        return usage_error(call, "no mvdXML file is named");
    analysis_options inputs;
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    inputs.view_paths = call->operands;
    inputs.exchange = option_value(call, "--exchange");
    analysis_sources sources;
    view_overlay overlay;
    if (!read_named_inputs(call, &inputs, &sources) ||
        !load_views(call, &sources, VIEW_TO_READ, &overlay))
        return STATUS_FAILED;
    text_writer out = {.file = stdout};
    writer_bytes(&out, overlay.file->text, overlay.file->length);
    return finish_report(&out, STATUS_OK);
}

const command view_command = {
    .name = "view",
    .usage = "--schema SCHEMA.exp [OPTION...] FILE.mvdxml...",
    .summary = "print the EXPRESS overlay for a model view in mvdXML",
    .details = "Each requirement becomes a WHERE rule, and each template a function. With\n"
               "--overlay, the result gives the findings that the files give with --view.\n"
               "Several files are read as one, so that one may use the templates of another.",
    .options = {schema_options, exchange_options, overlay_options},
    .run = run_view,
};
