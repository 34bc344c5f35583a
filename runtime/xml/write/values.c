/* Values as elements. Where the form of the XML Schema would lose something, another is written. */
#include "model/value_types.h"
#include "xml/write/writer.h"

xp_xml_name xp_xml_type_name(const xp_xml_writer *writer, xp_id type)
{
    const char *name = writer->types[type].name;
    return (xp_xml_name){{name, xp_xml_type_suffix(name)}};
}

static void put_common_name(xp_xml_writer *writer, const char *name)
{
    xp_put_xml_name(writer, (xp_xml_name){{" ", writer->mapping->common_prefix, ":", name}});
}

static void put_numbers(xp_xml_writer *writer, const size_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        xp_put_text(&writer->out, i ? " " : "=\"");
        xp_put_unsigned(&writer->out, numbers[i]);
    }
    xp_put_byte(&writer->out, '"');
}

static bool extends_entity(const xp_schema *schema, xp_id entity, xp_id ancestor)
{
    xp_span own = schema->types[entity].members;
    xp_span above = schema->types[ancestor].members;
    return above.count <= own.count && memcmp(xp_span_ids(schema, own), xp_span_ids(schema, above),
                                              above.count * sizeof(xp_id)) == 0;
}

/* XML Schema has single inheritance, so a reference may have to name a supertype of its target. */
static xp_id entity_to_name(const xp_schema *schema, xp_id declared, const xp_shape *shape)
{
    xp_id first = shape->part_count > 1 ? shape->parts[shape->part_count - 2] : 0;
    bool has_one_line =
        shape->entity && schema->types[first].members.count + 1 == shape->part_count;
    for (size_t i = 0; has_one_line && i < shape->part_count; i++)
        has_one_line = schema->types[shape->parts[i]].members.count == i + 1;
    if (has_one_line)
        return shape->entity;
    xp_id named = schema->types[declared].kind == XP_TYPE_ENTITY ? declared : shape->parts[0];
    for (size_t i = 0; schema->types[declared].kind == XP_TYPE_SELECT && i < shape->part_count; i++)
        if (xp_select_lists(schema, declared, shape->parts[i], false))
            named = shape->parts[i];
    for (size_t i = 0; i < shape->part_count; i++)
        if (extends_entity(schema, shape->parts[i], named))
            named = shape->parts[i];
    return named;
}

static void end_reference(xp_xml_writer *writer, const xp_instance *target)
{
    xp_put_text(&writer->out, " ref=\"i");
    xp_put_unsigned(&writer->out, target->name);
    xp_put_text(&writer->out, "\" xsi:nil=\"true\"/>");
}

/* How the items of an aggregate's rows would stand in one container. */
typedef struct xp_xml_layout {
    size_t levels;
    xp_id item;
    size_t sizes[XP_XML_MOST_LEVELS]; /* of the first row of each level */
    size_t place[XP_XML_MOST_LEVELS];
    bool is_ragged, has_gaps;
} xp_xml_layout;

/* False if a row would vanish. */
static bool measure_rows(xp_xml_layout *layout, xp_value value, size_t level)
{
    layout->is_ragged |= layout->sizes[level] && layout->sizes[level] != value.count;
    layout->sizes[level] = layout->sizes[level] ? layout->sizes[level] : value.count;
    for (size_t i = 0; i < value.count; i++) {
        xp_value element = xp_at(value, i);
        layout->has_gaps |= !element.kind;
        if (level + 1 < layout->levels &&
            (!element.count || !measure_rows(layout, element, level + 1)))
            return false;
    }
    return true;
}

static void put_flat_items(xp_xml_writer *writer, xp_xml_layout *layout, xp_id type, xp_value value,
                           size_t level)
{
    bool has_places = layout->is_ragged || layout->has_gaps || !writer->mapping->root;
    xp_check_xml_bounds(writer, type, value);
    for (size_t i = 0; i < value.count; i++) {
        xp_value element = xp_at(value, i);
        layout->place[level] = i;
        if (level + 1 < layout->levels)
            put_flat_items(writer, layout, writer->types[type].element, element, level + 1);
        else if (element.kind)
            xp_put_xml_item(writer, layout->item, element, has_places ? layout->place : NULL,
                            layout->levels);
    }
}

/* Readers of the old dialect tell an aggregate by it. */
static void put_aggregate_kind(xp_xml_writer *writer, const xp_type *type)
{
    static const char *const kinds[] = {"=\"list", "=\"set", "=\"bag", "=\"array"};
    put_common_name(writer, "cType");
    xp_put_text(&writer->out, kinds[xp_kind_of_aggregate(type) - XP_LIST]);
    xp_put_text(&writer->out, type->flags & XP_OPTIONAL_ELEMENTS ? "-optional" : "");
    xp_put_text(&writer->out,
                type->flags & XP_UNIQUE_ELEMENTS && type->kind != XP_TYPE_SET ? "-unique\"" : "\"");
}

/* From the middle of the start tag. */
static void put_aggregate_content(xp_xml_writer *writer, xp_id type, xp_value value)
{
    const xp_type *types = writer->types;
    xp_id element = types[type].element ? types[type].element : XP_TYPE_GENERIC;
    xp_xml_layout layout = {.levels = 1, .item = element};
    for (; types[layout.item].element && !types[layout.item].name; layout.levels++)
        layout.item = types[layout.item].element;
    bool may_have_gaps = layout.levels == 1 && types[type].flags & XP_OPTIONAL_ELEMENTS &&
                         value.count <= XP_XML_MOST_GAPS;
    bool is_flat = layout.levels <= XP_XML_MOST_LEVELS && measure_rows(&layout, value, 0) &&
                   (!layout.has_gaps || may_have_gaps);
    if (!writer->mapping->root && layout.levels == 1 && types[type].element)
        put_aggregate_kind(writer, &types[type]);
    if (is_flat && (may_have_gaps || (layout.levels > 1 && value.count && !layout.is_ragged))) {
        put_common_name(writer, "arraySize");
        put_numbers(writer, layout.sizes, layout.levels);
    }
    xp_put_byte(&writer->out, '>');
    if (is_flat) {
        put_flat_items(writer, &layout, type, value, 0);
        return;
    }
    xp_xml_warn(writer, "it has %s, which a flat container cannot show",
                layout.has_gaps                      ? "unset elements"
                : layout.levels > XP_XML_MOST_LEVELS ? "over three levels"
                                                     : "an empty row");
    for (size_t i = 0; i < value.count; i++)
        xp_put_xml_item(writer, element, xp_at(value, i), NULL, 0);
}

static xp_xml_name wrapper_name_of(const xp_xml_writer *writer, xp_id id)
{
    static const char *const simple[XP_FIRST_NAMED_TYPE] = {
        [XP_TYPE_INTEGER] = "long",       [XP_TYPE_REAL] = "double",
        [XP_TYPE_NUMBER] = "double",      [XP_TYPE_BOOLEAN] = "boolean",
        [XP_TYPE_LOGICAL] = "logical",    [XP_TYPE_STRING] = "string",
        [XP_TYPE_BINARY] = "hexBinary",   [XP_TYPE_GENERIC] = "item",
        [XP_TYPE_GENERIC_ENTITY] = "item"};
    const xp_type *type = &writer->types[id];
    bool is_old = !writer->mapping->root;
    if (id < XP_FIRST_NAMED_TYPE || !type->name)
        return type->element ? (xp_xml_name){{"Seq-wrapper"}}
                             : (xp_xml_name){{is_old ? "ex:" : "", simple[type->kind], "-wrapper"}};
    xp_xml_name name = xp_xml_type_name(writer, id);
    name.parts[2] = is_old || type->kind == XP_TYPE_ENTITY ? NULL : "-wrapper";
    return name;
}

static void put_rows_of_words(xp_xml_writer *writer, xp_id type, xp_value value)
{
    xp_id row = writer->types[type].element;
    xp_id item = writer->types[row].element;
    xp_xml_name name = wrapper_name_of(writer, item);
    bool is_named = item >= XP_FIRST_NAMED_TYPE && writer->types[item].name;
    name = (xp_xml_name){{"Seq-",
                          is_named                                     ? name.parts[0]
                          : writer->types[item].kind == XP_TYPE_STRING ? "normalizedString"
                                                                       : name.parts[1],
                          is_named ? name.parts[1] : "", "-wrapper"}};
    xp_put_byte(&writer->out, '>');
    if (!value.count)
        xp_xml_warn(writer, "it has no rows");
    for (size_t i = 0; i < value.count; i++)
        xp_put_xml_element(writer, name, XP_XML_TEXT, row, xp_at(value, i));
}

/* From the middle of the start tag to the end of the element. */
static void finish_xml_element(xp_xml_writer *writer, xp_xml_name name, xp_xml_form form,
                               xp_id type, xp_value value)
{
    if (!value.kind) {
        xp_xml_warn(writer, "it has unset elements");
        xp_put_text(&writer->out, " xsi:nil=\"true\"/>");
        return;
    }
    if (form == XP_XML_TEXT && xp_is_aggregate(value) && !xp_fits_in_words(writer, type, value)) {
        xp_xml_warn(writer, XP_XML_NO_WORDS);
        form = XP_XML_CONTAINER;
    }
    unsigned padding = value.kind == XP_BINARY
                           ? (unsigned)(*value.as.text - '0') + (strlen(value.as.text) % 2 ? 0 : 4)
                           : 0;
    if (form == XP_XML_TEXT && padding) {
        xp_put_text(&writer->out, " extraBits");
        put_numbers(writer, &(size_t){padding}, 1);
    }
    writer->depth++;
    if (form == XP_XML_ROWS) {
        put_rows_of_words(writer, type, value);
    } else if (form == XP_XML_CONTAINER && (writer->types[type].element || type == XP_TYPE_LIST)) {
        put_aggregate_content(writer, type, value);
    } else {
        xp_put_byte(&writer->out, '>');
        if (form == XP_XML_TEXT)
            xp_put_words(writer, type, value);
        else
            xp_put_xml_item(writer, type, value, NULL, 0);
    }
    writer->depth--;
    xp_put_end_tag(writer, name, form != XP_XML_TEXT);
}

static xp_id type_of_generic(xp_value value)
{
    static const xp_id types[] = {[XP_UNSET] = XP_TYPE_GENERIC, [XP_INTEGER] = XP_TYPE_INTEGER,
                                  [XP_REAL] = XP_TYPE_REAL,     [XP_LOGICAL] = XP_TYPE_LOGICAL,
                                  [XP_ITEM] = XP_TYPE_GENERIC,  [XP_STRING] = XP_TYPE_STRING,
                                  [XP_BINARY] = XP_TYPE_BINARY};
    return xp_is_aggregate(value) ? XP_TYPE_LIST : types[value.kind];
}

static bool is_list_of_words(const xp_xml_mapping *mapping, xp_id type)
{
    const xp_id *each = mapping->as_text;
    while (*each && *each != type)
        each++;
    return *each;
}

void xp_put_xml_item(xp_xml_writer *writer, xp_id type, xp_value value, const size_t *place,
                     size_t levels)
{
    const xp_schema *schema = writer->out.schema;
    xp_type_kind kind = writer->types[type].kind;
    if (kind == XP_TYPE_SELECT && value.form & XP_SELECTED &&
        !xp_select_lists(schema, type, value.type, false))
        xp_xml_warn(writer, "the select does not list %s", writer->types[value.type].name);
    type = value.kind == XP_REF       ? entity_to_name(schema, type, value.as.instance->shape)
           : value.form & XP_SELECTED ? value.type
           : kind == XP_TYPE_GENERIC  ? type_of_generic(value)
                                      : type;
    xp_xml_name name = wrapper_name_of(writer, type);
    xp_put_start_tag(writer, name);
    if (place) {
        xp_put_text(&writer->out, " pos");
        put_numbers(writer, place, levels);
    }
    if (value.kind == XP_REF)
        end_reference(writer, value.as.instance);
    else
        finish_xml_element(writer, name,
                           xp_is_aggregate(value) && !is_list_of_words(writer->mapping, type)
                               ? XP_XML_CONTAINER
                               : XP_XML_TEXT,
                           type, value);
}

void xp_put_xml_element(xp_xml_writer *writer, xp_xml_name name, xp_xml_form form, xp_id type,
                        xp_value value)
{
    xp_put_start_tag(writer, name);
    if (form != XP_XML_INSTANCE) {
        finish_xml_element(writer, name, form, type, value);
        return;
    }
    xp_id entity = entity_to_name(writer->out.schema, type, value.as.instance->shape);
    if (entity != type) {
        xp_put_text(&writer->out, " xsi:type=\"");
        xp_put_xml_name(writer, xp_xml_type_name(writer, entity));
        xp_put_byte(&writer->out, '"');
    }
    end_reference(writer, value.as.instance);
}
