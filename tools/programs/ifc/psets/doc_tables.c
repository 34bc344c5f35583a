/* --pset-tables: every set, with the entities that it applies to, for `expressc doc --tables`. */
#include "ifc/psets/doc_tables.h"

#include "ifc/psets/listing.h"
#include "support/json_writer.h"

static void put_page(json_writer *json, const xp_schema *schema, const ifc_set_template *set,
                     xp_id entity)
{
    xp_id from = 0;
    bool is_for_all = false;
    text_writer note = {0};
    for (const ifc_target *target = set->targets; target->entity; target++) {
        if (!xp_type_is_a(schema, entity, target->entity))
            continue;
        if (!from || xp_type_is_a(schema, target->entity, from))
            from = target->entity;
        is_for_all |= !target->predefined_type;
        if (target->predefined_type)
            writer_format(&note, "%s%s", note.length ? ", " : "for ", target->predefined_type);
    }
    if (from) {
        json_open(json, NULL, '{');
        json_put_string(json, "declaration", xp_type_name(schema, entity));
        if (from != entity)
            json_put_string(json, "from", xp_type_name(schema, from));
        if (!is_for_all)
            json_put_written(json, "note", &note);
        json_close(json, '}');
    }
    writer_free(&note);
}

/* The members of a complex one follow it, under a longer name. */
static void put_rows(json_writer *json, const xp_schema *schema, const ifc_member_template *members,
                     const char *prefix)
{
    for (const ifc_member_template *member = members; member->name; member++) {
        text_writer name = {0}, type = {0};
        writer_format(&name, "%s%s%s", prefix, *prefix ? "." : "", member->name);
        json_open(json, NULL, '[');
        json_put_string(json, NULL, writer_string(&name));
        json_put_string(json, NULL, ifc_member_kinds[member->kind].word);
        ifc_write_values(&type, schema, member, "");
        if (type.length || type.error)
            json_put_written(json, NULL, &type);
        json_close(json, ']');
        if (member->members)
            put_rows(json, schema, member->members, writer_string(&name));
        writer_take_error(json->out, &name);
        writer_free(&name);
    }
}

static void put_set(json_writer *json, const xp_schema *schema, const ifc_set_template *set)
{
    xp_id type_object = xp_type_named(schema, "IfcTypeObject"), entity = 0;
    json_open(json, NULL, '{');
    json_put_string(json, "name", set->name);
    json_open(json, "pages", '[');
    for (size_t i = 0; (entity = xp_type_at(schema, i)) != 0; i++)
        if (ifc_driver_admits(set->driver, xp_type_is_a(schema, entity, type_object)))
            put_page(json, schema, set, entity);
    json_close(json, ']');
    json_open(json, "rows", '[');
    put_rows(json, schema, set->members, "");
    json_close(json, ']');
    json_close(json, '}');
}

static void put_section(json_writer *json, const ifc_templates *templates, bool of_quantities)
{
    json_open(json, NULL, '{');
    json_put_string(json, "title", of_quantities ? "Quantity sets" : "Property sets");
    json_open(json, "columns", '[');
    json_put_string(json, NULL, of_quantities ? "Quantity" : "Property");
    json_put_string(json, NULL, "Kind");
    if (!of_quantities)
        json_put_string(json, NULL, "Values");
    json_close(json, ']');
    json_open_lines(json, "tables", '[');
    for (size_t i = 0; i < templates->count; i++)
        if (xp_starts_with(templates->sets[i].name, IFC_QUANTITY_SET_PREFIX) == of_quantities)
            put_set(json, templates->schema, &templates->sets[i]);
    json_close(json, ']');
    json_close(json, '}');
}

void ifc_write_doc_tables(const ifc_templates *templates, text_writer *out)
{
    json_writer json = {.out = out, .compact = true};
    json_open(&json, NULL, '{');
    json_put_count(&json, "format", 1);
    json_open_lines(&json, "sections", '[');
    put_section(&json, templates, false);
    put_section(&json, templates, true);
    json_close(&json, ']');
    json_close(&json, '}');
}
