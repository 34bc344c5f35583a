/* Suggests the standard name for a wrong one. */
#ifndef IFC_SUGGESTIONS_H
#define IFC_SUGGESTIONS_H

#include "ifc/templates.h"

enum { IFC_REMEMBERED_NAMES = 1024 };

/* An exporter repeats its wrong names on every object, so each search is remembered. Starts zeroed,
 * and keeps pointers to the names. */
typedef struct ifc_suggestions {
    struct ifc_suggestion {
        const char *wrong;
        const void *among;
        const char *nearest;
    } known[IFC_REMEMBERED_NAMES];
} ifc_suggestions;

/* The nearest name that starts with `prefix`, however far. NULL if none does. */
const char *ifc_nearest_set(ifc_suggestions *memory, const ifc_templates *templates,
                            const char *prefix, const char *wrong);

/* NULL if none is near. */
const char *ifc_similar_member(ifc_suggestions *memory, const ifc_member_template *members,
                               const char *wrong);

#endif
