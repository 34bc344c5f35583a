/* Tokens and the values of literals (ISO 10303-11, clause 7). */
#include <string.h>

#include "compiler/analysis.h"
#include "syntax/lexer.h"

/* With spaces between them. */
static const char *tokens_of(analysis *run, const char *content)
{
    lexer input = {.file = source_of(run, content)};
    text out = {.memory = &run->memory};
    for (token word; (word = next_token(&input)).kind != TOKEN_EOF;)
        text_format(&out, "%s%s", out.length ? " " : "", source_excerpt(&run->memory, word.at));
    return text_string(&out);
}

static token first_token(analysis *run, const char *content)
{
    return next_token(&(lexer){.file = source_of(run, content)});
}

static EXPRESS_STYPE value_of(analysis *run, const char *content)
{
    EXPRESS_STYPE value;
    assert_null(token_value(&run->memory, first_token(run, content), &value));
    return value;
}

static void the_longest_symbol_wins(void **state)
{
    assert_string_equal(tokens_of(*state, "a:<>:b:=:c:=d<*e**f||g<=h>=i<>j|k"),
                        "a :<>: b :=: c := d <* e ** f || g <= h >= i <> j | k");
    assert_string_equal(tokens_of(*state, "[1:?]-1.E-5+x.y\\z"), "[ 1 : ? ] - 1.E-5 + x . y \\ z");
}

static void keywords_have_no_case(void **state)
{
    assert_int_equal(first_token(*state, "End_Entity").kind, TOKEN_END_ENTITY);
    assert_int_equal(first_token(*state, "entity_1").kind, TOKEN_NAME);
    assert_int_equal(first_token(*state, "sizeOf").builtin, IR_SIZEOF);
}

static void remarks_nest_and_hide_each_other(void **state)
{
    assert_string_equal(tokens_of(*state, "a (* b (* ' *) -- *) c"), "a c");
    assert_string_equal(tokens_of(*state, "a -- (* b\nc --"), "a c");
    assert_string_equal(tokens_of(*state, "(*\"s.tag\" *)'(* -- *)'"), "'(* -- *)'");
}

static void spaces_from_web_pages_are_white(void **state)
{
    assert_string_equal(tokens_of(*state, "x\xC2\xA0y\xE2\x80\x8Bz\xA0w"), "x y z w");
}

static void literals_have_their_values(void **state)
{
    analysis *run = *state;
    assert_true(value_of(run, "9223372036854775807").TOKEN_INTEGER_LITERAL == INT64_MAX);
    assert_true(value_of(run, "2.5e3").TOKEN_REAL_LITERAL == 2500);
    assert_true(value_of(run, "1.").TOKEN_REAL_LITERAL == 1);
    assert_string_equal(value_of(run, "'it''s \\n'").TOKEN_STRING_LITERAL, "it's \\n");
    assert_string_equal(value_of(run, "\"000000C500000000\"").TOKEN_STRING_LITERAL,
                        "\xC3\x85\xC0\x80");
    assert_string_equal(value_of(run, "%0010").TOKEN_BINARY_LITERAL, "0010");
}

static void a_bad_token_says_what_is_wrong(void **state)
{
    analysis *run = *state;
    const char *const cases[][2] = {
        {"1E5", "a point before its exponent"},
        {".5", "a digit before its point"},
        {"%2", "the digits 0 and 1"},
        {"_a", "start with a letter"},
        {"'open", "never closed"},
        {"(* (* *)", "never closed"},
        {"*)", "no remark is open"},
        {"\"text\"", "take apostrophes"},
        {"\"00C5\"", "8 hexadecimal digits"},
        {"\"0000D800\"", "not the code of a character"},
        {"\xE2\x80\x98", "typographic"},
        {"$", "cannot stand outside"},
        {"9223372036854775808", "larger than the limit"},
        {"1.E999", "too large"},
        {repeated_text(run, "a", 201), "longer than the limit of 200"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        EXPRESS_STYPE value;
        const char *fault = token_value(&run->memory, first_token(run, cases[i][0]), &value);
        if (!fault || !strstr(fault, cases[i][1]))
            fail_msg("%s: %s", cases[i][0], fault ? fault : "accepted");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(the_longest_symbol_wins),
        ANALYSIS_TEST(keywords_have_no_case),
        ANALYSIS_TEST(remarks_nest_and_hide_each_other),
        ANALYSIS_TEST(spaces_from_web_pages_are_white),
        ANALYSIS_TEST(literals_have_their_values),
        ANALYSIS_TEST(a_bad_token_says_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
