/* Writes the tables that runtime/model/schema/xml_mapping.h describes. */
#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/names.h"
#include "emit/5_tables/tables.h"

static const char *write_forms(tables *file)
{
    static const char *const forms[] = {
        [XP_XML_ATTRIBUTE] = "ATTRIBUTE", [XP_XML_TEXT] = "TEXT",
        [XP_XML_INSTANCE] = "INSTANCE",   [XP_XML_INSTANCES] = "INSTANCES",
        [XP_XML_CONTAINER] = "CONTAINER", [XP_XML_ROWS] = "ROWS"};
    emitter *out = file->out;
    size_t count = out->program->attributes.count;
    const char *name = claim_name(out, "xml_forms", NULL);
    text_format(&file->content, "\nstatic const uint8_t %s[%zu] = {\n    XP_XML_OMITTED,\n", name,
                count + 1);
    for (size_t i = 0; i < count; i++)
        if (out->xml->forms[i])
            text_format(&file->content, "    [%s] = XP_XML_%s,\n", out->attributes[i].id,
                        forms[out->xml->forms[i]]);
    text_add(&file->content, "};\n");
    return name;
}

void write_xml_mapping(tables *file)
{
    emitter *out = file->out;
    arena *memory = out->memory;
    const xml_config *config = &out->xml->config;
    text as_text = {.memory = memory}, gaps = {.memory = memory};
    for (size_t i = 0; i < out->program->types.count; i++) {
        const ir_type *type = out->program->types.items[i];
        ir_attributes lost = out->xml->entities[i].gaps;
        if (ir_is_aggregate(type) && is_xml_text(out->xml, type))
            text_format(&as_text, "        %s,\n", type_id(out, type));
        for (size_t k = 0; k < lost.count; k++)
            text_format(&gaps, "        {%s, %s},\n", type_id(out, type),
                        out->attributes[lost.items[k]->number].id);
    }
    const char *forms = write_forms(file), *name = claim_name(out, "xml", NULL);
    text_format(
        &file->content,
        "\nstatic const xp_xml_mapping %s = {\n    .read = xp_read_xml,\n    .name_space = %s,\n"
        "    .common_prefix = \"%s\",\n    .root = %s,\n    .forms = %s,\n"
        "    .as_text = (const xp_id[]){\n%s        0},\n"
        "    .gaps = (const xp_xml_gap[]){\n%s        {0, 0}},\n};\n",
        name, c_string(memory, config->name_space), config->root ? config->prefix : "ex",
        config->root ? c_string(memory, config->root) : "NULL", forms, text_string(&as_text),
        text_string(&gaps));
    SCHEMA_FIELD(file, ".xml = &%s", name);
}
