/* The runtime's tables for the header say what the compiler makes of express/header.exp. */
#include "header_section.h"
#include "reader/5_sections/header.h"
#include "runtime/transcript.h"

static void expect_same_type(xp_id ours, xp_id compiled)
{
    const xp_type *a = &xp_header_schema.types[ours];
    const xp_type *b = &header_section_schema.types[compiled];
    char text[2][200];
    xp_describe_type(&xp_header_schema, ours, text[0], sizeof text[0]);
    xp_describe_type(&header_section_schema, compiled, text[1], sizeof text[1]);
    assert_string_equal(text[0], text[1]);
    assert_int_equal(a->storage, b->storage);
    assert_int_equal(a->flags, b->flags);
    if (a->element)
        expect_same_type(a->element, b->element);
}

static void every_attribute_is_the_same(void **state)
{
    (void)state;
    assert_int_equal(xp_header_schema.attribute_count, header_section_schema.attribute_count);
    for (int id = XP_FILE_DESCRIPTION; id <= XP_SCHEMA_POPULATION; id++) {
        const xp_type *ours = &xp_header_schema.types[id];
        xp_id row = xp_keyword_type(&header_section_schema, ours->name, strlen(ours->name));
        const xp_type *compiled = &header_section_schema.types[row];
        assert_int_equal(ours->attribute_count, compiled->attribute_count);
        for (size_t i = 0; i < ours->attribute_count; i++) {
            const xp_attribute *a = &xp_header_schema.attributes[ours->first_attribute + i];
            const xp_attribute *b =
                &header_section_schema.attributes[compiled->first_attribute + i];
            assert_string_equal(a->name, b->name);
            assert_int_equal(a->owner, id);
            assert_int_equal(a->optional, b->optional);
            expect_same_type(a->type, b->type);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_attribute_is_the_same)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
