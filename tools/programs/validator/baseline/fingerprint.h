/* Identifies a finding without instance names or lines, so that it is known after a re-export. */
#ifndef VALIDATOR_BASELINE_FINGERPRINT_H
#define VALIDATOR_BASELINE_FINGERPRINT_H

#include "expressc.h"

uint64_t finding_fingerprint(const xp_schema *schema, const xp_finding *finding);

#endif
