/* An extension's findings for one model, held until their turn in file order. */
#ifndef VALIDATOR_EXTRA_FINDINGS_H
#define VALIDATOR_EXTRA_FINDINGS_H

#include "validator/validator.h"

/* Starts zeroed. */
typedef struct extra_findings {
    struct extra_finding *items;
    size_t count, capacity, next;
    bool out_of_memory;
} extra_findings;

/* Runs the extension's check, if there is one. */
bool extras_collect(extra_findings *extras, const validator_extension *extension,
                    const xp_model *model, unsigned threads, xp_error *error);
/* Takes the next one if it comes before `limit`, which is NULL for the end of the file. */
const xp_finding *extras_take_before(extra_findings *extras, const xp_finding *limit);
void extras_free(extra_findings *extras);

#endif
