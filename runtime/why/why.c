/* xp_finding_why: all that is known about a finding besides that it is one. */
/* Cold: runs only for a rule that is broken. */
#include <stdio.h>

#include "eval/values/aggregates.h"
#include "eval/values/compare.h"
#include "model/model.h"
#include "system/threads.h"
#include "why/owners.h"
#include "why/reason.h"

enum {
    XP_WHY_STEPS = 10000000,
    XP_WHY_GLOBAL_STEPS = 100000000,
    XP_WHY_STEPS_PER_INSTANCE = 100,
    XP_WHY_SCRATCH_MB = 256,
    XP_NAME_SIZE = 256
};

typedef struct xp_inquiry {
    const xp_model *model;
    const xp_finding *finding;
    xp_why *why;
    uint64_t steps; /* that are left */
    xp_stop stopped;
} xp_inquiry;

/* Adds "[2][1]" to the name, if that is where the aggregate has the value. */
static bool locate_value(xp_eval *eval, xp_value whole, xp_value value, char *name, size_t size)
{
    if (xp_is_aggregate(whole) == xp_is_aggregate(value) &&
        xp_equal(eval, whole, XP_BY_INSTANCE, value) == XP_TRUE)
        return true;
    size_t length = strlen(name);
    for (size_t i = 0; i < whole.count && xp_step(eval); i++) {
        if (locate_value(eval, xp_at(whole, i), value, name, size)) {
            char inner[XP_NAME_SIZE];
            snprintf(inner, sizeof inner, "%s", name + length);
            snprintf(name + length, size - length, "[%lld]%.100s",
                     (long long)xp_add_integers(xp_first_index(whole), (int64_t)i), inner);
            return true;
        }
    }
    return false;
}

static void trace_rule(xp_eval *eval, const xp_finding *finding, xp_why *why)
{
    bool is_of_value = finding->broken_rule->of_value != NULL;
    char name[XP_NAME_SIZE];
    if (is_of_value) {
        snprintf(name, sizeof name, "%s", finding->attribute);
        locate_value(eval, xp_get_named(finding->instance, finding->attribute), finding->value,
                     name, sizeof name);
    }
    const xp_term *terms = xp_terms_of(eval, finding->outline);
    why->is_indirect =
        !finding->instance ||
        (terms && (xp_has_term(terms, XP_TERM_CALL, -1) || xp_has_term(terms, XP_TERM_QUERY, -1)));
    xp_value self = is_of_value ? finding->value : xp_ref(finding->instance);
    xp_find_reason(eval, xp_replay_rule(eval, finding->outline, self), finding->instance,
                   is_of_value ? name : NULL, why);
}

static bool inquire(void *context, size_t task, const xp_worker *worker)
{
    (void)task;
    xp_inquiry *inquiry = context;
    const xp_finding *finding = inquiry->finding;
    uint64_t limit = finding->instance ? XP_WHY_STEPS : XP_WHY_GLOBAL_STEPS;
    limit += (uint64_t)inquiry->model->count * XP_WHY_STEPS_PER_INSTANCE;
    limit = limit < inquiry->steps ? limit : inquiry->steps;
    xp_eval eval;
    if (!xp_eval_init(&eval, inquiry->model)) {
        xp_stop_eval(&eval, XP_STOPPED_MEMORY);
    } else {
        xp_eval_use_stack(&eval, worker->stack_size);
        eval.scratch_limit_mb = XP_WHY_SCRATCH_MB;
        eval.steps = eval.step_limit = (int64_t)limit;
        if (finding->instance && !inquiry->why->owner_count)
            xp_find_owners(&eval, finding->instance, inquiry->why);
        if (finding->broken_rule && finding->kind != XP_FINDING_UNDECIDED)
            trace_rule(&eval, finding, inquiry->why);
        inquiry->steps -= eval.steps < 0 ? limit : limit - (uint64_t)eval.steps;
    }
    inquiry->stopped = eval.stopped;
    xp_eval_free(&eval);
    return true;
}

static const char *description_of(const xp_schema *schema, const xp_finding *finding)
{
    for (size_t i = 0; finding->kind == XP_FINDING_UNIQUE && i < schema->unique_count; i++)
        if (schema->uniques[i].name == finding->rule)
            return schema->uniques[i].description;
    return finding->outline ? finding->outline->description : NULL;
}

/* The other instance of a UNIQUE clash, or the users that are too many for an inverse. */
static void relate_rivals(const xp_finding *finding, xp_why *why)
{
    why->related_count = finding->rivals.kind == XP_REF ? 1 : finding->rivals.count;
    for (size_t i = 0; i < why->related_count && i < XP_MAX_RELATED; i++)
        why->related[i] =
            xp_ref_of(finding->rivals.count ? xp_at(finding->rivals, i) : finding->rivals);
}

xp_status xp_finding_why(const xp_model *model, const xp_finding *finding, xp_why *why,
                         uint64_t *steps)
{
    *why = (xp_why){.description = description_of(model->schema, finding)};
    relate_rivals(finding, why);
    xp_inquiry inquiry = {model, finding, why, steps ? *steps : UINT64_MAX, XP_RUNNING};
    xp_job job = {.run = inquire, .context = &inquiry, .tasks = 1, .workers = 1};
    if (!inquiry.steps || (!finding->instance && !finding->broken_rule))
        return XP_OK;
    xp_run_job(&job);
    /* The caller's stack serves for all but long chains. */
    job.deep_stack = true;
    if (inquiry.stopped == XP_STOPPED_DEPTH)
        xp_run_job(&job);
    if (steps)
        *steps = inquiry.steps;
    return inquiry.stopped == XP_STOPPED_MEMORY ? XP_OUT_OF_MEMORY : XP_OK;
}
