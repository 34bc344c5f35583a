/* Walks, sieves and keyed loops give what the plain code gives: see tests/schemas/network.exp. */
#include <stdlib.h>

#include "network.h"
#include "runtime/workbench.h"

typedef struct network_plan {
    size_t nodes, folders;
    bool has_cycles;
} network_plan;

enum { FIRST_FOLDER = 1000, FIRST_DRAWER = 2000 };

static void add_references(page *text, uint64_t *seed, size_t count, size_t first, size_t end)
{
    page_printf(text, "(");
    for (size_t i = 0; first < end && i < count; i++)
        page_printf(text, "%s#%zu", i ? "," : "", first + seeded_below(seed, end - first));
    page_printf(text, ")");
}

static void add_node(page *text, uint64_t *seed, network_plan plan, size_t name)
{
    static const char *const names[] = {"'a'", "'b'", "'c'", "'d'", "$"};
    static const char *const kinds[][2] = {{"NODE(", ")"},
                                           {"STRIPED(", ")"},
                                           {"STRIPED(", ")"},
                                           {"SEALED(", ")"},
                                           {"(NODE(", ")SEALED()STRIPED())"}};
    const char *const *kind = kinds[seeded_below(seed, 5)];
    page_printf(text, "#%zu=%s%s,", name, kind[0], names[seeded_below(seed, 5)]);
    add_references(text, seed, seeded_below(seed, 3), name + 1, plan.nodes + 1);
    page_printf(text, ",");
    add_references(text, seed, seeded_below(seed, 3) / 2, plan.has_cycles ? 1 : name + 1,
                   plan.nodes + 1);
    page_printf(text, "%s;\n", kind[1]);
}

static char *random_network(uint64_t seed, network_plan plan)
{
    page text = {0};
    for (size_t name = 1; name <= plan.nodes; name++)
        add_node(&text, &seed, plan, name);
    for (size_t i = 0; i < plan.folders; i++) {
        page_printf(&text, "#%zu=%s();#%zu=FOLDER(", FIRST_DRAWER + i, i % 2 ? "DRAWER" : "LOCKED",
                    FIRST_FOLDER + i);
        add_references(&text, &seed, 1, 1, plan.nodes + 1);
        page_printf(&text, ",#%zu,", FIRST_DRAWER + seeded_below(&seed, plan.folders));
        size_t mark = seeded_below(&seed, 2 * plan.nodes);
        if (mark && mark <= plan.nodes)
            page_printf(&text, "#%zu);\n", mark);
        else
            page_printf(&text, "%s);\n", mark % 2 ? "LABEL('a')" : "$");
    }
    return text.bytes;
}

static void expect_agreement(network_plan plan, uint64_t models)
{
    for (uint64_t seed = 1; seed <= models; seed++) {
        char *records = random_network(seed, plan);
        xp_model *model = read_records(&network_schema, records);
        const char *unsealed = strstr(records, "SEALED") ? "breaks unsealed.all\n" : "";
        assert_string_equal(findings_of(model), unsealed);
        xp_free(model);
        free(records);
    }
}

static void shortcuts_agree_without_cycles(void **state)
{
    (void)state;
    expect_agreement((network_plan){.nodes = 24, .folders = 12}, 40);
}

static void shortcuts_agree_on_cycles(void **state)
{
    (void)state;
    expect_agreement((network_plan){.nodes = 16, .folders = 12, .has_cycles = true}, 60);
}

static void shortcuts_agree_on_sets_too_large_to_share(void **state)
{
    (void)state;
    expect_agreement((network_plan){.nodes = 12, .folders = 300}, 6);
    expect_agreement((network_plan){.nodes = 10, .folders = 300, .has_cycles = true}, 6);
}

/* Each rung holds both of the pair below, and the first is on a shelf. */
static xp_model *ladder(size_t pairs, const char *last_holds)
{
    page text = {0};
    page_printf(&text, "#1=SHELF(#2);#2=RUNG((#3,#4));");
    for (size_t name = 3; name < 2 * pairs + 1; name++)
        page_printf(&text, "#%zu=RUNG((#%zu,#%zu));\n", name, name + 1 + name % 2,
                    name + 2 + name % 2);
    page_printf(&text, "#%zu=RUNG(());#%zu=RUNG((%s));", 2 * pairs + 1, 2 * pairs + 2, last_holds);
    xp_model *model = read_records(&network_schema, text.bytes);
    free(text.bytes);
    return model;
}

static void a_walk_takes_neither_every_path_nor_the_stack(void **state)
{
    (void)state;
    xp_model *model = ladder(20000, "");
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void a_cycle_still_stops_a_function_without_a_guard(void **state)
{
    (void)state;
    xp_model *model = ladder(2, "#6");
    assert_string_equal(findings_of(model),
                        "#6 leaves rung.is_filed undecided: it follows a cycle of references\n");
    xp_free(model);
}

static void a_loop_may_change_the_instance_that_it_looks_for(void **state)
{
    (void)state;
    page text = {0};
    page_printf(&text, "#1=RUNG(());#101=SHELF(#1);");
    for (size_t name = 2; name <= 10; name++)
        page_printf(&text, "#%zu=RUNG((#%zu));#%zu=SHELF(#%zu);", name, name - 1, 100 + name, name);
    xp_model *model = read_records(&network_schema, text.bytes);
    assert_string_equal(findings_of(model), "");
    xp_free(model);
    free(text.bytes);
}

static void an_edit_changes_what_a_walk_finds(void **state)
{
    (void)state;
    xp_model *model = read_records(
        &network_schema, "#1=NODE($,(),());#2=NODE($,(#1),());#3=NODE($,(),());#4=DRAWER();"
                         "#5=FOLDER((#2),#4,$);#6=FOLDER((#3),#4,$);");
    const xp_instance *lowest = xp_find(model, 1);
    assert_string_equal(described(model, xp_get_named(lowest, "owners")), "(#5)");
    assert_ok(xp_set_named(model, xp_find(model, 3), "below", LIST(xp_ref(lowest)), NULL));
    assert_string_equal(described(model, xp_get_named(lowest, "owners")), "(#5,#6)");
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void a_key_that_one_instance_derives_is_still_found(void **state)
{
    (void)state;
    page text = {0};
    page_printf(&text, "#1=NODE($,(),());#2=DRAWER();#3=SELF_MARKED_FOLDER((#1),#2,*);");
    for (size_t name = 4; name < 20; name++)
        page_printf(&text, "#%zu=FOLDER((),#2,$);", name);
    xp_model *model = read_records(&network_schema, text.bytes);
    assert_string_equal(findings_of(model), "");
    xp_free(model);
    free(text.bytes);
}

static void note_related(void *context, const xp_finding *finding)
{
    xp_why why;
    assert_ok(xp_finding_why(context, finding, &why, NULL));
    assert_int_equal(why.related_count, 3);
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(why.related[i]->name, 3 * (i + 1));
}

static void a_test_of_types_blames_every_instance_that_fails(void **state)
{
    (void)state;
    page text = {0};
    for (size_t name = 1; name <= 10; name++)
        page_printf(&text, "#%zu=%s($,(),());", name, name % 3 ? "NODE" : "SEALED");
    xp_model *model = read_records(&network_schema, text.bytes);
    xp_totals totals;
    assert_ok(xp_validate(model,
                          &(xp_validate_options){.on_finding = note_related, .context = model},
                          &totals, NULL));
    assert_int_equal(totals.errors, 1);
    xp_free(model);
    free(text.bytes);
}

static void a_lack_of_memory_changes_no_verdict(void **state)
{
    (void)state;
    char *records = random_network(1, (network_plan){.nodes = 10, .folders = 100});
    page text = {0};
    page_printf(&text, SAMPLER_START);
    page_append(&text, records, strlen(records));
    page_printf(&text, SAMPLER_END);
    bool has_failed = true;
    for (size_t failing = 1; has_failed; failing += 1 + failing / 32) {
        budget spent = {0};
        xp_allocator allocator = allocator_within(&spent);
        xp_read_options options = {
            .schema = &network_schema, .ignore_schema_name = true, .allocator = &allocator};
        xp_model *model = xp_read_memory(text.bytes, text.length, &options, NULL);
        spent.failing_call = spent.calls + failing;
        xp_totals totals;
        xp_status status = xp_validate(model, &(xp_validate_options){.threads = 1}, &totals, NULL);
        has_failed = spent.calls >= spent.failing_call;
        assert_true(status == XP_OK || (has_failed && status == XP_OUT_OF_MEMORY));
        assert_int_equal(totals.errors, status == XP_OK);
        xp_free(model);
        assert_int_equal(spent.held, 0);
    }
    free(text.bytes);
    free(records);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortcuts_agree_without_cycles),
        cmocka_unit_test(shortcuts_agree_on_cycles),
        cmocka_unit_test(shortcuts_agree_on_sets_too_large_to_share),
        cmocka_unit_test(a_walk_takes_neither_every_path_nor_the_stack),
        cmocka_unit_test(a_cycle_still_stops_a_function_without_a_guard),
        cmocka_unit_test(a_loop_may_change_the_instance_that_it_looks_for),
        cmocka_unit_test(an_edit_changes_what_a_walk_finds),
        cmocka_unit_test(a_key_that_one_instance_derives_is_still_found),
        cmocka_unit_test(a_test_of_types_blames_every_instance_that_fails),
        cmocka_unit_test(a_lack_of_memory_changes_no_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
