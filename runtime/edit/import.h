/* Copies a caller's value into a model, in the form that the reader would have given it. */
#ifndef XP_EDIT_IMPORT_H
#define XP_EDIT_IMPORT_H

#include "model/model.h"

typedef struct xp_import {
    xp_model *model;
    const xp_shape *shape; /* with `attribute`, for messages */
    xp_id attribute;
    xp_error *error;
    unsigned depth;
} xp_import;

/* Finds the slot of an attribute that may be set, and stores its first declaration in `import`. */
const xp_slot *xp_slot_to_set(xp_import *import, xp_id attribute);

/* Replaces the value with its copy, if it is of the type. */
xp_status xp_import_value(xp_import *import, xp_id id, xp_value *value);
xp_status xp_import_element(xp_import *import, xp_id aggregate, xp_value *value);
xp_status xp_import_field(xp_import *import, const xp_slot *slot, xp_value *value);

/* An empty aggregate of the type with room for `room` elements; unset if memory runs out. */
xp_value xp_new_aggregate(xp_model *model, xp_id id, size_t room);

/* Fails with "Entity.Attribute: " and the reason. */
xp_status xp_refuse_import(const xp_import *import, const char *format, ...) XP_PRINTF(2, 3);

#endif
