/* What is done once every record is read, in its order. Each is false after it has filled in
 * `failure`. */
#ifndef XP_READER_LINK_LINK_H
#define XP_READER_LINK_LINK_H

#include "reader/5_sections/reading.h"

/* Reports names of sections and anchors that are missing, repeated or dangling. */
bool xp_check_mentions(xp_reading *reading);
/* Turns the names in references into pointers, and checks what they point to. */
bool xp_link_model(xp_reading *reading);
/* Marks the instances that unread text refers to. */
bool xp_mark_lost_users(xp_reading *reading);

enum { XP_TARGET_SIZE = 80 };

/* As the file has it: #12, or 'id' */
const char *xp_spell_target(const xp_missing_ids *ids, uint64_t name, char text[XP_TARGET_SIZE]);

#endif
