/* The life of a checker, and how verdicts become findings. */
#include "check/checker.h"

#include "system/affixes.h"

bool xp_checker_init(xp_checker *checker, const xp_model *model, const xp_rulebook *rulebook,
                     const xp_validate_options *options)
{
    *checker = (xp_checker){
        .rulebook = rulebook, .options = options, .storage.allocator = &model->allocator};
    return xp_eval_init(&checker->eval, model);
}

void xp_checker_free(xp_checker *checker)
{
    xp_release(checker->storage.allocator, checker->plans, checker->plan_count,
               sizeof(struct xp_plan *));
    xp_arena_free(&checker->storage);
    xp_eval_free(&checker->eval);
}

bool xp_already_found(const xp_checker *checker, xp_subject subject, const char *rule,
                      const char *message)
{
    for (size_t i = checker->first_finding; i < checker->findings->count; i++) {
        const xp_finding *found = &checker->findings->items[i];
        if (found->attribute == subject.attribute && found->rule == rule &&
            (!message || xp_starts_with(found->message, message)))
            return true;
    }
    return false;
}

bool xp_report_stop(xp_checker *checker, xp_finding finding, const char *what)
{
    if (!checker->eval.stopped)
        return false;
    checker->out_of_memory |= checker->eval.stopped == XP_STOPPED_MEMORY;
    char reason[400];
    xp_describe_stop(&checker->eval, reason, sizeof reason);
    finding.severity = XP_WARNING;
    finding.kind = XP_FINDING_UNDECIDED;
    xp_add_finding(checker->findings, &finding, "leaves %s undecided: %s", what, reason);
    xp_eval_reset(&checker->eval);
    return true;
}

void xp_report_verdict(xp_checker *checker, const xp_listed_rule *listed, xp_logical verdict,
                       xp_subject subject, xp_value value)
{
    const xp_rule *rule = listed->rule;
    const xp_validate_options *options = checker->options;
    checker->verdicts_reported++;
    if (options->on_verdict && !checker->eval.stopped)
        options->on_verdict(options->context, rule->name, verdict > XP_TRUE ? XP_UNKNOWN : verdict);
    if (verdict != XP_FALSE && !checker->eval.stopped)
        return;
    if (rule->of_value && xp_already_found(checker, subject, rule->name, NULL))
        return;

    xp_finding finding =
        xp_finding_at(rule->of_model ? XP_FINDING_GLOBAL : XP_FINDING_WHERE, subject.instance);
    finding.kind = rule->is_concept ? XP_FINDING_CONCEPT : finding.kind;
    finding.severity = rule->is_warning ? XP_WARNING : XP_ERROR;
    finding.rule = rule->name;
    finding.code = rule->code;
    finding.attribute = subject.attribute;
    finding.rule_text = rule->text;
    finding.rule_file = listed->outline->file;
    finding.rule_line = listed->outline->line;
    finding.value = value;
    finding.broken_rule = rule;
    finding.outline = listed->outline;
    if (xp_report_stop(checker, finding, rule->name))
        return;
    /* A code stands for another checker's rule, and that gives its verdict on faulty text too. */
    if (rule->of_instance && !rule->code && xp_rule_reads_damage(rule, subject.instance))
        return;
    const char *title = rule->title ? rule->title : rule->name;
    if (subject.attribute)
        xp_add_finding(checker->findings, &finding, "breaks %s in %s", title, subject.attribute);
    else
        xp_add_finding(checker->findings, &finding, "breaks %s", title);
}

void xp_check_global_rule(xp_checker *checker, const xp_listed_rule *listed)
{
    xp_eval *eval = &checker->eval;
    int64_t usual_limit = eval->step_limit;
    eval->step_limit *= XP_GLOBAL_STEP_FACTOR;
    xp_eval_reset(eval);
    xp_judge(checker, listed, listed->rule->of_model(eval), (xp_subject){0}, XP_NO_VALUE);
    eval->step_limit = usual_limit;
    xp_eval_reset(eval);
}
