/* Validation when memory runs out: each allocation fails in turn. */
#include <stdlib.h>

#include "evaluation.h"
#include "runtime/workbench.h"

typedef struct ration {
    size_t until_failure; /* 0: none fails */
    bool has_failed;
    size_t bytes_held;
} ration;

static void *allocate(void *context, size_t size)
{
    ration *memory = context;
    if (memory->until_failure && --memory->until_failure == 0) {
        memory->has_failed = true;
        return NULL;
    }
    memory->bytes_held += size;
    return malloc(size ? size : 1);
}

static void release(void *context, void *block, size_t size)
{
    ration *memory = context;
    memory->bytes_held -= size;
    free(block);
}

/* Large enough for hash tables, remembered calls and probes. */
static page busy_model(void)
{
    enum { MEMBERS = 600, LINKS = 200, SPACES = 8 };
    page text = {0};
    page_printf(&text, "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');"
                       "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('EVALUATION'));ENDSEC;"
                       "DATA;#1=NOTE('a',('x'));#2=NOTE('a',('y'));#3=NOTE('b',('x','x'));"
                       "#4=LINK(#4,$);#5=CLUB((#1000");
    for (int i = 1; i < MEMBERS; i++)
        page_printf(&text, ",#%d", 1000 + i);
    page_printf(&text, "));");
    for (int i = 0; i < MEMBERS; i++)
        page_printf(&text, "#%d=MEMBER(%d,#5);", 1000 + i, i);
    for (int i = 0; i < LINKS; i++)
        page_printf(&text, "#%d=BEAD(#%d,0);", 2000 + i, 2000 + (i + 1) % LINKS);
    page_printf(&text, "#6=COMPARISON(#2000,#2001);#7=THING(());");
    for (int i = 0; i < SPACES; i++)
        page_printf(&text, "#%d=SPACE();#%d=SCENE(#%d,(#7));", 3000 + i, 4000 + i, 3000 + i);
    page_printf(&text, "ENDSEC;END-ISO-10303-21;");
    return text;
}

/* Validation either fails for memory, or gives every finding. */
static page validate_on_ration(const page *text, ration *memory, size_t failing)
{
    xp_allocator allocator = {allocate, release, memory};
    xp_read_options reading = {.schema = &evaluation_schema, .threads = 1, .allocator = &allocator};
    xp_model *model = xp_read_memory(text->bytes, text->length, &reading, NULL);
    assert_non_null(model);

    page found = {0};
    xp_validate_options options = {.on_finding = note_finding, .context = &found, .threads = 1};
    memory->until_failure = failing;
    xp_status status = xp_validate(model, &options, NULL, NULL);
    if (status != XP_OK) {
        assert_int_equal(status, XP_OUT_OF_MEMORY);
        assert_true(memory->has_failed);
        assert_null(found.bytes);
        /* What failed has left nothing half built in the model. */
        assert_ok(xp_validate(model, &options, NULL, NULL));
    }
    xp_free(model);
    assert_int_equal(memory->bytes_held, 0);
    return found;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    page text = busy_model();
    page expected = validate_on_ration(&text, &(ration){0}, 0);
    static const char *const rules[] = {"note.typed",        "note.used",           "note.tagged",
                                        "note.by_heading",   "club.as_copies",      "club.distinct",
                                        "comparison.differ", "placed.in_one_space", "undecided"};
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        assert_non_null(strstr(expected.bytes, rules[i]));

    size_t failing = 0;
    for (bool has_failed = true; has_failed;) {
        ration memory = {0};
        page found = validate_on_ration(&text, &memory, ++failing);
        assert_string_equal(found.bytes, expected.bytes);
        free(found.bytes);
        has_failed = memory.has_failed;
    }
    assert_true(failing > 10);
    free(expected.bytes);
    free(text.bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(any_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
