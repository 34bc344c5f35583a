/* What the tests of editing and writing share. */
#include "workbench.h"

#include <stdio.h>
#include <stdlib.h>

#include "same_models.h"

static page latest;

static page *fresh_page(void)
{
    latest.length = 0;
    page_append(&latest, "", 0);
    return &latest;
}

xp_model *read_text(const xp_schema *schema, const char *text)
{
    xp_error error;
    xp_read_options options = {.schema = schema, .ignore_schema_name = true};
    xp_model *model = xp_read_memory(text, strlen(text), &options, &error);
    if (!model)
        fail_msg("%s", error.message);
    return model;
}

xp_model *read_records(const xp_schema *schema, const char *records)
{
    page *text = fresh_page();
    page_append(text, SAMPLER_START, strlen(SAMPLER_START));
    page_append(text, records, strlen(records));
    page_append(text, SAMPLER_END, strlen(SAMPLER_END));
    return read_text(schema, text->bytes);
}

bool write_to_page(void *text, const void *bytes, size_t size)
{
    page_append(text, bytes, size);
    return true;
}

const char *written(const xp_model *model, const xp_write_options *options)
{
    xp_error error;
    page *text = fresh_page();
    xp_status status = xp_write_stream(model, write_to_page, text, options, &error);
    if (status != XP_OK) {
        assert_int_equal(status, XP_WOULD_LOSE_DATA);
        assert_int_equal(text->length, 0);
        page_printf(text, "refused: %s", error.message);
    }
    return text->bytes;
}

const char *written_records(const xp_model *model, const xp_write_options *options)
{
    const char *start = strstr(written(model, options), "\nDATA;\n");
    if (!start)
        return latest.bytes;
    latest.bytes[latest.length - strlen("ENDSEC;\nEND-ISO-10303-21;\n")] = '\0';
    return start + strlen("\nDATA;\n");
}

void note_finding(void *text, const xp_finding *finding)
{
    if (finding->instance)
        page_printf(text, "#%llu ", (unsigned long long)finding->instance->name);
    page_printf(text, "%s\n", finding->message);
}

const char *findings_of(const xp_model *model)
{
    xp_validate_options options = {.on_finding = note_finding, .context = fresh_page()};
    assert_ok(xp_validate(model, &options, NULL, NULL));
    return latest.bytes;
}

const char *described(const xp_model *model, xp_value value)
{
    char text[400];
    xp_describe_value(model, value, text, sizeof text);
    page_printf(fresh_page(), "%s", text);
    return latest.bytes;
}

void expect_same_after_writing(const xp_model *model)
{
    char where[200];
    xp_model *again = read_text(xp_schema_of(model), written(model, NULL));
    if (!same_models(model, again, true, where, sizeof where))
        fail_msg("%s changed in\n%.3000s", where, latest.bytes);
    xp_totals before;
    xp_totals after;
    assert_ok(xp_validate(model, NULL, &before, NULL));
    assert_ok(xp_validate(again, NULL, &after, NULL));
    assert_int_equal(before.errors, after.errors);
    xp_free(again);
}

static void *take(void *context, size_t size)
{
    budget *spent = context;
    if (++spent->calls == spent->failing_call)
        return NULL;
    spent->taken += size;
    spent->held += size;
    return malloc(size);
}

static void give_back(void *context, void *block, size_t size)
{
    ((budget *)context)->held -= size;
    free(block);
}

xp_allocator allocator_within(budget *spent)
{
    return (xp_allocator){take, give_back, spent};
}
