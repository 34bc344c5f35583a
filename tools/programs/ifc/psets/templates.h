/* The official property and quantity set templates, as the tables that tabulate/ writes.
 *
 * Their ids are those of the schema that they were made for. A list without a count ends with a
 * zeroed entry. */
#ifndef IFC_PSETS_TEMPLATES_H
#define IFC_PSETS_TEMPLATES_H

#include "expressc.h"
#include "system/affixes.h"

/* What holds a property's or a quantity's value. */
typedef enum ifc_member_kind {
    IFC_ANY_MEMBER,
    IFC_SINGLE_VALUE,
    IFC_ENUMERATED_VALUE,
    IFC_BOUNDED_VALUE,
    IFC_LIST_VALUE,
    IFC_TABLE_VALUE,
    IFC_REFERENCE_VALUE,
    IFC_COMPLEX_PROPERTY,
    IFC_LENGTH_QUANTITY,
    IFC_AREA_QUANTITY,
    IFC_VOLUME_QUANTITY,
    IFC_COUNT_QUANTITY,
    IFC_WEIGHT_QUANTITY,
    IFC_TIME_QUANTITY,
    IFC_NUMBER_QUANTITY,
    IFC_COMPLEX_QUANTITY,
    IFC_MEMBER_KIND_COUNT
} ifc_member_kind;

enum { IFC_MAX_VALUE_ATTRIBUTES = 3 };

typedef struct ifc_member_kind_names {
    const char *template_type; /* "P_SINGLEVALUE" */
    const char *entity;
    const char *word; /* for people */
    const char *value_attributes[IFC_MAX_VALUE_ATTRIBUTES];
} ifc_member_kind_names;

extern const ifc_member_kind_names ifc_member_kinds[IFC_MEMBER_KIND_COUNT];

/* A property or a quantity. */
typedef struct ifc_member_template {
    const char *name;
    ifc_member_kind kind;
    xp_id type;                      /* of its values; 0 for any */
    xp_id defined_type;              /* of a table's second column */
    const char *const *choices;      /* of an enumerated value; NULL for any */
    const char *const *more_choices; /* allowed, though the template lacks them; or NULL */
    const struct ifc_member_template *members; /* of a complex one */
} ifc_member_template;

/* Something that a set applies to. */
typedef struct ifc_target {
    xp_id entity;
    bool free_text; /* `predefined_type` is no item, so only an ObjectType can say it */
    const char *predefined_type; /* NULL for any */
} ifc_target;

typedef enum ifc_driver {
    IFC_ANY_DRIVER,
    IFC_TYPE_DRIVEN,        /* on a type object only */
    IFC_OCCURRENCE_DRIVEN,  /* never on one */
    IFC_PERFORMANCE_DRIVEN, /* on an occurrence, or on its IfcPerformanceHistory */
} ifc_driver;

static inline bool ifc_driver_admits(ifc_driver driver, bool is_type_object)
{
    return driver == IFC_ANY_DRIVER || is_type_object == (driver == IFC_TYPE_DRIVEN);
}

typedef struct ifc_set_template {
    const char *name;
    ifc_driver driver;
    const ifc_target *targets; /* type objects too */
    const ifc_member_template *members;
} ifc_set_template;

typedef struct ifc_templates {
    const xp_schema *schema;
    const char *file;             /* the official file's name */
    const ifc_set_template *sets; /* sorted by name; NULL if the build lacked the file */
    size_t count;
} ifc_templates;

#define IFC_PROPERTY_SET_PREFIX "Pset_"
#define IFC_QUANTITY_SET_PREFIX "Qto_"

/* Both return NULL if there is none of exactly that name. */
const ifc_set_template *ifc_find_set(const ifc_templates *templates, const char *name);
const ifc_member_template *ifc_find_member(const ifc_member_template *members, const char *name);

#endif
