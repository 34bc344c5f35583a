/* The public ways to write a model as XML. */
#include "reader/2_values/complaints.h"
#include "system/error.h"
#include "write/losses.h"
#include "xml/write/writer.h"

#define XP_XSI "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\""

/* XML holds what the structs do, and nothing that the reader only kept. */
static xp_status refuse_xml_losses(const xp_model *model, xp_error *error)
{
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next) {
        char excerpt[XP_EXCERPT_SIZE];
        if (kept->kind == XP_KEPT_TARGET && kept->instance && !xp_is_deleted(kept->instance))
            return xp_fail(error, XP_WOULD_LOSE_DATA,
                           "writing XML would lose the faulty reference from #%llu to #%llu",
                           (unsigned long long)kept->instance->name,
                           (unsigned long long)kept->name);
        if (kept->kind != XP_KEPT_UNREAD && kept->kind != XP_KEPT_HEADER && !xp_is_gone(kept))
            return xp_fail(error, XP_WOULD_LOSE_DATA, "writing XML would lose \"%s\", which %s",
                           xp_excerpt(excerpt, kept->text, kept->text + kept->length),
                           kept->kind == XP_KEPT_RECORD || kept->kind == XP_KEPT_STRAY
                               ? "was not wholly understood"
                               : "it has no place for");
    }
    for (size_t i = 0; i < model->count; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        if (instance->shape->part_count &&
            (!instance->name || xp_names_find(model, instance->name) != instance))
            return xp_fail(
                error, XP_WOULD_LOSE_DATA,
                "writing XML would lose the name #%llu on line %lu, which cannot be an id",
                (unsigned long long)instance->name, (unsigned long)instance->line);
    }
    return xp_refuse_losses(model, error);
}

static void put_namespace(xp_xml_writer *writer, const char *colon, const char *prefix)
{
    xp_put_xml_name(writer, (xp_xml_name){{" xmlns", colon, prefix, "=\""}});
    xp_put_xml_string(writer, writer->mapping->name_space);
    xp_put_byte(&writer->out, '"');
}

static void open_population(xp_xml_writer *writer, xp_xml_name name)
{
    xp_put_start_tag(writer, name);
    put_namespace(writer, "", "");
    if (writer->mapping->root) {
        put_namespace(writer, ":", writer->mapping->common_prefix);
        xp_put_text(&writer->out, " " XP_XSI);
    }
    xp_put_xml_name(writer, (xp_xml_name){{" id=\"uos\" express=\"",
                                           xp_schema_name(writer->out.schema), ".exp\">"}});
    writer->depth++;
}

static void put_document(xp_xml_writer *writer)
{
    const xp_model *model = writer->out.model;
    const char *root = writer->mapping->root;
    xp_xml_name population = {{root ? root : "uos"}};
    xp_put_text(&writer->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    if (root) {
        open_population(writer, population);
        xp_put_xml_header(writer);
    } else {
        xp_put_text(&writer->out, "\n<ex:iso_10303_28 xmlns:ex=\"" XP_XML_COMMON_NAMESPACE
                                  "\" " XP_XSI " version=\"2.0\">");
        xp_put_xml_header(writer);
        open_population(writer, population);
    }
    for (size_t i = 0; i < model->count && writer->out.status == XP_OK; i++) {
        xp_report_writing(&writer->out, i);
        if (xp_indexed(model, i)->shape->part_count)
            xp_put_xml_instance(writer, xp_indexed(model, i));
    }
    writer->depth--;
    xp_put_end_tag(writer, population, true);
    xp_put_text(&writer->out, root ? "\n" : "\n</ex:iso_10303_28>\n");
    xp_report_writing(&writer->out, model->count);
    xp_flush_output(&writer->out);
}

static bool take_nothing(void *context, const void *bytes, size_t size)
{
    (void)context, (void)bytes, (void)size;
    return true;
}

/* Without a sink, it is a trial that ends at the first warning. */
static xp_status run_xml_writer(const xp_model *model, xp_sink *sink, void *context,
                                const xp_xml_options *options, xp_error *error)
{
    xp_error refusal = {0};
    xp_write_options plain = {.progress = sink ? options->progress : NULL,
                              .context = options->context};
    xp_xml_writer writer = {.out = {.model = model,
                                    .schema = model->schema,
                                    .options = &plain,
                                    .sink = sink ? sink : take_nothing,
                                    .context = context,
                                    .storage.allocator = &model->allocator},
                            .mapping = model->schema->xml,
                            .types = xp_whole_schema(model->schema)->types,
                            .options = options,
                            .refusal = sink ? NULL : &refusal};
    xp_arena *storage = &writer.out.storage;
    writer.out.buffer = xp_arena_take(storage, XP_OUTPUT_SIZE);
    writer.plans = xp_arena_take_zeroed(storage, xp_shape_count(model) * sizeof *writer.plans);
    writer.marks = xp_arena_take_zeroed(storage, model->count * sizeof *writer.marks);
    writer.out.status =
        writer.out.buffer && writer.plans && writer.marks ? XP_OK : XP_OUT_OF_MEMORY;
    xp_list_carried(&writer);
    if (writer.out.status == XP_OK)
        put_document(&writer);
    xp_release(&model->allocator, writer.carried, writer.carried_capacity, sizeof *writer.carried);
    if (writer.out.status == XP_WOULD_LOSE_DATA) {
        xp_arena_free(storage);
        return xp_fail(error, refusal.status, "%s", refusal.message);
    }
    return xp_end_writing(&writer.out, error);
}

xp_status xp_write_xml_stream(const xp_model *model, xp_sink *sink, void *context,
                              const xp_xml_options *options, xp_error *error)
{
    const xp_xml_options defaults = {0};
    options = options ? options : &defaults;
    if (!model || !sink)
        return xp_fail(error, XP_INVALID_ARGUMENT, "writing needs a model and a sink");
    if (!model->schema->xml)
        return xp_fail(error, XP_INVALID_ARGUMENT, "%s was compiled without --xml",
                       xp_schema_name(model->schema));
    xp_status status = options->lossy ? XP_OK : refuse_xml_losses(model, error);
    if (status == XP_OK && options->strict)
        status = run_xml_writer(model, NULL, NULL, options, error);
    return status == XP_OK ? run_xml_writer(model, sink, context, options, error) : status;
}

static xp_status write_xml_with(const xp_model *model, xp_sink *sink, void *context,
                                const void *options, xp_error *error)
{
    return xp_write_xml_stream(model, sink, context, options, error);
}

xp_status xp_write_xml_file(const xp_model *model, const char *path, const xp_xml_options *options,
                            xp_error *error)
{
    return xp_write_to_path(write_xml_with, model, path, options, error);
}
