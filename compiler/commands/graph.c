/* `expressc graph`: a diagram around one entity or type. */
#include "inspect/graph.h"

#include <stdlib.h>

#include "commands/authoring.h"
#include "commands/system/terminal.h"
#include "inspect/declarations.h"

static const option graph_options[] = {
    {"--attributes", NULL, "draw EXPRESS-G, with attributes and their types"},
    {"--depth", "N", "go N steps from NAME (default: all the way,\nor 1 with --attributes)"},
    {0},
};

static int run_graph(const invocation *call)
{
    graph_request request = {.express_g = option_given(call, "--attributes")};
    const char *depth = option_value(call, "--depth");
    if (depth && depth[strspn(depth, "0123456789")])
        return usage_error(call, "--depth takes a whole number from 0, not '%s'", depth);
    request.depth = depth ? strtoul(depth, NULL, 10) : request.express_g ? 1 : SIZE_MAX;

    request.program = load_for_one_name(call);
    if (!request.program)
        return STATUS_FAILED;
    const char *why = NULL;
    const declaration *subject =
        declaration_named(call->memory, request.program, call->operands.items[0], &why);
    if (!subject) {
        complain("%s", why);
        return STATUS_FAILED;
    }
    if (!subject->type) {
        complain("%s is a %s; only entities and types can be drawn", subject->name, subject->kind);
        return STATUS_FAILED;
    }
    request.subject = subject->type;
    text_writer out = {.file = stdout};
    write_graph(call->memory, &out, &request);
    return finish_report(&out, STATUS_OK);
}

const command graph_command = {
    .name = "graph",
    .usage = "--schema SCHEMA.exp [OPTION...] NAME",
    .summary = "draw an inheritance tree or EXPRESS-G, as Graphviz DOT",
    .details = "Draws an entity with its supertypes and subtypes, or a type with what it is made\n"
               "of. In a tree, abstract entities are grey, and (+3) counts the direct subtypes\n"
               "that are left out. Pipe the output to 'dot -Tsvg'.",
    .options = {schema_options, graph_options, overlay_options},
    .run = run_graph,
};
