/* xp_finding_why, also when its steps or its memory run out at any point. */
#include <stdlib.h>

#include "runtime/workbench.h"
#include "yard.h"

static const char faults[] =
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    "FILE_SCHEMA(('YARD'));ENDSEC;DATA;"
    "#1=PLANK('a',(3.));#2=PLANK('b',(2.,-1.));#3=GIRDER('a',(30.));#4=GIRDER('c',(20.,1.));"
    "#5=PLANK_STACK((#1,#3,#4));#6=ROW((#5,#7));#7=CAPPED_STACK((#1,#2));#8=CAPPED_STACK((#3,#4));"
    "#9=NAMED_STACK((#1,#2,#3));#10=SORTED_STACK((#1,#2,#4));#11=LIGHT_STACK((#1,#3,#4));"
    "#12=TOPPED_STACK((#1,#2,#3,#4));#13=LOAD((#1,#3),.STEEL.);#14=LOAD((),.MIXED.);"
    "#15=GAUGE((1,1),#4);#16=LINK($,.F.);#17=LINK(#16,.T.);#18=CHAIN(#17);"
    "#19=CRANE();#20=DRIVER(#19,'car');#21=SITE('north',(#5,#9));"
    "#22=INSPECTED_STACK((#1,#3,#2,#4),1);#23=TAGGED_STACK((#3),$);"
    "ENDSEC;END-ISO-10303-21;";

enum { BROKEN_RULES = 36 };

typedef struct trial {
    xp_model *model;
    size_t findings, shortened;
    size_t until_failure; /* 0: no allocation fails */
    size_t bytes_held;
} trial;

static void *allocate(void *context, size_t size)
{
    trial *run = context;
    if (run->until_failure && --run->until_failure == 0)
        return NULL;
    run->bytes_held += size;
    return malloc(size ? size : 1);
}

static void release(void *context, void *block, size_t size)
{
    ((trial *)context)->bytes_held -= size;
    free(block);
}

static trial for_each_finding(void (*check)(void *context, const xp_finding *finding))
{
    trial run = {0};
    xp_allocator allocator = {allocate, release, &run};
    xp_read_options reading = {.schema = &yard_schema, .threads = 1, .allocator = &allocator};
    run.model = xp_read_memory(faults, strlen(faults), &reading, NULL);
    xp_validate_options options = {.on_finding = check, .context = &run, .threads = 1};
    assert_ok(xp_validate(run.model, &options, NULL, NULL));
    xp_free(run.model);
    assert_int_equal(run.bytes_held, 0);
    return run;
}

static void try_each_limit(void *context, const xp_finding *finding)
{
    trial *run = context;
    xp_why whole;
    uint64_t left = UINT32_MAX;
    assert_ok(xp_finding_why(run->model, finding, &whole, &left));
    assert_string_not_equal(whole.reason, "");
    for (uint64_t limit = 0; limit < UINT32_MAX - left; limit++) {
        xp_why part;
        uint64_t steps = limit;
        assert_ok(xp_finding_why(run->model, finding, &part, &steps));
        assert_true(steps <= limit);
        assert_true(part.related_count <= whole.related_count);
        assert_ptr_equal(part.description, whole.description);
        if (part.reason[0])
            assert_string_equal(part.reason, whole.reason);
        run->shortened += !part.reason[0];
    }
    run->findings++;
}

static void a_reason_is_whole_or_absent_for_any_number_of_steps(void **state)
{
    (void)state;
    trial run = for_each_finding(try_each_limit);
    assert_int_equal(run.findings, BROKEN_RULES);
    assert_true(run.shortened > BROKEN_RULES);
}

static void fail_each_allocation(void *context, const xp_finding *finding)
{
    trial *run = context;
    xp_why whole;
    assert_ok(xp_finding_why(run->model, finding, &whole, NULL));
    for (size_t failing = 1; !run->until_failure; failing++) {
        xp_why starved;
        run->until_failure = failing;
        if (xp_finding_why(run->model, finding, &starved, NULL) == XP_OUT_OF_MEMORY) {
            run->shortened++;
            continue;
        }
        assert_string_equal(starved.reason, whole.reason);
        assert_int_equal(starved.related_count, whole.related_count);
        assert_int_equal(starved.owner_count, whole.owner_count);
    }
    run->until_failure = 0;
}

static void a_lack_of_memory_is_reported(void **state)
{
    (void)state;
    assert_true(for_each_finding(fail_each_allocation).shortened > BROKEN_RULES);
}

static void mend_and_ask(void *context, const xp_finding *finding)
{
    trial *run = context;
    if (strcmp(finding->rule, "plank_stack.only_planks") != 0)
        return;
    xp_why why;
    assert_ok(xp_finding_why(run->model, finding, &why, NULL));
    assert_true(why.is_indirect);
    assert_int_equal(why.related_count, 2);
    assert_int_equal(why.related[1]->name, 4);
    assert_int_equal(why.owners[0]->name, 21);
    assert_ok(xp_set_named(run->model, finding->instance, "pieces",
                           LIST(xp_ref(xp_find(run->model, 1))), NULL));
    assert_ok(xp_finding_why(run->model, finding, &why, NULL));
    assert_string_equal(why.reason, "");
    assert_int_equal(why.related_count, 0);
    run->findings++;
}

static void a_mended_fault_has_no_reason(void **state)
{
    (void)state;
    assert_int_equal(for_each_finding(mend_and_ask).findings, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reason_is_whole_or_absent_for_any_number_of_steps),
        cmocka_unit_test(a_lack_of_memory_is_reported),
        cmocka_unit_test(a_mended_fault_has_no_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
