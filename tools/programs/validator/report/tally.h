/* Counts of findings by rule, or by entity, attribute and fault for those without a rule. */
#ifndef VALIDATOR_REPORT_TALLY_H
#define VALIDATOR_REPORT_TALLY_H

#include "expressc.h"

typedef struct tally_row {
    char *label;
    char *fault;                    /* what the findings of no rule have in common, or "" */
    char *rule_text, *rule_file;    /* may be NULL */
    const char *description, *code; /* likewise; they belong to the schema */
    uint32_t rule_line;
    xp_finding_kind kind;
    xp_severity severity;
    size_t count, listed;
} tally_row;

/* Starts zeroed. Rows are sorted by label, then kind, severity, code and fault. */
typedef struct tally {
    tally_row *rows;
    size_t count, capacity;
} tally;

/* The row of a finding, added if it is new; valid until the next call. NULL if memory runs out. */
tally_row *tally_row_of(tally *counts, const xp_finding *finding);
bool tally_merge(tally *counts, const tally *from);
/* Errors first, and the most frequent first. No row can be looked up afterwards. */
void tally_rank(tally *counts);
void tally_free(tally *counts);

#endif
