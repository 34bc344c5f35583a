/* References whose target is missing, outside the file or of the wrong type. Each reads as `?`. */
#include <stdio.h>
#include <stdlib.h>

#include "model/interfaced_names.h"
#include "model/value_types.h"
#include "reader/2_values/complaints.h"
#include "reader/2_values/tokens.h"
#include "reader/6_link/references.h"

static int compare_outside_names(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

bool xp_list_outside_names(xp_linking *linking, xp_arena *arena)
{
    xp_model *model = linking->model;
    size_t count = 0;
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next)
        count += kept->kind == XP_KEPT_REFERENCE;
    linking->outside = xp_arena_take(arena, count * sizeof *linking->outside);
    if (!linking->outside)
        return false;
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next) {
        if (kept->kind != XP_KEPT_REFERENCE || !kept->name)
            continue;
        linking->outside[linking->outside_count++] = kept->name;
        const xp_instance *instance = xp_names_find(model, kept->name);
        if (instance) {
            xp_finding finding = xp_finding_at(XP_FINDING_SYNTAX, instance);
            xp_add_finding(&model->findings, &finding,
                           "the name #%llu is already taken in the REFERENCE section",
                           (unsigned long long)kept->name);
        }
    }
    qsort(linking->outside, linking->outside_count, sizeof *linking->outside,
          compare_outside_names);
    return true;
}

static bool is_site_of(xp_damage damage, const xp_link_site *site)
{
    return damage.instance == site->instance->index && damage.attribute == site->attribute;
}

static bool lose_reference(const xp_link_site *site, const void *place, uint64_t name)
{
    xp_link_faults *faults = site->faults;
    xp_kept_text *kept = xp_arena_take_zeroed(&faults->storage, sizeof *kept + 1);
    if (!kept)
        return false;
    kept->kind = XP_KEPT_TARGET;
    kept->instance = site->instance;
    kept->name = name;
    kept->attribute = site->attribute;
    kept->place = place;
    *(faults->last ? &faults->last->next : &faults->first) = kept;
    faults->last = kept;

    if (faults->damage_count && is_site_of(faults->damages[faults->damage_count - 1], site))
        return true;
    xp_damage *damages =
        xp_grow(faults->storage.allocator, faults->damages, &faults->damage_capacity,
                faults->damage_count + 1, sizeof *damages);
    if (!damages)
        return false;
    faults->damages = damages;
    damages[faults->damage_count++] = (xp_damage){site->instance->index, site->attribute};
    return true;
}

/* Whether a finding elsewhere already gives the cause. */
static bool is_explained(const xp_link_site *site, uint64_t name, const xp_instance *target)
{
    const xp_linking *linking = site->linking;
    if (target)
        return !xp_is(target, XP_TYPE_GENERIC_ENTITY) || target->shape->fault ||
               xp_is_damaged(site->instance, 0);
    return linking->cut_off || bsearch(&name, linking->outside, linking->outside_count, sizeof name,
                                       compare_outside_names);
}

const char *xp_spell_target(const xp_missing_ids *ids, uint64_t name, char text[XP_TARGET_SIZE])
{
    const char *id = name - ids->first < ids->count ? ids->texts[name - ids->first] : NULL;
    char excerpt[XP_EXCERPT_SIZE];
    if (id)
        snprintf(text, XP_TARGET_SIZE, "'%s'", xp_excerpt(excerpt, id, id + strlen(id)));
    else
        snprintf(text, XP_TARGET_SIZE, "#%llu", (unsigned long long)name);
    return text;
}

static void report_link(const xp_link_site *site, uint64_t name, const xp_instance *target,
                        xp_id type, bool is_of_type)
{
    const xp_schema *schema = site->instance->shape->schema;
    xp_finding finding = xp_finding_at(XP_FINDING_STRUCTURE, site->instance);
    finding.attribute = schema->attributes[site->attribute].name;
    char expected[300];
    xp_describe_type(schema, type, expected, sizeof expected);
    xp_findings *findings = &site->faults->findings;
    if (!target) {
        char spelled[XP_TARGET_SIZE];
        xp_add_finding(findings, &finding, "%s: refers to %s, which is not in the file",
                       finding.attribute,
                       xp_spell_target(site->linking->missing_ids, name, spelled));
    } else {
        xp_add_finding(findings, &finding, "%s: expected %s, found #%llu %s%s", finding.attribute,
                       expected, (unsigned long long)name, target->shape->name,
                       is_of_type ? ", which joins it with unrelated entities" : "");
        xp_extend_finding(findings, findings->count - 1, "",
                          xp_explain_namesake(target->shape, type).text);
    }
    site->faults->reported = (xp_damage){site->instance->index, site->attribute};
}

const xp_instance *xp_review_link(const xp_link_site *site, const void *place, xp_id type)
{
    const xp_model *model = site->linking->model;
    const xp_type *types = model->schema->types;
    uint64_t name = xp_pending_name(place);
    const xp_instance *target = xp_names_find(model, name);
    bool is_of_type = xp_is_target_of(model->schema, type, target);
    if (is_of_type &&
        (!(types[type].flags & XP_TYPED_REFS) || xp_shape_starts_with(target->shape, type)))
        return target;
    if (!is_site_of(site->faults->reported, site) && !is_explained(site, name, target))
        report_link(site, name, target, type, is_of_type);
    if (!lose_reference(site, place, name))
        site->faults->findings.out_of_memory = true;
    return NULL;
}

/* Merges from the back, as both lists are in ascending order of instance. */
static bool merge_link_damages(const xp_linking *linking)
{
    xp_model *model = linking->model;
    size_t old = model->damage_count;
    size_t total = old;
    for (size_t i = 0; i < linking->run_count; i++)
        total += linking->runs[i].damage_count;
    if (total == old)
        return true;
    xp_damage *damages =
        xp_grow(&model->allocator, model->damages, &model->damage_capacity, total, sizeof *damages);
    if (!damages)
        return false;
    model->damages = damages;
    model->damage_count = total;
    for (size_t run = linking->run_count; run-- > 0;) {
        for (size_t i = linking->runs[run].damage_count; i-- > 0;) {
            xp_damage damage = linking->runs[run].damages[i];
            while (old && damages[old - 1].instance > damage.instance)
                damages[--total] = damages[--old];
            damages[--total] = damage;
        }
    }
    return true;
}

bool xp_gather_link_faults(xp_linking *linking, xp_kept_text **kept_end)
{
    xp_model *model = linking->model;
    bool merged = merge_link_damages(linking);
    for (xp_link_faults *run = linking->runs; run < linking->runs + linking->run_count; run++) {
        xp_move_findings(&model->findings, &run->findings);
        xp_arena_adopt(&model->storage, &run->storage);
        xp_release(&model->allocator, run->damages, run->damage_capacity, sizeof *run->damages);
        if (run->first) {
            *kept_end = run->first;
            kept_end = &run->last->next;
        }
    }
    return merged && !model->findings.out_of_memory;
}
