/* What the reports say about one finding. */
#ifndef VALIDATOR_REPORT_FINDING_H
#define VALIDATOR_REPORT_FINDING_H

#include "expressc.h"
#include "support/writer.h"

enum { MAX_SHOWN_VALUES = 24, SHOWN_TEXT_SIZE = 160, FINDING_KIND_COUNT = XP_FINDING_CONCEPT + 1 };

typedef struct shown_value {
    char expression[SHOWN_TEXT_SIZE], text[SHOWN_TEXT_SIZE];
} shown_value;

/* What is looked up only for the findings that a report lists. */
typedef struct finding_details {
    const xp_finding *finding;
    const xp_model *model;
    xp_why why;
    uint64_t fingerprint;
    size_t value_count;
    shown_value values[MAX_SHOWN_VALUES];
} finding_details;

const char *finding_kind_name(xp_finding_kind kind);
const char *finding_severity_name(xp_severity severity);
/* The rule, or the kind for a finding without one. */
const char *finding_label(const xp_finding *finding);
/* NULL for no instance, and for one whose entity the schema lacks. */
const char *known_entity_name(const xp_instance *instance);

/* Otherwise the message only names the rule that is broken. */
static inline bool message_is_reason(const xp_finding *finding)
{
    return finding->kind == XP_FINDING_TEMPLATE;
}

/* Gives the values that made the rule false. */
void finding_values(const xp_finding *finding, xp_evidence_callback *callback, void *context);
/* Sets all but the fingerprint. `model` is NULL for one that was not read. `steps` is as for
 * xp_finding_why. False if memory runs out. */
bool finding_look_up(finding_details *details, const xp_model *model, const xp_finding *finding,
                     uint64_t *steps);
/* How many of the related instances are given. */
size_t related_listed(const xp_why *why);
/* An instance's "Name" or "GlobalId"; NULL if it is empty, or there is no such text. */
const char *text_attribute(const xp_instance *instance, const char *name);

/* The next three do not escape. This one writes "#7 IfcPile 'P1' (2x9...)". */
void write_instance(text_writer *out, const xp_instance *instance);
/* The instance, then what is wrong: "... breaks IfcPile.Rule". */
void finding_write_headline(text_writer *out, const finding_details *details);
/* The headline, the rule's text, the values and the reason, on one line. */
void finding_write_message(text_writer *out, const finding_details *details);

#endif
