/* Filling in an xp_error. */
#ifndef XP_SYSTEM_ERROR_H
#define XP_SYSTEM_ERROR_H

#include "expressc.h"
#include "system/portable.h"

/* Both return the status, and accept NULL for `error`. */
xp_status xp_fail(xp_error *error, xp_status status, const char *format, ...) XP_PRINTF(3, 4);
xp_status xp_fail_out_of_memory(xp_error *error);

#endif
