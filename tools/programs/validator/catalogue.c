/* All the rules that a validator has: those of its schemas, and those that it checks in C. */
#include "validator/catalogue.h"

#include "common/failure.h"
#include "support/escape.h"
#include "support/nearest.h"
#include "validator/report/finding.h"

enum { NAME_SIZE = 512 };

static void visit_rules(const validator_setup *setup, const xp_schema *schema,
                        validator_visit_rule *visit, void *visitor)
{
    for (size_t i = 0; xp_about_rule(schema, i).name; i++)
        visit(visitor, xp_about_rule(schema, i));
    if (setup->extension && setup->extension->list_rules)
        setup->extension->list_rules(schema, visit, visitor);
}

typedef struct listing {
    text_writer out;
    const xp_schema *schema;
} listing;

static void write_cell(text_writer *out, const char *text, const char *end)
{
    for (text = text ? text : "-"; *text;) {
        size_t length = strcspn(text, "\t\n");
        write_terminal_bytes(out, text, length);
        writer_text(out, text[length] ? " " : "");
        text += length + (text[length] != '\0');
    }
    writer_text(out, end);
}

static void print_rule(void *visitor, xp_rule_info rule)
{
    listing *list = visitor;
    write_cell(&list->out, xp_schema_name(list->schema), "\t");
    write_cell(&list->out, rule.name, "\t");
    write_cell(&list->out, rule.code, "\t");
    write_cell(&list->out, finding_severity_name(rule.severity), "\t");
    write_cell(&list->out, rule.rule_set, "\t");
    write_cell(&list->out, rule.description ? rule.description : rule.text, "\n");
}

bool catalogue_print(const validator_settings *settings)
{
    const xp_schema *const chosen[] = {settings->schema, NULL};
    listing list = {.out.file = stdout};
    writer_text(&list.out, "schema\trule\tcode\tseverity\trule set\tdescription\n");
    for (const xp_schema *const *each = chosen[0] ? chosen : settings->setup->schemas; *each;
         each++) {
        list.schema = *each;
        visit_rules(settings->setup, *each, print_rule, &list);
    }
    bool written = flush_report(&list.out, settings->setup->program);
    writer_free(&list.out);
    return written;
}

typedef struct rule_search {
    const char *pattern;
    bool found;
    nearest_name *nearest; /* NULL unless that is wanted */
} rule_search;

static void try_rule(void *visitor, xp_rule_info rule)
{
    rule_search *search = visitor;
    search->found = search->found || pattern_matches(search->pattern, NULL, rule.name, rule.code);
    if (search->nearest)
        nearest_consider(search->nearest, rule.name);
    if (search->nearest && rule.code)
        nearest_consider(search->nearest, rule.code);
}

/* The bounds of an inverse are a rule by the name of that attribute. */
static bool matches_inverse(const char *pattern, const xp_schema *schema)
{
    xp_id entity = 0, id = 0;
    for (size_t i = 0; (entity = xp_type_at(schema, i)) != 0; i++) {
        for (size_t k = 0; (id = xp_attribute_at(schema, entity, k)) != 0; k++) {
            xp_attribute_info attribute = xp_about_attribute(schema, id);
            if (attribute.kind != XP_INVERSE || attribute.entity != entity)
                continue;
            char name[NAME_SIZE];
            (void)snprintf(name, sizeof name, "%s.%s", xp_type_name(schema, entity),
                           attribute.name);
            if (pattern_matches(pattern, NULL, name, NULL))
                return true;
        }
    }
    return false;
}

static bool matches_anything(const validator_setup *setup, const char *pattern,
                             nearest_name *nearest)
{
    rule_search search = {pattern, false, nearest};
    for (int kind = 0; kind < FINDING_KIND_COUNT; kind++) {
        search.found |= pattern_matches(pattern, finding_kind_name(kind), NULL, NULL);
        if (nearest)
            nearest_consider(nearest, finding_kind_name(kind));
    }
    for (const xp_schema *const *each = setup->schemas; *each && !search.found; each++)
        visit_rules(setup, *each, try_rule, &search);
    for (const xp_schema *const *each = setup->schemas; *each && !search.found; each++)
        search.found = matches_inverse(pattern, *each);
    return search.found;
}

void catalogue_check_ignored(const validator_settings *settings)
{
    for (size_t i = 0; i < settings->ignored.count; i++) {
        nearest_name nearest = {.wanted = settings->ignored.items[i]};
        if (matches_anything(settings->setup, nearest.wanted, NULL))
            continue;
        matches_anything(settings->setup, nearest.wanted, &nearest);
        char message[NAME_SIZE];
        (void)snprintf(message, sizeof message,
                       "--ignore '%.200s' matches no rule, code or kind%s%.200s%s", nearest.wanted,
                       nearest.best ? "; did you mean '" : "", nearest.best ? nearest.best : "",
                       nearest.best ? "'?" : "");
        print_warning(settings->setup->program, message);
    }
}
