/* The values of names and literals (ISO 10303-11, 7.4 and 7.5). */
#include <math.h>
#include <stdlib.h>

#include "base/unicode.h"
#include "syntax/lexer.h"
#include "syntax/parse.h"

enum { DIGITS_PER_CHARACTER = 8 };

static const char *integer_value(const char *digits, size_t length, int64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        int digit = digits[i] - '0';
        if (*value > (INT64_MAX - digit) / 10)
            return "this integer is larger than the limit of 9223372036854775807";
        *value = *value * 10 + digit;
    }
    return NULL;
}

static const char *simple_string(arena *memory, const char *content, size_t length)
{
    char *string = arena_allocate(memory, length + 1), *next = string;
    for (size_t i = 0; i < length; i += content[i] == '\'' ? 2 : 1)
        *next++ = content[i];
    return string;
}

static uint32_t hexadecimal(const char *digits)
{
    uint32_t code = 0;
    for (size_t i = 0; i < DIGITS_PER_CHARACTER; i++)
        code = code << 4 |
               (uint32_t)(digits[i] <= '9' ? digits[i] - '0' : (digits[i] | 0x20) - 'a' + 10);
    return code;
}

static const char *encoded_string(arena *memory, const char *digits, size_t length,
                                  const char **value)
{
    if (!length || length % DIGITS_PER_CHARACTER)
        return "an encoded string has 8 hexadecimal digits for each character";
    text string = {.memory = memory};
    for (size_t i = 0; i < length; i += DIGITS_PER_CHARACTER) {
        uint32_t code = hexadecimal(digits + i);
        if (!is_unicode_scalar(code))
            return arena_format(memory, "%.8s is not the code of a character", digits + i);
        if (code)
            utf8_append(&string, code);
        else
            text_add(&string, "\xC0\x80");
    }
    *value = text_string(&string);
    return NULL;
}

const char *token_value(arena *memory, token word, EXPRESS_STYPE *value)
{
    const char *start = word.at.file->text + word.at.start;
    size_t length = word.at.end - word.at.start;
    switch (word.kind) {
    case TOKEN_NAME:
    case TOKEN_BASED_ON:
    case TOKEN_EXTENSIBLE:
    case TOKEN_GENERIC_ENTITY:
    case TOKEN_RENAMED:
    case TOKEN_TOTAL_OVER:
    case TOKEN_WITH:
        if (length > NAME_LENGTH_LIMIT)
            return arena_format(memory, "this name is longer than the limit of %d characters",
                                NAME_LENGTH_LIMIT);
        value->TOKEN_NAME = (ast_name){arena_copy(memory, start, length), word.at};
        return NULL;
    case TOKEN_BUILTIN:
        value->TOKEN_BUILTIN = word.builtin;
        return NULL;
    case TOKEN_INTEGER_LITERAL:
        return integer_value(start, length, &value->TOKEN_INTEGER_LITERAL);
    case TOKEN_REAL_LITERAL:
        value->TOKEN_REAL_LITERAL = strtod(arena_copy(memory, start, length), NULL);
        return isfinite(value->TOKEN_REAL_LITERAL) ? NULL : "this real is too large for 64 bits";
    case TOKEN_BINARY_LITERAL:
        value->TOKEN_BINARY_LITERAL = arena_copy(memory, start + 1, length - 1);
        return NULL;
    case TOKEN_STRING_LITERAL:
        if (*start == '"')
            return encoded_string(memory, start + 1, length - 2, &value->TOKEN_STRING_LITERAL);
        value->TOKEN_STRING_LITERAL = simple_string(memory, start + 1, length - 2);
        return NULL;
    default:
        return word.fault;
    }
}
