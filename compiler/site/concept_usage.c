/* The section on the concepts that an entity has in a model view, its own and inherited. */
#include "site/parts.h"

#include "base/markup.h"

static void put_concept(web_page *to, const mvd_concept *given, const mvd_concept *replaced_by);
static void put_parameters(web_page *to, const mvd_rule *rule, bool is_outermost);

static const char *name_of_concept(const mvd_concept *given)
{
    const mvd_template *template = mvd_template_of(given);
    if (*given->is.name || !template)
        return *given->is.name ? given->is.name : given->is.uuid;
    return template->is.name;
}

static void put_requirements(web_page *to, mvd_requirements all)
{
    const mvd_model *view = to->site->request->view;
    for (size_t i = 0; i < all.count; i++) {
        const char *exchange = all.items[i].exchange;
        for (size_t k = 0; k < view->exchanges.count; k++)
            if (same_name(view->exchanges.items[k]->uuid, all.items[i].exchange))
                exchange = view->exchanges.items[k]->name;
        if (all.items[i].level != MVD_NOT_RELEVANT)
            html(to, " <span class=\"badge\">%s%s: %s</span>", exchange,
                 all.items[i].import_only ? ", import" : "", mvd_level_names[all.items[i].level]);
    }
}

static void put_scope(web_page *to, const mvd_usage *scope)
{
    if (scope->least > 0)
        html(to, " <span class=\"badge\">at least %zu</span>", (size_t)scope->least);
    if (scope->most >= 0)
        html(to, " <span class=\"badge\">at most %zu</span>", (size_t)scope->most);
    if (scope->rule) {
        html(to, " <div><span class=\"aside\">only where</span> ");
        put_parameters(to, scope->rule, true);
        html(to, "</div>");
    }
}

static void put_terms(web_page *to, const mvd_rule *rule)
{
    put_requirements(to, rule->requirements);
    if (*rule->description)
        html(to, " <span class=\"aside\">%s</span>", without_markup(to->memory, rule->description));
    if (rule->applicability)
        put_scope(to, rule->applicability);
}

static void put_parameters(web_page *to, const mvd_rule *rule, bool is_outermost)
{
    static const char *const leads[][2] = {[MVD_AND] = {"all of", "not all of"},
                                           [MVD_OR] = {"any of", "none of"},
                                           [MVD_XOR] = {"one of", "not one of"}};
    if (rule->connective == MVD_LEAF) {
        html(to, "%s<code>", rule->negated ? "not " : "");
        put_words(to, rule->parameters.text);
        html(to, "</code>");
        put_terms(to, rule);
        for (size_t i = 0; i < rule->nested.count; i++)
            put_concept(to, rule->nested.items[i], NULL);
        return;
    }
    if (!is_outermost || rule->negated || (rule->connective != MVD_AND && rule->rules.count > 1))
        html(to, "<span class=\"aside\">%s</span>", leads[rule->connective][rule->negated]);
    put_terms(to, rule);
    html(to, "<ul class=\"parameters\">\n");
    for (size_t i = 0; i < rule->rules.count; i++) {
        html(to, "<li>");
        put_parameters(to, rule->rules.items[i], false);
        html(to, "</li>\n");
    }
    html(to, "</ul>");
}

static void put_concept(web_page *to, const mvd_concept *given, const mvd_concept *replaced_by)
{
    const mvd_template *template = mvd_template_of(given);
    const concept_use *use =
        template ? name_map_find(&to->site->concepts_by_uuid, template->is.uuid) : NULL;
    html(to, "<div class=\"concept%s\"><div>", replaced_by ? " replaced" : "");
    if (use)
        html(to, "<a href=\"%s\">%s</a>", use->file, name_of_concept(given));
    else
        html(to, "%s", name_of_concept(given));
    if (given->root->view && to->site->request->view->views.count > 1)
        html(to, " <small>%s</small>", given->root->view->name);
    html(to, "</div><div>");
    if (replaced_by)
        html(to, "<span class=\"badge mild\">%s in %s</span>",
             mvd_cancels(replaced_by) ? "cancelled" : "overridden", replaced_by->root->entity);
    if (given->overrides)
        html(to, " <span class=\"badge\">%s what is inherited</span>",
             mvd_cancels(given) ? "cancels" : "overrides");
    put_requirements(to, given->requirements);
    put_prose(to, without_markup(to->memory, given->is.definition));
    if (given->usage.rule)
        put_parameters(to, given->usage.rule, true);
    html(to, "</div></div>\n");
}

static void put_applicability(web_page *to, const mvd_root *root)
{
    const mvd_usage *scope = root->applicability;
    html(to, "<div class=\"applicability\"><b>%s</b> %s", root->is.name,
         scope && scope->rule ? "applies" : "applies to all instances");
    if (scope)
        put_scope(to, scope);
    html(to, "</div>\n");
}

void put_concept_usage(web_page *to, const ir_type *entity)
{
    mvd_held_concepts held = mvd_concepts_of(to->memory, to->site->request->view, entity);
    const mvd_held_concept *all = held.items;
    if (held.count)
        begin_section(to, "Concept usage");
    for (size_t first = 0, end = 0; first < held.count; first = end) {
        string_vector names = {0};
        bool any_narrowed = false;
        for (; end < held.count && all[end].declarer == all[first].declarer; end++) {
            const mvd_usage *condition = all[end].concept->root->applicability;
            any_narrowed |=
                condition && (condition->rule || condition->least > 0 || condition->most >= 0);
            PUSH(to->memory, names, name_of_concept(all[end].concept));
        }
        begin_group(to, topic_of(to->site, all[first].declarer), names.count,
                    all[first].declarer == entity);
        end_summary(to, names);
        for (size_t i = first; i < end; i++) {
            if (any_narrowed && (i == first || all[i].concept->root != all[i - 1].concept->root))
                put_applicability(to, all[i].concept->root);
            put_concept(to, all[i].concept, all[i].replaced_by);
        }
        html(to, "</details>\n");
    }
}
