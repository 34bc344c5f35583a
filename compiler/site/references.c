/* The section on what refers to a declaration, and to an entity through its supertypes. */
#include "site/parts.h"

static void put_uses(web_page *to, const description *about)
{
    put_fact(to, "Member of", about->selects);
    for (size_t i = 0; i < about->users.count; i++) {
        const char *name = about->used_by.items[i], *dot = strchr(name, '.');
        html(to, i ? ", " : "<dt>Used by</dt><dd>");
        html(to, "<a href=\"%s%s%s\">%s</a>", topic_of(to->site, about->users.items[i])->file,
             dot ? "#" : "", dot ? anchor_for(to->memory, "attribute", dot + 1) : "", name);
    }
    if (about->users.count)
        html(to, "</dd>\n");
}

static bool is_listed_elsewhere(const description *about, const ir_type *other)
{
    const ir_type *type = about->subject->type;
    return type && other &&
           (lists_type(about->users, other) || lists_type(about->selects, other) ||
            lists_type(type->subtypes, other) || lists_type(type->supertypes, other));
}

static void put_inherited_uses(web_page *to, const ir_type *supertype)
{
    const topic *above = topic_of(to->site, supertype);
    description about = describe_declaration(to->memory, to->site->program, &above->is);
    if (!about.users.count && !about.selects.count)
        return;
    begin_group(to, above, about.users.count + about.selects.count, false);
    html(to,
         "<span class=\"note\">through this supertype</span></summary>\n<dl class=\"facts\">\n");
    put_uses(to, &about);
    html(to, "</dl></details>\n");
}

void put_references(web_page *to, const topic *subject, const description *about)
{
    begin_section(to, "Referenced by");
    html(to, "<dl class=\"facts\">\n");
    put_uses(to, about);
    size_t others = 0;
    for (size_t i = 0; i < subject->referrers.count; i++) {
        if (is_listed_elsewhere(about, subject->referrers.items[i]->is.type))
            continue;
        html(to, others++ ? ", " : "<dt>Named in</dt><dd>");
        put_link(to, subject->referrers.items[i]);
    }
    html(to, others ? "</dd>\n</dl>\n" : "</dl>\n");
    if (!others && !about->users.count && !about->selects.count)
        html(to, "<p class=\"aside\">Nothing names it%s.</p>\n",
             subject->referrers.count ? ", except for inheritance" : "");
    const ir_type *type = subject->is.type;
    for (size_t i = 0; type && i + 1 < type->lineage.count; i++)
        put_inherited_uses(to, type->lineage.items[i]);
}
