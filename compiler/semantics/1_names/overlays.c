/* Overlays: declarations that replace, amend, extend or join those of the schemas. */
#include "semantics/1_names/overlays.h"

#include <string.h>

#include "base/text.h"

/* Where a schema declares a name. */
typedef struct site {
    ast_schema *schema;
    size_t index;
    struct site *rival; /* in another schema */
} site;

typedef struct overlay_pass {
    analyser *a;
    const char *rule_set;
    name_map sites;
    name_map given; /* the declarations of this overlay, without additions */
} overlay_pass;

static ast_declaration **declaration_at(const site *place)
{
    return &place->schema->declarations.items[place->index];
}

static void add_site(overlay_pass *pass, ast_schema *schema, size_t index)
{
    site *added = NEW(pass->a->memory, site);
    *added = (site){schema, index, NULL};
    site *first =
        name_map_add(pass->a->memory, &pass->sites, (*declaration_at(added))->name.text, added);
    if (first && first->schema != schema)
        first->rival = added;
}

static bool is_amendment(const ast_declaration *given)
{
    return given->kind == AST_ENTITY && !given->extends && given->rules.count && !given->abstract &&
           !given->entities.count && !given->constraints.count && !given->attributes.count &&
           !given->uniques.count;
}

static bool is_addition(const ast_declaration *given)
{
    return given->extends || is_amendment(given);
}

/* What it replaced would be gone while the set is off. */
static void refuse_replacement(const overlay_pass *pass, ast_name name, source_range earlier)
{
    add_note(report_error(pass->a->report, "overlay", name.at,
                          "the rule set '%s' cannot replace '%s': a rule set only adds",
                          pass->rule_set, name.text),
             earlier, "it is declared here");
}

static void amend(const overlay_pass *pass, ast_declaration *entity, const ast_declaration *given)
{
    arena *memory = pass->a->memory;
    name_map earlier = {0}, labels = {0};
    spend(pass->a, entity->rules.count * sizeof(name_entry), given->name.at);
    for (size_t i = 0; i < entity->rules.count; i++)
        if (entity->rules.items[i]->label.text)
            name_map_add(memory, &earlier, entity->rules.items[i]->label.text,
                         entity->rules.items[i]);
    for (size_t i = 0; i < given->rules.count; i++) {
        ast_rule *rule = given->rules.items[i];
        const char *label = rule->label.text;
        const ast_rule *twin = label ? name_map_add(memory, &labels, label, rule) : NULL;
        ast_rule *old = label ? name_map_find(&earlier, label) : NULL;
        if (twin)
            report_duplicate(pass->a, "the label", rule->label, twin->label.at);
        else if (!old)
            PUSH(memory, entity->rules, rule);
        else if (pass->rule_set && (!old->set || strcmp(old->set, pass->rule_set) != 0))
            refuse_replacement(pass, rule->label, old->label.at);
        else
            *old = *rule;
    }
}

/* NULL if no schema declares the name. */
static site *find_site(const overlay_pass *pass, ast_name name)
{
    site *found = name_map_find(&pass->sites, name.text);
    if (found && found->rival)
        add_note(
            report_error(pass->a->report, "ambiguous-name", name.at,
                         "the schemas %s and %s both declare '%s', so an overlay cannot name it",
                         found->schema->name.text, found->rival->schema->name.text, name.text),
            (*declaration_at(found->rival))->name.at, "one declaration is here");
    return found;
}

/* Overlays change a declaration in place, so what the schema said is copied first. */
static void keep_original(analyser *a, const site *place)
{
    const ast_declaration *own = *declaration_at(place);
    if (own->at.file != place->schema->at.file || name_map_find(&a->originals, own->name.text))
        return;
    ast_declaration *copy = NEW(a->memory, ast_declaration);
    *copy = *own;
    if (own->type)
        *(copy->type = NEW(a->memory, ast_type)) = *own->type;
    copy->rules = (ast_rules){0};
    for (size_t i = 0; i < own->rules.count; i++) {
        PUSH(a->memory, copy->rules, NEW(a->memory, ast_rule));
        *copy->rules.items[i] = *own->rules.items[i];
    }
    name_map_add(a->memory, &a->originals, own->name.text, copy);
}

static void apply_addition(const overlay_pass *pass, const ast_declaration *given)
{
    analyser *a = pass->a;
    const site *found = find_site(pass, given->name);
    if (found)
        keep_original(a, found);
    if (found && given->extends) {
        extend_declaration(a, *declaration_at(found), given, pass->rule_set);
        PUSH(a->memory, a->changes, ((overlay_change){.given = given}));
    } else if (found && (*declaration_at(found))->kind == AST_ENTITY)
        amend(pass, *declaration_at(found), given);
    else if (found)
        add_note(report_error(a->report, "overlay", given->name.at,
                              "'%s' is not an entity, so it cannot be amended", given->name.text),
                 (*declaration_at(found))->name.at, "it is declared here");
    else if (!name_map_find(&a->skipped_names, given->name.text))
        report_error(a->report, "unknown-name", given->name.at, "there is no %s '%s' to %s%s",
                     given->kind == AST_TYPE ? "type" : "entity", given->name.text,
                     given->extends ? "extend" : "amend",
                     did_you_mean(a, given->name.text, &pass->sites));
}

static void apply_declaration(overlay_pass *pass, ast_declaration *given, ast_schema *home)
{
    analyser *a = pass->a;
    const ast_declaration *twin = name_map_add(a->memory, &pass->given, given->name.text, given);
    const site *found = find_site(pass, given->name);
    if (twin) {
        report_duplicate(a, "the name", given->name, twin->name.at);
    } else if (!found) {
        PUSH(a->memory, home->declarations, given);
        add_site(pass, home, home->declarations.count - 1);
    } else if (pass->rule_set) {
        refuse_replacement(pass, given->name, (*declaration_at(found))->name.at);
    } else {
        const ast_declaration *old = *declaration_at(found);
        keep_original(a, found);
        warn_of_dropped_members(a, name_map_find(&a->originals, old->name.text), old, given);
        PUSH(a->memory, a->changes, ((overlay_change){.given = given, .replaced = old}));
        *declaration_at(found) = given;
    }
}

/* New declarations join the schema of the first one that the overlay changes or builds on. */
static ast_schema *home_of(const overlay_pass *pass, ast_declarations overlay)
{
    for (size_t i = 0; i < overlay.count; i++) {
        const ast_declaration *given = overlay.items[i];
        const site *found = name_map_find(&pass->sites, given->name.text);
        if (!found && given->entities.count)
            found = name_map_find(&pass->sites, given->entities.items[0].text);
        if (found)
            return found->schema;
    }
    return pass->a->schemas.items[0];
}

static bool applies(analyser *a, const ast_directions *directions, source_range at)
{
    if (!directions->schemas)
        return true;
    spend(a, strlen(directions->schemas) * a->schemas.count, at);
    for (const char *rest = directions->schemas; *(rest += strspn(rest, ", "));) {
        const char *pattern = arena_copy(a->memory, rest, strcspn(rest, ", "));
        for (size_t i = 0; i < a->schemas.count; i++)
            if (name_matches(pattern, a->schemas.items[i]->name.text))
                return true;
        rest += strlen(pattern);
    }
    return false;
}

static void keep_rules_that_apply(analyser *a, ast_rules *rules)
{
    size_t kept = 0;
    for (size_t i = 0; i < rules->count; i++)
        if (applies(a, &rules->items[i]->directions, rules->items[i]->at))
            rules->items[kept++] = rules->items[i];
    rules->count = kept;
}

/* Leaves out the declarations and rules that `--@for` gives to other schemas. */
static ast_declarations parts_that_apply(analyser *a, const ast_schema *overlay)
{
    ast_declarations parts = {0};
    for (size_t i = 0; i < overlay->declarations.count; i++) {
        ast_declaration *given = overlay->declarations.items[i];
        if (given->at.file == a->left_out.file && given->at.start == a->left_out.start)
            continue;
        bool needs_rules = is_amendment(given) || given->kind == AST_RULE ||
                           (given->extends && !given->attributes.count && !given->type &&
                            given->rules.count + given->uniques.count);
        keep_rules_that_apply(a, &given->rules);
        if (given->extends)
            keep_rules_that_apply(a, &given->uniques);
        if (applies(a, &given->directions, given->name.at) &&
            (given->rules.count || given->uniques.count || !needs_rules))
            PUSH(a->memory, parts, given);
    }
    return parts;
}

void apply_overlay(analyser *a, const ast_schema *overlay, const char *rule_set)
{
    overlay_pass pass = {.a = a, .rule_set = rule_set};
    for (size_t i = 0; i < a->schemas.count; i++)
        for (size_t j = 0; j < a->schemas.items[i]->declarations.count; j++)
            add_site(&pass, a->schemas.items[i], j);

    ast_declarations given = parts_that_apply(a, overlay);
    ast_schema *home = home_of(&pass, given);
    for (size_t i = 0; i < given.count; i++) {
        for (size_t j = 0; j < given.items[i]->rules.count; j++)
            given.items[i]->rules.items[j]->set = rule_set;
        if (!is_addition(given.items[i]))
            apply_declaration(&pass, given.items[i], home);
    }
    for (size_t i = 0; i < given.count; i++)
        if (is_addition(given.items[i]))
            apply_addition(&pass, given.items[i]);
}
