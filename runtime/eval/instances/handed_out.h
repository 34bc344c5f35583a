/* What the public interface has computed for the caller. */
#ifndef XP_EVAL_INSTANCES_HANDED_OUT_H
#define XP_EVAL_INSTANCES_HANDED_OUT_H

#include "model/shape.h"

/* After an edit: forgets all derived values, and refreshes the casts' copies of the instance, which
 * had the shape `former`. */
void xp_update_handed_out(const xp_instance *instance, const xp_shape *former);

#endif
