/* Reads an `expect` comment: a list of items, each `[warning] [KIND] [RULE or ATTRIBUTE]`. */
#include "support/posix.h"

#include "rule_test/expectations.h"

#include <inttypes.h>
#include <strings.h>

#include "common/array.h"
#include "common/failure.h"
#include "validator/report/finding.h"

#define SPACE " \t\r\n"

/* The words of one item, or of several that no comma parts. */
typedef struct words {
    char *next, *rest;
} words;

static char *take_word(words *item)
{
    char *word = item->next;
    item->next = strtok_r(NULL, SPACE, &item->rest);
    return word;
}

static int kind_named(const char *word)
{
    for (int kind = 0; word && kind <= XP_FINDING_CONCEPT; kind++)
        if (strcasecmp(word, finding_kind_name((xp_finding_kind)kind)) == 0)
            return kind;
    return ANY_KIND;
}

static bool fail_at(const expectation *item, const char *fault, const char *word, xp_error *error)
{
    return fail_with(
        error, XP_INVALID_ARGUMENT,
        "line %" PRIu64 ": %s%.80s%s; 'expect' takes rules such as Entity.Label, and "
        "the kinds syntax, header, structure, inverse, unique, where, global, concept and "
        "undecided",
        item->line, fault, word ? word : "", word ? "'" : "");
}

static bool take_name(words *item, char **name, xp_error *error)
{
    *name = strdup(take_word(item));
    return *name || fail_for_memory(error);
}

static bool parse_item(expectation *item, words *text, xp_error *error)
{
    if (strcasecmp(text->next, "warning") == 0) {
        item->severity = XP_WARNING;
        take_word(text);
    }
    item->kind = kind_named(text->next);
    if (item->kind != ANY_KIND)
        take_word(text);
    if (item->kind == XP_FINDING_UNDECIDED)
        item->severity = XP_WARNING;

    if (text->next && strchr(text->next, '.'))
        return take_name(text, &item->rule, error);
    if (text->next && item->kind == XP_FINDING_STRUCTURE)
        return take_name(text, &item->attribute, error);
    if (text->next && item->kind == ANY_KIND)
        return fail_at(item, "cannot understand '", text->next, error);
    return true;
}

static bool parse_items(expectations *list, char *text, expectation blank, xp_error *error)
{
    words item = {0};
    item.next = strtok_r(text, SPACE, &item.rest);
    while (item.next) {
        expectation *room =
            room_for_one_more(list->items, list->count, &list->capacity, sizeof *room);
        if (!room)
            return fail_for_memory(error);
        list->items = room;
        room[list->count] = blank;
        if (!parse_item(&room[list->count++], &item, error))
            return false;
    }
    return true;
}

bool expectations_parse(expectations *list, char *comment, uint64_t line, uint64_t column,
                        xp_error *error)
{
    static const char keyword[] = "expect";
    char *text = comment + strspn(comment, SPACE);
    size_t length = strcspn(text, SPACE ":");
    if (length != strlen(keyword) || strncasecmp(text, keyword, length) != 0)
        return true;
    text += length + (text[length] == ':');
    char *remark = strstr(text, "--");
    if (remark)
        *remark = '\0';

    expectation blank = {.line = line, .column = column, .severity = XP_ERROR};
    size_t first = list->count;
    char *rest = NULL;
    for (char *item = strtok_r(text, ",", &rest); item; item = strtok_r(NULL, ",", &rest))
        if (!parse_items(list, item, blank, error))
            return false;
    return list->count > first || fail_at(&blank, "nothing follows 'expect'", NULL, error);
}

void expectations_free(expectations *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].rule);
        free(list->items[i].attribute);
    }
    free(list->items);
    *list = (expectations){0};
}
