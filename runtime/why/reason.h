/* The reason why a rule is false, as one sentence, and the instances at fault. */
#ifndef XP_WHY_REASON_H
#define XP_WHY_REASON_H

#include "why/1_trace/trace.h"

/* Fills in `reason` and `related` from the trace of a rule, unless its verdict is not FALSE or the
 * evaluation stops. `value_name` names SELF in the rule of a defined type, and is otherwise NULL.
 */
void xp_find_reason(xp_eval *eval, const xp_frame *rule, const xp_instance *instance,
                    const char *value_name, xp_why *why);

#endif
