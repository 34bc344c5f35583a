/* Checks all property and quantity sets of a model against their templates, on several threads. */
#include "ifc/psets/check.h"

#include <stdlib.h>

#include "common/pool.h"
#include "ifc/psets/attachment.h"
#include "ifc/psets/contents.h"
#include "ifc/psets/wording.h"
#include "system/portable.h"
#include "system/threads.h"

/* The instances to visit are each kind of set, and then these. */
enum { RELATIONSHIPS = IFC_SET_KIND_COUNT, TYPE_OBJECTS, GROUP_COUNT };

enum { INSTANCES_PER_TASK = 2048, INSTANCES_AHEAD = 8 };

typedef struct set_check {
    ifc_vocabulary words;
    xp_refs groups[GROUP_COUNT];
    size_t total;
    ifc_survey *surveys; /* by task */
    ifc_wording wording;
    const ifc_inspection *inspection;
    bool as_normative, out_of_memory;
} set_check;

static void visit(ifc_survey *survey, size_t group, const xp_instance *instance)
{
    const ifc_vocabulary *words = survey->words;
    if (group == RELATIONSHIPS) {
        ifc_check_attachment(survey, xp_get(instance, words->relating_definition),
                             xp_get(instance, words->related_objects));
    } else if (group == TYPE_OBJECTS) {
        ifc_check_attachment(survey, xp_get(instance, words->has_property_sets), xp_ref(instance));
    } else {
        ifc_check_contents(survey, instance, (ifc_set_kind)group);
        if (words->sets[group].owner)
            ifc_check_attachment(survey, xp_ref(instance),
                                 xp_get(instance, words->sets[group].owner));
    }
}

/* IFC2X3 lets no type object be among a relationship's objects, so the reader unsets it. What the
 * author meant is plain, though, and moving the set to HasPropertySets would not make it apply. */
static void visit_lost_reference(void *context, const xp_instance *from, uint64_t name)
{
    ifc_survey *survey = context;
    const ifc_vocabulary *words = survey->words;
    const xp_instance *target = xp_find(survey->model, name);
    if (xp_is_a(target, words->type_object))
        ifc_check_attachment(survey, xp_get(from, words->relating_definition), xp_ref(target));
}

static ifc_survey new_survey(const set_check *check)
{
    return (ifc_survey){.model = check->wording.model,
                        .templates = check->wording.templates,
                        .words = &check->words};
}

/* Sets lie far apart in a large model, so each would otherwise miss the cache. */
static void fetch_early(const xp_instance *instance)
{
    if (instance) {
        XP_PREFETCH(instance);
        XP_PREFETCH((const char *)instance + 64);
    }
}

static void run_task(void *context, size_t task)
{
    set_check *check = context;
    ifc_survey survey = new_survey(check);
    size_t index = task * INSTANCES_PER_TASK;
    size_t left = INSTANCES_PER_TASK;
    for (size_t group = 0; group < GROUP_COUNT && left; group++) {
        xp_refs instances = check->groups[group];
        for (; index < instances.count && left; index++, left--) {
            fetch_early(xp_ref_at(instances, index + INSTANCES_AHEAD));
            visit(&survey, group, xp_ref_at(instances, index));
        }
        index -= left ? instances.count : 0;
    }
    check->surveys[task] = survey;
}

static void report(set_check *check, ifc_survey *survey)
{
    for (size_t i = 0; i < survey->count; i++) {
        const ifc_fault *fault = &survey->faults[i];
        xp_finding finding = ifc_word_fault(&check->wording, fault);
        xp_rule_info rule =
            ifc_template_rule(fault->kind, ifc_set_kind_of(&check->words, fault->set));
        validator_cause cause = {rule.description, finding.message, &fault->subject,
                                 fault->subject != NULL};
        finding.code = check->as_normative ? rule.code : NULL;
        check->inspection->add(check->inspection->sink, &finding,
                               check->as_normative ? &cause : NULL);
    }
    free(survey->faults);
    check->out_of_memory |= survey->out_of_memory || check->wording.text.error;
}

static bool deliver_task(void *context, size_t task)
{
    set_check *check = context;
    report(check, &check->surveys[task]);
    return true;
}

static void find_groups(set_check *check, const xp_model *model)
{
    for (size_t group = 0; group < GROUP_COUNT; group++) {
        xp_id entity = group == RELATIONSHIPS  ? check->words.defines_by_properties
                       : group == TYPE_OBJECTS ? check->words.type_object
                                               : check->words.sets[group].entity;
        if (!entity)
            continue;
        check->groups[group] = xp_instances_of(model, entity);
        check->out_of_memory |= check->groups[group].kind == XP_UNSET;
        check->total += check->groups[group].count;
    }
}

static void run_tasks(set_check *check, unsigned threads)
{
    pool_job job = {.run = run_task,
                    .deliver = deliver_task,
                    .context = check,
                    .end = (check->total / INSTANCES_PER_TASK) + 1,
                    .threads = xp_worker_count(threads, SIZE_MAX)};
    check->surveys = calloc(job.end, sizeof *check->surveys);
    if (!check->surveys) {
        check->out_of_memory = true;
    } else if (job.threads == 1 || job.end == 1 || !pool_run(&job)) {
        for (size_t task = 0; task < job.end; task++) {
            run_task(check, task);
            deliver_task(check, task);
        }
    }
    free(check->surveys);
}

bool ifc_check_sets(const ifc_templates *templates, const ifc_inspection *inspection,
                    bool as_normative)
{
    const xp_model *model = inspection->model;
    set_check check = {.words = ifc_vocabulary_of(templates->schema),
                       .inspection = inspection,
                       .as_normative = as_normative};
    check.wording.model = model;
    check.wording.templates = templates;
    check.wording.words = &check.words;
    find_groups(&check, model);
    run_tasks(&check, inspection->threads);

    ifc_survey survey = new_survey(&check);
    xp_each_lost_reference(model, visit_lost_reference, &survey);
    report(&check, &survey);

    writer_free(&check.wording.text);
    writer_free(&check.wording.gist);
    return !check.out_of_memory;
}

void ifc_list_template_rules(validator_visit_rule *visit, void *visitor)
{
    for (int fault = 0; fault < IFC_NO_FAULT; fault++) {
        xp_rule_info of_properties = ifc_template_rule(fault, IFC_PROPERTY_SET);
        xp_rule_info of_quantities = ifc_template_rule(fault, IFC_QUANTITY_SET);
        visit(visitor, of_properties);
        if (strcmp(of_quantities.code, of_properties.code) != 0)
            visit(visitor, of_quantities);
    }
}
