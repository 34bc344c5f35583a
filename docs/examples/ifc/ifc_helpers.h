/* What most IFC programs need beside the generated code. Copy this file and ifc_helpers.c into
 * yours. They find attributes by name, so they serve IFC2X3, IFC4 and IFC 4.3 under any prefix.
 *
 * Each takes NULL for an instance, and gives NULL, an unset value or NaN where there is no answer.
 */
#ifndef IFC_HELPERS_H
#define IFC_HELPERS_H

#include "expressc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- GlobalIds: `.GlobalId = ifc_new_global_id().text` lasts until the end of the statement ----
 */

typedef struct ifc_global_id {
    char text[23];
} ifc_global_id;

/* That of a random UUID. The text is empty, which validation reports, if the system gives no random
 * bytes. */
ifc_global_id ifc_new_global_id(void);
/* For an object that must keep its GlobalId from one export to the next. */
ifc_global_id ifc_global_id_of(const uint8_t uuid[16]);

/* ---- Objects ---- */

const xp_instance *ifc_type_of(const xp_instance *object);
/* The nearest spatial element around an object. A part is where its whole is, and an opening where
 * its wall is. */
const xp_instance *ifc_container_of(const xp_instance *object);

/* ---- Properties and quantities ---- */

/* The property and quantity sets of an object or a type: its own, and then those of its type. NULL
 * past the last. */
const xp_instance *ifc_property_set_at(const xp_instance *object, size_t index);
/* What such a set holds, or a complex property or quantity. */
xp_refs ifc_properties_in(const xp_instance *set);
/* An object's own hides that of its type. `set_name` may be NULL for any set. */
const xp_instance *ifc_property_of(const xp_instance *object, const char *set_name,
                                   const char *name);
/* That of a single value or a quantity, or the list of an enumerated or a list value. */
xp_value ifc_value_of(const xp_instance *property);

/* ---- Units ---- */

/* The project's unit for a UnitType such as "LENGTHUNIT". */
const xp_instance *ifc_project_unit(const xp_model *model, const char *unit_type);
/* The unit of a property's value: its own, or else the project's. */
const xp_instance *ifc_unit_of(const xp_model *model, const xp_instance *property);
/* The size of a unit in metres, kilograms, seconds, radians and so on: 0.001 for millimetres. An
 * offset, such as that of degrees Celsius, is not part of it. */
double ifc_si_factor(const xp_model *model, const xp_instance *unit);

#ifdef __cplusplus
}
#endif

#endif
