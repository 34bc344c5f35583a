/* A function for each way in which a template is asked, and the calls that combine them. */
#include "view/5_overlay/overlay.h"

const char *define_condition(translator *t, const char *name, const char *remark,
                             const char *heading, const condition *truth)
{
    text rest = {.memory = t->memory};
    text_format(&rest, "%s;\n  RETURN (", heading);
    write_condition(&rest, truth);
    text_add(&rest, ");");
    return view_define(t, name, remark, rest.bytes);
}

static const condition *call_of(translator *t, place where, const mvd_rule *rule,
                                const condition *truth)
{
    const draft *function = t->draft;
    const mvd_identity *source = &function->tree->first->is;
    const char *use = "for a concept without rules";
    if (rule)
        use = rule->applicability
                  ? view_text(t, "for the rule at %s", view_place(t, rule->parameters.at))
                  : view_text(t, "for rules like %s", view_prose(t, rule->parameters.text));
    const char *remark = view_text(t, "The template '%s' (%s), %s", view_prose(t, source->name),
                                   view_place(t, source->at), use);
    bool has_more = function->parameters.count;
    const char *heading =
        view_text(t, "(%s : %s%s%s%s) : BOOLEAN", t->subject,
                  (function->needs ? function->needs : where.entity)->name, has_more ? "; " : "",
                  view_join(t, function->parameters, ", "), has_more ? " : STRING" : "");
    const char *name =
        define_condition(t, view_text(t, "has %s", *source->name ? source->name : "template"),
                         remark, heading, definite(t, truth));
    condition call = {.text = view_text(t, "%s(%s%s%s)", name, where.instance, has_more ? ", " : "",
                                        view_join(t, function->arguments, ", ")),
                      .is_primary = true};
    return new_condition(t, call);
}

/* A TemplateRule, a rule that has an applicability, or for NULL the path of the template. */
static const condition *truth_by_function(translator *t, place where, rule_tree *tree,
                                          const mvd_rule *rule, bool is_alternative)
{
    t->draft = NEW(t->memory, draft);
    *t->draft = (draft){.tree = tree, .takes_strings = true, .is_alternative = is_alternative};
    const condition *truth = filter_of(t, tree->root);
    bool is_plain = rule && !rule->applicability;
    if (is_plain)
        truth = both(t, truth, search_for(t, claim_of(t, &rule->parameters, NULL)));
    else
        truth = both(t, truth, rule ? rule_in_place(t, rule) : path_matches(t));
    if (t->draft->is_unchecked)
        return &unchecked;
    if (truth == &never && is_plain && !t->draft->lacks_branch)
        view_warn(t, rule->parameters.at, "no %s can meet this rule of %s", where.entity->name,
                  t->what);
    if (truth != &always && truth != &never)
        truth = call_of(t, where, rule, truth);
    return is_plain && rule->negated ? negation_of(t, truth) : truth;
}

static const condition *truth_of_rule(translator *t, place where, rule_tree *tree,
                                      const mvd_rule *rule, bool is_alternative)
{
    if (!rule || rule->connective == MVD_LEAF || rule->applicability)
        return truth_by_function(t, where, tree, rule, is_alternative);
    conditions parts = {0};
    bool all_lack = true;
    for (size_t i = 0; i < rule->rules.count; i++) {
        const mvd_rule *inner = rule->rules.items[i];
        PUSH(t->memory, parts, truth_of_rule(t, where, tree, inner, rule->connective == MVD_OR));
        all_lack &= inner->connective == MVD_LEAF && t->draft->lacks_branch;
    }
    if (all_lack) {
        view_warn(t, rule->parameters.at, "none of these rules of %s is checked", t->what);
        return &unchecked;
    }
    const condition *truth = combined(t, rule->connective, parts);
    return rule->negated ? negation_of(t, truth) : truth;
}

/* The applicability of a rule may bring templates of its own. */
static void add_templates(translator *t, const mvd_usage *usage, const mvd_rule *rule,
                          mvd_references *all)
{
    for (size_t i = 0; usage && i < usage->templates.count; i++)
        PUSH(t->memory, *all, usage->templates.items[i]);
    if (rule && rule->applicability)
        add_templates(t, rule->applicability, rule->applicability->rule, all);
    for (size_t i = 0; rule && i < rule->rules.count; i++)
        add_templates(t, NULL, rule->rules.items[i], all);
    if (rule && rule->nested.count)
        view_warn(t, (source_range){rule->parameters.at.file, 0, 0},
                  "the concepts that this file nests in rules, as an early draft of mvdXML 1.2 "
                  "allowed, are not checked");
}

const condition *truth_of(translator *t, place where, const mvd_usage *usage, const mvd_rule *rule)
{
    mvd_references templates = {0};
    add_templates(t, usage, rule, &templates);
    bool has_template = false;
    for (size_t i = 0; i < templates.count; i++)
        has_template |= templates.items[i]->target != NULL;
    if (has_template)
        return truth_of_rule(t, where, tree_for(t, where.entity, templates), rule, false);
    if (templates.count)
        view_warn(t, templates.items[0]->at,
                  "%s is not checked: its template %s is defined in none of the files; a further "
                  "--view may bring it",
                  t->what, templates.items[0]->uuid);
    else
        view_warn(t, usage->at, "%s is not checked: it names no template", t->what);
    return &unchecked;
}
