/* Decides how each attribute and type of a schema stands in XML (ISO 10303-28). */
#ifndef EXPRESSC_XSD_MAPPING_H
#define EXPRESSC_XSD_MAPPING_H

#include "model/schema/xml_mapping.h"
#include "xsd/config.h"

typedef struct xml_entity {
    const ir_type *base; /* the supertype that it extends in the XML Schema, or NULL */
    bool is_abstract;
    /* An abstract restriction of the base, NAME-temp, takes away what the entity derives. */
    bool is_restricted;
    ir_attributes inherited; /* the elements that it has from its base */
    ir_attributes gaps;      /* the inverses that the restriction loses */
    ir_attributes added;
} xml_entity;

typedef struct xml_mapping {
    arena *memory;
    const ir_program *program;
    xml_config config;    /* with defaults filled in; `root` is NULL in the old dialect */
    xp_xml_form *forms;   /* by the number of an attribute */
    xml_entity *entities; /* by the number of a type */
} xml_mapping;

/* `config` and `name_space` may be NULL. NULL after an error, which is then in `report`. */
const xml_mapping *map_to_xml(diagnostics *report, const ir_program *program,
                              const source_file *config, const char *name_space);

/* Below the aggregates that have no name, but always below the type itself if it is an aggregate.
 */
const ir_type *xml_item_type(const ir_type *type);
/* Whether it is a number, and not `?` or computed. */
bool is_known_bound(const ir_expression *bound);
/* Whether a value of a type is text: a simple one, or an aggregate whose items are words. */
bool is_xml_text(const xml_mapping *mapping, const ir_type *type);
/* Whether an entity is another or extends it in the XML Schema. */
bool extends_in_xml(const ir_type *entity, const ir_type *ancestor);
/* Whether an instance must have the element of an attribute. */
bool is_required_in_xml(const xml_mapping *mapping, const ir_attribute *attribute);

#endif
