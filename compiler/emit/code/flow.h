/* What must be known of the whole program before any function is written. */
#ifndef EXPRESSC_EMIT_CODE_FLOW_H
#define EXPRESSC_EMIT_CODE_FLOW_H

#include "emit/emitter.h"

/* Sets `keeps_tag`. A value carries its defined type through calls (ISO 10303-11, 15.25), but only
 * one that can reach TYPEOF needs to; all others are plain C values. */
void find_tagged_values(emitter *out);

/* Sets `captures`, `captured` and `guarded`. */
void study_calls(emitter *out);

#endif
