/* Finds the comments of a STEP physical file, and the statement that follows each. */
#include "rule_test/expectations.h"

#include "common/failure.h"

typedef struct scanner {
    const char *next, *end, *line_start;
    uint64_t line;
} scanner;

/* Also passes over zeros, so that UTF-16 reads as its ASCII. */
static int peek(scanner *in)
{
    while (in->next < in->end && *in->next == '\0')
        in->next++;
    return in->next < in->end ? (unsigned char)*in->next : EOF;
}

static int take(scanner *in)
{
    int byte = peek(in);
    in->next += byte != EOF;
    if (byte == '\n' || (byte == '\r' && peek(in) != '\n')) {
        in->line++;
        in->line_start = in->next;
    }
    return byte;
}

/* Line breaks count for nothing, even inside a token. */
static bool take_token(scanner *in, const char *token)
{
    scanner ahead = *in;
    for (const char *wanted = token; *wanted; wanted++) {
        while (wanted > token && (peek(&ahead) == '\r' || peek(&ahead) == '\n'))
            take(&ahead);
        if (take(&ahead) != *wanted)
            return false;
    }
    *in = ahead;
    return true;
}

static void skip_space(scanner *in)
{
    while (peek(in) != EOF && peek(in) <= ' ')
        take(in);
}

static bool take_instance_name(scanner *in, uint64_t *name)
{
    if (!take_token(in, "#"))
        return false;
    *name = 0;
    for (skip_space(in); peek(in) >= '0' && peek(in) <= '9'; skip_space(in))
        *name = (*name * 10) + (uint64_t)(take(in) - '0');
    return true;
}

/* A test of a syntax error may leave a string open, which must not hide the rest of the test. */
static bool starts_afresh(scanner ahead)
{
    uint64_t name = 0;
    if (take_instance_name(&ahead, &name))
        return peek(&ahead) == '=';
    return take_token(&ahead, "/* expect ");
}

/* False if the string is not closed. */
static bool skip_string(scanner *in)
{
    while (peek(in) != EOF) {
        if (take_token(in, "\\\\"))
            continue;
        if (take_token(in, "\\S\\")) {
            take(in);
            continue;
        }
        uint64_t line = in->line;
        if (take(in) == '\'')
            return true;
        if (in->line != line && starts_afresh(*in))
            break;
    }
    return false;
}

static bool take_comment(scanner *in, expectations *list, xp_error *error)
{
    scanner start = *in;
    take_token(in, "/*");
    text_writer comment = {0};
    while (peek(in) != EOF && !take_token(in, "*/"))
        writer_bytes(&comment, &(char){(char)take(in)}, 1);
    writer_string(&comment);
    uint64_t column = (uint64_t)(start.next - start.line_start) + 1;
    bool fine = comment.error ? fail_for_memory(error)
                              : expectations_parse(list, comment.bytes, start.line, column, error);
    writer_free(&comment);
    return fine;
}

static bool at_comment(scanner ahead)
{
    return take_token(&ahead, "/*");
}

/* Takes a statement with the comments before it and inside it. */
static bool take_statement(scanner *in, expectations *list, xp_error *error)
{
    size_t first = list->count;
    for (skip_space(in); at_comment(*in); skip_space(in))
        if (!take_comment(in, list, error))
            return false;

    statement subject = {.first_line = in->line};
    subject.is_instance = take_instance_name(in, &subject.name);
    for (bool ended = false; !ended;) {
        if (at_comment(*in)) {
            if (!take_comment(in, list, error))
                return false;
            continue;
        }
        int byte = take(in);
        ended = byte == ';' || byte == EOF || (byte == '\'' && !skip_string(in));
    }
    subject.last_line = in->line;
    for (size_t i = first; i < list->count; i++)
        list->items[i].subject = subject;
    return true;
}

bool expectations_scan(expectations *list, const char *bytes, size_t size, xp_error *error)
{
    scanner in = {.next = bytes, .end = bytes + size, .line_start = bytes, .line = 1};
    while (peek(&in) != EOF)
        if (!take_statement(&in, list, error))
            return false;
    return true;
}
