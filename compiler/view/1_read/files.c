/* Reads mvdXML files into one model, and joins what they refer to by uuid. */
#include <string.h>

#include "view/1_read/reader.h"

static void read_document(mvd_reader *reader, const xml_element *top)
{
    const xml_element *settings = xml_child(top, "DefaultSettings");
    const xml_element *units = xml_child(settings, "Units");
    reader->precision = settings ? mvd_number(reader, settings, "precision", 0) : 0;
    if (units && !reader->model->units_at.file)
        reader->model->units_at = units->at;
    xml_elements found = mvd_children(reader, top, "Templates", "ConceptTemplate");
    for (size_t i = 0; i < found.count; i++)
        mvd_read_template(reader, found.items[i]);
    found = mvd_children(reader, top, "Views", "ModelView");
    for (size_t i = 0; i < found.count; i++)
        mvd_read_view(reader, found.items[i]);
}

/* Documentation pages show a root or a template by itself. */
static void read_top(mvd_reader *reader, const xml_element *top)
{
    reader->precision = 0;
    if (same_name(top->name, "mvdXML"))
        read_document(reader, top);
    else if (strcmp(top->name, "ModelView") == 0)
        mvd_read_view(reader, top);
    else if (strcmp(top->name, "ConceptRoot") == 0)
        mvd_read_root(reader, top, NULL);
    else if (strcmp(top->name, "ConceptTemplate") == 0)
        mvd_read_template(reader, top);
    else
        report_error(reader->report, "view", top->at,
                     "this is not mvdXML: it starts with <%s>, not with <mvdXML>, <ModelView>, "
                     "<ConceptRoot> or <ConceptTemplate>",
                     top->name);
}

static void link_uuids(mvd_reader *reader)
{
    for (size_t i = 0; i < reader->references.count; i++) {
        mvd_reference *each = reader->references.items[i];
        if (*each->uuid)
            each->target = name_map_find(&reader->model->templates_by_uuid, each->uuid);
    }
    name_map concepts = {0};
    for (size_t i = 0; i < reader->concepts.count; i++)
        name_map_add(reader->memory, &concepts, reader->concepts.items[i]->is.uuid,
                     reader->concepts.items[i]);
    for (size_t i = 0; i < reader->concepts.count; i++) {
        mvd_concept *each = reader->concepts.items[i];
        const mvd_concept *base = name_map_find(&concepts, each->base_uuid);
        each->base = *each->base_uuid && base != each ? base : NULL;
    }
    for (size_t i = 0; i < reader->concepts.count; i++) {
        mvd_concept *each = reader->concepts.items[i];
        const mvd_concept *base = each->base;
        for (int k = 0; base && !each->usage.templates.count && k < MVD_BASE_LIMIT; k++) {
            each->usage.templates = base->usage.templates;
            base = base->base;
        }
    }
}

const mvd_model *mvd_read(diagnostics *report, const source_file *const *files, size_t count)
{
    size_t earlier_errors = report->errors;
    mvd_reader reader = {
        .memory = report->memory, .report = report, .model = NEW(report->memory, mvd_model)};
    for (size_t i = 0; i < count; i++) {
        const xml_element *top = xml_parse(report, files[i]);
        if (top)
            read_top(&reader, top);
    }
    link_uuids(&reader);
    return report->errors == earlier_errors ? reader.model : NULL;
}
