/* Decides which of the texts that the reader kept can be written as they came. */
#ifndef XP_WRITE_LOSSES_H
#define XP_WRITE_LOSSES_H

#include "model/model.h"

/* Whether there is no text to write, as its record was mended or deleted. */
bool xp_is_gone(const xp_kept_text *kept);
/* False for a text that is gone, and for one that is not to be written as it came. */
bool xp_is_written_as_kept(const xp_model *model, const xp_kept_text *kept);

/* XP_WOULD_LOSE_DATA, naming the first text that is neither gone nor written as it came. */
xp_status xp_refuse_losses(const xp_model *model, xp_error *error);

#endif
