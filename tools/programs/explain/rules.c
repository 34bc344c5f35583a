/* Shows the rules of an instance, or the global rules, each with its tree. */
#include "support/posix.h"

#include "explain/rules.h"

#include <fnmatch.h>

#include "check/explain.h"
#include "common/array.h"
#include "common/failure.h"
#include "explain/draw.h"
#include "support/escape.h"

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
    tree trace;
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
static series *series_of(showing *show, const xp_rule_use *use)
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

static bool begin_rule(void *context, const xp_rule_use *use)
{
    showing *show = context;
    tree_clear(&show->trace);
    if (rule_fits(show->asked->pattern, use->rule->name))
        return !show->p.out->error;
    note_other(&show->result->others, use->rule->name);
    return false;
}

static void write_heading(pen p, const xp_rule_use *use, xp_logical verdict, const char *undecided)
{
    writer_text(p.out, "\n");
    pen_text(p, BOLD, use->rule->name);
    if (use->path)
        writer_format(p.out, " on %s", use->path);
    writer_text(p.out, " is ");
    if (undecided)
        pen_text(p, YELLOW, "undecided");
    else
        draw_verdict(p, verdict);
    writer_text(p.out, verdict == XP_UNKNOWN && !undecided ? ", which passes  " : "  ");
    pen_declaration(p, use->position->file, use->position->line);
    writer_text(p.out, "\n");
    if (undecided) {
        writer_text(p.out, "The evaluation stopped, as ");
        write_terminal_text(p.out, undecided);
        writer_text(p.out, ". Values after that mean nothing.\n");
    } else if (use->reads_damage && verdict == XP_FALSE) {
        writer_text(p.out, "It reads a value that is faulty in the file, so it is not reported.\n");
    }
}

static void end_rule(void *context, const xp_rule_use *use, xp_logical verdict,
                     const char *undecided)
{
    showing *show = context;
    series *current = series_of(show, use);
    if (!current || show->trace.out_of_memory)
        return;
    show->result->matched++;
    ++*(undecided ? &show->result->undecided : &show->result->verdicts[verdict]);
    if (!show->asked->all && ++current->rounds.of[verdict] > KEPT_PER_VERDICT)
        return;
    write_heading(show->p, use, verdict, undecided);
    draw_tree(show->p, &show->trace);
}

static void begin_expression(void *context, const char *expression)
{
    tree_begin(&((showing *)context)->trace, expression);
}

static void end_expression(void *context, xp_value value)
{
    tree_end(&((showing *)context)->trace, value);
}

bool show_rules(pen p, const question *asked, answer *result, xp_error *error)
{
    showing show = {.p = p,
                    .asked = asked,
                    .result = result,
                    .trace = {.model = asked->model, .keeps_all = asked->all}};
    xp_explainer explainer = {.tracer = {begin_expression, end_expression, &show},
                              .begin_rule = begin_rule,
                              .end_rule = end_rule,
                              .rule_sets = asked->rule_sets};
    xp_status status = xp_explain(asked->model, asked->instance, &explainer, error);
    end_series(&show);
    tree_clear(&show.trace);
    free(show.met);
    if (show.out_of_memory || show.trace.out_of_memory || result->others.error)
        return fail_for_memory(error);
    return status == XP_OK;
}
