/* libFuzzer's entry to the front end. A form feed parts the schemas from an overlay, or from
 * a view if that starts with '<'. */
#include <stdlib.h>
#include <string.h>

#include "semantics/analyse.h"
#include "view/view.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_expression(const ir_expression *expression)
{
    if (!expression->type || expression->at.end > expression->at.file->length)
        abort();
    for (size_t i = 0; i < expression->operands.count; i++)
        check_expression(expression->operands.items[i]);
}

/* What later stages rely on. */
static void check_program(const ir_program *program)
{
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        if (type->type_of.items[0] != type || ir_is_aggregate(type) != (type->element != NULL) ||
            type->kind == IR_GENERIC)
            abort();
        for (size_t j = 0; j < type->rules.count; j++)
            check_expression(type->rules.items[j]->condition);
    }
    for (size_t i = 0; i < program->attributes.count; i++) {
        const ir_attribute *attribute = program->attributes.items[i];
        if (attribute->origin->origin != attribute->origin ||
            (attribute->kind == IR_DERIVED) != (attribute->derivation != NULL) ||
            (attribute->kind == IR_INVERSE) != (attribute->inverted != NULL))
            abort();
    }
}

/* The overlay for a view must be EXPRESS, whatever the view holds. */
static void check_view(diagnostics *report, const ir_program *program, analysis_sources sources,
                       const source_file *view)
{
    view_request request = {&view, 1, NULL, view->length % 2 ? VIEW_TO_READ : VIEW_TO_COUNT};
    view_overlay overlay;
    if (!translate_views(report, program, &request, &overlay))
        return;
    PUSH(report->memory, sources.overlays, overlay.file);
    PUSH(report->memory, sources.rule_sets, NULL);
    diagnostics again = {.memory = report->memory};
    analyse_sources(report->memory, &again, &sources);
    for (size_t i = 0; i < again.all.count; i++)
        if (strcmp(again.all.items[i]->code, "syntax") == 0)
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    arena memory = {0};
    const char *bytes = (const char *)data, *overlay = size ? memchr(bytes, '\f', size) : NULL;
    size_t length = overlay ? (size_t)(overlay - bytes) : size;
    analysis_sources sources = {.literal_typeof = size % 4 == 0, .pedantic = size % 2};
    PUSH(&memory, sources.schemas, source_decode(&memory, "schema", bytes, length));
    bool has_view = overlay && length + 1 < size && overlay[1] == '<';
    if (overlay && !has_view) {
        PUSH(&memory, sources.overlays, source_decode(&memory, "overlay", overlay, size - length));
        PUSH(&memory, sources.rule_sets, size % 3 ? NULL : "set");
    }

    diagnostics report = {.memory = &memory};
    const ir_program *program = analyse_sources(&memory, &report, &sources);
    if ((program == NULL) != (report.errors > 0))
        abort();
    if (program)
        check_program(program);
    if (program && has_view)
        check_view(&report, program, sources,
                   source_decode(&memory, "view", overlay + 1, size - length - 1));
    FILE *sink = fopen("/dev/null", "w");
    if (sink) {
        diagnostics_print(&report, sink, false);
        fclose(sink);
    }
    arena_free(&memory);
    return 0;
}
