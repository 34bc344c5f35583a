/* What the tabulator knows of one generation of IFC, and of the faults in its templates. */
#ifndef IFC_TABULATE_GENERATION_H
#define IFC_TABULATE_GENERATION_H

#include "ifc/templates.h"

/* Either replaces a set's ApplicableEntity, or adds or replaces one of its members. */
typedef struct correction {
    const char *set;
    const char *applicable_entity;
    const char *member;
    ifc_member_kind kind;
    const char *type;
} correction;

typedef struct generation {
    const char *prefix;
    const xp_schema *schema;
    /* IFC2X3 has no template entities. Its file was converted from a format that does not say
     * whether a set is for types or occurrences, and the predefined types were lost on the way. */
    bool is_converted;
    const correction *corrections; /* ends with a NULL set */
} generation;

/* NULL if no generation has the prefix. */
const generation *generation_named(const char *prefix);

#endif
