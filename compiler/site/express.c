/* Finds the keywords, the literals and the names of declarations in a piece of EXPRESS. */
#include "site/parts.h"

#include "syntax/lexer.h"

typedef struct piece {
    const char *text;
    const char *style; /* NULL for plain text */
    topic *target;     /* may be NULL */
} piece;

typedef VECTOR(piece) pieces;

typedef struct splitter {
    arena *memory;
    const site *site;
    const declaration *scope;
    name_map locals; /* they hide declarations */
    lexer input;
    int previous;
    bool in_rules;
    const char *open_prefix; /* 'SCHEMA.' while the rest of the name may follow after a `+` */
    pieces found;
} splitter;

static void hide(splitter *in, const char *name)
{
    name_map_add(in->memory, &in->locals, name, in);
}

static void hide_locals(splitter *in)
{
    const ir_type *type = in->scope->type;
    for (size_t i = 0; type && i < type->lineage.count; i++)
        for (size_t k = 0; k < type->lineage.items[i]->attributes.count; k++)
            hide(in, type->lineage.items[i]->attributes.items[k]->name);
    for (size_t i = 0; type && i < type->items.count; i++)
        hide(in, type->items.items[i]);
    const ir_algorithm *algorithm = in->scope->algorithm;
    for (size_t i = 0; algorithm && i < algorithm->parameters.count; i++)
        hide(in, algorithm->parameters.items[i]->name);
    for (size_t i = 0; algorithm && i < algorithm->locals.count; i++)
        hide(in, algorithm->locals.items[i]->name);
}

static topic *meaning_of_name(splitter *in, const char *name)
{
    lexer ahead = in->input;
    int before = in->previous, after = next_token(&ahead).kind;
    if (after == TOKEN_EACH_OF || (before == TOKEN_REPEAT && after == TOKEN_ASSIGN))
        hide(in, name);
    if (before == '.' || after == ':' || before == TOKEN_RENAMED ||
        (before == TOKEN_FOR && after != '.' && in->scope->type))
        return NULL;
    /* Types have names of their own, as in `action : action`. */
    bool is_no_local = before == TOKEN_OF || before == TOKEN_OPTIONAL ||
                       (before == TOKEN_UNIQUE && !in->in_rules) || before == '\\' ||
                       after == '(' || ((!before || before == ':') && !in->in_rules);
    if (!is_no_local && name_map_find(&in->locals, name))
        return NULL;
    return topic_named(in->site, in->scope->schema, name);
}

/* 'SCHEMA.NAME' or 'SCHEMA.ENTITY.ATTRIBUTE', as TYPEOF and USEDIN have them. */
static topic *meaning_of_string(splitter *in, const char *literal)
{
    const char *content = arena_format(in->memory, "%s%.*s", in->open_prefix ? in->open_prefix : "",
                                       (int)strlen(literal) - 2, literal + 1);
    const char *dot = strchr(content, '.');
    in->open_prefix = dot && !dot[1] ? content : NULL;
    if (!dot)
        return NULL;
    size_t length = strcspn(dot + 1, ".");
    topic *named = topic_named(
        in->site, NULL, arena_copy(in->memory, content, (size_t)(dot + 1 - content) + length));
    if (!named)
        named = topic_named(in->site, in->scope->schema, arena_copy(in->memory, dot + 1, length));
    return named && named->is.type ? named : NULL;
}

static piece piece_for(splitter *in, token word)
{
    piece next = {.text = source_excerpt(in->memory, word.at)};
    if (word.kind == TOKEN_NAME) {
        next.target = meaning_of_name(in, next.text);
    } else if (word.kind == TOKEN_STRING_LITERAL) {
        next.style = "literal";
        next.target = meaning_of_string(in, next.text);
    } else if (word.kind >= TOKEN_INTEGER_LITERAL && word.kind <= TOKEN_BINARY_LITERAL) {
        next.style = "literal";
    } else if (word.kind == TOKEN_BUILTIN || word.kind >= TOKEN_BASED_ON) {
        next.style = "keyword";
    }
    if (word.kind != TOKEN_STRING_LITERAL && word.kind != '+')
        in->open_prefix = NULL;
    in->in_rules |= word.kind == TOKEN_WHERE || (word.kind == TOKEN_UNIQUE && in->previous == ';');
    in->previous = word.kind;
    return next;
}

static pieces split(arena *memory, const site *s, const topic *scope, const char *code,
                    bool is_rule)
{
    source_file file = {.text = code, .length = strlen(code)};
    splitter in = {
        .memory = memory, .site = s, .scope = &scope->is, .input = {&file, 0}, .in_rules = is_rule};
    hide_locals(&in);
    for (uint32_t done = 0; done < file.length; done = in.input.offset) {
        token word = next_token(&in.input);
        piece gap = {.text = source_excerpt(memory, (source_range){&file, done, word.at.start}),
                     .style = word.follows_remark ? "remark" : NULL};
        PUSH(memory, in.found, gap);
        PUSH(memory, in.found, piece_for(&in, word));
    }
    return in.found;
}

void put_express(web_page *to, const topic *scope, const char *code, bool is_expression)
{
    pieces all = split(to->memory, to->site, scope, code, is_expression);
    for (size_t i = 0; i < all.count; i++) {
        piece each = all.items[i];
        if (each.style)
            html(to, "<span class=\"%s\">", each.style);
        if (each.target)
            html(to, "<a href=\"%s\">%s</a>", each.target->file, each.text);
        else
            put_lines(to, each.text);
        if (each.style)
            html(to, "</span>");
    }
}

void plan_referrers(site *s)
{
    for (size_t i = 0; i < s->topics.count; i++) {
        topic *from = s->topics.items[i];
        arena scratch = {.on_failure = s->memory->on_failure};
        pieces all = split(&scratch, s, from, declaration_text(&scratch, &from->is), false);
        for (size_t k = 0; k < all.count; k++) {
            topics *list = all.items[k].target ? &all.items[k].target->referrers : NULL;
            if (list && all.items[k].target != from &&
                !(list->count && list->items[list->count - 1] == from))
                PUSH(s->memory, *list, from);
        }
        arena_free(&scratch);
    }
}
