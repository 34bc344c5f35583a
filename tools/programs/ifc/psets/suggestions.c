/* Suggests the standard name for a wrong one. */
#include "ifc/psets/suggestions.h"

#include <stdio.h>
#include <string.h>

#include "common/hash.h"
#include "support/nearest.h"

enum { PLACES_TRIED = 4, FINGERPRINTED_BYTES = 64, BYTES_PER_SLIP = 3 };

/* The entry that has the answer, or else one to put it in, with a NULL `wrong`. */
static struct ifc_search *entry_for(ifc_suggestions *memory, const void *among, const char *wrong)
{
    uint64_t hash = hash_with_text(HASH_START, wrong) + ((uintptr_t)among / sizeof(void *));
    struct ifc_search *entry = NULL;
    for (size_t i = 0; i < PLACES_TRIED; i++) {
        entry = &memory->known[(hash + i) % IFC_REMEMBERED_NAMES];
        if (!entry->wrong || (entry->among == among && strcmp(entry->wrong, wrong) == 0))
            return entry;
    }
    entry->wrong = NULL;
    return entry;
}

typedef struct searches {
    nearest_name likely, fingerprinted;
    char start[FINGERPRINTED_BYTES + 1];
} searches;

static void begin(searches *both, const char *wrong)
{
    (void)snprintf(both->start, sizeof both->start, "%.*s", FINGERPRINTED_BYTES, wrong);
    both->likely = (nearest_name){.wanted = wrong};
    both->fingerprinted =
        (nearest_name){.wanted = both->start, .however_far = true, .no_swaps = true};
}

static void consider(searches *both, const char *candidate)
{
    nearest_name earlier = both->fingerprinted;
    nearest_consider(&both->likely, candidate);
    nearest_consider(&both->fingerprinted, candidate);
    if (earlier.best && earlier.distance == both->fingerprinted.distance)
        both->fingerprinted = earlier;
}

ifc_suggestion ifc_suggest_set(ifc_suggestions *memory, const ifc_templates *templates,
                               const char *prefix, const char *wrong)
{
    struct ifc_search *entry = entry_for(memory, templates, wrong);
    if (!entry->wrong) {
        searches both;
        begin(&both, wrong);
        for (size_t i = 0; i < templates->count; i++)
            if (xp_starts_with(templates->sets[i].name, prefix))
                consider(&both, templates->sets[i].name);
        *entry = (struct ifc_search){wrong, templates, {both.likely.best, both.fingerprinted.best}};
    }
    return entry->found;
}

ifc_suggestion ifc_suggest_member(ifc_suggestions *memory, const ifc_member_template *members,
                                  const char *wrong)
{
    struct ifc_search *entry = entry_for(memory, members, wrong);
    if (!entry->wrong) {
        searches both;
        begin(&both, wrong);
        for (const ifc_member_template *member = members; member->name; member++)
            consider(&both, member->name);
        if (both.fingerprinted.distance > strlen(both.start) / BYTES_PER_SLIP)
            both.fingerprinted.best = NULL;
        *entry = (struct ifc_search){wrong, members, {both.likely.best, both.fingerprinted.best}};
    }
    return entry->found;
}
