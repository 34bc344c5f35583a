/* Gives the words of tagged remarks to what their tags name (7.1.6.3). */
#include "base/text.h"
#include "semantics/0_state/analyser.h"

enum { SCHEMA_PART, DECLARATION_PART, MEMBER_PART, PARTS };

typedef struct tag_path {
    const char *parts[PARTS];
    size_t count; /* may be above PARTS, for what is inside an algorithm */
} tag_path;

typedef struct site {
    const ast_schema *schema;
    ast_declaration *declaration;
    struct site *namesake;
} site;

typedef struct tag_pass {
    analyser *a;
    name_map sites;
    const ast_tag *tag;
    tag_path path;
    nearest_name nearest; /* among the members of the declarations that the tag has named */
} tag_pass;

/* A star in place of the schema's name makes no family. */
static bool names_family(const char *tag)
{
    return strchr(xp_starts_with(tag, "*.") && strchr(tag + 2, '.') ? tag + 2 : tag, '*') != NULL;
}

/* A family is the closer to a member the more of its name it spells out. */
static size_t closeness_of(const tag_pass *pass, bool is_named)
{
    if (!names_family(pass->tag->name.text))
        return is_named ? WORDS_OF_ITS_OWN : WORDS_OF_ITS_DECLARATION;
    size_t letters = 0;
    for (size_t i = DECLARATION_PART; i < pass->path.count; i++)
        for (const char *letter = pass->path.parts[i]; *letter; letter++)
            letters += *letter != '*';
    return letters;
}

static bool names_member(tag_pass *pass, const char *name)
{
    if (name)
        nearest_consider(&pass->nearest, name);
    return name && name_matches(pass->path.parts[MEMBER_PART], name);
}

static bool describe_named(const tag_pass *pass, ast_words *words)
{
    offer_words(words, pass->tag->words, closeness_of(pass, true));
    return true;
}

static bool describe_rules(tag_pass *pass, ast_rules rules)
{
    bool found = false;
    for (size_t i = 0; i < rules.count; i++) {
        char position[24];
        snprintf(position, sizeof position, "%zu", i + 1);
        const char *label = rules.items[i]->label.text;
        if (pass->path.count == PARTS &&
            !(label ? names_member(pass, label)
                    : name_matches(pass->path.parts[MEMBER_PART], position)))
            continue;
        offer_words(&rules.items[i]->words, pass->tag->words,
                    closeness_of(pass, pass->path.count == PARTS));
        found = true;
    }
    return found;
}

/* A tag may also name what is inside an algorithm. Its words go nowhere, but it is not wrong. */
static bool describe_in(tag_pass *pass, ast_declaration *syntax)
{
    if (pass->path.count < PARTS) {
        if (syntax->kind == AST_RULE)
            describe_rules(pass, syntax->rules);
        return describe_named(pass, &syntax->words);
    }
    bool found = false;
    for (size_t i = 0; i < syntax->inner.count; i++)
        found |= names_member(pass, syntax->inner.items[i]->name.text);
    if (pass->path.count > PARTS)
        return found;
    for (size_t i = 0; i < syntax->attributes.count; i++)
        if (names_member(pass, syntax->attributes.items[i]->declared.name.text))
            found = describe_named(pass, &syntax->attributes.items[i]->words);
    for (size_t i = 0; syntax->type && i < syntax->type->listed.count; i++)
        if (names_member(pass, syntax->type->listed.items[i].text))
            found = describe_named(pass, &syntax->type->listed_words[i]);
    found |= describe_rules(pass, syntax->uniques);
    return describe_rules(pass, syntax->rules) || found;
}

static bool describe_at(tag_pass *pass, const site *place)
{
    bool found = false;
    for (; place; place = place->namesake) {
        ast_declaration *syntax = place->declaration;
        spend(pass->a,
              1 + syntax->inner.count + syntax->attributes.count + syntax->uniques.count +
                  syntax->rules.count + (syntax->type ? syntax->type->listed.count : 0),
              pass->tag->name.at);
        if (name_matches(pass->path.parts[SCHEMA_PART], place->schema->name.text))
            found |= describe_in(pass, syntax);
    }
    return found;
}

/* Reads the tag as a name in the scope `path`. False if it names nothing there. */
static bool apply_in_scope(tag_pass *pass, tag_path path)
{
    analyser *a = pass->a;
    const char *rest = pass->tag->name.text;
    do {
        size_t length = strcspn(rest, ".");
        if (path.count < PARTS)
            path.parts[path.count] = arena_copy(a->memory, rest, length);
        path.count++;
        rest += length;
    } while (*rest++);
    pass->path = path;
    bool found = false;
    if (path.count == 1) {
        spend(a, a->schemas.count, pass->tag->name.at);
        for (size_t i = 0; i < a->schemas.count; i++)
            if (name_matches(path.parts[SCHEMA_PART], a->schemas.items[i]->name.text))
                found = describe_named(pass, &a->schemas.items[i]->words);
        return found;
    }
    const char *wanted = path.parts[DECLARATION_PART];
    if (!strchr(wanted, '*'))
        return describe_at(pass, name_map_find(&pass->sites, wanted));
    spend(a, pass->sites.capacity, pass->tag->name.at);
    for (size_t i = 0; i < pass->sites.capacity; i++)
        if (pass->sites.slots[i].name && name_matches(wanted, pass->sites.slots[i].name))
            found |= describe_at(pass, pass->sites.slots[i].value);
    return found;
}

/* From the innermost scope outwards. */
static bool apply_tag(tag_pass *pass, const ast_tag *tag)
{
    const char *schema = tag->schema ? tag->schema : "*", *dot = strrchr(tag->name.text, '.');
    pass->tag = tag;
    pass->nearest = (nearest_name){.wanted = dot ? dot + 1 : tag->name.text};
    return (tag->declaration && apply_in_scope(pass, (tag_path){{schema, tag->declaration}, 2})) ||
           apply_in_scope(pass, (tag_path){{schema}, 1}) || apply_in_scope(pass, (tag_path){0});
}

static void report_unmatched(tag_pass *pass)
{
    analyser *a = pass->a;
    const char *hint = suggestion_text(a->memory, &pass->nearest);
    for (size_t i = 0; i < pass->path.count && i < PARTS; i++) {
        const char *part = pass->path.parts[i];
        if (name_map_find(&a->skipped_names, part))
            return;
        if (name_map_find(&pass->sites, part))
            break;
        hint = *hint ? hint : did_you_mean(a, part, &pass->sites);
    }
    report_warning(a->report, "overlay", pass->tag->name.at, "the tag \"%s\" names nothing%s",
                   pass->tag->name.text, hint);
}

static tag_pass start_pass(analyser *a)
{
    tag_pass pass = {.a = a};
    for (size_t i = 0; i < a->schemas.count; i++)
        for (size_t j = 0; j < a->schemas.items[i]->declarations.count; j++) {
            ast_declaration *syntax = a->schemas.items[i]->declarations.items[j];
            name_entry *entry = name_map_enter(a->memory, &pass.sites, syntax->name.text);
            site *added = NEW(a->memory, site);
            *added = (site){a->schemas.items[i], syntax, entry->value};
            entry->value = added;
        }
    return pass;
}

void apply_tags(analyser *a, ast_tags tags, bool of_overlay)
{
    tag_pass pass = tags.count ? start_pass(a) : (tag_pass){0};
    for (size_t i = 0; i < tags.count; i++) {
        const ast_tag *tag = &tags.items[i];
        if (names_family(tag->name.text))
            PUSH(a->memory, a->family_tags, *tag);
        else if (!apply_tag(&pass, tag) && of_overlay && !strchr(tag->name.text, '*'))
            report_unmatched(&pass);
    }
}

void apply_family_tags(analyser *a)
{
    tag_pass pass = a->family_tags.count ? start_pass(a) : (tag_pass){0};
    for (size_t i = 0; i < a->family_tags.count; i++)
        apply_tag(&pass, &a->family_tags.items[i]);
}
