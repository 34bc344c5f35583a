/* The change logs: a section on each declaration's page, and a page for each earlier revision. */
#include "site/parts.h"

#include "base/text.h"
#include "inspect/spelling.h"

/* Drafts of one schema have one name, so there the file tells them apart. */
static const char *name_of_revision(const site *s, const ir_program *old)
{
    const char *name = old->schemas.items[0]->name;
    bool is_shared = same_name(name, s->program->schemas.items[0]->name);
    for (size_t i = 0; i < s->request->previous.count; i++) {
        const ir_program *other = s->request->previous.items[i];
        is_shared |= other != old && same_name(name, other->schemas.items[0]->name);
    }
    return is_shared
               ? arena_format(s->memory, "%s (%s)", name, base_name(old->sources.items[0]->path))
               : name;
}

/* What was removed has no page, though a namesake of another kind or schema may have one. */
static topic *topic_of_change(const site *s, const change *item)
{
    topic *found = topic_named(s, NULL, item->declaration);
    return found && same_name(found->is.key, item->declaration) ? found : NULL;
}

void plan_changes(site *s)
{
    size_t count = s->request->previous.count;
    s->revisions = NEW_ARRAY(s->memory, earlier_revision, count);
    for (size_t i = 0; i < s->topics.count; i++)
        s->topics.items[i]->changes = NEW_ARRAY(s->memory, changes, count);
    for (size_t i = 0; i < count; i++) {
        const ir_program *old = s->request->previous.items[i];
        const char *stem = arena_format(s->memory, "changes-since-%s", old->schemas.items[0]->name);
        changes all = compare_programs(s->memory, old, s->program);
        s->revisions[i] = (earlier_revision){name_of_revision(s, old), claim_file(s, stem), all};
        for (size_t k = 0; k < all.count; k++) {
            topic *changed = topic_of_change(s, &all.items[k]);
            if (changed)
                PUSH(s->memory, changed->changes[i], all.items[k]);
        }
    }
}

static void put_change(web_page *to, const change *item)
{
    html(to, "<li>%s", item->what);
    if (item->member)
        html(to, ": <b>%s</b>", item->member);
    if (item->effects)
        html(to, " <span class=\"badge %s\">%s</span>",
             item->effects & BREAKS_FILES ? "severe" : "mild", spell_effects(to->memory, item));
    if (item->before)
        html(to, "<del>%s</del>", item->before);
    if (item->after)
        html(to, "<ins>%s</ins>", item->after);
    for (size_t i = 0; i < item->lines.count; i++) {
        changed_line line = item->lines.items[i];
        html(to, line.new_number ? "<ins>%s%s</ins>" : "<del>%s%s</del>", line.text,
             line.old_number && line.new_number ? " (moved)" : "");
    }
    html(to, "</li>\n");
}

/* An entity whose text is the same may still have other attributes and rules. */
static bool put_changed_supertypes(web_page *to, const ir_type *type, size_t revision)
{
    size_t count = 0;
    for (size_t i = 0; type && i + 1 < type->lineage.count; i++) {
        const topic *above = topic_of(to->site, type->lineage.items[i]);
        if (!above->changes[revision].count)
            continue;
        html(to, count++ ? ", " : "<p class=\"aside\">Supertypes that are new or changed: ");
        put_link(to, above);
        const change *first = &above->changes[revision].items[0];
        if (strcmp(first->what, ENTITY_RENAMED) == 0)
            html(to, " (renamed from %s)", first->before);
    }
    html(to, count ? ".</p>\n" : "");
    return count;
}

void put_changes(web_page *to, const topic *subject)
{
    /* The changes of a subtype constraint are listed as those of its entity. */
    const declaration *is = &subject->is;
    if (!to->site->request->previous.count || !(is->type || is->algorithm || is->constant))
        return;
    begin_section(to, "Change log");
    for (size_t i = 0; i < to->site->request->previous.count; i++) {
        const earlier_revision *old = &to->site->revisions[i];
        changes own = subject->changes[i];
        html(to, "<h3>Since <a href=\"%s\">%s</a></h3>\n", old->file, old->name);
        for (size_t k = 0; k < own.count; k++) {
            html(to, k ? "" : "<ul class=\"changes\">\n");
            put_change(to, &own.items[k]);
        }
        html(to, own.count ? "</ul>\n" : "");
        if (!put_changed_supertypes(to, is->type, i) && !own.count)
            html(to, "<p class=\"aside\">No changes.</p>\n");
    }
}

static void put_change_log(web_page *to, const void *argument)
{
    const earlier_revision *old = argument;
    const change *all = old->changes.items;
    html(to, "<h1>Changes since %s</h1>\n<p class=\"facts\">%s</p>\n<dl class=\"log\">\n",
         old->name, summarise_changes(to->memory, old->changes));
    for (size_t first = 0, end = 0; first < old->changes.count; first = end) {
        const topic *changed = topic_of_change(to->site, &all[first]);
        html(to, "<dt>");
        if (changed)
            put_link(to, changed);
        else
            html(to, "%s", all[first].declaration);
        html(to, "</dt><dd><ul class=\"changes\">\n");
        for (; end < old->changes.count && all[end].declaration == all[first].declaration; end++)
            put_change(to, &all[end]);
        html(to, "</ul></dd>\n");
    }
    html(to, "</dl>\n");
}

void add_change_pages(site *s)
{
    for (size_t i = 0; i < s->request->previous.count; i++) {
        const earlier_revision *old = &s->revisions[i];
        add_page(s, old->file, arena_format(s->memory, "Changes since %s", old->name),
                 put_change_log, old);
    }
}
