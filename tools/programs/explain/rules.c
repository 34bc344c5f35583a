/* Shows the rules of an instance, or the global rules, each with its tree. */
#include "support/posix.h"

#include "explain/rules.h"

#include <fnmatch.h>

#include "check/checker.h"
#include "common/array.h"
#include "common/failure.h"
#include "explain/draw.h"
#include "explain/uses.h"
#include "support/escape.h"
#include "validator/report/text_parts.h"
#include "why/reason.h"

/* A trace takes more steps than compiled code. One that cannot finish need not try for long. */
enum { TRACE_STEP_FACTOR = 10, STEPS_IF_UNDECIDED = 1000000 };

/* A rule, for one attribute if it is a type's. A list of values meets it many times. */
typedef struct series {
    const xp_rule *rule;
    const char *attribute;
    verdict_counts rounds;
} series;

typedef struct showing {
    pen p;
    const question *asked;
    answer *result;
    series *met; /* for the current attribute, or the last rule */
    size_t count, capacity;
    bool out_of_memory;
} showing;

bool rule_fits(const char *pattern, const char *rule)
{
    if (!pattern || fnmatch(pattern, rule, FNM_CASEFOLD) == 0)
        return true;
    const char *dot = strchr(rule, '.');
    char declarer[256];
    (void)snprintf(declarer, sizeof declarer, "%.*s", (int)strcspn(rule, "."), rule);
    return dot && (fnmatch(pattern, dot + 1, FNM_CASEFOLD) == 0 ||
                   fnmatch(pattern, declarer, FNM_CASEFOLD) == 0);
}

static void end_series(showing *show)
{
    for (const series *each = show->met; show->count; each++, show->count--) {
        if (!rounds_left_out(&each->rounds))
            continue;
        writer_text(show->p.out, "\n");
        pen_text(show->p, BOLD, each->rule->name);
        writer_format(show->p.out, " on %s ", each->attribute);
        draw_left_out(show->p, &each->rounds);
    }
}

/* NULL if memory runs out. */
static series *series_of(showing *show, const rule_use *use)
{
    if (show->count && (!use->attribute || show->met->attribute != use->attribute))
        end_series(show);
    for (size_t i = 0; i < show->count; i++)
        if (show->met[i].rule == use->rule)
            return &show->met[i];
    series *room = room_for_one_more(show->met, show->count, &show->capacity, sizeof *room);
    show->out_of_memory |= !room;
    if (!room)
        return NULL;
    show->met = room;
    room[show->count] = (series){.rule = use->rule, .attribute = use->attribute};
    return &room[show->count++];
}

static void note_other(text_writer *others, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = writer_string(others); (at = strstr(at, name)) != NULL; at++)
        if (at[-1] == ' ' && at[length] == '\n')
            return;
    writer_format(others, "    %s\n", name);
}

static void write_heading(const showing *show, const xp_eval *eval, const rule_use *use,
                          xp_logical verdict)
{
    pen p = show->p;
    writer_text(p.out, "\n");
    pen_text(p, BOLD, use->rule->name);
    if (use->path)
        writer_format(p.out, " on %s", use->path);
    writer_text(p.out, " is ");
    if (eval->stopped)
        pen_text(p, YELLOW, "undecided");
    else
        draw_verdict(p, verdict);
    writer_text(p.out, verdict == XP_UNKNOWN && !eval->stopped ? ", which passes  " : "  ");
    pen_declaration(p, use->outline->file, use->outline->line);
    writer_text(p.out, "\n");
    text_write_paragraph(p, PLAIN, 0, use->outline->description);
    if (eval->stopped) {
        char reason[400];
        xp_describe_stop(eval, reason, sizeof reason);
        writer_text(p.out, "The evaluation stopped, as ");
        write_terminal_text(p.out, reason);
        writer_text(p.out, ".\n");
    } else if (verdict == XP_FALSE && use->rule->of_instance &&
               xp_rule_reads_damage(use->rule, show->asked->instance)) {
        writer_text(p.out, "It reads a value that is faulty in the file, so it is not reported.\n");
    }
}

static xp_logical verdict_of(xp_eval *eval, const rule_use *use)
{
    const xp_rule *rule = use->rule;
    xp_eval_reset(eval);
    xp_logical verdict = rule->of_model   ? rule->of_model(eval)
                         : rule->of_value ? rule->of_value(eval, use->self)
                                          : rule->of_instance(eval, xp_ref_of(use->self));
    return verdict > XP_TRUE || eval->stopped ? XP_UNKNOWN : verdict;
}

static void draw_trace(const showing *show, xp_eval *eval, const rule_use *use)
{
    const question *asked = show->asked;
    int64_t steps = eval->stopped ? STEPS_IF_UNDECIDED : eval->step_limit * TRACE_STEP_FACTOR;
    xp_resume_eval(eval, steps);
    const xp_frame *trace = xp_replay_rule(eval, use->outline, use->self);
    xp_why why = {0};
    xp_find_reason(eval, trace, asked->instance, use->path, &why);
    const tree_node *top = tree_of(eval, trace, steps, asked->all);
    if (top)
        draw_tree(show->p, asked->model, top, asked->all);
    text_write_reason(show->p, 0, &why);
    /* What it remembers of the trace ends with the scratch memory. */
    xp_memo_clear(&eval->memo);
}

static void show_rule(void *context, xp_eval *eval, const rule_use *use)
{
    showing *show = context;
    if (!rule_fits(show->asked->pattern, use->rule->name)) {
        note_other(&show->result->others, use->rule->name);
        return;
    }
    series *current = show->p.out->error ? NULL : series_of(show, use);
    if (!current)
        return;
    xp_logical verdict = verdict_of(eval, use);
    show->result->matched++;
    ++*(eval->stopped ? &show->result->undecided : &show->result->verdicts[verdict]);
    if (!show->asked->all && ++current->rounds.of[verdict] > KEPT_PER_VERDICT)
        return;
    write_heading(show, eval, use, verdict);
    draw_trace(show, eval, use);
}

bool show_rules(pen p, const question *asked, answer *result, xp_error *error)
{
    showing show = {.p = p, .asked = asked, .result = result};
    bool done = visit_uses(asked->model, asked->instance, asked->rule_sets, show_rule, &show);
    end_series(&show);
    free(show.met);
    return (done && !show.out_of_memory && !result->others.error) || fail_for_memory(error);
}
