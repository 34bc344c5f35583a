/* How every edit begins and ends. */
#ifndef XP_EDIT_EDITS_H
#define XP_EDIT_EDITS_H

#include "model/edit_notes.h"

/* False if memory runs out. */
bool xp_begin_edits(xp_model *model);
/* Fails without a model. In a run that has failed, gives that status and leaves `error` alone. */
xp_status xp_may_edit(const xp_model *model, xp_error *error);
/* Checks the arguments of an edit, and replaces a cast's copy with the instance. */
xp_status xp_begin_edit_of(xp_model *model, const xp_instance **instance, xp_error *error);
/* Ends every edit of an instance. */
void xp_note_change(xp_model *model, const xp_instance *instance);

/* A number that no note has as its `mark`; nor has any the number after it. */
uint32_t xp_new_mark(xp_model *model);

/* In `lists`, the aggregate of a field. XP_MEMO_DONE says that no reference is in it twice. */
static inline xp_memo_key xp_key_of_field(const void *field)
{
    return (xp_memo_key){field, NULL, NULL};
}

#endif
