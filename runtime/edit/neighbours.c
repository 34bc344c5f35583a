/* The instances that a removal may harm, and their errors before and after. */
#include "edit/neighbours.h"

#include <string.h>

#include "check/partial.h"
#include "model/schema/keyword_hash.h"

void xp_free_neighbour_list(const xp_neighbourhood *all, xp_neighbour_list *list)
{
    xp_release(&all->model->allocator, list->items, list->capacity, sizeof *list->items);
}

void xp_free_neighbourhood(xp_neighbourhood *all)
{
    xp_free_neighbour_list(all, &all->open);
    xp_memo_clear(&all->known);
}

void xp_list_neighbour(xp_neighbourhood *all, xp_neighbour_list *list, xp_neighbour *neighbour)
{
    xp_neighbour **items = xp_grow(&all->model->allocator, list->items, &list->capacity,
                                   list->count + 1, sizeof *items);
    all->out_of_memory |= !items;
    if (items) {
        list->items = items;
        items[list->count++] = neighbour;
    }
}

xp_neighbour *xp_neighbour_for(xp_neighbourhood *all, const xp_instance *instance)
{
    xp_memo_entry *entry = xp_memo_entry_for(&all->known, (xp_memo_key){all, instance, NULL});
    xp_neighbour *neighbour = entry ? (xp_neighbour *)entry->result.as.items : NULL;
    if (entry && !neighbour && (neighbour = xp_arena_take(&all->known.values, sizeof *neighbour))) {
        *neighbour = (xp_neighbour){.instance = instance};
        entry->result.as.items = neighbour;
    }
    all->out_of_memory |= !neighbour;
    return neighbour;
}

xp_neighbour *xp_open_neighbour(xp_neighbourhood *all, const xp_instance *instance)
{
    xp_neighbour *neighbour = xp_neighbour_for(all, instance);
    if (neighbour && !neighbour->is_open) {
        neighbour->is_open = true;
        xp_list_neighbour(all, &all->open, neighbour);
    }
    return neighbour;
}

xp_refs xp_users_of_neighbour(xp_neighbourhood *all, const xp_neighbour *neighbour)
{
    xp_refs users = xp_referrers(neighbour->instance);
    all->out_of_memory |= users.kind == XP_UNSET;
    return users;
}

static void count_neighbours_error(void *all, const xp_finding *finding)
{
    bool counts = finding->instance && finding->severity == XP_ERROR;
    xp_neighbour *neighbour = counts ? xp_neighbour_for(all, finding->instance) : NULL;
    if (!neighbour)
        return;
    xp_errors *errors =
        finding->broken_rule ? &neighbour->now.of_rules : &neighbour->now.of_structure;
    const char *subject = finding->rule ? finding->rule : finding->attribute;
    errors->count++;
    if (subject)
        errors->subjects |= (uint64_t)1
                            << xp_keyword_slot(xp_keyword_hash(subject, strlen(subject)), 0, 63);
}

void xp_check_neighbours(xp_neighbourhood *all, bool only_new)
{
    const xp_neighbour_list *open = &all->open;
    const xp_allocator *allocator = &all->model->allocator;
    const xp_instance **instances = xp_allocate(allocator, open->count + 1, sizeof *instances);
    uint32_t count = 0;
    for (size_t i = 0; instances && i < open->count; i++) {
        xp_neighbour *each = open->items[i];
        if (!each->is_doomed && !(only_new && each->has_before)) {
            each->now = (xp_error_counts){0};
            instances[count++] = each->instance;
        }
    }
    xp_validate_options options = {.on_finding = count_neighbours_error, .context = all};
    all->out_of_memory |=
        !instances ||
        (count && xp_validate_each(all->model, xp_ref_list(instances, count), &options) != XP_OK);
    xp_release(allocator, instances, open->count + 1, sizeof *instances);
    for (size_t i = 0; i < open->count; i++) {
        xp_neighbour *each = open->items[i];
        each->before = each->has_before ? each->before : each->now;
        each->has_before = true;
    }
}
