/* What the chosen exchange, or all exchanges together, require of a concept. */
#include "view/5_overlay/overlay.h"

static bool is_named(const mvd_identity *exchange, const char *word)
{
    return same_name(exchange->name, word) || same_name(exchange->code, word) ||
           same_name(exchange->uuid, word);
}

bool choose_exchange(translator *t)
{
    const char *wanted = t->request.exchange;
    string_vector names = {0};
    name_map seen = {0};
    bool is_found = false;
    for (size_t i = 0; i < t->model->exchanges.count; i++) {
        const mvd_identity *each = t->model->exchanges.items[i];
        is_found |= wanted && is_named(each, wanted);
        name_map_add(t->memory, &t->exchanges, each->uuid, (void *)each);
        if (!name_map_add(t->memory, &seen, each->name, t))
            PUSH(t->memory, names, view_text(t, "'%s'", each->name));
    }
    if (wanted && !is_found)
        report_error(t->report, "view", (source_range){0},
                     "the view has no exchange '%s'; it has %s", wanted,
                     names.count ? view_join(t, names, ", ") : "none");
    if (!wanted && names.count > 1 && t->request.purpose != VIEW_TO_COUNT)
        view_warn(t, (source_range){0},
                  "the requirements of %zu exchanges are checked together; --exchange picks one of "
                  "%s",
                  names.count, view_join(t, names, ", "));
    return !wanted || is_found;
}

/* One that names no exchange, as in early files, is for all. */
static bool is_for_chosen(translator *t, const mvd_requirement *one)
{
    const mvd_identity *exchange = name_map_find(&t->exchanges, one->exchange);
    if (!t->request.exchange || !*one->exchange)
        return true;
    if (!exchange && one->level != MVD_NOT_RELEVANT)
        view_warn(t, one->at,
                  "this requirement of %s is not checked: its exchange '%s' is defined in none of "
                  "the files",
                  t->what, one->exchange);
    return exchange && is_named(exchange, t->request.exchange);
}

/* A file is what was exported, so what import asks for counts only where export asks nothing. */
static bool counts(translator *t, mvd_requirements all, const mvd_requirement *one)
{
    view_spend(t, all.count);
    for (size_t i = 0; one->import_only && i < all.count; i++)
        if (!all.items[i].import_only && is_for_chosen(t, &all.items[i]) &&
            (t->request.exchange || same_name(all.items[i].exchange, one->exchange)))
            return false;
    return is_for_chosen(t, one);
}

/* Takes the strictest, and none where they contradict. False if none is stated. */
static bool find_demand(translator *t, mvd_requirements all, demand *found)
{
    const mvd_requirement *strictest = NULL;
    bool is_wanted = false, is_unwanted = false;
    for (size_t i = 0; i < all.count; i++) {
        const mvd_requirement *each = &all.items[i];
        if (!counts(t, all, each))
            continue;
        is_wanted |= wants_truth(each->level);
        is_unwanted |= each->level == MVD_EXCLUDED || each->level == MVD_NOT_RECOMMENDED;
        strictest = strictest && strictest->level >= each->level ? strictest : each;
    }
    if (!strictest)
        return false;
    const mvd_identity *exchange = name_map_find(&t->exchanges, strictest->exchange);
    found->level = is_wanted && is_unwanted ? MVD_NOT_RELEVANT : strictest->level;
    found->exchange = exchange ? exchange->name : "";
    if (is_wanted && is_unwanted)
        view_warn(t, strictest->at, "%s is not checked: its requirements contradict each other%s",
                  t->what, t->request.exchange ? "" : "; --exchange picks those of one exchange");
    return true;
}

static void warn_of_inner_levels(translator *t, const mvd_rule *outer, mvd_level level)
{
    for (size_t i = 0; outer && i < outer->rules.count; i++) {
        const mvd_rule *rule = outer->rules.items[i];
        demand own;
        if (find_demand(t, rule->requirements, &own) && own.level != level)
            view_warn(t, rule->parameters.at,
                      "this rule is not checked as %s: only one directly under the 'and' of %s "
                      "can have a level of its own",
                      mvd_level_names[own.level], t->what);
        warn_of_inner_levels(t, rule, level);
    }
}

/* Of rules that must all hold, one may have a level of its own, and is then a demand by itself. */
demands demands_of(translator *t, const mvd_concept *concept)
{
    demands all = {0};
    const mvd_rule *top = concept->usage.rule;
    demand whole = {.rule = top, .at = concept->is.at};
    const mvd_concept *stating = concept;
    for (int i = 0; stating->base && !stating->requirements.count && i < MVD_BASE_LIMIT; i++)
        stating = stating->base;
    find_demand(t, stating->requirements, &whole);
    if (top && top->connective == MVD_LEAF)
        find_demand(t, top->requirements, &whole);

    bool can_part = top && top->connective == MVD_AND && !top->negated && !top->applicability;
    if (!can_part) {
        warn_of_inner_levels(t, top, whole.level);
    } else {
        mvd_rule *rest = NEW(t->memory, mvd_rule);
        *rest = *top;
        rest->rules.count = rest->rules.capacity = 0;
        for (size_t i = 0; i < top->rules.count; i++) {
            const mvd_rule *rule = top->rules.items[i];
            demand own = {.level = whole.level, .rule = rule, .at = rule->parameters.at};
            find_demand(t, rule->requirements, &own);
            warn_of_inner_levels(t, rule, own.level);
            if (own.level == whole.level)
                PUSH(t->memory, rest->rules, rule);
            else if (own.level != MVD_NOT_RELEVANT)
                PUSH(t->memory, all, own);
        }
        whole.rule = rest;
        whole.level = rest->rules.count ? whole.level : MVD_NOT_RELEVANT;
    }
    demands ordered = {0};
    if (whole.level != MVD_NOT_RELEVANT)
        PUSH(t->memory, ordered, whole);
    for (size_t i = 0; i < all.count; i++)
        PUSH(t->memory, ordered, all.items[i]);
    return ordered;
}
