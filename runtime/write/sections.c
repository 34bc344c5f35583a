/* Writes a model's sections, and merges in the texts that the reader kept. */
#include "model/value.h"
#include "reader/5_sections/header.h"
#include "system/error.h"
#include "write/losses.h"
#include "write/writer.h"

static void put_kept(xp_writer *writer, const xp_kept_text *kept)
{
    size_t length = kept->length;
    while (length && (uint8_t)kept->text[length - 1] <= ' ')
        length--;
    xp_put_bytes(writer, kept->text, length);
    xp_put_byte(writer, '\n');
}

/* The first of its kind from `kept` on that is written as it came, or NULL. */
static const xp_kept_text *next_kept(const xp_writer *writer, const xp_kept_text *kept,
                                     xp_kept_kind kind)
{
    while (kept && (kept->kind != kind || !xp_is_written_as_kept(writer->model, kept)))
        kept = kept->next;
    return kept;
}

/* Before edition 3, a level that ends in ";2" says that every instance with a supertype is in the
 * external mapping (ISO 10303-21, 8.2.1). We write the internal one wherever it can be used. */
static const xp_instance *with_true_level(xp_writer *writer, const xp_instance *description)
{
    const char *level = xp_text_of(xp_header_value(description, 1));
    if (!level || (strcmp(level, "2;2") != 0 && strcmp(level, "3;2") != 0))
        return description;
    const xp_shape *shape = description->shape;
    char *copy = xp_arena_take(&writer->storage, shape->size);
    if (!copy) {
        writer->status = XP_OUT_OF_MEMORY;
        return description;
    }
    memcpy(copy, description, shape->size);
    xp_store(copy + shape->slots[1].offset, XP_AS_STRING, xp_string(*level == '2' ? "2;1" : "3;1"));
    return (const xp_instance *)(void *)copy;
}

/* One that an edit added is the last in the model, but the three that are required come first. */
static void put_header_entities(xp_writer *writer, xp_id wanted)
{
    const xp_model *header = writer->model->header;
    const xp_kept_text *kept = next_kept(writer, writer->model->kept, XP_KEPT_HEADER);
    for (size_t i = 0; i < header->count; i++) {
        const xp_instance *instance = xp_indexed(header, i);
        xp_id entity = instance->shape->entity;
        bool is_kept = kept && kept->instance == instance;
        bool is_wanted = wanted ? entity == wanted : !entity || entity > XP_FILE_SCHEMA;
        if (is_wanted && is_kept)
            put_kept(writer, kept);
        else if (is_wanted && entity)
            xp_put_record(writer, entity == XP_FILE_DESCRIPTION ? with_true_level(writer, instance)
                                                                : instance);
        if (is_kept)
            kept = next_kept(writer, kept->next, XP_KEPT_HEADER);
    }
}

static void put_kept_section(xp_writer *writer, xp_kept_kind kind, const char *start,
                             const char *end)
{
    const xp_kept_text *kept = next_kept(writer, writer->model->kept, kind);
    if (!kept)
        return;
    xp_put_text(writer, start);
    for (; kept; kept = next_kept(writer, kept->next, kind))
        put_kept(writer, kept);
    xp_put_text(writer, end);
}

/* Opens the sections that start before an instance, and gives the one after them. */
static const xp_kept_text *open_data_sections(xp_writer *writer, const xp_kept_text *section,
                                              size_t index)
{
    bool is_open = index > 0;
    for (; section && section->name <= index;
         section = next_kept(writer, section->next, XP_KEPT_DATA)) {
        xp_put_text(writer, is_open ? "ENDSEC;\n" : "");
        put_kept(writer, section);
        is_open = true;
    }
    xp_put_text(writer, is_open ? "" : "DATA;\n");
    return section;
}

static void put_data_sections(xp_writer *writer)
{
    const xp_model *model = writer->model;
    const xp_kept_text *record = next_kept(writer, model->kept, XP_KEPT_RECORD);
    const xp_kept_text *section = next_kept(writer, model->kept, XP_KEPT_DATA);
    section = open_data_sections(writer, section, 0);
    for (size_t i = 0; i < model->count && writer->status == XP_OK; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        xp_report_writing(writer, i);
        if (record && record->instance == instance) {
            put_kept(writer, record);
            record = next_kept(writer, record->next, XP_KEPT_RECORD);
        } else if (instance->shape->part_count && !instance->shape->is_omitted) {
            xp_put_byte(writer, '#');
            xp_put_unsigned(writer, instance->name);
            xp_put_byte(writer, '=');
            xp_put_record(writer, instance);
        }
        if (section)
            section = open_data_sections(writer, section, i + 1);
    }
    xp_put_text(writer, "ENDSEC;\n");
    xp_report_writing(writer, model->count);
}

static void put_model(xp_writer *writer)
{
    xp_put_text(writer, "ISO-10303-21;\nHEADER;\n");
    put_header_entities(writer, XP_FILE_DESCRIPTION);
    put_header_entities(writer, XP_FILE_NAME);
    put_header_entities(writer, XP_FILE_SCHEMA);
    put_header_entities(writer, 0);
    xp_put_text(writer, "ENDSEC;\n");
    put_kept_section(writer, XP_KEPT_ANCHOR, "ANCHOR;\n", "ENDSEC;\n");
    put_kept_section(writer, XP_KEPT_REFERENCE, "REFERENCE;\n", "ENDSEC;\n");
    put_data_sections(writer);
    xp_put_text(writer, "END-ISO-10303-21;\n");
    put_kept_section(writer, XP_KEPT_SIGNATURE, "", "");
    xp_flush_output(writer);
}

static bool prepare_writer(xp_writer *writer)
{
    writer->buffer = xp_arena_take(&writer->storage, XP_OUTPUT_SIZE);
    writer->part_orders =
        xp_arena_take_zeroed(&writer->storage, xp_shape_count(writer->model) * sizeof(xp_id *));
    const xp_schema *schema = writer->model->schema;
    writer->has_renamed_selects = xp_has_renamed_selects(schema);
    writer->renamings =
        xp_arena_take_zeroed(&writer->storage, schema->type_count * sizeof(xp_id *));
    return writer->buffer && writer->part_orders && writer->renamings &&
           xp_list_lost_targets(writer);
}

xp_status xp_write_stream(const xp_model *model, xp_sink *sink, void *context,
                          const xp_write_options *options, xp_error *error)
{
    const xp_write_options defaults = {0};
    if (!model || !sink)
        return xp_fail(error, XP_INVALID_ARGUMENT, "writing needs a model and a sink");
    xp_writer writer = {.model = model,
                        .options = options ? options : &defaults,
                        .sink = sink,
                        .context = context,
                        .storage.allocator = &model->allocator};
    if (!writer.options->lossy && xp_refuse_losses(model, error) != XP_OK)
        return XP_WOULD_LOSE_DATA;
    if (prepare_writer(&writer))
        put_model(&writer);
    else
        writer.status = XP_OUT_OF_MEMORY;
    return xp_end_writing(&writer, error);
}

static xp_status write_with(const xp_model *model, xp_sink *sink, void *context,
                            const void *options, xp_error *error)
{
    return xp_write_stream(model, sink, context, options, error);
}

xp_status xp_write_file(const xp_model *model, const char *path, const xp_write_options *options,
                        xp_error *error)
{
    return xp_write_to_path(write_with, model, path, options, error);
}
