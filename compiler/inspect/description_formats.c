/* Writes a description as text, Markdown or JSON. */
#include "inspect/description.h"

#include "base/text.h"
#include "inspect/report/json.h"
#include "inspect/spelling.h"

static const char *remark_on(arena *memory, const described_attribute *attribute)
{
    string_vector parts = {0};
    if (attribute->derivation)
        PUSH(memory, parts, arena_format(memory, ":= %s", attribute->derivation));
    if (attribute->redeclared_by)
        PUSH(memory, parts,
             arena_format(memory, "(redeclared in %s%s)", attribute->redeclared_by,
                          attribute->derivation && attribute->number ? ", so written as *" : ""));
    return join_names(memory, parts, " ");
}

static void write_attributes(page *to, const description *about)
{
    if (!about->groups.count)
        return;
    table rows = {.titles = {"No.", "Attribute", "Type", "Remark"}};
    for (size_t i = 0; i < about->groups.count; i++) {
        const attribute_group *group = &about->groups.items[i];
        const char *heading =
            arena_format(to->memory, "%s (%zu)", group->entity->name, group->attributes.count);
        PUSH(to->memory, rows.rows, ((table_row){.heading = heading}));
        for (size_t k = 0; k < group->attributes.count; k++) {
            const described_attribute *each = &group->attributes.items[k];
            table_row row = {
                .cells = {each->number ? arena_format(to->memory, "%zu", each->number) : each->kind,
                          each->name, each->type, remark_on(to->memory, each)}};
            PUSH(to->memory, rows.rows, row);
        }
    }
    page_heading(to, 2, "Attributes");
    page_table(to, &rows);
}

static void write_rules(page *to, const description *about)
{
    if (about->rules.count)
        page_heading(to, 2, "Rules");
    for (size_t i = 0; i < about->rules.count; i++) {
        const described_rule *rule = &about->rules.items[i];
        text heading = {.memory = to->memory};
        text_format(&heading, "%s (%s", rule->name, rule->kind);
        if (rule->attributes.count)
            text_format(&heading, ", on %s", join_names(to->memory, rule->attributes, ", "));
        if (rule->set)
            text_format(&heading, ", in the rule set %s", rule->set);
        text_format(&heading, "; %s)", spell_place(to->memory, rule->at));
        page_heading(to, 3, text_string(&heading));
        if (rule->words)
            page_prose(to, rule->words);
        page_code(to, rule->text);
    }
}

static void write_one_rule(page *to, const description *about)
{
    const described_rule *rule = about->rules.items;
    const char *set = rule->set ? arena_format(to->memory, ", in the rule set %s", rule->set) : "";
    page_paragraph(to,
                   arena_format(to->memory, "A rule of %s (%s%s), declared at %s.", about->owner,
                                rule->kind, set, spell_place(to->memory, rule->at)));
    if (rule->words) {
        page_heading(to, 2, "In words");
        page_prose(to, rule->words);
    }
    page_heading(to, 2, "EXPRESS");
    page_code(to, about->express);
}

void write_description(page *to, const description *about)
{
    const declaration *subject = about->subject;
    page_heading(to, 1, subject->name);
    if (about->owner) {
        write_one_rule(to, about);
        return;
    }
    page_paragraph(to, arena_format(to->memory, "%s %s of %s, declared at %s.",
                                    about->abstract           ? "An abstract"
                                    : subject->kind[0] == 'e' ? "An"
                                                              : "A",
                                    subject->kind, subject->schema->name,
                                    spell_place(to->memory, subject->at)));
    string_vector places = {0};
    for (size_t i = 0; subject->type && i < subject->type->additions.count; i++)
        PUSH(to->memory, places, spell_place(to->memory, subject->type->additions.items[i]));
    if (places.count)
        page_paragraph(
            to, arena_format(to->memory, "Extended at %s.", join_names(to->memory, places, ", ")));
    if (about->inheritance.count > 1)
        page_names(to, "Inheritance", about->inheritance);
    if (about->supertypes.count > 1)
        page_names(to, "Direct supertypes", about->supertypes);
    page_names(to, "Subtypes", about->subtypes);
    page_names(to, "Items", about->items);
    page_names(to, "Members", about->members);
    write_attributes(to, about);
    write_rules(to, about);
    page_names(to, "Member of", names_of(to->memory, about->selects));
    page_names(to, "Used by", about->used_by);
    page_heading(to, 2, "EXPRESS");
    page_code(to, about->express);
}

static void put_group(json_writer *json, const attribute_group *group)
{
    json_open(json, NULL, '{');
    json_put_string(json, "entity", group->entity->name);
    json_open(json, "attributes", '[');
    for (size_t i = 0; i < group->attributes.count; i++) {
        const described_attribute *attribute = &group->attributes.items[i];
        json_open(json, NULL, '{');
        json_put_ordinal(json, "number", attribute->number);
        json_put_string(json, "name", attribute->name);
        json_put_string(json, "kind", attribute->kind);
        json_put_string(json, "type", attribute->type);
        json_put_bool(json, "optional", attribute->optional);
        json_put_string(json, "derivation", attribute->derivation);
        json_put_string(json, "redeclared_by", attribute->redeclared_by);
        json_close(json, '}');
    }
    json_close(json, ']');
    json_close(json, '}');
}

static void put_rule(json_writer *json, const described_rule *rule)
{
    json_open(json, NULL, '{');
    json_put_string(json, "name", rule->name);
    json_put_string(json, "kind", rule->kind);
    json_put_string(json, "description", rule->words);
    json_put_string(json, "text", rule->text);
    json_put_string(json, "rule_set", rule->set);
    json_put_strings(json, "attributes", rule->attributes);
    json_put_place(json, rule->at);
    json_close(json, '}');
}

void write_description_json(arena *memory, text_writer *out, const description *about)
{
    json_writer json = {.out = out};
    json_open(&json, NULL, '{');
    json_put_count(&json, "format", 1);
    json_put_string(&json, "name", about->subject->name);
    json_put_string(&json, "kind", about->subject->kind);
    json_put_string(&json, "schema", about->subject->schema->name);
    json_put_place(&json, about->subject->at);
    json_put_string(&json, "description", about->owner ? about->rules.items[0].words : NULL);
    json_put_bool(&json, "abstract", about->abstract);
    json_put_string(&json, "definition", about->definition);
    json_put_strings(&json, "inheritance", about->inheritance);
    json_put_strings(&json, "supertypes", about->supertypes);
    json_put_strings(&json, "subtypes", about->subtypes);
    json_put_strings(&json, "items", about->items);
    json_put_strings(&json, "members", about->members);
    json_open(&json, "groups", '[');
    for (size_t i = 0; i < about->groups.count; i++)
        put_group(&json, &about->groups.items[i]);
    json_close(&json, ']');
    json_open(&json, "rules", '[');
    for (size_t i = 0; i < about->rules.count; i++)
        put_rule(&json, &about->rules.items[i]);
    json_close(&json, ']');
    json_put_strings(&json, "member_of", names_of(memory, about->selects));
    json_put_strings(&json, "used_by", about->used_by);
    json_put_string(&json, "express", about->express);
    json_close(&json, '}');
}
