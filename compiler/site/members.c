/* The sections on what a declaration holds: attributes, items and rules. */
#include "site/parts.h"

#include "base/text.h"
#include "inspect/spelling.h"

static void put_attribute(web_page *to, const described_attribute *each, bool is_own)
{
    const topic *declarer = topic_of(to->site, each->latest->owner);
    html(to, "<tr");
    if (is_own)
        put_anchor(to, "attribute", each->name);
    if (each->number)
        html(to, "><td class=\"number\">%zu</td>", each->number);
    else
        html(to, "><td class=\"kind\">%s</td>", each->kind);
    html(to, "<th scope=\"row\">%s</th><td><code>", each->name);
    /* It is spelled with its own name, which the declarer's schema may know by another. */
    const ir_type *named = each->latest->type;
    while (!named->name && named->element)
        named = named->element;
    put_express(to, named->name ? topic_of(to->site, named) : declarer, each->type, false);
    if (each->derivation) {
        html(to, " := ");
        put_express(to, declarer, each->derivation, true);
    }
    html(to, "</code>");
    put_prose(to, each->words);
    if (each->redeclared_by) {
        html(to, "<p class=\"aside\">Redeclared in ");
        put_link(to, declarer);
        html(to, "%s.</p>", each->derivation && each->number ? ", so written as *" : "");
    }
    html(to, "</td></tr>\n");
}

void put_attributes(web_page *to, const description *about)
{
    const ir_type *entity = about->subject->type;
    if (about->groups.count)
        begin_section(to, "Attributes");
    for (size_t i = 0; i < about->groups.count; i++) {
        const attribute_group *group = &about->groups.items[i];
        const described_attribute *all = group->attributes.items;
        string_vector names = {0};
        bool has_own = false;
        for (size_t k = 0; k < group->attributes.count; k++) {
            has_own |= all[k].latest->owner == entity;
            PUSH(to->memory, names, all[k].name);
        }
        begin_group(to, topic_of(to->site, group->entity), names.count, has_own);
        end_summary(to, names);
        html(to, "<table class=\"attributes\">\n");
        for (size_t k = 0; k < names.count; k++)
            put_attribute(to, &all[k], all[k].latest->owner == entity);
        html(to, "</table></details>\n");
    }
}

void put_items(web_page *to, const ir_type *enumeration)
{
    while (enumeration->underlying)
        enumeration = enumeration->underlying;
    string_vector items = enumeration->items, words = enumeration->item_descriptions;
    if (!items.count)
        return;
    begin_section(to, "Items");
    bool has_words = false;
    for (size_t i = 0; i < words.count; i++)
        has_words |= words.items[i] != NULL;
    html(to, "<dl class=\"%s\">\n", has_words ? "items" : "columns");
    for (size_t i = 0; i < items.count; i++) {
        html(to, "<dt");
        put_anchor(to, "item", items.items[i]);
        html(to, "><code>%s</code></dt><dd>", items.items[i]);
        put_prose(to, words.items[i]);
        html(to, "</dd>\n");
    }
    html(to, "</dl>\n");
}

static const topic *declarer_of(const site *s, const described_rule *rule)
{
    return rule->type ? topic_of(s, rule->type) : s->of_algorithms[rule->algorithm->number];
}

static const char *label_of(const described_rule *rule)
{
    return strchr(rule->name, '.') + 1;
}

static void put_rule(web_page *to, const topic *subject, const described_rule *rule)
{
    const topic *declarer = declarer_of(to->site, rule);
    html(to, "<div class=\"rule\"");
    if (declarer == subject)
        put_anchor(to, "rule", label_of(rule));
    html(to, "><h3>%s", label_of(rule));
    if (strcmp(rule->kind, "where") != 0)
        html(to, " <span class=\"badge\">%s</span>", rule->kind);
    if (rule->set)
        html(to, " <span class=\"badge\">rule set %s</span>", rule->set);
    html(to, " <small>%s</small></h3>\n", spell_place(to->memory, rule->at));
    if (rule->attributes.count)
        html(to, "<p class=\"aside\">For the values of %s.</p>\n",
             join_names(to->memory, rule->attributes, ", "));
    put_prose(to, rule->words);
    html(to, "<pre>");
    put_express(to, declarer, rule->text, true);
    html(to, "</pre>\n");
    for (size_t i = 0; i < declarer->warnings.count; i++)
        if (lies_within(declarer->warnings.items[i]->at, rule->at))
            put_warning(to, declarer->warnings.items[i]);
    html(to, "</div>\n");
}

void put_rules(web_page *to, const topic *subject, const description *about)
{
    const described_rule *all = about->rules.items;
    if (about->rules.count)
        begin_section(to, "Formal propositions");
    for (size_t first = 0, end = 0; first < about->rules.count; first = end) {
        const topic *declarer = declarer_of(to->site, &all[first]);
        string_vector labels = {0};
        bool is_doubtful = false;
        for (; end < about->rules.count && declarer_of(to->site, &all[end]) == declarer; end++) {
            PUSH(to->memory, labels, label_of(&all[end]));
            for (size_t i = 0; i < declarer->warnings.count; i++)
                is_doubtful |= lies_within(declarer->warnings.items[i]->at, all[end].at);
        }
        begin_group(to, declarer, labels.count, declarer == subject);
        if (declarer != subject &&
            !(all[first].type && inherits_from(subject->is.type, all[first].type)))
            html(to, "<span class=\"badge\">%s</span> ", kind_of(declarer));
        if (is_doubtful)
            html(to, "<span class=\"badge mild\">warning</span> ");
        end_summary(to, labels);
        for (size_t i = first; i < end; i++)
            put_rule(to, subject, &all[i]);
        html(to, "</details>\n");
    }
}
