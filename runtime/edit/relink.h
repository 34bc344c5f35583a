/* Keeps the populations and inverses that a model has built in step with edits, so that asking
 * between edits costs no rebuild. None of this can fail: an index for which memory runs out is
 * dropped, and built again when it is next needed. */
#ifndef XP_EDIT_RELINK_H
#define XP_EDIT_RELINK_H

#include "model/queries/users.h"

void xp_enter_populations(xp_model *model, const xp_instance *instance);
void xp_leave_populations(xp_model *model, const xp_instance *instance);

/* The attribute of `user` changes from one value to the other. */
void xp_relink(xp_model *model, const xp_instance *user, xp_id attribute, xp_value before,
               xp_value after);
/* The attribute, which held `before`, gains an element. */
void xp_link_element(xp_model *model, const xp_instance *user, xp_id attribute, xp_value before,
                     xp_value element);

/* Whether it is a reference to the target, or has one at any depth. */
bool xp_value_holds(xp_value value, const xp_instance *target);

#endif
