/* What the normative rules that are written in C share: the model, and a way to report. */
#ifndef IFC_NORMATIVE_INSPECTION_H
#define IFC_NORMATIVE_INSPECTION_H

#include "system/portable.h"
#include "validator/validator.h"

#define IFC_NORMATIVE "normative"

typedef struct ifc_inspection {
    const xp_model *model;
    unsigned threads; /* 0 for all processors */
    validator_add_finding *add;
    void *sink;
} ifc_inspection;

/* The first instances at fault, and the number of them all. Starts zeroed. */
typedef struct ifc_culprits {
    const xp_instance *first[XP_MAX_RELATED];
    size_t count;
} ifc_culprits;

/* Passes over NULL, and one that is among the first already. Keeps those in file order. */
void ifc_blame(ifc_culprits *culprits, const xp_instance *instance);

/* Reports that `instance` breaks a rule, for a reason that is one sentence. `culprits` may be NULL.
 * Any thread may call it, but one instance's findings must come in a fixed order. */
void ifc_report(const ifc_inspection *inspection, const xp_rule_info *rule,
                const xp_instance *instance, const ifc_culprits *culprits, const char *reason, ...)
    XP_PRINTF(5, 6);

/* The two halves of that, for a finding that needs more. */
xp_finding ifc_finding_of(const xp_rule_info *rule, const xp_instance *instance);
void ifc_add_finding(const ifc_inspection *inspection, xp_finding finding, validator_cause cause);

#endif
