/* The verdict of one concept for each instance that it applies to. */
#ifndef CONCEPTS_CENSUS_H
#define CONCEPTS_CENSUS_H

#include "eval/eval.h"

typedef struct concept_entry {
    const char *root_uuid, *root_name, *uuid, *name;
    const char *applies, *holds, *partly; /* names of rules, or "" */
} concept_entry;

enum { CONCEPT_ENTRY_FIELDS = 7 };

typedef enum concept_verdict {
    CONCEPT_USED,
    CONCEPT_PARTLY_USED, /* it is false, though some of its rules hold */
    CONCEPT_UNUSED,
    CONCEPT_UNDECIDED,
    CONCEPT_ELSEWHERE, /* it does not apply */
    CONCEPT_VERDICTS
} concept_verdict;

typedef struct census {
    concept_entry concept;
    xp_refs instances;
    uint8_t *verdicts; /* a concept_verdict for each instance; to free */
    size_t counts[CONCEPT_VERDICTS];
} census;

/* Fills in all but the concept. False if memory runs out. */
bool take_census(xp_eval *eval, census *result);

#endif
