/* The PredefinedType of an entity, in a schema. */
#include "support/posix.h"

#include "ifc/psets/predefined_type.h"

#include <strings.h>

xp_id ifc_predefined_types(const xp_schema *schema, xp_id entity)
{
    xp_id attribute = xp_attribute_named(schema, entity, "PredefinedType");
    return attribute ? xp_about_attribute(schema, attribute).type : 0;
}

int ifc_predefined_item(const xp_schema *schema, xp_id entity, const char *name, size_t length)
{
    xp_id enumeration = ifc_predefined_types(schema, entity);
    int item = 0;
    for (size_t i = 0; enumeration && (item = xp_item_at(schema, enumeration, i)) != 0; i++) {
        const char *item_name = xp_item_name(schema, item);
        if (strncasecmp(item_name, name, length) == 0 && !item_name[length])
            break;
    }
    return item;
}
