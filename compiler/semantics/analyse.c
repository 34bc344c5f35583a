/* From schema files to the typed IR: the passes in their order. */
#include "semantics/analyse.h"

#include "semantics/2_types/types.h"
#include "semantics/blame.h"
#include "syntax/parse.h"

static void make_builtins(analyser *a)
{
    ir_type **builtins = a->program->builtins;
    for (int kind = 0; kind < IR_BUILTIN_COUNT; kind++)
        builtins[kind] = anonymous_type(a, (ir_type_kind)kind, NULL);
    for (int kind = IR_LIST; kind <= IR_AGGREGATE; kind++)
        builtins[kind]->element = builtins[IR_GENERIC];
    a->broken = anonymous_type(a, IR_GENERIC, NULL);
    a->string_set = anonymous_type(a, IR_SET, builtins[IR_STRING]);
    a->instance_bag = anonymous_type(a, IR_BAG, builtins[IR_GENERIC_ENTITY]);
}

static void note_skipped_names(analyser *a, const ast_file *file)
{
    for (size_t i = 0; i < file->skipped_names.count; i++)
        name_map_add(a->memory, &a->skipped_names, file->skipped_names.items[i], a);
}

static void parse_all(analyser *a, const analysis_sources *sources)
{
    ast_tags tags = {0};
    for (size_t i = 0; i < sources->schemas.count; i++) {
        ast_file file = parse_schemas(a->memory, a->report, sources->schemas.items[i]);
        note_skipped_names(a, &file);
        for (size_t j = 0; j < file.schemas.count; j++)
            PUSH(a->memory, a->schemas, file.schemas.items[j]);
        for (size_t j = 0; j < file.tags.count; j++)
            PUSH(a->memory, tags, file.tags.items[j]);
        PUSH(a->memory, a->program->sources, sources->schemas.items[i]);
    }
    apply_tags(a, tags, false);
    for (size_t i = 0; i < sources->overlays.count; i++) {
        size_t earlier_errors = a->report->errors;
        const char *rule_set = i < sources->rule_sets.count ? sources->rule_sets.items[i] : NULL;
        ast_file file = parse_overlay(a->memory, a->report, sources->overlays.items[i]);
        const ast_schema *overlay = file.schemas.items[0];
        if (!overlay->declarations.count && !file.tags.count && a->report->errors == earlier_errors)
            report_warning(a->report, "overlay", (source_range){overlay->at.file, 0, 0},
                           "this overlay holds no declaration");
        note_skipped_names(a, &file);
        if (a->schemas.count) {
            apply_overlay(a, overlay, rule_set);
            apply_tags(a, file.tags, true);
        }
        PUSH(a->memory, a->program->overlays, sources->overlays.items[i]);
        if (!rule_set && (overlay->declarations.count || !file.tags.count))
            PUSH(a->memory, a->program->overlays_in_force, sources->overlays.items[i]);
    }
}

/* False if a limit has stopped them. */
static bool run_passes(analyser *a, const analysis_sources *sources)
{
    if (setjmp(a->give_up))
        return false;
    make_builtins(a);
    parse_all(a, sources);
    apply_family_tags(a);
    declare_schemas(a);
    resolve_interfaces(a);
    resolve_defined_types(a);
    resolve_extensions(a);
    resolve_inheritance(a);
    resolve_constraints(a);
    build_type_table(a);
    resolve_attributes(a);
    resolve_signatures(a);
    check_bodies(a);
    check_nested_calls(a);
    return true;
}

static analyser *new_analyser(arena *memory, diagnostics *report, const analysis_sources *sources)
{
    analyser *a = NEW(memory, analyser);
    a->memory = memory;
    a->report = report;
    a->pedantic = sources->pedantic;
    a->program = NEW(memory, ir_program);
    a->program->literal_typeof = sources->literal_typeof;
    a->strict_files.exact = true;
    for (size_t i = 0; sources->strict_overlays && i < sources->overlays.count; i++)
        if (sources->overlays.items[i] != sources->made)
            name_map_add(memory, &a->strict_files, sources->overlays.items[i]->path, a);
    return a;
}

static bool analyse_without(diagnostics *report, const analysis_sources *sources,
                            source_range left_out)
{
    analyser *a = new_analyser(report->memory, report, sources);
    a->left_out = left_out;
    return run_passes(a, sources);
}

ir_program *analyse_sources(arena *memory, diagnostics *report, const analysis_sources *sources)
{
    if (!sources->schemas.count) {
        report_error(report, "no-schema", (source_range){0}, "no schema is given");
        return NULL;
    }
    size_t earlier_errors = report->errors, first = report->all.count;
    analyser *a = new_analyser(memory, report, sources);
    a->keeps_mentions = sources->state != NULL;
    bool finished = run_passes(a, sources);
    if (finished && sources->state)
        *sources->state = a;
    bool failed = report->errors > earlier_errors + a->strict_errors;
    /* An editor that is not pedantic wants only the state, and each trial costs an analysis. */
    if (finished && (!sources->state || sources->pedantic))
        blame_overlays(a, first, sources, analyse_without);
    diagnostics_drop_repeats(report);
    return failed ? NULL : a->program;
}
