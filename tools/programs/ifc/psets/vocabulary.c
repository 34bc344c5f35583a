/* Finds the entities and attributes that the template checks read. */
#include "ifc/psets/vocabulary.h"

static xp_id attribute(const xp_schema *schema, const char *entity, const char *name)
{
    xp_id type = xp_type_named(schema, entity);
    return type && name ? xp_attribute_named(schema, type, name) : 0;
}

static ifc_set_words set_words(const xp_schema *schema, const char *entity, const char *members,
                               const char *owner)
{
    return (ifc_set_words){.entity = xp_type_named(schema, entity),
                           .name = attribute(schema, entity, "Name"),
                           .members = attribute(schema, entity, members),
                           .owner = attribute(schema, entity, owner)};
}

ifc_vocabulary ifc_vocabulary_of(const xp_schema *schema)
{
    ifc_vocabulary words = {
        .schema = schema,
        .sets = {[IFC_PROPERTY_SET] = set_words(schema, "IfcPropertySet", "HasProperties", NULL),
                 [IFC_QUANTITY_SET] = set_words(schema, "IfcElementQuantity", "Quantities", NULL),
                 [IFC_MATERIAL_PROPERTIES] =
                     set_words(schema, "IfcMaterialProperties", "Properties", "Material"),
                 [IFC_PROFILE_PROPERTIES] =
                     set_words(schema, "IfcProfileProperties", "Properties", "ProfileDefinition")},
        .property = xp_type_named(schema, "IfcProperty"),
        .property_name = attribute(schema, "IfcProperty", "Name"),
        .quantity_name = attribute(schema, "IfcPhysicalQuantity", "Name"),
        .method_of_measurement = attribute(schema, "IfcElementQuantity", "MethodOfMeasurement"),
        .defines_by_properties = xp_type_named(schema, "IfcRelDefinesByProperties"),
        .related_objects = attribute(schema, "IfcRelDefinesByProperties", "RelatedObjects"),
        .relating_definition =
            attribute(schema, "IfcRelDefinesByProperties", "RelatingPropertyDefinition"),
        .type_object = xp_type_named(schema, "IfcTypeObject"),
        .has_property_sets = attribute(schema, "IfcTypeObject", "HasPropertySets"),
        .typed_by = attribute(schema, "IfcObject", "IsTypedBy"),
        .relating_type = attribute(schema, "IfcRelDefinesByType", "RelatingType"),
        .performance_history = xp_type_named(schema, "IfcPerformanceHistory"),
        .controls = attribute(schema, "IfcControl", "Controls"),
        .controlled_objects = attribute(schema, "IfcRelAssigns", "RelatedObjects"),
    };

    /* IFC2X3 has one inverse for an object's type and its sets. */
    if (!words.typed_by)
        words.typed_by = attribute(schema, "IfcObject", "IsDefinedBy");
    /* There, too, a material's and a profile's properties are attributes, with no templates. */
    for (ifc_set_words *set = words.sets; set < words.sets + IFC_SET_KIND_COUNT; set++)
        if (!set->members)
            set->entity = 0;

    for (int kind = IFC_ANY_MEMBER + 1; kind < IFC_MEMBER_KIND_COUNT; kind++) {
        const ifc_member_kind_names *names = &ifc_member_kinds[kind];
        words.members[kind].entity = xp_type_named(schema, names->entity);
        for (size_t i = 0; i < IFC_MAX_VALUE_ATTRIBUTES; i++)
            words.members[kind].values[i] =
                attribute(schema, names->entity, names->value_attributes[i]);
    }
    return words;
}

ifc_set_kind ifc_set_kind_of(const ifc_vocabulary *words, const xp_instance *instance)
{
    int kind = 0;
    while (kind < IFC_SET_KIND_COUNT && !xp_is_a(instance, words->sets[kind].entity))
        kind++;
    return (ifc_set_kind)kind;
}

const char *ifc_member_name(const ifc_vocabulary *words, const xp_instance *member)
{
    bool is_property = xp_is_a(member, words->property);
    return xp_text_of(xp_get(member, is_property ? words->property_name : words->quantity_name));
}
