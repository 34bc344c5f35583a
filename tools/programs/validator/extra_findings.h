/* An extension's findings for one model, held until their turn in file order. */
#ifndef VALIDATOR_EXTRA_FINDINGS_H
#define VALIDATOR_EXTRA_FINDINGS_H

#include "system/threads.h"
#include "validator/validator.h"

typedef struct extra_finding {
    xp_finding finding;
    validator_cause cause;
    void *block; /* holds all that those two point to */
    size_t order;
} extra_finding;

/* Starts zeroed. */
typedef struct extra_findings {
    extra_finding *items;
    size_t count, capacity, next;
    xp_lock lock;
    bool out_of_memory;
} extra_findings;

/* Runs the extension's check, if there is one. */
bool extras_collect(extra_findings *extras, const validator_extension *extension,
                    const xp_model *model, unsigned threads, xp_error *error);
/* Takes the next one if it comes before `limit`, which is NULL for the end of the file. */
const extra_finding *extras_take_before(extra_findings *extras, const xp_finding *limit);
void extras_free(extra_findings *extras);

#endif
