/* `expressc doc`: a schema's documentation, as a folder of web pages. */
#include "commands/invocation/load.h"
#include "commands/invocation/xml_options.h"
#include "commands/output/diagrams.h"
#include "commands/output/site_folder.h"
#include "commands/system/embedded.h"
#include "commands/system/terminal.h"
#include "inspect/lint/lint.h"
#include "site/site.h"
#include "xsd/xsd.h"

static const option doc_options[] = {
    {"-o", "DIR", "the folder to write to"},
    {"--previous", "FILE", "list the changes since this revision (repeatable)"},
    {"--view", "FILE", "show the concepts of an mvdXML file (repeatable)"},
    {"--tables", "FILE", "add the tables of a JSON file to the pages that\nit names (repeatable)"},
    {"--no-xml", NULL, "leave out the XML representation"},
    {0},
};

/* Lint's warnings go on the pages. Only those about an option go to `report` too, with the errors.
 */
static bool load_schema(const invocation *call, diagnostics *report, analysis_options inputs,
                        site_request *request)
{
    diagnostics *found = NEW(call->memory, diagnostics);
    found->memory = call->memory;
    inputs.pedantic = true;
    request->program = analyse_inputs(call, found, &inputs);
    request->warnings = found;
    report->errors = found->errors;
    report->overlay_may_mend = found->overlay_may_mend;
    for (size_t i = 0; i < found->all.count; i++) {
        diagnostic *each = found->all.items[i];
        if (each->severity == SEVERITY_ERROR || strcmp(each->code, "errata") == 0 ||
            strcmp(each->code, "overlay") == 0)
            PUSH(call->memory, report->all, each);
    }
    if (!request->program)
        return false;
    lint_logic(found, request->program);
    lint_returns(found, request->program);
    lint_unused(found, request->program);
    diagnostics_drop_repeats(found);
    return true;
}

/* A schema that has no form in XML, or none in C, still gets the rest of its site. */
static void leave_out(diagnostics *report, const char *section)
{
    for (size_t i = 0; i < report->all.count; i++) {
        diagnostic *each = report->all.items[i];
        if (each->severity != SEVERITY_ERROR)
            continue;
        each->severity = SEVERITY_WARNING;
        each->message = arena_format(report->memory, "%s, so the site has no %s representation",
                                     each->message, section);
    }
    report->errors = 0;
}

static bool load_representations(const invocation *call, diagnostics *report, site_request *request)
{
    const char *prefix = option_value(call, "--prefix");
    emit_options naming = {.prefix = prefix ? prefix : prefix_for(call, request->program)};
    request->in_c = c_definitions(call->memory, report, request->program, &naming);
    leave_out(report, "C");
    if (option_given(call, "--no-xml"))
        return true;
    const xml_mapping *mapping = mapping_asked_for(call, report, request->program);
    if (!mapping && (option_given(call, "--config") || option_given(call, "--namespace")))
        return false;
    leave_out(report, "XML");
    ir_types types = request->program->types;
    const char **all = NEW_ARRAY(call->memory, const char *, types.count);
    for (size_t i = 0; i < types.count; i++)
        all[i] = mapping ? xsd_of_declaration(mapping, types.items[i]) : "";
    request->in_xml = all;
    return true;
}

static bool load_previous(const invocation *call, site_request *request)
{
    string_vector paths = option_values(call, "--previous");
    for (size_t i = 0; i < paths.count; i++) {
        analysis_options inputs = {.schema_paths = {&paths.items[i], .count = 1},
                                   .literal_typeof = request->program->literal_typeof};
        PUSH(call->memory, request->previous, load_program(call, &inputs));
        if (!request->previous.items[i])
            return false;
    }
    return true;
}

static bool load_view(const invocation *call, diagnostics *report, site_request *request)
{
    string_vector paths = option_values(call, "--view");
    const source_file **files = NEW_ARRAY(call->memory, const source_file *, paths.count);
    for (size_t i = 0; i < paths.count; i++) {
        const char *why = NULL;
        files[i] = source_read(call->memory, paths.items[i], &why);
        if (!files[i])
            return complain("cannot read %s: %s", paths.items[i], why);
    }
    request->view = paths.count ? mvd_read(report, files, paths.count) : NULL;
    return request->view || !paths.count;
}

static bool load_the_rest(const invocation *call, diagnostics *report, site_request *request)
{
    string_vector tables = option_values(call, "--tables");
    for (size_t i = 0; i < tables.count; i++)
        if (!read_tables(report, tables.items[i], &request->tables))
            return false;
    return load_representations(call, report, request) && load_previous(call, request) &&
           load_view(call, report, request);
}

static int run_doc(const invocation *call)
{
    analysis_options inputs;
    if (call->operands.count)
        return usage_error(call, "'%s' follows no option; a schema takes --schema",
                           call->operands.items[0]);
    if (!gather_inputs(call, option_values(call, "--schema"), &inputs))
        return STATUS_FAILED;
    if (!option_given(call, "-o"))
        return usage_error(call, "name the output folder with -o");
    site_request request = {.style = embedded_text("compiler/site/site.css"),
                            .script = embedded_text("compiler/site/site.js"),
                            .draw = draw_diagrams};
    diagnostics report = {.memory = call->memory};
    folder_content wanted = {.path = option_value(call, "-o")};
    bool fine =
        load_schema(call, &report, inputs, &request) && load_the_rest(call, &report, &request);
    output_files pages = fine ? write_site(&report, &request) : (output_files){0};
    for (size_t i = 0; i < pages.count; i++)
        PUSH(call->memory, wanted.files, ((headed_file){"", pages.items[i]}));
    if (report.errors || !option_given(call, "--quiet"))
        diagnostics_print(&report, stderr, wants_colour(stderr));
    return fine && update_site_folder(call->memory, &wanted) ? STATUS_OK : STATUS_FAILED;
}

const command doc_command = {
    .name = "doc",
    .usage = "--schema SCHEMA.exp -o DIR [OPTION...]",
    .summary = "write a schema's documentation as a static web site",
    .details =
        "Writes DIR/NAME.html for each declaration, and DIR/index.html. The pages and their\n"
        "search need no server and no network. Graphviz draws the diagrams, if it is\n"
        "installed. Pages that an earlier run wrote and this one does not are removed.",
    .options = {doc_options, schema_options, xml_options, prefix_options, overlay_options},
    .run = run_doc,
};
