/* Reads the text of a map file into rules. */
#include <errno.h>
#include <stdlib.h>

#include "convert/migration/migration.h"
#include "system/ascii.h"

#define DIGITS "0123456789"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

enum { MAX_TERM_DEPTH = 16, MAX_WIDTH = 64 };

typedef struct map_reader {
    migration *m;
    const char *at;
    uint32_t line;
    map_rule *rule;
} map_reader;

bool map_error(migration *m, const map_rule *rule, const char *format, ...)
{
    if (rule->file->is_shipped)
        return false;
    char message[600];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (m->job.count++ < MOST_SHOWN)
        say(&m->job, rule->file->path, rule->line, "error", message);
    m->has_faulty_map = true;
    return false;
}

bool next_piece(const char **text, text_piece *piece)
{
    const char *at = *text;
    *piece = (text_piece){.plain = at, .length = strcspn(at, "{")};
    at += piece->length;
    if (at[0] == '{' && at[1] == '{') {
        piece->length++;
        at += 2;
    } else if (*at == '{') {
        size_t length = *++at == '#' ? 1 : strspn(at, NAME_CHARACTERS);
        piece->has_field = true;
        memcpy(piece->name, at, length < sizeof piece->name ? length : 0);
        at += length;
        for (bool has_width = *at == ':' && ++at;
             has_width && xp_is_digit(*at) && piece->width <= MAX_WIDTH; at++)
            piece->width = piece->width * 10 + (*at - '0');
        piece->is_faulty = *at != '}' || !*piece->name || piece->width > MAX_WIDTH ||
                           (*piece->name == '#' && !piece->width);
        at += *at != '\0';
    }
    *text = at;
    return at > piece->plain;
}

/* Past blanks and a remark, but not past the end of the line. */
static char peek(map_reader *in)
{
    in->at += strspn(in->at, " \t");
    if (in->at[0] == '-' && in->at[1] == '-')
        in->at += strcspn(in->at, "\n");
    return *in->at;
}

static bool takes(map_reader *in, char mark)
{
    bool is_there = peek(in) == mark;
    in->at += is_there;
    return is_there;
}

/* A rule goes on in the next line after a comma, as it does after an opening parenthesis. */
static bool takes_comma(map_reader *in)
{
    bool is_there = takes(in, ',');
    in->line += is_there && takes(in, '\n');
    return is_there;
}

static bool takes_word(map_reader *in, const char *word)
{
    size_t length = peek(in) ? strspn(in->at, NAME_CHARACTERS) : 0;
    bool is_there = xp_same_name(word, in->at, length);
    in->at += is_there ? length : 0;
    return is_there;
}

static bool expected(map_reader *in, const char *what)
{
    int length = peek(in) ? (int)strcspn(in->at, " \t\n") : 0;
    in->rule->line = in->line;
    return length ? map_error(in->m, in->rule, "expected %s, found '%.*s'", what,
                              length < 60 ? length : 60, in->at)
                  : map_error(in->m, in->rule, "expected %s, but the line ends", what);
}

static bool read_name(map_reader *in, const char **name, const char *what)
{
    if (!xp_is_letter(peek(in)))
        return expected(in, what);
    size_t length = strspn(in->at, NAME_CHARACTERS);
    *name = copy_text(in->m, in->at, length);
    in->at += length;
    return true;
}

static bool read_text(map_reader *in, term *text)
{
    const char *start = in->at;
    size_t doubled = 0;
    for (; in->at += strcspn(in->at, "'\n"), in->at[0] == '\'' && in->at[1] == '\''; in->at += 2)
        doubled++;
    char *copy = take(in->m, (size_t)(in->at - start) - doubled + 1, 1);
    for (text->text = copy; start < in->at; start += 1 + (*start == '\''))
        *copy++ = *start;
    return takes(in, '\'') || expected(in, "the ' that closes the text");
}

static bool read_number(map_reader *in, term *number)
{
    char *whole_end, *end;
    errno = 0;
    int64_t whole = strtoll(in->at, &whole_end, 10);
    bool is_in_range = !errno && whole != XP_NO_INTEGER;
    double real = strtod(in->at, &end);
    if (end == in->at || end > in->at + strspn(in->at, DIGITS "+-.eE") || !isfinite(real) ||
        (end == whole_end && !is_in_range))
        return expected(in, "a value");
    number->number = end == whole_end ? xp_integer(whole) : xp_real(real);
    number->text = copy_text(in->m, in->at, (size_t)(end - in->at));
    in->at = end;
    return true;
}

static bool read_terms(map_reader *in, term **list, unsigned depth);

static bool read_parts(map_reader *in, term *whole, unsigned depth)
{
    if (depth == MAX_TERM_DEPTH)
        return map_error(in->m, in->rule, "the value nests deeper than %d", MAX_TERM_DEPTH);
    in->line += takes(in, '\n');
    return takes(in, ')') || (read_terms(in, &whole->parts, depth + 1) &&
                              (takes(in, ')') || expected(in, "',' or ')'")));
}

static bool read_term(map_reader *in, term *next, unsigned depth)
{
    next->kind = takes(in, '$')           ? TERM_UNSET
                 : takes(in, '.')         ? TERM_ITEM
                 : takes(in, '\'')        ? TERM_TEXT
                 : takes(in, '(')         ? TERM_LIST
                 : xp_is_letter(peek(in)) ? TERM_NAME
                                          : TERM_NUMBER;
    switch (next->kind) {
    case TERM_NUMBER:
        return read_number(in, next);
    case TERM_ITEM:
        return read_name(in, &next->text, "an item") &&
               (takes(in, '.') || expected(in, "the '.' that closes the item"));
    case TERM_TEXT:
        return read_text(in, next);
    case TERM_LIST:
        return read_parts(in, next, depth);
    case TERM_NAME:
        read_name(in, &next->text, "a name");
        if (depth && !next->label && takes(in, '=')) {
            next->label = next->text;
            return read_term(in, next, depth);
        }
        if (!takes(in, '('))
            return true;
        next->kind = TERM_CALL;
        return read_parts(in, next, depth);
    default:
        return true;
    }
}

static bool read_terms(map_reader *in, term **list, unsigned depth)
{
    do {
        *list = take(in->m, 1, sizeof **list);
        if (!read_term(in, *list, depth))
            return false;
        list = &(*list)->next;
    } while (takes_comma(in));
    return true;
}

static bool read_verb(map_reader *in)
{
    static const char *const verbs[] = {"rename", "default", "drop", "replace"};
    const char *word = "";
    if (!read_name(in, &word, "rename, default, drop or replace"))
        return false;
    nearest_name search = {.wanted = word, .however_far = true};
    for (map_verb verb = 0; verb < MAP_VERB_COUNT; verb++) {
        in->rule->verb = verb;
        if (xp_same_name(verbs[verb], word, strlen(word)))
            return true;
        nearest_consider(&search, verbs[verb]);
    }
    return map_error(in->m, in->rule,
                     "a rule starts with rename, default, drop or replace, not '%s'; did you mean "
                     "'%s'?",
                     word, search.best ? search.best : "rename");
}

static bool ends_line(map_reader *in, const char *what)
{
    return !peek(in) || *in->at == '\n' || expected(in, what);
}

static bool read_rule(map_reader *in)
{
    map_rule *rule = in->rule;
    if (!read_verb(in) || !read_name(in, &rule->subject, "an entity or a type") ||
        (takes(in, '.') && !read_name(in, &rule->member, "an attribute or an item")))
        return false;
    if (rule->verb != MAP_DROP) {
        term *target = take(in->m, 1, sizeof *target);
        rule->target = target;
        if (!takes_word(in, rule->verb == MAP_REPLACE ? "with" : "to"))
            return expected(in, rule->verb == MAP_REPLACE ? "'with'" : "'to'");
        if (!read_term(in, target, 0))
            return false;
    }
    if (!takes_word(in, "if"))
        return ends_line(in, "'if' or the end of the line");
    term *choices = NULL;
    bool is_whole = read_name(in, &rule->tested, "an attribute") &&
                    (takes_word(in, "is") || expected(in, "'is'")) && read_terms(in, &choices, 0);
    rule->choices = choices;
    return is_whole && ends_line(in, "',' or the end of the line");
}

/* The rest of a line `from A, B*` or `to C`. False unless it lists the schema. */
static bool lists_schema(map_reader *in, const char *word, const char *schema)
{
    bool is_listed = false;
    do {
        const char *name = "";
        if (!read_name(in, &name, "the name of a schema"))
            return false;
        size_t length =
            takes(in, '*') && strlen(name) < strlen(schema) ? strlen(name) : strlen(schema);
        is_listed |= xp_same_name(name, schema, length);
    } while (takes_comma(in));
    return ends_line(in, "',' or the end of the line") &&
           (is_listed ||
            map_error(in->m, in->rule, "this map is not for going %s %s", word, schema));
}

/* Without remarks, and on one line. */
static const char *spelling(migration *m, const char *start, const char *end)
{
    char *text = take(m, (size_t)(end - start) + 1, 1), *next = text;
    for (bool is_quoted = false; start < end; start++) {
        is_quoted ^= *start == '\'';
        if (!is_quoted && start[0] == '-' && start[1] == '-')
            start += strcspn(start, "\n") - 1;
        else if (is_quoted || !strchr(" \t\n", *start))
            *next++ = *start;
        else if (next > text && next[-1] != ' ')
            *next++ = ' ';
    }
    if (next > text && next[-1] == ' ')
        next[-1] = '\0';
    return text;
}

/* To its end, past the lines that it goes on in. */
static void pass_faulty_rule(map_reader *in)
{
    for (char last = '\0'; peek(in) && (*in->at != '\n' || last == ',' || last == '('); in->at++) {
        last = *in->at;
        in->line += last == '\n';
    }
}

void read_map(migration *m, const map_file *file)
{
    for (map_reader in = {m, file->text, 1, NULL}; peek(&in); in.line += takes(&in, '\n')) {
        if (*in.at == '\n')
            continue;
        const char *start = in.at;
        in.rule = take(m, 1, sizeof *in.rule);
        *in.rule = (map_rule){.file = file, .line = in.line};
        if (takes_word(&in, "from")) {
            if (!lists_schema(&in, "from", m->from_name))
                return;
        } else if (takes_word(&in, "to")) {
            if (!lists_schema(&in, "to", m->to_name))
                return;
        } else if (read_rule(&in)) {
            in.rule->text = spelling(m, start, in.at);
            *m->rules_end = in.rule;
            m->rules_end = &in.rule->next;
        } else {
            pass_faulty_rule(&in);
        }
    }
}
