/* The first index of an ARRAY whose bounds are expressions. */
#ifndef XP_EDIT_ARRAYS_H
#define XP_EDIT_ARRAYS_H

#include "expressc.h"

/* Computes it anew for each such array of an instance that has been changed. */
void xp_update_first_indexes(const xp_instance *instance);

#endif
