/* What the tabulator knows of one generation of IFC, and of the faults in its templates. */
#ifndef IFC_TABULATE_GENERATION_H
#define IFC_TABULATE_GENERATION_H

#include "ifc/psets/templates.h"

/* Gives a set its ApplicableEntity, adds or replaces one of its members, or allows one more values.
 */
typedef struct correction {
    const char *set;
    const char *applicable_entity;
    const char *member;
    ifc_member_kind kind;
    const char *type;
    const char *more_choices; /* "A, B" */
    bool adds_set;            /* if the file lacks it */
} correction;

typedef struct generation {
    const char *prefix;
    const xp_schema *schema;
    /* IFC2X3 has no template entities. Its file was converted from a format that does not say
     * whether a set is for types or occurrences, and the predefined types were lost on the way. */
    bool is_converted;
    const correction *corrections; /* ends with a NULL set */
} generation;

/* What the template of one set is made from. */
typedef struct template_source {
    const generation *ifc;
    const xp_schema *read_as;
    const char *name;
    const xp_instance *instance; /* the IfcPropertySetTemplate; NULL if corrections add the set */
} template_source;

/* NULL if no generation has the prefix. */
const generation *generation_named(const char *prefix);

#endif
