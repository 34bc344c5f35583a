/* Decides how each attribute and type of a schema stands in XML (ISO 10303-28). */
#include "xsd/mapping.h"

#include "base/name_map.h"
#include "base/text.h"
#include "ir/code.h"

static bool is_simple(const ir_type *type)
{
    return type->kind <= IR_BINARY || type->kind == IR_ENUMERATION;
}

const ir_type *xml_item_type(const ir_type *type)
{
    for (bool is_top = true; ir_is_aggregate(type) && (is_top || !type->name); is_top = false)
        type = type->element;
    return type;
}

bool is_known_bound(const ir_expression *bound)
{
    return bound && bound->operation == IR_INTEGER_LITERAL;
}

static bool has_one_size(const ir_type *type)
{
    return is_known_bound(type->low) && is_known_bound(type->high) &&
           (type->kind == IR_ARRAY ||
            (type->low->integer == type->high->integer && type->low->integer));
}

/* Whether words between spaces give every value of the aggregate back. */
static bool survives_as_words(const ir_type *type)
{
    const ir_type *item = xml_item_type(type);
    for (const ir_type *level = type; level != item; level = level->element)
        if (level->optional_elements || (level != type && !has_one_size(level)))
            return false;
    return item->kind != IR_STRING && item->kind != IR_BINARY;
}

bool is_xml_text(const xml_mapping *mapping, const ir_type *type)
{
    if (!ir_is_aggregate(type))
        return is_simple(type);
    return !mapping->config.is_old_dialect && is_simple(xml_item_type(type)) &&
           (mapping->config.prefers_attributes || survives_as_words(type));
}

static xp_xml_form form_of_inverse(const xml_mapping *mapping, const ir_type *type, xml_wish wish)
{
    if (wish != WISH_ATTRIBUTE_TAG)
        return wish == WISH_DOUBLE_TAG ? XP_XML_CONTAINER : XP_XML_OMITTED;
    bool is_single =
        !ir_is_aggregate(type) || (is_known_bound(type->high) && type->high->integer == 1);
    /* The XML Schemas that were published with their configurations allow only one. */
    return is_single || mapping->config.is_for_schema ? XP_XML_INSTANCE : XP_XML_INSTANCES;
}

static xp_xml_form form_of_aggregate(const xml_mapping *mapping, const ir_type *type, xml_wish wish)
{
    const ir_type *item = xml_item_type(type);
    bool wants_element = wish == WISH_ATTRIBUTE_TAG || wish == WISH_DOUBLE_TAG;
    if (type->name)
        return !is_xml_text(mapping, type) ? XP_XML_CONTAINER
               : wants_element             ? XP_XML_TEXT
                                           : XP_XML_ATTRIBUTE;
    if (mapping->config.is_old_dialect || !is_simple(item) || wish == WISH_DOUBLE_TAG)
        return XP_XML_CONTAINER;
    if (wish == WISH_ATTRIBUTE_TAG)
        return type->element != item && type->element->element == item ? XP_XML_ROWS
                                                                       : XP_XML_CONTAINER;
    return wish == WISH_ATTRIBUTE_CONTENT || is_xml_text(mapping, type) ? XP_XML_ATTRIBUTE
                                                                        : XP_XML_CONTAINER;
}

static xp_xml_form form_of(const xml_mapping *mapping, const ir_attribute *attribute)
{
    const xml_config *config = &mapping->config;
    const ir_type *type = attribute->type;
    xml_wish wish = config->attributes[attribute->number];
    if (attribute->origin != attribute || attribute->kind == IR_DERIVED || wish == WISH_DROP)
        return XP_XML_OMITTED;
    if (attribute->kind == IR_INVERSE)
        return form_of_inverse(mapping, type, wish);
    if (ir_is_aggregate(type))
        return form_of_aggregate(mapping, type, wish);
    if (type->kind == IR_ENTITY && !config->is_old_dialect && wish != WISH_DOUBLE_TAG)
        return XP_XML_INSTANCE;
    if (!is_simple(type))
        return XP_XML_CONTAINER;
    /* A binary needs a place for `extraBits`. */
    bool is_element = config->is_old_dialect || type->kind == IR_BINARY ||
                      wish == WISH_ATTRIBUTE_TAG || wish == WISH_DOUBLE_TAG;
    return is_element ? XP_XML_TEXT : XP_XML_ATTRIBUTE;
}

/* XML Schema has single inheritance, so the attributes of the one must start those of the other. */
bool extends_in_xml(const ir_type *entity, const ir_type *ancestor)
{
    return ancestor->lineage.count <= entity->lineage.count &&
           memcmp(entity->lineage.items, ancestor->lineage.items,
                  ancestor->lineage.count * sizeof(ir_type *)) == 0;
}

/* By the entity or a supertype; for NULL, by any entity. */
static bool is_derived_in(const ir_attribute *attribute, const ir_type *entity)
{
    for (size_t i = 0; i < attribute->redeclarations.count; i++) {
        const ir_attribute *again = attribute->redeclarations.items[i];
        if (again->kind == IR_DERIVED && (!entity || inherits_from(entity, again->owner)))
            return true;
    }
    return false;
}

bool is_required_in_xml(const xml_mapping *mapping, const ir_attribute *attribute)
{
    return attribute->kind == IR_EXPLICIT && !attribute->optional &&
           mapping->forms[attribute->number] != XP_XML_ROWS && !is_derived_in(attribute, NULL);
}

/* A restriction must repeat each element that it keeps, and cannot if its type has no name. */
static bool is_repeated(const xml_mapping *mapping, const ir_attribute *attribute)
{
    xp_xml_form form = mapping->forms[attribute->number];
    bool has_named_type = form == XP_XML_CONTAINER
                              ? attribute->type->name && ir_is_aggregate(attribute->type)
                              : form != XP_XML_ROWS;
    /* Those that were published in the new dialect keep no optional one. */
    return has_named_type && (is_required_in_xml(mapping, attribute) ||
                              !mapping->config.is_for_schema || mapping->config.is_old_dialect);
}

static void inherit_elements(const xml_mapping *mapping, const ir_type *entity, xml_entity *own)
{
    arena *memory = mapping->memory;
    const xml_entity *base = &mapping->entities[own->base->number];
    ir_attributes all = {0}, kept = {0}, gaps = {0};
    bool derives = false, loses_explicit = false;
    for (size_t i = 0; i < base->inherited.count + base->added.count; i++) {
        ir_attribute *each = i < base->inherited.count
                                 ? base->inherited.items[i]
                                 : base->added.items[i - base->inherited.count];
        bool is_derived = is_derived_in(each, entity);
        derives |= is_derived && !is_derived_in(each, own->base);
        if (mapping->forms[each->number] == XP_XML_ATTRIBUTE)
            continue;
        PUSH(memory, all, each);
        if (is_derived)
            continue;
        if (is_repeated(mapping, each)) {
            PUSH(memory, kept, each);
        } else {
            PUSH(memory, gaps, each);
            loses_explicit |= each->kind == IR_EXPLICIT;
        }
    }
    own->is_restricted = derives && !loses_explicit;
    own->inherited = own->is_restricted ? kept : all;
    own->gaps = own->is_restricted ? gaps : (ir_attributes){0};
}

/* Its supertypes are mapped already. */
static void map_entity(const xml_mapping *mapping, const ir_type *entity)
{
    xml_entity *own = &mapping->entities[entity->number];
    own->is_abstract = entity->abstract;
    for (size_t i = 0; i + 1 < entity->lineage.count; i++) {
        const ir_type *above = entity->lineage.items[i];
        if (extends_in_xml(entity, above))
            own->base = above;
        else /* a reference to this entity must then be written as one to that */
            mapping->entities[above->number].is_abstract = false;
    }
    if (own->base)
        inherit_elements(mapping, entity, own);
    for (size_t i = own->base ? own->base->lineage.count : 0; i < entity->lineage.count; i++) {
        ir_attributes declared = entity->lineage.items[i]->attributes;
        for (size_t k = 0; k < declared.count; k++)
            if (mapping->forms[declared.items[k]->number] &&
                !is_derived_in(declared.items[k], entity))
                PUSH(mapping->memory, own->added, declared.items[k]);
    }
}

static void map_entities(const xml_mapping *mapping)
{
    ir_types types = mapping->program->types;
    bool *mapped = NEW_ARRAY(mapping->memory, bool, types.count);
    for (size_t i = 0; i < types.count; i++) {
        for (size_t k = 0; k < types.items[i]->lineage.count; k++) {
            const ir_type *entity = types.items[i]->lineage.items[k];
            if (!mapped[entity->number])
                map_entity(mapping, entity);
            mapped[entity->number] = true;
        }
    }
}

static void keep_type(const xml_mapping *mapping, const ir_type *type)
{
    for (; type; type = type->element)
        if (type->name)
            mapping->config.dropped_types[type->number] = false;
}

/* Dropping a type that is in use would lose values. */
static void keep_used_types(const xml_mapping *mapping)
{
    const ir_program *program = mapping->program;
    for (size_t i = 0; i < program->attributes.count; i++)
        keep_type(mapping, program->attributes.items[i]->type);
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        keep_type(mapping, type->underlying);
        keep_type(mapping, type->element);
        for (size_t k = 0; k < type->members.count; k++)
            keep_type(mapping, type->members.items[k]);
    }
}

/* All declarations share one namespace. */
static bool has_distinct_names(diagnostics *report, const xml_mapping *mapping)
{
    size_t errors = report->errors;
    name_map names = {0};
    for (size_t i = 0; i < mapping->program->types.count; i++) {
        ir_type *type = mapping->program->types.items[i];
        const ir_type *other = name_map_add(mapping->memory, &names, type->name, type);
        if (other)
            add_note(report_error(report, "xml-name", type->name_at,
                                  "two declarations named %s cannot stand in one XML Schema",
                                  type->name),
                     other->name_at, "the other is here");
        else if (mapping->config.root && strcmp(mapping->config.root, type->name) == 0 &&
                 !*xp_xml_type_suffix(type->name))
            report_error(report, "xml-name", type->name_at,
                         "%s is also the name that the configuration gives the root element",
                         type->name);
    }
    return report->errors == errors;
}

static void fill_in_defaults(xml_mapping *mapping, const char *name_space)
{
    xml_config *config = &mapping->config;
    const char *schema = mapping->program->schemas.items[0]->name;
    if (name_space || !config->name_space || !*config->name_space)
        config->name_space =
            name_space ? name_space : arena_format(mapping->memory, "urn:expressc:%s", schema);
    if (!config->prefix)
        config->prefix = lower_case(
            mapping->memory, arena_copy(mapping->memory, schema, strcspn(schema, "_0123456789")));
    if (xp_starts_with(lower_case(mapping->memory, config->prefix), "xml") ||
        xp_is_word_among(config->prefix, (const char *const[]){"xs", "xsi", "ex", NULL}))
        config->prefix = "own";
    config->root = config->is_old_dialect ? NULL
                   : config->root         ? config->root
                                          : XP_XML_DEFAULT_ROOT;
}

const xml_mapping *map_to_xml(diagnostics *report, const ir_program *program,
                              const source_file *config, const char *name_space)
{
    arena *memory = report->memory;
    xml_mapping *mapping = NEW(memory, xml_mapping);
    *mapping = (xml_mapping){.memory = memory,
                             .program = program,
                             .forms = NEW_ARRAY(memory, xp_xml_form, program->attributes.count),
                             .entities = NEW_ARRAY(memory, xml_entity, program->types.count)};
    if (!read_xml_config(report, program, config, &mapping->config))
        return NULL;
    fill_in_defaults(mapping, name_space);
    for (size_t i = 0; i < program->attributes.count; i++)
        mapping->forms[i] = form_of(mapping, program->attributes.items[i]);
    map_entities(mapping);
    keep_used_types(mapping);
    return has_distinct_names(report, mapping) ? mapping : NULL;
}
