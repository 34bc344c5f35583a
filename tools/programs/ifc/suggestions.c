/* Suggests the standard name for a wrong one. */
#include "ifc/suggestions.h"

#include <string.h>

#include "common/hash.h"
#include "ifc/nearest.h"

enum { PLACES_TRIED = 4 };

/* The entry that has the answer, or else one to put it in, with a NULL `wrong`. */
static struct ifc_suggestion *entry_for(ifc_suggestions *memory, const void *among,
                                        const char *wrong)
{
    uint64_t hash = hash_with_text(HASH_START, wrong) + ((uintptr_t)among / sizeof(void *));
    struct ifc_suggestion *entry = NULL;
    for (size_t i = 0; i < PLACES_TRIED; i++) {
        entry = &memory->known[(hash + i) % IFC_REMEMBERED_NAMES];
        if (!entry->wrong || (entry->among == among && strcmp(entry->wrong, wrong) == 0))
            return entry;
    }
    entry->wrong = NULL;
    return entry;
}

const char *ifc_nearest_set(ifc_suggestions *memory, const ifc_templates *templates,
                            const char *prefix, const char *wrong)
{
    struct ifc_suggestion *entry = entry_for(memory, templates, wrong);
    if (!entry->wrong) {
        ifc_nearest search;
        ifc_nearest_start(&search, wrong);
        for (size_t i = 0; i < templates->count; i++)
            if (starts_with(templates->sets[i].name, prefix))
                ifc_nearest_consider(&search, templates->sets[i].name);
        *entry = (struct ifc_suggestion){wrong, templates, search.best};
    }
    return entry->nearest;
}

const char *ifc_similar_member(ifc_suggestions *memory, const ifc_member_template *members,
                               const char *wrong)
{
    struct ifc_suggestion *entry = entry_for(memory, members, wrong);
    if (!entry->wrong) {
        ifc_nearest search;
        ifc_nearest_start(&search, wrong);
        for (const ifc_member_template *member = members; member->name; member++)
            ifc_nearest_consider(&search, member->name);
        const char *similar = ifc_nearest_is_close(&search) ? search.best : NULL;
        *entry = (struct ifc_suggestion){wrong, members, similar};
    }
    return entry->nearest;
}
