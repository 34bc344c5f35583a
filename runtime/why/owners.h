/* The nearest instances with a UNIQUE key that lead to one without. */
#ifndef XP_WHY_OWNERS_H
#define XP_WHY_OWNERS_H

#include "eval/eval.h"

void xp_find_owners(xp_eval *eval, const xp_instance *instance, xp_why *why);

#endif
