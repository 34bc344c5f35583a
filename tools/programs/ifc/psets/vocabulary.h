/* The ids of the entities and attributes that the template checks read.
 *
 * They are found by name, so that any revision of IFC serves. What a schema lacks is 0, of which no
 * instance is and for which every value is unset. */
#ifndef IFC_PSETS_VOCABULARY_H
#define IFC_PSETS_VOCABULARY_H

#include "ifc/psets/templates.h"

typedef enum ifc_set_kind {
    IFC_PROPERTY_SET,
    IFC_QUANTITY_SET,
    IFC_MATERIAL_PROPERTIES,
    IFC_PROFILE_PROPERTIES,
    IFC_SET_KIND_COUNT
} ifc_set_kind;

typedef struct ifc_set_words {
    xp_id entity;
    xp_id name, members;
    xp_id owner; /* the material or the profile */
} ifc_set_words;

typedef struct ifc_member_words {
    xp_id entity;
    xp_id values[IFC_MAX_VALUE_ATTRIBUTES];
} ifc_member_words;

typedef struct ifc_vocabulary {
    const xp_schema *schema;
    ifc_set_words sets[IFC_SET_KIND_COUNT];
    ifc_member_words members[IFC_MEMBER_KIND_COUNT];
    xp_id property, property_name, quantity_name, method_of_measurement;
    xp_id defines_by_properties, related_objects, relating_definition;
    xp_id type_object, has_property_sets;
    xp_id typed_by, relating_type;
    xp_id performance_history, controls, controlled_objects;
} ifc_vocabulary;

ifc_vocabulary ifc_vocabulary_of(const xp_schema *schema);

/* IFC_SET_KIND_COUNT for an instance that is no set with a template, such as a door's lining. */
ifc_set_kind ifc_set_kind_of(const ifc_vocabulary *words, const xp_instance *instance);

/* Of a property or a quantity; NULL if it has none. */
const char *ifc_member_name(const ifc_vocabulary *words, const xp_instance *member);

#endif
