/* The page of one declaration, section by section. */
#include "site/parts.h"

#include "inspect/spelling.h"

static void put_heading(web_page *to, const topic *subject)
{
    const declaration *is = &subject->is;
    html(to, "<h1>%s</h1>\n<p class=\"facts\"><span class=\"badge\">%s</span> of ", is->name,
         kind_of(subject));
    html(to, "<a href=\"%s\">%s</a>, declared at %s</p>\n",
         to->site->schema_files[is->schema->number], is->schema->name,
         spell_place(to->memory, is->at));
    html(to, "<div class=\"lead\">");
    put_prose(to, is->words);
    html(to, "</div>\n");
}

/* Those in a rule stand beside it. */
static void put_other_warnings(web_page *to, const topic *subject, const description *about)
{
    for (size_t i = 0; i < subject->warnings.count; i++) {
        bool is_in_rule = false;
        for (size_t k = 0; k < about->rules.count; k++)
            is_in_rule |= lies_within(subject->warnings.items[i]->at, about->rules.items[k].at);
        if (!is_in_rule)
            put_warning(to, subject->warnings.items[i]);
    }
}

static void put_diagram(web_page *to, const char *svg, const char *caption)
{
    html(to, "<figure><div>");
    writer_text(to->out, svg);
    html(to, "</div><figcaption>%s</figcaption></figure>\n", caption);
}

/* One ONEOF of all subtypes would only list them again. */
static bool is_plain_choice(const ir_type *entity, const ir_constraint *constraint)
{
    size_t count = 0;
    for (size_t i = 0; i < constraint->operands.count; i++)
        count += constraint->operands.items[i]->kind == IR_SUBTYPE;
    return constraint->kind == IR_ONEOF && count == entity->subtypes.count;
}

static void put_inheritance(web_page *to, const topic *subject)
{
    const ir_type *entity = subject->is.type;
    if (!entity->supertypes.count && !entity->subtypes.count)
        return;
    begin_section(to, "Inheritance");
    if (subject->tree)
        put_diagram(to, subject->tree,
                    "Abstract entities are in italics. (+2) counts the direct subtypes that are "
                    "not drawn.");
    ir_types above = entity->lineage;
    above.count--;
    html(to, "<dl class=\"facts\">\n");
    put_fact(to, "Supertypes", above);
    if (entity->supertypes.count > 1)
        put_fact(to, "Direct supertypes", entity->supertypes);
    put_fact(to, "Subtypes", entity->subtypes);
    for (size_t i = 0; i < entity->constraints.count; i++) {
        const ir_constraint *constraint = entity->constraints.items[i];
        if (is_plain_choice(entity, constraint)) {
            if (entity->subtypes.count > 1)
                html(to, "<dt>Constraint</dt><dd>The subtypes exclude each other.</dd>\n");
            continue;
        }
        html(to, "<dt>Constraint</dt><dd><code>");
        put_express(to, subject, spell_constraint(to->memory, constraint), false);
        html(to, "</code></dd>\n");
    }
    html(to, "</dl>\n");
}

static void put_members(web_page *to, const ir_type *select)
{
    if (!select->members.count)
        return;
    begin_section(to, "Members");
    topics members = {0};
    for (size_t i = 0; i < select->members.count; i++)
        PUSH(to->memory, members, to->site->of_types[select->members.items[i]->number]);
    put_columns(to, members);
}

static void put_listing(web_page *to, const char *title, const char *const *all,
                        const ir_type *type)
{
    if (!type || !all || !*all[type->number])
        return;
    begin_section(to, title);
    html(to, "<pre>");
    put_lines(to, all[type->number]);
    html(to, "</pre>\n");
}

static void put_declaration(web_page *to, const void *argument)
{
    const topic *subject = argument;
    const ir_type *type = subject->is.type;
    description about = describe_declaration(to->memory, to->site->program, &subject->is);
    put_heading(to, subject);
    put_other_warnings(to, subject, &about);
    if (type) {
        put_inheritance(to, subject);
        put_attributes(to, &about);
        put_items(to, type);
        put_members(to, type);
    }
    if (subject->express_g) {
        begin_section(to, "EXPRESS-G");
        put_diagram(to, subject->express_g,
                    type && type->kind == IR_ENTITY
                        ? "Thick lines lead to subtypes, if there are few, and dashed ones to "
                          "optional values. * marks a type with rules."
                        : "* marks a type with rules.");
    }
    put_rules(to, subject, &about);
    put_tables(to, subject);
    if (type && to->site->request->view)
        put_concept_usage(to, type);
    begin_section(to, "EXPRESS representation");
    html(to, "<pre>");
    put_express(to, subject, about.express, false);
    html(to, "</pre>\n");
    put_listing(to, "XML representation", to->site->request->in_xml, type);
    put_listing(to, "C representation", to->site->request->in_c, type);
    put_changes(to, subject);
    put_references(to, subject, &about);
}

void add_declaration_pages(site *s)
{
    for (size_t i = 0; i < s->topics.count; i++) {
        const topic *each = s->topics.items[i];
        add_page(s, each->file, each->is.key, put_declaration, each);
    }
}
