/* Aggregates over the caller's arrays. */
#ifndef XP_EDIT_LISTS_H
#define XP_EDIT_LISTS_H

#include "model/schema/schema.h"
#include "typed/calls.h"

xp_storage xp_storage_of_letter(xp_letter letter);

#endif
