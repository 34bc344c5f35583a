/* What the EXPRESS text of a sub-expression tells about it. */
#include "support/posix.h"

#include "explain/expression.h"

#include <ctype.h>
#include <strings.h>

#include "support/escape.h"
#include "validator/report/finding.h"

#define SPACE " \t\r\n"

static bool is_name_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

/* The end of the name, the string or the one other character at `text`. */
static const char *after_token(const char *text)
{
    if (*text == '\'' || *text == '"') {
        const char *close = strchr(text + 1, *text);
        return close ? close + 1 : text + strlen(text);
    }
    if (!is_name_letter(*text))
        return text + (*text != '\0');
    while (is_name_letter(*text))
        text++;
    return text;
}

/* The same, but all within brackets counts as one token. */
static const char *after_group(const char *text)
{
    size_t depth = 0;
    do {
        depth += *text == '(' || *text == '[' || *text == '{';
        depth -= depth && (*text == ')' || *text == ']' || *text == '}');
        text = after_token(text);
    } while (depth && *text);
    return text;
}

static bool is_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    return strncasecmp(text, word, length) == 0 && !is_name_letter(text[length]);
}

bool is_literal(const char *text)
{
    if (*text == '\'' || *text == '"') {
        for (char quote = *text; *text == quote;)
            text = after_token(text);
        return *text == '\0';
    }
    text += *text == '-';
    if (isdigit((unsigned char)*text) || *text == '%')
        return text[strspn(text, "%0123456789.eE")] == '\0';
    return strcasecmp(text, "TRUE") == 0 || strcasecmp(text, "FALSE") == 0;
}

bool is_query(const char *text)
{
    if (!is_word(text, "QUERY"))
        return false;
    text = after_token(text);
    return *after_group(text + strspn(text, SPACE)) == '\0';
}

/* "OR", "AND" or NULL: the logical operator that is applied last, if one is. */
static const char *outermost_operator(const char *text)
{
    const char *found = NULL;
    for (; *text; text = after_group(text)) {
        if (strchr("=<>+-*/", *text) || is_word(text, "IN") || is_word(text, "LIKE") ||
            is_word(text, "XOR"))
            return NULL;
        if (is_word(text, "OR"))
            found = "OR";
        else if (!found && is_word(text, "AND"))
            found = "AND";
    }
    return found;
}

bool continues_chain(const char *whole, const char *first)
{
    const char *outer = outermost_operator(whole);
    const char *inner = outermost_operator(first);
    return outer && inner && strcmp(outer, inner) == 0;
}

static void write_on_one_line(text_writer *out, const char *text)
{
    while (*text) {
        const char *end = text + strspn(text, SPACE);
        if (end > text) {
            writer_text(out, *end ? " " : "");
        } else {
            end = after_token(text);
            writer_bytes(out, text, (size_t)(end - text));
        }
        text = end;
    }
}

static bool is_inside_name(const char *place)
{
    return is_name_letter(place[-1]) && is_name_letter(place[0]);
}

void write_expression(text_writer *out, const char *text, size_t width)
{
    static const char gap[] = " ... ";
    text_writer line = {0};
    write_on_one_line(&line, text);
    const char *rest = writer_string(&line);
    size_t length = strlen(rest);
    if (length > width) {
        size_t room = width - strlen(gap);
        size_t head = fitting_length(rest, room / 2);
        size_t tail = fitting_length(rest, length - (room / 2));
        while (head && is_inside_name(rest + head))
            head--;
        while (is_inside_name(rest + tail))
            tail++;
        write_terminal_bytes(out, rest, head - (head && rest[head - 1] == ' '));
        writer_text(out, gap);
        rest += tail + (rest[tail] == ' ');
    }
    write_terminal_text(out, rest);
    writer_take_error(out, &line);
    writer_free(&line);
}
