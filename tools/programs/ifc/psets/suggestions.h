/* Suggests the standard name for a wrong one. */
#ifndef IFC_PSETS_SUGGESTIONS_H
#define IFC_PSETS_SUGGESTIONS_H

#include "ifc/psets/templates.h"

enum { IFC_REMEMBERED_NAMES = 1024 };

/* Each may be NULL. */
typedef struct ifc_suggestion {
    const char *likely; /* the wrong name could be a slip for it */
    /* What release 0.1.0 suggested, however far-fetched. It is part of users' fingerprints. */
    const char *fingerprinted;
} ifc_suggestion;

/* An exporter repeats its wrong names on every object, so each search is remembered. Starts zeroed,
 * and keeps pointers to the names. */
typedef struct ifc_suggestions {
    struct ifc_search {
        const char *wrong;
        const void *among;
        ifc_suggestion found;
    } known[IFC_REMEMBERED_NAMES];
} ifc_suggestions;

/* Among the sets that start with `prefix`. */
ifc_suggestion ifc_suggest_set(ifc_suggestions *memory, const ifc_templates *templates,
                               const char *prefix, const char *wrong);
ifc_suggestion ifc_suggest_member(ifc_suggestions *memory, const ifc_member_template *members,
                                  const char *wrong);

#endif
