/* The faults of each instance's record, and how edits mend them. */
#include "check/record_faults.h"

#include <stdlib.h>

#include "check/omissions.h"
#include "model/edit_notes.h"
#include "model/indexes.h"
#include "model/value.h"

/* The `attribute` of a damage that is no more. */
enum { XP_MENDED = 0xFFFF };

static bool is_about_record(const xp_kept_text *kept)
{
    return kept->instance && (kept->kind == XP_KEPT_RECORD || kept->kind == XP_KEPT_TARGET);
}

/* An instance's findings keep their order. */
static int compare_record_faults(const void *a, const void *b)
{
    const xp_record_fault *first = a;
    const xp_record_fault *second = b;
    if (first->instance != second->instance)
        return first->instance < second->instance ? -1 : 1;
    return ((uintptr_t)first->finding > (uintptr_t)second->finding) -
           ((uintptr_t)first->finding < (uintptr_t)second->finding);
}

static void *build_record_faults(const xp_model *model, size_t key, xp_arena *arena)
{
    (void)key;
    size_t most = model->findings.count;
    for (const xp_kept_text *kept = model->kept; kept; kept = kept->next)
        most++;
    xp_record_faults *faults = xp_arena_take_zeroed(arena, sizeof *faults);
    if (!faults || !(faults->items = xp_arena_take(arena, most * sizeof *faults->items)))
        return NULL;
    for (size_t i = 0; i < model->findings.count; i++) {
        xp_finding *finding = &model->findings.items[i];
        if (finding->instance && finding->instance->shape->model == model)
            faults->items[faults->count++] =
                (xp_record_fault){finding, NULL, finding->instance->index};
    }
    for (xp_kept_text *kept = model->kept; kept; kept = kept->next)
        if (is_about_record(kept))
            faults->items[faults->count++] = (xp_record_fault){NULL, kept, kept->instance->index};
    qsort(faults->items, faults->count, sizeof *faults->items, compare_record_faults);
    return faults;
}

bool xp_index_record_faults(const xp_model *model)
{
    return xp_index(model, &model->indexes->record_faults, build_record_faults, 0) != NULL;
}

static size_t first_fault_from(const xp_record_faults *faults, size_t instance)
{
    size_t low = 0;
    for (size_t high = faults->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (faults->items[middle].instance < instance)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

xp_record_faults xp_faults_of(const xp_instance *instance)
{
    const xp_record_faults *all = instance->shape->model->indexes->record_faults.value;
    size_t first = first_fault_from(all, instance->index);
    return (xp_record_faults){all->items + first,
                              first_fault_from(all, (size_t)instance->index + 1) - first};
}

static void mend_damage(const xp_instance *instance, xp_id attribute)
{
    xp_model *model = instance->shape->model;
    for (size_t i = xp_first_damage(instance);
         i < model->damage_count && model->damages[i].instance == instance->index; i++)
        if (model->damages[i].attribute == attribute)
            model->damages[i].attribute = XP_MENDED;
}

bool xp_has_damage(const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (xp_is_damaged(instance, slot->attribute))
            return true;
    return xp_is_damaged(instance, 0);
}

static bool has_finding_on(const xp_instance *instance, const xp_slot *slot)
{
    const char *name = instance->shape->schema->attributes[slot->attribute].name;
    xp_record_faults faults = xp_faults_of(instance);
    for (const xp_record_fault *fault = faults.items; fault < faults.items + faults.count; fault++)
        if (fault->finding && fault->finding->message && fault->finding->attribute == name)
            return true;
    return false;
}

/* A value in the place of a derived attribute's `*` is in the kept text alone. */
static bool struct_holds_record(const xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++)
        if (slot->derived && has_finding_on(instance, slot))
            return false;
    return !xp_has_damage(instance);
}

static void forget_kept_record(xp_record_faults faults)
{
    bool was_kept = false;
    for (const xp_record_fault *fault = faults.items; fault < faults.items + faults.count;
         fault++) {
        if (fault->kept && fault->kept->kind == XP_KEPT_RECORD) {
            fault->kept->instance = NULL;
            was_kept = true;
        } else if (was_kept && fault->finding && fault->finding->kind == XP_FINDING_SYNTAX) {
            fault->finding->message = NULL;
        }
    }
}

void xp_mend_attribute(const xp_instance *instance, const xp_slot *slot)
{
    const char *name = instance->shape->schema->attributes[slot->attribute].name;
    xp_record_faults faults = xp_faults_of(instance);
    for (const xp_record_fault *fault = faults.items; fault < faults.items + faults.count;
         fault++) {
        if (fault->finding && fault->finding->attribute == name)
            fault->finding->message = NULL;
        if (fault->kept && fault->kept->attribute == slot->attribute)
            fault->kept->instance = NULL;
    }
    mend_damage(instance, slot->attribute);
    if (faults.count && struct_holds_record(instance))
        forget_kept_record(faults);
}

void xp_move_lost_targets(const xp_instance *instance, const void *from, size_t size,
                          const void *to)
{
    xp_record_faults faults = xp_faults_of(instance);
    for (const xp_record_fault *fault = faults.items; fault < faults.items + faults.count;
         fault++) {
        uintptr_t offset = fault->kept ? (uintptr_t)fault->kept->place - (uintptr_t)from : size;
        if (offset < size)
            fault->kept->place = (const char *)to + offset;
    }
}

/* Only a deletion makes such a gap. */
static bool has_gap(const xp_schema *schema, xp_value value)
{
    xp_storage storage = xp_element_storage(value);
    bool may_have = schema->types[value.type].flags & XP_OPTIONAL_ELEMENTS;
    for (size_t i = 0; i < value.count && (storage == XP_AS_REF || storage == XP_AS_VALUE); i++) {
        xp_value element = xp_at(value, i);
        if (element.kind == XP_UNSET ? !may_have : has_gap(schema, element))
            return true;
    }
    return false;
}

/* What the reader would say of the record that an edited instance is written as. */
static void report_edited_values(const xp_instance *instance, xp_findings *list)
{
    const xp_shape *shape = instance->shape;
    const xp_schema *schema = shape->schema;
    for (const xp_slot *slot = shape->slots; slot < shape->slots + shape->slot_count; slot++) {
        xp_value value = xp_load(xp_field(instance, slot->offset), slot->storage);
        bool is_faulty = value.kind == XP_UNSET ? !slot->optional : has_gap(schema, value);
        if (!is_faulty || slot->derived || xp_is_damaged(instance, slot->attribute) ||
            has_finding_on(instance, slot))
            continue;
        char expected[300];
        xp_describe_type(schema, slot->type, expected, sizeof expected);
        xp_finding finding = xp_finding_at(XP_FINDING_STRUCTURE, instance);
        finding.attribute = schema->attributes[slot->attribute].name;
        xp_add_finding(list, &finding, "%s: expected %s, found $%s, but a value is required",
                       finding.attribute, expected, value.count ? " among its elements" : "");
    }
}

static void add_unless_mended(xp_findings *list, const xp_finding *finding)
{
    if (finding && finding->message && !xp_is_deleted(finding->instance))
        xp_add_finding(list, finding, "%s", finding->message);
}

void xp_add_record_findings(const xp_model *model, const xp_instance *instance, xp_findings *list)
{
    xp_add_omissions(model, instance, list);
    if ((instance || model->edits) && !xp_index_record_faults(model)) {
        list->out_of_memory = true;
    } else if (instance) {
        xp_record_faults faults = xp_faults_of(instance);
        for (size_t i = 0; i < faults.count; i++)
            add_unless_mended(list, faults.items[i].finding);
        if (xp_was_changed(instance))
            report_edited_values(instance, list);
    } else {
        for (size_t i = 0; i < model->findings.count; i++)
            add_unless_mended(list, &model->findings.items[i]);
        for (size_t i = 0; model->edits && i < model->count; i++)
            if (model->edits->notes[i].changed)
                report_edited_values(xp_indexed(model, i), list);
    }
}
