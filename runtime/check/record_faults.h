/* The faults of each instance's record: those that the reader met and no edit has mended, and those
 * that edits have made. */
#ifndef XP_CHECK_RECORD_FAULTS_H
#define XP_CHECK_RECORD_FAULTS_H

#include "model/model.h"

/* Has one of the two. A mended finding has no message, and a mended text no instance. */
typedef struct xp_record_fault {
    xp_finding *finding;
    xp_kept_text *kept;
    uint32_t instance;
} xp_record_fault;

typedef struct xp_record_faults {
    xp_record_fault *items;
    size_t count;
} xp_record_faults;

/* Sorts the reader's findings and kept texts by instance, for the functions that follow. False if
 * memory runs out. */
bool xp_index_record_faults(const xp_model *model);
xp_record_faults xp_faults_of(const xp_instance *instance);

/* The attribute now has a value from the caller. */
void xp_mend_attribute(const xp_instance *instance, const xp_slot *slot);
/* Whether the struct lacks any value that the record had. */
bool xp_has_damage(const xp_instance *instance);
/* Elements have moved, and with them the places of references that could not be linked. */
void xp_move_lost_targets(const xp_instance *instance, const void *from, size_t size,
                          const void *to);

/* Of one instance, or of the model for NULL; with what the schema was compiled without. */
void xp_add_record_findings(const xp_model *model, const xp_instance *instance, xp_findings *list);

#endif
