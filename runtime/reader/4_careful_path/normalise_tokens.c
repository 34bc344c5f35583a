/* Checks single tokens, and gives those in odd forms their strict form (ISO 10303-21, 6). */
#include "reader/1_input/escapes.h"
#include "reader/2_values/complaints.h"
#include "reader/2_values/tokens.h"
#include "reader/4_careful_path/normalise.h"

static bool ends_word(int c)
{
    return c == XP_END || c == ' ' || c == ',' || c == '(' || c == ')' || c == ';' || c == '=' ||
           c == '\'';
}

void xp_copy_word(xp_parser *parser)
{
    for (int c; !ends_word(c = xp_peek(parser));) {
        if (c == '/' && xp_comes_next(parser, "/*"))
            return;
        if (c == '\\' && (xp_take_text(parser, "\\N\\") || xp_take_text(parser, "\\F\\")))
            continue;
        xp_copy_byte(parser, c);
        parser->at++;
    }
}

bool xp_copy_string(xp_parser *parser)
{
    xp_copy_byte(parser, *parser->at++);
    for (int c; (c = xp_peek(parser)) != XP_END;) {
        size_t length = 1;
        if (c == '\\') {
            const char *start = parser->at;
            char escape[4] = {0};
            for (size_t i = 0; i < sizeof escape && xp_peek(parser) != XP_END; i++)
                escape[i] = *parser->at++;
            parser->at = start;
            length = xp_escape_length(escape);
        }
        for (; length > 0 && xp_peek(parser) != XP_END; length--)
            xp_copy_byte(parser, *parser->at++);
        if (c == '\'' && xp_peek(parser) != '\'')
            return true;
        if (c == '\'')
            xp_copy_byte(parser, *parser->at++);
    }
    return false;
}

static void lose_token(xp_parser *parser, size_t first)
{
    parser->copy.length = first;
    xp_copy_byte(parser, '?');
    parser->record_lost = true;
}

void xp_reject_token(xp_parser *parser, size_t first, const char *origin, const char *why)
{
    const xp_clean_copy *copy = &parser->copy;
    char token[XP_EXCERPT_SIZE];
    if (!parser->attribute_quiet)
        xp_complain(parser, XP_BAD_SYNTAX, origin, "%s %s",
                    first == copy->length
                        ? "a value"
                        : xp_excerpt(token, copy->text + first, copy->text + copy->length),
                    why);
    parser->attribute_quiet = parser->copy.has_bad_token = true;
    lose_token(parser, first);
}

/* The place in the input of the byte that counts after `count` others. */
static const char *original_after(const char *origin, size_t count)
{
    for (;; origin++)
        if ((uint8_t)*origin >= ' ' && *origin != 0x7F && count-- == 0)
            return origin;
}

void xp_mend_string(xp_parser *parser, size_t first, const char *origin)
{
    enum { LOOK_AHEAD = 4 };
    xp_clean_copy *copy = &parser->copy;
    char *decoded = xp_scratch_room(parser, 2 * (copy->length - first));
    if (!decoded || !xp_grow_copy(parser, LOOK_AHEAD))
        return;
    memset(copy->text + copy->length, 0, LOOK_AHEAD);
    const char *token = copy->text + first;
    xp_decoding decoding = xp_decode_string(token + 1, copy->text + copy->length - 1, decoded);
    for (; decoding.forms; decoding.forms &= decoding.forms - 1)
        xp_note_form(parser, (xp_odd_form)xp_lowest_bit(decoding.forms), origin);
    if (!decoding.fault)
        return;
    xp_findings *findings = &parser->segment->findings;
    size_t count = findings->count;
    if (!parser->attribute_quiet)
        xp_complain(parser, XP_BAD_SYNTAX,
                    original_after(origin, (size_t)(decoding.fault_at - token)), "%s",
                    decoding.fault);
    if (decoding.may_be_half && findings->count > count)
        xp_reword_finding(
            findings, count,
            "the text seems to be in some other encoding, such as Shift JIS, GBK or Big5, "
            "where a character's second byte looks like a backslash; such characters "
            "are written with \\X2\\, and a plain backslash as \\\\");
    parser->attribute_quiet = true;
    lose_token(parser, first);
}

static void raise_case(xp_parser *parser, size_t first, const char *origin)
{
    xp_clean_copy *copy = &parser->copy;
    for (char *c = copy->text + first; c < copy->text + copy->length; c++) {
        if (*c != xp_upper(*c))
            xp_note_form(parser, XP_FORM_LOWER_CASE, origin);
        *c = xp_upper(*c);
    }
}

static bool is_keyword_text(const char *text, const char *end)
{
    if (text >= end || !xp_is_letter(*text))
        return false;
    while (text < end && (xp_is_letter(*text) || xp_is_digit(*text)))
        text++;
    return text == end;
}

bool xp_mend_keyword(xp_parser *parser, size_t first, const char *origin)
{
    const xp_clean_copy *copy = &parser->copy;
    if (first == copy->length || !is_keyword_text(copy->text + first + (copy->text[first] == '!'),
                                                  copy->text + copy->length))
        return false;
    raise_case(parser, first, origin);
    return true;
}

static char *past_digits(char *text)
{
    while (xp_is_digit(*text))
        text++;
    return text;
}

static void insert_in_copy(xp_clean_copy *copy, char *at, char c)
{
    memmove(at + 1, at, (size_t)(copy->text + copy->length++ - at));
    *at = c;
}

/* The copy has a terminator, and room for one more byte. */
static bool mend_number(xp_parser *parser, char *text, const char *origin)
{
    xp_clean_copy *copy = &parser->copy;
    char *digits = text + (*text == '-' || *text == '+');
    char *point = past_digits(digits);
    char *exponent = *point == '.' ? past_digits(point + 1) : point;
    char *end = exponent;
    if (*exponent == 'E' || *exponent == 'e') {
        char *size = exponent + 1 + (exponent[1] == '-' || exponent[1] == '+');
        end = xp_is_digit(*size) ? past_digits(size) : exponent;
    }
    if (end != copy->text + copy->length || exponent - digits == (*point == '.'))
        return false;
    bool lacks_point = end > exponent && *point != '.';
    if (point == digits || lacks_point || *exponent == 'e')
        xp_note_form(parser, XP_FORM_LOOSE_REAL, origin);
    if (end > exponent)
        *exponent = 'E';
    if (point == digits || lacks_point)
        insert_in_copy(copy, point, lacks_point ? '.' : '0');
    return true;
}

static bool is_binary_token(const char *text, const char *end)
{
    size_t digits = strspn(text + 1, "0123456789ABCDEFabcdef");
    return digits && text + digits + 2 == end && end[-1] == '"' && text[1] <= '3' &&
           (digits > 1 || text[1] == '0');
}

/* Each of these returns what is wrong, or NULL. */
static const char *check_occurrence(xp_parser *parser, size_t first, const char *origin)
{
    char *text = parser->copy.text + first;
    const char *end = parser->copy.text + parser->copy.length;
    bool numbered = end > text + 1 && past_digits(text + 1) == end;
    uint64_t name = 0;
    if (numbered && *text == '#')
        return !xp_read_long_digits(text + 1, &name) ? "is a name that does not fit in 64 bits"
               : !name                               ? "is no name: instances count from #1"
                                                     : NULL;
    if (!parser->edition_3 || !(numbered || is_keyword_text(text + 1, end)))
        return "is not an instance name such as #12";
    char token[XP_EXCERPT_SIZE];
    xp_complain(parser, XP_UNCHECKED, origin, "the %s %s is not checked",
                numbered ? "outside value" : "constant", xp_excerpt(token, text, end));
    lose_token(parser, first);
    return NULL;
}

const char *xp_check_simple_value(xp_parser *parser, size_t first, const char *origin)
{
    if (!xp_grow_copy(parser, 2))
        return NULL;
    parser->copy.text[parser->copy.length] = '\0';
    char *text = parser->copy.text + first;
    const char *end = parser->copy.text + parser->copy.length;
    if (text == end)
        return "is missing here; an unset one is written $";
    if (*text == '#' || *text == '@')
        return check_occurrence(parser, first, origin);
    if ((end == text + 1 && (*text == '$' || *text == '*')) || mend_number(parser, text, origin))
        return NULL;
    if (*text == '"' && !is_binary_token(text, end))
        return "is not a binary: a digit from 0 to 3 and hexadecimal digits, in quotation marks";
    if (*text == '.' && (end[-1] != '.' || !is_keyword_text(text + 1, end - 1)))
        return "is not an enumeration item: a name between two points";
    if (*text != '"' && *text != '.')
        return xp_is_digit(*text) || *text == '-' || *text == '+' ? "is not a number"
                                                                  : "is not a value";
    raise_case(parser, first, origin);
    return NULL;
}

void xp_mend_simple_value(xp_parser *parser, size_t first, const char *origin)
{
    const char *why = xp_check_simple_value(parser, first, origin);
    if (why)
        xp_reject_token(parser, first, origin, why);
}
