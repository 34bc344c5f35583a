/* Validation of some instances. */
#ifndef XP_CHECK_PARTIAL_H
#define XP_CHECK_PARTIAL_H

#include "expressc.h"

/* As xp_validate_instance for each of them, with what that prepares made once. */
xp_status xp_validate_each(const xp_model *model, xp_refs instances,
                           const xp_validate_options *options);

#endif
