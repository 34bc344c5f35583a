/* libFuzzer's entry for models, as STEP physical files or XML: reads and validates the input, then
 * reads it as a stream in small segments, which must give the same findings. */
#include <stdlib.h>

#include "depot.h"
#include "reader/5_sections/reading.h"
#include "sampler.h"
#include "substructure.h"
#include "support/writer.h"

typedef struct fuzz_source {
    const uint8_t *bytes;
    size_t size;
} fuzz_source;

static ptrdiff_t give_bytes(void *context, void *buffer, size_t size)
{
    fuzz_source *source = context;
    size = size < source->size ? size : source->size;
    memcpy(buffer, source->bytes, size);
    source->bytes += size;
    source->size -= size;
    return (ptrdiff_t)size;
}

static void digest_text(uint64_t *digest, const char *text)
{
    for (; *text; text++)
        *digest = *digest * 1000003 + (uint8_t)*text;
}

static void digest_evidence(void *context, const char *expression, xp_value value)
{
    digest_text(context, expression);
    *(uint64_t *)context += value.kind;
}

static void digest_finding(void *context, const xp_finding *finding)
{
    digest_text(context, finding->message);
    *(uint64_t *)context += finding->line << 32 | finding->column;
    xp_finding_evidence(finding, digest_evidence, context);
}

static bool collect(void *text, const void *bytes, size_t size)
{
    writer_bytes(text, bytes, size);
    return true;
}

/* What can be written as XML reads back as a model that gives the same XML. */
static void write_twice(const xp_model *model)
{
    text_writer first = {0}, second = {0};
    if (xp_write_xml_stream(model, collect, &first, NULL, NULL) == XP_OK) {
        xp_read_options options = {.schema = xp_schema_of(model), .threads = 1};
        xp_model *copy = xp_read_memory(first.bytes, first.length, &options, NULL);
        if (xp_write_xml_stream(copy, collect, &second, &(xp_xml_options){.lossy = true}, NULL) !=
                XP_OK ||
            strcmp(writer_string(&first), writer_string(&second)) != 0)
            abort();
        xp_free(copy);
    }
    writer_free(&first);
    writer_free(&second);
}

static uint64_t digest_of(xp_model *model, const xp_error *error)
{
    uint64_t digest = 0;
    if (!model) {
        digest_text(&digest, error->message);
        return digest;
    }
    xp_validate_options options = {.on_finding = digest_finding, .context = &digest, .threads = 1};
    if (xp_validate(model, &options, NULL, NULL) != XP_OK)
        abort();
    digest += xp_instance_count(model);
    write_twice(model);
    xp_free(model);
    return digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const xp_schema *const schemas[] = {&sampler_schema, &substructure_schema, &depot_schema, NULL};
    xp_read_options options = {.schemas = schemas, .threads = 1};
    xp_error error;
    uint64_t whole = digest_of(xp_read_memory(bytes, size, &options, &error), &error);

    fuzz_source source = {bytes, size};
    xp_input input = {.source = give_bytes, .context = &source};
    xp_read_tuning tuning = {
        .segment_size = 20 + size % 200, .window_step = 1 + size % 997, .portable_scanning = true};
    if (digest_of(xp_read_input(&input, &options, tuning, &error), &error) != whole)
        abort();
    return 0;
}
