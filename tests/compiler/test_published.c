/* The published schemas are analysed unedited, with every rule typed. */
#include <stdio.h>
#include <stdlib.h>

#include "commands/invocation/sources.h"
#include "compiler/analysis.h"

static const char *shared_schema(analysis *run, const char *name)
{
    const char *shared = getenv("EXPRESSC_SHARED");
    const char *path = arena_format(&run->memory, "%s/schemas/%s.exp", shared ? shared : "", name);
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        print_message("%s is absent; set EXPRESSC_SHARED\n", path);
        skip();
    } else {
        fclose(stream);
    }
    return path;
}

static size_t count_rules(analysis *run, const analysis_options *options)
{
    run->report = (diagnostics){.memory = &run->memory};
    analysis_sources sources;
    assert_true(read_sources(&run->report, &(schema_path){.memory = &run->memory},
                             (schema_heads){0}, options, &sources));
    const ir_program *program = analyse_sources(&run->memory, &run->report, &sources);
    if (!program || program->untyped_count) {
        fail_msg("%s", diagnostics_text(run));
        return 0;
    }
    size_t count = 0;
    for (size_t i = 0; i < program->types.count; i++)
        count += program->types.items[i]->rules.count;
    for (size_t i = 0; i < program->algorithms.count; i++)
        count += program->algorithms.items[i]->rules.count;
    return count;
}

static void each_long_form_has_all_its_rules(void **state)
{
    analysis *run = *state;
    static const struct {
        const char *name;
        size_t rules, warnings;
    } schemas[] = {
        {"ifc/IFC2X3_TC1", 365, 0},
        {"ifc/IFC4_ADD2", 679, 2},
        {"ifc/IFC4_ADD2_TC1", 679, 2},
        {"ifc/IFC4X1", 685, 2},
        {"ifc/IFC4X3_RC2", 750, 2},
        {"ifc/IFC4X3_RC4", 768, 3},
        {"ifc/IFC4X3_ADD1", 777, 2},
        {"ifc/IFC4X3_ADD2", 779, 2},
        {"ifc/IFC4X3_DEV_923b0514", 779, 2},
        {"step/AP203", 293, 6},
        {"step/AP203E2", 956, 91},
        {"step/AP209", 2732, 5},
        {"step/AP214E3", 1727, 22},
        {"step/AP239_ARM", 232, 2},
        {"step/AP242", 2353, 3},
    };
    for (size_t i = 0; i < COUNT_OF(schemas); i++) {
        analysis_options options = {0};
        PUSH(&run->memory, options.schema_paths, shared_schema(run, schemas[i].name));
        assert_int_equal(count_rules(run, &options), schemas[i].rules);
        assert_int_equal(run->report.warnings, schemas[i].warnings);
        arena_free(&run->memory);
    }
}

static void the_integrated_resources_go_together(void **state)
{
    analysis *run = *state;
    analysis_options options = {0};
    for (int part = 41; part <= 44; part++)
        PUSH(&run->memory, options.schema_paths,
             shared_schema(run, arena_format(&run->memory, "step-resources/10303-0%d", part)));
    assert_int_equal(count_rules(run, &options), 168);
}

static void documentation_pages_are_overlays(void **state)
{
    analysis *run = *state;
    static const char *const pages[] = {"pages/IfcBearing", "pages/IfcFooting",
                                        "pages/IfcGeotechnicalStratum", "pages/IfcPile",
                                        "pages/IfcVoidingFeature"};
    analysis_options options = {0};
    PUSH(&run->memory, options.schema_paths, shared_schema(run, "ifc/IFC4X3_ADD2"));
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        PUSH(&run->memory, options.overlays, ((overlay_input){shared_schema(run, pages[i]), NULL}));
    assert_int_equal(count_rules(run, &options), 779);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(each_long_form_has_all_its_rules),
        ANALYSIS_TEST(the_integrated_resources_go_together),
        ANALYSIS_TEST(documentation_pages_are_overlays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
