/* The PredefinedType of an entity, in a schema. */
#ifndef IFC_PSETS_PREDEFINED_TYPE_H
#define IFC_PSETS_PREDEFINED_TYPE_H

#include "expressc.h"

/* The enumeration of the entity's PredefinedType, or 0 if it has none. */
xp_id ifc_predefined_types(const xp_schema *schema, xp_id entity);

/* The item of it that `length` bytes name, in any case, or 0. */
int ifc_predefined_item(const xp_schema *schema, xp_id entity, const char *name, size_t length);

#endif
