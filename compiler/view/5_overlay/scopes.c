/* Which instances a root and its concepts apply to. */
#include "view/5_overlay/overlay.h"

const ir_type *entity_of(const translator *t, const mvd_root *root)
{
    const ir_type *type = name_map_find(&t->types, root->entity);
    return type && type->kind == IR_ENTITY ? type : NULL;
}

static bool holds_unchecked(const condition *whole)
{
    for (size_t i = 0; i < whole->parts.count; i++)
        if (holds_unchecked(whole->parts.items[i]))
            return true;
    return whole == &unchecked;
}

static const char *define_applicability(translator *t, const mvd_root *root)
{
    const mvd_usage *usage = root->applicability;
    const ir_type *entity = entity_of(t, root);
    if (usage && !usage->rule && usage->templates.count && !usage->templates.items[0]->target)
        view_warn(t, usage->templates.items[0]->at,
                  "%s is not checked: its template %s is defined in none of the files; as it has "
                  "no rules, it admits every %s",
                  t->what, usage->templates.items[0]->uuid, entity->name);
    if (!usage || !usage->rule)
        return "";
    const condition *admits = truth_of(t, (place){entity, t->subject}, usage, usage->rule);
    if (admits == &unchecked)
        view_warn(t, usage->at, "no concept of '%s' is checked, as its applicability is not",
                  root->is.name);
    else if (holds_unchecked(admits))
        view_warn(t, usage->at,
                  "no concept of '%s' is checked where its applicability depends on a rule that "
                  "is not",
                  root->is.name);
    return define_condition(t, view_text(t, "applies %s", root->is.name),
                            view_text(t, "The applicability of '%s' (%s).",
                                      view_prose(t, root->is.name), view_place(t, usage->at)),
                            view_text(t, "(%s : %s) : LOGICAL", t->subject, entity->name), admits);
}

const char *applicability_of(translator *t, const mvd_root *root)
{
    const char *key = view_text(t, "%p", (const void *)root);
    const char *function = name_map_find(&t->applicabilities, key);
    if (!function) {
        const char *what = t->what, *scope = t->scope;
        t->what = view_text(t, "the applicability of '%s'", root->is.name);
        t->scope = NULL;
        function = define_applicability(t, root);
        name_map_add(t->memory, &t->applicabilities, key, (void *)function);
        t->what = what;
        t->scope = scope;
    }
    return *function ? function : NULL;
}

/* Whether the root applies to SELF, which is a `known`. */
static const condition *applies(translator *t, const mvd_root *root, const ir_type *known)
{
    const ir_type *entity = entity_of(t, root);
    const condition *fits =
        entity ? type_test(t, "SELF", only_type(&known), only_type(&entity)) : &never;
    const char *function = fits == &never ? NULL : applicability_of(t, root);
    if (!function)
        return fits;
    condition call = {.text = view_text(t, "%s(SELF)", function), .is_primary = true};
    return both(t, fits, new_condition(t, call));
}

static bool overrides(translator *t, const mvd_root *root, const mvd_concept *concept)
{
    view_spend(t, 1 + root->specializations.count + root->concepts.count);
    for (size_t i = 0; i < root->specializations.count; i++)
        if (root->specializations.items[i].overrides && root != concept->root &&
            same_name(root->specializations.items[i].uuid, concept->root->is.uuid))
            return true;
    for (size_t i = 0; i < root->concepts.count; i++) {
        const mvd_concept *other = root->concepts.items[i];
        if (!mvd_replaces(other, concept))
            continue;
        const ir_type *lower = entity_of(t, root), *upper = entity_of(t, concept->root);
        if (other->base || (lower && upper && inherits_from(lower, upper)))
            return true;
    }
    return false;
}

const condition *is_in_force(translator *t, const mvd_root *root, const mvd_concept *concept)
{
    const ir_type *entity = entity_of(t, root);
    const condition *holds = applies(t, root, entity);
    /* The root that lends a concept checks its own instances. */
    if (concept->root != root)
        holds = both(t, holds, negation_of(t, applies(t, concept->root, entity)));
    for (size_t i = 0; i < t->model->roots.count; i++)
        if (overrides(t, t->model->roots.items[i], concept))
            holds = both(t, holds, negation_of(t, applies(t, t->model->roots.items[i], entity)));
    return holds;
}

static const mvd_root *root_with_uuid(translator *t, const char *uuid)
{
    view_spend(t, t->model->roots.count);
    for (size_t i = 0; i < t->model->roots.count; i++)
        if (same_name(t->model->roots.items[i]->is.uuid, uuid))
            return t->model->roots.items[i];
    return NULL;
}

static void add_concepts(translator *t, const mvd_root *root, mvd_concepts *all)
{
    view_spend(t, root->concepts.count * sizeof(mvd_concept *));
    for (size_t i = 0; i < root->concepts.count; i++) {
        const mvd_concept *each = root->concepts.items[i];
        bool is_required = false;
        for (size_t k = 0; k < each->requirements.count; k++)
            is_required |= each->requirements.items[k].level != MVD_NOT_RELEVANT;
        if (!mvd_cancels(each))
            PUSH(t->memory, *all, each);
        else if (*each->base_uuid && !each->base)
            view_warn(t, each->is.at,
                      "the concept '%s' cancels nothing: its base concept %s is defined in none "
                      "of the files",
                      each->is.name, each->base_uuid);
        else if (is_required)
            view_warn(t, each->is.at,
                      "the requirements of the concept '%s' are not checked: an override without "
                      "rules only cancels what is inherited",
                      each->is.name);
    }
}

mvd_concepts concepts_of(translator *t, const mvd_root *root)
{
    mvd_concepts all = {0};
    add_concepts(t, root, &all);
    for (size_t i = 0; i < root->specializations.count; i++) {
        mvd_specialization each = root->specializations.items[i];
        const mvd_root *other = root_with_uuid(t, each.uuid);
        if (!other)
            view_warn(t, each.at,
                      "this specialization of '%s' has no effect: the root %s is defined in none "
                      "of the files",
                      root->is.name, each.uuid);
        else if (!each.overrides && other != root)
            add_concepts(t, other, &all);
    }
    return all;
}

void write_occurrences(translator *t, const mvd_root *root)
{
    const mvd_usage *bounds = root->applicability;
    if (!bounds || (bounds->least <= 0 && bounds->most < 0))
        return;
    const char *entity = entity_of(t, root)->name, *function = applicability_of(t, root);
    const char *count = function
                            ? view_text(t, "SIZEOF(QUERY(each <* %s | %s(each)))", entity, function)
                            : view_text(t, "SIZEOF(%s)", entity);
    const char *name = view_prose(t, root->is.name);
    text_format(&t->rules, "\nRULE %s FOR (%s);\nWHERE\n",
                view_claim_name(t, &t->taken, "Occurrences_of_", root->is.name), entity);
    view_add_remark(&t->rules, 2,
                    view_text(t, "The view limits how many instances '%s' applies to (%s).", name,
                              view_place(t, bounds->at)));
    text_format(&t->rules, "  --@concept\n  --@title the occurrences of '%s'\n  Count : ", name);
    write_condition(&t->rules, within_bounds(t, count, bounds));
    text_add(&t->rules, ";\nEND_RULE;\n");
}
