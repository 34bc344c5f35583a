/* --list-psets: the sets that apply to an entity. */
#ifndef IFC_PSETS_LISTING_H
#define IFC_PSETS_LISTING_H

#include "ifc/psets/templates.h"
#include "support/writer.h"

/* `request` is ENTITY or ENTITY/PREDEFINEDTYPE, in any case. False if the schema lacks it. */
bool ifc_list_sets(const ifc_templates *templates, const char *request, text_writer *out,
                   xp_error *error);

/* The types and choices of a property. `lead` parts them from what stands before, if anything does.
 */
void ifc_write_values(text_writer *out, const xp_schema *schema, const ifc_member_template *member,
                      const char *lead);

#endif
