/* Checks the grammar of a record while it makes the clean copy (ISO 10303-21, 5.5). */
#include "reader/4_careful_path/normalise.h"

#include "reader/2_values/complaints.h"

typedef struct xp_cleaner {
    xp_parser *parser;
    const char *suspect;  /* where the last token starts */
    const char *expected; /* set at a syntax error */
    size_t sound;         /* the length of the copy up to the last whole attribute; 0 for none */
} xp_cleaner;

bool xp_grow_copy(xp_parser *parser, size_t extra)
{
    enum { AT_FIRST = 256 };
    xp_clean_copy *copy = &parser->copy;
    if (parser->segment->status != XP_OK)
        return false;
    if (extra <= copy->capacity - copy->length)
        return true;
    char *text = xp_grow(&parser->model->allocator, copy->text, &copy->capacity,
                         copy->length + extra + AT_FIRST, 1);
    if (!text)
        return xp_parser_out_of_memory(parser);
    copy->text = text;
    return true;
}

/* Notes where the token that comes next is from. */
static int start_token(xp_cleaner *cleaner)
{
    xp_parser *parser = cleaner->parser;
    xp_clean_copy *copy = &parser->copy;
    int c = xp_peek_token(parser);
    cleaner->suspect = parser->at;
    if (copy->origin_count) {
        xp_origin last = copy->origins[copy->origin_count - 1];
        if ((size_t)(parser->at - last.original) == copy->length - last.copied)
            return c;
    }
    xp_origin *origins = xp_grow(&parser->model->allocator, copy->origins, &copy->origin_capacity,
                                 copy->origin_count + 1, sizeof *origins);
    if (origins) {
        copy->origins = origins;
        origins[copy->origin_count++] = (xp_origin){copy->length, parser->at};
    } else {
        xp_parser_out_of_memory(parser);
    }
    return c;
}

static bool expect_instead(xp_cleaner *cleaner, const char *expected)
{
    cleaner->expected = expected;
    return false;
}

/* A comment clears a token of suspicion, so that no comment is passed twice. */
static int peek_follower(xp_cleaner *cleaner)
{
    xp_parser *parser = cleaner->parser;
    const char *gap = parser->at;
    int c = xp_peek_token(parser);
    if (parser->at - gap > 3 && memchr(gap, '*', (size_t)(parser->at - gap)))
        cleaner->suspect = parser->at;
    return c;
}

static bool copy_mark(xp_cleaner *cleaner, char mark)
{
    if (peek_follower(cleaner) != mark)
        return false;
    xp_copy_byte(cleaner->parser, mark);
    cleaner->parser->at++;
    return cleaner->parser->segment->status == XP_OK;
}

static bool may_nest(xp_parser *parser, unsigned depth)
{
    return depth <= XP_MAX_NESTING ||
           xp_parser_refuse(parser, XP_LIMIT_EXCEEDED,
                            "values are nested deeper than the limit of 64");
}

static bool clean_value(xp_cleaner *cleaner, unsigned depth);

/* From the '('. The attributes are at depth 1. */
static bool clean_list(xp_cleaner *cleaner, unsigned depth)
{
    xp_parser *parser = cleaner->parser;
    if (!copy_mark(cleaner, '('))
        return expect_instead(cleaner, "(");
    if (depth == 1)
        cleaner->sound = parser->copy.length;
    if (copy_mark(cleaner, ')'))
        return true;
    do {
        if (depth == 1)
            parser->attribute_quiet = false;
        if (!clean_value(cleaner, depth))
            return false;
        int follower = peek_follower(cleaner);
        if (depth == 1 && (follower == ',' || follower == ')' || follower == ';'))
            cleaner->sound = parser->copy.length;
    } while (copy_mark(cleaner, ','));
    return copy_mark(cleaner, ')') || expect_instead(cleaner, "a comma or )");
}

/* A word before '(' that is no keyword, such as the -nan(ind) of a C library. */
static bool reject_call(xp_cleaner *cleaner, size_t first, const char *origin)
{
    xp_parser *parser = cleaner->parser;
    if (!copy_mark(cleaner, '('))
        return false;
    xp_copy_word(parser);
    if (!copy_mark(cleaner, ')'))
        return expect_instead(cleaner, "a value");
    xp_copy_word(parser);
    xp_reject_token(parser, first, origin, "is not a value");
    return true;
}

static bool clean_word(xp_cleaner *cleaner, unsigned depth)
{
    xp_parser *parser = cleaner->parser;
    size_t first = parser->copy.length;
    const char *origin = parser->at;
    xp_copy_word(parser);
    int follower = peek_follower(cleaner);
    if (parser->segment->status != XP_OK)
        return false;
    if (follower == '(') {
        bool is_nan = xp_same_name("nan", parser->copy.text + first, parser->copy.length - first);
        if (is_nan || !xp_mend_keyword(parser, first, origin))
            return reject_call(cleaner, first, origin);
        return may_nest(parser, depth) && copy_mark(cleaner, '(') &&
               clean_value(cleaner, depth + 1) &&
               (copy_mark(cleaner, ')') || expect_instead(cleaner, ") after a typed value"));
    }
    if (follower != ',' && follower != ')')
        return expect_instead(cleaner, first == parser->copy.length ? "a value" : "a comma or )");
    parser->copy.incomplete |= depth == 1 && first == parser->copy.length;
    xp_mend_simple_value(parser, first, origin);
    return true;
}

static bool clean_value(xp_cleaner *cleaner, unsigned depth)
{
    xp_parser *parser = cleaner->parser;
    int c = start_token(cleaner);
    if (c == '(')
        return may_nest(parser, depth) && clean_list(cleaner, depth + 1);
    if (c != '\'')
        return clean_word(cleaner, depth);
    size_t first = parser->copy.length;
    const char *origin = parser->at;
    int follower = xp_copy_string(parser) ? peek_follower(cleaner) : XP_END;
    if (follower != ',' && follower != ')')
        return expect_instead(cleaner, "a comma or )");
    xp_mend_string(parser, first, origin);
    return true;
}

/* KEYWORD(...) */
static bool clean_part(xp_cleaner *cleaner)
{
    xp_parser *parser = cleaner->parser;
    start_token(cleaner);
    size_t first = parser->copy.length;
    const char *origin = parser->at;
    xp_copy_word(parser);
    if (parser->segment->status == XP_OK && xp_mend_keyword(parser, first, origin))
        return clean_list(cleaner, 1);
    parser->at = origin;
    return expect_instead(cleaner, "the name of an entity");
}

static bool clean_parts(xp_cleaner *cleaner)
{
    bool sound = copy_mark(cleaner, '(');
    while (sound && (sound = clean_part(cleaner)) && !copy_mark(cleaner, ')'))
        continue;
    cleaner->sound = 0;
    return sound;
}

/* A parenthesis too many or too few has closed the record before its last attributes. */
static bool ends_early(xp_parser *parser)
{
    const char *end = parser->at;
    bool goes_on = xp_peek_token(parser) == ',';
    parser->at = end;
    return goes_on;
}

void xp_clean_record(xp_parser *parser)
{
    xp_clean_copy *copy = &parser->copy;
    xp_cleaner cleaner = {.parser = parser};
    copy->length = copy->origin_count = 0;
    copy->incomplete = copy->has_bad_token = false;
    bool whole = start_token(&cleaner) == '(' ? clean_parts(&cleaner) : clean_part(&cleaner);
    if (parser->segment->status != XP_OK)
        return;
    if (whole) {
        copy->incomplete |= ends_early(parser);
        parser->record_lost |= !xp_expect_semicolon(parser);
    } else {
        xp_recover(parser, cleaner.expected, cleaner.suspect);
        copy->length = cleaner.sound;
        copy->incomplete = parser->record_lost = true;
        if (copy->length)
            xp_copy_byte(parser, ')');
    }
    if (xp_grow_copy(parser, 1 + XP_OVERREAD)) {
        memset(copy->text + copy->length, ';', 1 + XP_OVERREAD);
        parser->limit = copy->text + copy->length;
    }
}
