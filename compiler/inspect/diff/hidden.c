/* Finds the changes of a revision that an overlay's copy of a declaration hides. */
#include "inspect/diff/diff.h"

#include <string.h>

#include "base/name_map.h"
#include "base/text.h"

static bool is_in_overlay(const ir_program *bare, source_range at)
{
    for (size_t i = 0; i < bare->sources.count; i++)
        if (bare->sources.items[i] == at.file)
            return false;
    for (size_t i = 0; i < bare->overlays.count; i++)
        if (bare->overlays.items[i] == at.file)
            return false;
    return true;
}

/* The overlay's text that stands in place of what has changed, if any. */
static source_range copy_of(const ir_program *bare, const declaration *item, const change *undone)
{
    if (is_in_overlay(bare, item->at))
        return item->type        ? item->type->name_at
               : item->algorithm ? item->algorithm->name_at
                                 : item->at;
    for (size_t i = 0; item->type && undone->member && i < item->type->rules.count; i++) {
        const ir_rule *rule = item->type->rules.items[i];
        if (same_name(rule->label, undone->member) && is_in_overlay(bare, rule->at))
            return rule->at;
    }
    return (source_range){0};
}

/* A change of a member goes by the member, a renaming by either name, and others by their kind. */
static bool concern_the_same(const change *revised, const change *overlaid)
{
    if (!revised->member && xp_ends_with(revised->what, " added"))
        return !xp_ends_with(overlaid->what, " added");
    if (!revised->member || !overlaid->member)
        return !revised->member && !overlaid->member &&
               (strcmp(revised->what, overlaid->what) == 0 ||
                xp_ends_with(revised->what, " removed") ||
                (strstr(revised->what, " made ") && strstr(overlaid->what, " made ")));
    return same_name(revised->member, overlaid->member) ||
           (xp_ends_with(revised->what, " renamed") &&
            same_name(revised->before, overlaid->member));
}

static const change *change_over(changes overlaid, const change *revised)
{
    for (size_t i = 0; i < overlaid.count; i++)
        if (same_name(overlaid.items[i].declaration, revised->declaration) &&
            concern_the_same(revised, &overlaid.items[i]))
            return &overlaid.items[i];
    return NULL;
}

void find_hidden_changes(diagnostics *report, const ir_program *old, const ir_program *new,
                         const ir_program *overlaid)
{
    arena *memory = report->memory;
    changes revised = compare_programs(memory, old, new);
    changes undone = revised.count ? compare_programs(memory, new, overlaid) : revised;
    declarations all = list_declarations(memory, overlaid);
    name_map by_key = {0};
    for (size_t i = 0; i < all.count; i++)
        name_map_add(memory, &by_key, all.items[i].key, &all.items[i]);
    for (size_t i = 0; i < revised.count; i++) {
        const change *each = &revised.items[i], *over = change_over(undone, each);
        const declaration *item = over ? name_map_find(&by_key, each->declaration) : NULL;
        source_range at = item ? copy_of(new, item, over) : (source_range){0};
        if (at.file)
            report_warning(report, "hidden-change", at,
                           "this copy hides a change that %s makes to %s (%s%s%s)",
                           new->sources.items[0]->path, each->declaration, each->what,
                           each->member ? ": " : "", each->member ? each->member : "");
    }
}
