/* From the end of a document to a model like any other. */
#include "xml/4_finish/finish.h"

#include <stdlib.h>

#include "eval/instances/first_index.h"
#include "reader/6_link/link.h"
#include "xml/1_state/ids.h"

static int compare_xml_damages(const void *left, const void *right)
{
    const xp_damage *a = left;
    const xp_damage *b = right;
    return a->instance != b->instance ? (a->instance > b->instance) - (a->instance < b->instance)
                                      : a->attribute - b->attribute;
}

/* Instances end in another order than they start in. */
static void sort_xml_damages(xp_model *model)
{
    if (model->damage_count)
        qsort(model->damages, model->damage_count, sizeof *model->damages, compare_xml_damages);
}

/* What is lost may have held the inverse that gives an attribute its value. */
static void excuse_lost_values(xp_xml_reader *reader)
{
    const xp_model *model = reader->model;
    for (size_t i = 0; i < reader->frames.count; i++)
        if (reader->frames.items[i].context == XP_WITHIN_INSTANCE)
            xp_xml_damage(reader, reader->frames.items[i].site.instance, 0);
    for (size_t i = 0; i < model->lost_user_count; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        const xp_slot *slots = instance->shape->slots;
        for (size_t k = 0; model->lost_users[i] && k < instance->shape->slot_count; k++)
            if (xp_lacks_value(instance, &slots[k]) &&
                reader->types[slots[k].type].flags & XP_HOLDS_REFS)
                xp_xml_damage(reader, instance, slots[k].attribute);
    }
}

/* In the words that a STEP physical file gets, so that a baseline serves for both forms. */
static void report_missing_values(xp_model *model)
{
    for (size_t i = 0; i < model->count; i++) {
        const xp_instance *instance = xp_indexed(model, i);
        const xp_slot *slots = instance->shape->slots;
        for (const xp_slot *slot = slots; slot < slots + instance->shape->slot_count; slot++) {
            if (!xp_lacks_value(instance, slot) || xp_is_damaged(instance, slot->attribute))
                continue;
            char expected[300];
            xp_describe_expected(model->schema, slot->type, false, expected, sizeof expected);
            xp_finding finding = xp_finding_at(XP_FINDING_STRUCTURE, instance);
            finding.attribute = model->schema->attributes[slot->attribute].name;
            xp_add_finding(&model->findings, &finding,
                           "%s: expected %s, found $, but a value is required", finding.attribute,
                           expected);
            xp_describe_expected(model->schema, slot->type, true, expected, sizeof expected);
            xp_reword_finding(&model->findings, model->findings.count - 1,
                              "%s: expected %s, found nothing, but a value is required",
                              finding.attribute, expected);
        }
    }
}

bool xp_xml_finish(xp_xml_reader *reader)
{
    xp_reading *reading = reader->reading;
    xp_model *model = reader->model;
    reading->lacks_records = reader->is_cut_off;
    if (!xp_xml_name_instances(reader) || !xp_xml_restore_uses(reader) ||
        !xp_mark_lost_users(reading))
        return false;
    for (size_t i = 0; model->lost_users && i < reader->uses.count; i++)
        model->lost_users[reader->uses.items[i].user->index] |= !reader->uses.items[i].attribute;
    excuse_lost_values(reader);
    sort_xml_damages(model);
    report_missing_values(model);
    xp_xml_report_slips(reader);
    return !xp_xml_has_failed(reader) && xp_link_model(reading) &&
           (xp_index_arrays(model, NULL) || xp_xml_out_of_memory(reader));
}
