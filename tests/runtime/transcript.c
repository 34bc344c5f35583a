/* Reads models of tests/schemas/sampler.exp, and writes down all that the reader made of them. */
#include "runtime/transcript.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/value.h"
#include "sampler.h"

void page_append(page *text, const char *bytes, size_t length)
{
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 1;
        char *moved = realloc(text->bytes, text->capacity);
        if (!moved)
            abort();
        text->bytes = moved;
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void page_printf(page *text, const char *format, ...)
{
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    assert_in_range(length, 0, sizeof line - 1);
    page_append(text, line, (size_t)length);
}

size_t seeded_below(uint64_t *seed, size_t bound)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33) % bound;
}

typedef struct trickle {
    const char *bytes;
    size_t size, piece;
} trickle;

static ptrdiff_t give_piece(void *context, void *buffer, size_t size)
{
    trickle *source = context;
    size = size < source->piece ? size : source->piece;
    size = size < source->size ? size : source->size;
    memcpy(buffer, source->bytes, size);
    source->bytes += size;
    source->size -= size;
    return (ptrdiff_t)size;
}

/* The copy lets a sanitizer see a read past the end, or a pointer into the input. */
xp_model *read_sampler(const char *bytes, size_t size, reading_way way, xp_error *error)
{
    const xp_schema *const schemas[] = {&sampler_schema, NULL};
    xp_read_options options = {
        .schemas = schemas, .threads = way.threads, .allocator = way.allocator};
    char *copy = malloc(size ? size : 1);
    if (!copy)
        abort();
    memcpy(copy, bytes, size);
    trickle source = {copy, size, way.piece};
    xp_input input = way.piece ? (xp_input){.source = give_piece, .context = &source}
                               : (xp_input){.bytes = copy, .size = size};
    xp_model *model = xp_read_input(&input, &options, way.tuning, error);
    free(copy);
    return model;
}

static void write_record(page *out, const xp_instance *instance, unsigned parts)
{
    const xp_shape *shape = instance->shape;
    const xp_model *model = shape->model;
    if (parts & PLACES)
        page_printf(out, "%lu:%lu ", (unsigned long)instance->line,
                    model->columns ? (unsigned long)model->columns[instance->index] : 1);
    page_printf(out, "#%llu=%s(", (unsigned long long)instance->name, shape->name);
    for (size_t i = 0; i < shape->slot_count; i++) {
        const xp_slot *slot = &shape->slots[i];
        char text[2000];
        xp_describe_value(model, xp_load(xp_field(instance, slot->offset), slot->storage), text,
                          sizeof text);
        page_printf(out, "%s%s%s", i ? "," : "", text,
                    xp_is_damaged(instance, slot->attribute) ? "!" : "");
    }
    page_printf(out, ")\n");
}

static void write_finding(page *out, const xp_finding *finding)
{
    static const char *const kinds[] = {"syntax", "header", "structure"};
    page_printf(out, "%llu:%llu %s%s", (unsigned long long)finding->line,
                (unsigned long long)finding->column, kinds[finding->kind],
                finding->severity == XP_WARNING ? " warning" : "");
    if (finding->instance)
        page_printf(out, " #%llu", (unsigned long long)finding->instance->name);
    page_printf(out, ": %s\n", finding->message);
}

static void write_kept(page *out, const xp_kept_text *kept)
{
    static const char *const kinds[] = {"header", "anchor", "reference", "data",  "record",
                                        "stray",  "unread", "signature", "target"};
    page_printf(out, "%s", kinds[kept->kind]);
    if (kept->name)
        page_printf(out, " %llu", (unsigned long long)kept->name);
    page_printf(out, ":");
    page_append(out, kept->text, strlen(kept->text));
    page_printf(out, "\n");
}

char *transcribe(const char *bytes, size_t size, reading_way way, unsigned parts)
{
    page out = {0};
    xp_error error;
    xp_model *model = read_sampler(bytes, size, way, &error);
    page_append(&out, "", 0);
    if (!model) {
        page_printf(&out, "refused: %s", error.message);
        return out.bytes;
    }
    for (size_t i = 0; (parts & RECORDS) && i < model->count; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        assert_int_equal(instance->index, i);
        assert_true(xp_find(model, instance->name)->index <= i);
        write_record(&out, instance, parts);
    }
    assert_false(model->findings.out_of_memory);
    /* The caller's allocator is not to fail here. */
    xp_allocator plain = xp_default_allocator();
    model->findings.texts.allocator = &plain;
    xp_sort_findings(&model->findings);
    model->findings.texts.allocator = &model->allocator;
    for (size_t i = 0; (parts & FINDINGS) && i < model->findings.count; i++)
        write_finding(&out, &model->findings.items[i]);
    for (const xp_kept_text *kept = model->kept; (parts & KEPT) && kept; kept = kept->next)
        write_kept(&out, kept);
    xp_free(model);
    return out.bytes;
}

void expect_transcript(const char *text, unsigned parts, const char *expected)
{
    static const reading_way ways[] = {
        {.threads = 1},
        {.threads = 1, .tuning = {.segment_size = 16, .portable_scanning = true}},
        {.threads = 2, .tuning = {.segment_size = 40}},
        {.threads = 1, .tuning = {.window_step = 1}, .piece = 3},
    };
    /* Records near the end of the input are read on the careful path, so the end is moved away. */
    page padded = {0};
    page_append(&padded, text, strlen(text));
    const char *end = strstr(text, SAMPLER_END);
    if (end && strcmp(end, SAMPLER_END) == 0)
        page_printf(&padded, "/*;%*s*/", XP_OVERREAD, "");
    for (size_t i = 0; i < 2 * sizeof ways / sizeof *ways; i++) {
        char *found =
            transcribe(padded.bytes, i % 2 ? padded.length : strlen(text), ways[i / 2], parts);
        if (strcmp(found, expected) != 0)
            fail_msg("way %d of\n%s\ngave\n%s\ninstead of\n%s", (int)i, text, found, expected);
        free(found);
    }
    free(padded.bytes);
}
