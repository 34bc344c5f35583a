/* A page for each template that a model view uses: what it says, its rules and who uses it. */
#include "site/parts.h"

#include <stdlib.h>

#include "base/markup.h"

static concept_use *enter_template(site *s, const mvd_template *template)
{
    name_entry *entry = name_map_enter(s->memory, &s->concepts_by_uuid, template->is.uuid);
    if (!entry->value) {
        concept_use *added = entry->value = NEW(s->memory, concept_use);
        added->template = template;
        added->name = *template->is.name ? template->is.name : template->is.uuid;
        added->file =
            claim_file(s, arena_format(s->memory, "concept-%s", slug_of(s->memory, added->name)));
        PUSH(s->memory, s->concepts, added);
    }
    return entry->value;
}

static void enter_references(site *s, const mvd_step *step)
{
    for (size_t i = 0; i < step->references.count; i++)
        if (step->references.items[i]->target)
            enter_template(s, step->references.items[i]->target);
    for (size_t i = 0; i < step->steps.count; i++)
        enter_references(s, step->steps.items[i]);
}

static bool lists_topic(topics all, const topic *wanted)
{
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i] == wanted)
            return true;
    return false;
}

static void enter_root(site *s, diagnostics *report, const mvd_root *root, topic *entity)
{
    for (size_t i = 0; i < root->concepts.count; i++) {
        const mvd_concept *given = root->concepts.items[i];
        const mvd_template *template = mvd_template_of(given);
        topics *users = template ? &enter_template(s, template)->users : NULL;
        if (users && !lists_topic(*users, entity))
            PUSH(s->memory, *users, entity);
        if (!template && given->usage.templates.count)
            report_warning(report, "view", given->usage.templates.items[0]->at,
                           "no file defines this template, so the concept '%s' has no page",
                           given->is.name);
    }
}

static int compare_uses(const void *left, const void *right)
{
    const concept_use *a = *(concept_use *const *)left, *b = *(concept_use *const *)right;
    int order = strcmp(a->name, b->name);
    return order ? order : strcmp(a->file, b->file);
}

void plan_concepts(site *s, diagnostics *report)
{
    const mvd_model *view = s->request->view;
    for (size_t i = 0; i < view->roots.count; i++) {
        const mvd_root *root = view->roots.items[i];
        topic *entity = topic_named(s, NULL, root->entity);
        if (entity && entity->is.type && entity->is.type->kind == IR_ENTITY)
            enter_root(s, report, root, entity);
        else if (root->concepts.count)
            report_warning(report, "view", root->is.at,
                           "the schema has no entity '%s', so its concepts are left out",
                           root->entity);
    }
    for (size_t i = 0; i < s->concepts.count; i++)
        enter_references(s, &s->concepts.items[i]->template->rules);
    if (s->concepts.count)
        qsort((void *)s->concepts.items, s->concepts.count, sizeof(concept_use *), compare_uses);
}

static void put_steps(web_page *to, const mvd_step *parent, bool are_entities)
{
    for (size_t i = 0; i < parent->constraints.count; i++)
        html(to, " <span class=\"aside\">where</span> <code>%s</code>",
             parent->constraints.items[i].text);
    for (size_t i = 0; i < parent->references.count; i++) {
        const concept_use *use =
            name_map_find(&to->site->concepts_by_uuid, parent->references.items[i]->uuid);
        if (use)
            html(to, " <span class=\"aside\">as in</span> <a href=\"%s\">%s</a>", use->file,
                 use->name);
    }
    for (size_t i = 0; i < parent->steps.count; i++) {
        const mvd_step *step = parent->steps.items[i];
        const topic *named = are_entities ? topic_named(to->site, NULL, step->name) : NULL;
        html(to, i ? "<li>" : "<ul class=\"tree\">\n<li>");
        if (named)
            put_link(to, named);
        else
            html(to, "%s", step->name);
        if (*step->id)
            html(to, " <span class=\"badge\">%s</span>", step->id);
        put_steps(to, step, !are_entities);
        html(to, i + 1 < parent->steps.count ? "</li>\n" : "</li>\n</ul>");
    }
}

static void put_template(web_page *to, const void *argument)
{
    const concept_use *use = argument;
    const mvd_template *template = use->template;
    html(to, "<h1>%s</h1>\n<p class=\"facts\"><span class=\"badge\">concept template</span>",
         use->name);
    for (size_t i = 0; i < template->entities.count; i++) {
        html(to, "%s", i ? ", " : " for ");
        put_words(to, template->entities.items[i]);
    }
    html(to, " <small>%s</small></p>\n<div class=\"lead\">", template->is.uuid);
    put_prose(to, without_markup(to->memory, template->is.definition));
    html(to, "</div>\n");
    if (template->rules.steps.count || template->rules.references.count)
        begin_section(to, "Rules");
    put_steps(to, &template->rules, false);
    if (use->users.count) {
        begin_section(to, "Used by");
        put_columns(to, use->users);
    }
}

void add_concept_pages(site *s)
{
    for (size_t i = 0; i < s->concepts.count; i++)
        add_page(s, s->concepts.items[i]->file, s->concepts.items[i]->name, put_template,
                 s->concepts.items[i]);
}

void put_concept_list(web_page *to)
{
    if (!to->site->concepts.count)
        return;
    begin_section(to, "Concept templates");
    html(to, "<ul class=\"columns\">\n");
    for (size_t i = 0; i < to->site->concepts.count; i++)
        html(to, "<li><a href=\"%s\">%s</a></li>\n", to->site->concepts.items[i]->file,
             to->site->concepts.items[i]->name);
    html(to, "</ul>\n");
}
