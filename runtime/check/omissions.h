/* Says what validation could not check, since `compile --only` or `--no-rules` left it out. */
#ifndef XP_CHECK_OMISSIONS_H
#define XP_CHECK_OMISSIONS_H

#include "model/model.h"

/* For one instance, or for the model if that is NULL. */
void xp_add_omissions(const xp_model *model, const xp_instance *instance, xp_findings *list);

#endif
