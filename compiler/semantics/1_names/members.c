/* The members of a declaration: those that EXTEND adds, and those that a restatement drops. */
#include "semantics/1_names/overlays.h"

#include "base/text.h"
#include "syntax/tokens.h"

typedef struct member {
    const char *noun;
    ast_name name; /* an unlabelled rule has none */
    source_range at;
    const char *key; /* the same for two that cannot both be in one declaration */
} member;

typedef VECTOR(member) members;

static bool is_listing(const ast_type *type)
{
    return type && (type->kind == IR_ENUMERATION || type->kind == IR_SELECT);
}

static void list_rules(arena *memory, members *all, ast_rules rules)
{
    for (size_t i = 0; i < rules.count; i++) {
        const ast_rule *rule = rules.items[i];
        const char *key = rule->label.text
                              ? arena_format(memory, "%s:", rule->label.text)
                              : arena_format(memory, ":%s", on_one_line(memory, rule->at));
        PUSH(memory, *all, ((member){"rule", rule->label, rule->at, key}));
    }
}

static members members_of(analyser *a, const ast_declaration *owner)
{
    members all = {0};
    for (size_t i = 0; i < owner->attributes.count; i++) {
        const ast_attribute *each = owner->attributes.items[i];
        ast_name name = each->renamed.text ? each->renamed : each->declared.name;
        const char *group = each->renamed.text ? NULL : each->declared.entity.text;
        const char *key = group ? arena_format(a->memory, "%s.%s", group, name.text) : name.text;
        PUSH(a->memory, all, ((member){"attribute", name, each->at, key}));
    }
    for (size_t i = 0; is_listing(owner->type) && i < owner->type->listed.count; i++) {
        ast_name name = owner->type->listed.items[i];
        const char *noun = owner->type->kind == IR_SELECT ? "member" : "item";
        PUSH(a->memory, all, ((member){noun, name, name.at, name.text}));
    }
    list_rules(a->memory, &all, owner->uniques);
    list_rules(a->memory, &all, owner->rules);
    spend(a, all.count * sizeof(member), owner->name.at);
    return all;
}

static name_map by_key(analyser *a, members all)
{
    name_map map = {0};
    for (size_t i = 0; i < all.count; i++)
        name_map_add(a->memory, &map, all.items[i].key, &all.items[i]);
    return map;
}

/* Why `given` cannot extend `target`, or NULL if it can. */
static const char *misfit(const ast_declaration *target, const ast_declaration *given)
{
    if (target->kind != given->kind)
        return target->kind == AST_ENTITY  ? "is an entity; write EXTEND ENTITY"
               : target->kind == AST_TYPE  ? "is a type; write EXTEND TYPE"
               : given->kind == AST_ENTITY ? "is not an entity, so it cannot be extended"
                                           : "is not a type, so it cannot be extended";
    if (!given->type || given->type->kind == target->type->kind)
        return NULL;
    return given->type->kind == IR_SELECT
               ? "is not declared as a SELECT, so it takes no members"
               : "is not declared as an ENUMERATION, so it takes no items";
}

/* False after an error. */
static bool only_adds(analyser *a, const ast_declaration *target, const ast_declaration *given,
                      const char *rule_set)
{
    size_t earlier_errors = a->report->errors;
    name_map present = by_key(a, members_of(a, target));
    members added = members_of(a, given);
    for (size_t i = 0; i < added.count; i++) {
        member *each = &added.items[i];
        const member *twin =
            each->name.text ? name_map_add(a->memory, &present, each->key, each) : NULL;
        if (twin)
            add_note(report_error(a->report, "duplicate-declaration", each->name.at,
                                  "'%s' has the %s '%s' already, and EXTEND only adds",
                                  target->name.text, twin->noun, twin->name.text),
                     twin->name.at, "it is declared here");
        else if (rule_set && i < added.count - given->uniques.count - given->rules.count)
            report_error(a->report, "overlay", each->at,
                         "the rule set '%s' can add only rules to '%s', as it may be off; "
                         "put this %s in an --overlay",
                         rule_set, target->name.text, each->noun);
    }
    return a->report->errors == earlier_errors;
}

/* Each comes last of its kind, so that the attributes before it keep their places in a record. */
static void add_attributes(arena *memory, ast_attributes *all, ast_attributes added)
{
    ast_attributes parts[] = {*all, added};
    *all = (ast_attributes){0};
    for (unsigned kind = AST_EXPLICIT; kind <= AST_INVERSE; kind++)
        for (size_t part = 0; part < 2; part++)
            for (size_t i = 0; i < parts[part].count; i++)
                if (parts[part].items[i]->kind == kind)
                    PUSH(memory, *all, parts[part].items[i]);
}

static void add_listed(arena *memory, ast_type *type, const ast_type *added)
{
    ast_words *words = NEW_ARRAY(memory, ast_words, type->listed.count + added->listed.count);
    for (size_t i = 0; i < type->listed.count; i++)
        words[i] = type->listed_words[i];
    for (size_t i = 0; i < added->listed.count; i++) {
        words[type->listed.count] = added->listed_words[i];
        PUSH(memory, type->listed, added->listed.items[i]);
    }
    type->listed_words = words;
}

void extend_declaration(analyser *a, ast_declaration *target, const ast_declaration *given,
                        const char *rule_set)
{
    const char *fault = misfit(target, given);
    if (fault)
        add_note(
            report_error(a->report, "overlay", given->name.at, "'%s' %s", target->name.text, fault),
            target->name.at, "it is declared here");
    if (fault || !only_adds(a, target, given, rule_set))
        return;
    add_attributes(a->memory, &target->attributes, given->attributes);
    if (given->type)
        add_listed(a->memory, target->type, given->type);
    for (size_t i = 0; i < given->uniques.count; i++) {
        given->uniques.items[i]->set = rule_set;
        PUSH(a->memory, target->uniques, given->uniques.items[i]);
    }
    for (size_t i = 0; i < given->rules.count; i++)
        PUSH(a->memory, target->rules, given->rules.items[i]);
    PUSH(a->memory, target->additions, given->at);
}

static bool read_alike(analyser *a, const member *one, const member *other)
{
    if (!one || !other)
        return false;
    token_ranges left = tokens_in(a->memory, one->at), right = tokens_in(a->memory, other->at);
    spend(a, (left.count + right.count) * sizeof(source_range), one->at);
    bool alike = left.count == right.count;
    for (size_t i = 0; alike && i < left.count; i++)
        alike = same_name(source_excerpt(a->memory, left.items[i]),
                          source_excerpt(a->memory, right.items[i]));
    return alike;
}

void warn_of_dropped_members(analyser *a, const ast_declaration *original,
                             const ast_declaration *old, const ast_declaration *given)
{
    members before = members_of(a, old);
    name_map restated = by_key(a, members_of(a, given));
    name_map published = by_key(a, original ? members_of(a, original) : (members){0});
    for (size_t i = 0; i < before.count; i++) {
        const member *each = &before.items[i], *first = name_map_find(&published, each->key);
        const member *kept = name_map_find(&restated, each->key);
        if (read_alike(a, each, first) || (kept && !read_alike(a, kept, first)))
            continue;
        const char *what = each->name.text
                               ? arena_format(a->memory, "the %s '%s'", each->noun, each->name.text)
                               : "a rule";
        add_note(report_warning(a->report, "dropped-addition", given->name.at,
                                "restating '%s' drops %s%s that %s %s; keep it, or use EXTEND",
                                given->name.text, first ? "the change to " : "", what,
                                each->at.file->path, first ? "made" : "added"),
                 each->at, "it is declared here");
    }
}
