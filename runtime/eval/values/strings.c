/* Strings and binaries (ISO 10303-11, 12.3 and 12.5). */
#include "eval/values/strings.h"

int64_t xp_length(const char *string)
{
    if (!string)
        return XP_NO_INTEGER;
    /* Eight bytes at a time, for as long as they are ASCII. */
    size_t size = strlen(string);
    size_t next = 0;
    for (uint64_t word; size - next >= sizeof word; next += sizeof word) {
        memcpy(&word, string + next, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    int64_t length = (int64_t)next;
    for (; next < size; next++)
        length += !xp_continues_character(string[next]);
    return length;
}

static const char *join_runs(xp_eval *eval, const char *a, size_t a_size, const char *b)
{
    size_t b_size = strlen(b) + 1;
    char *joined = xp_scratch(eval, a_size + b_size, 1);
    if (joined) {
        memcpy(joined, a, a_size);
        memcpy(joined + a_size, b, b_size);
    }
    return joined;
}

const char *xp_join_strings(xp_eval *eval, const char *a, const char *b)
{
    return a && b ? join_runs(eval, a, strlen(a), b) : NULL;
}

const char *xp_substring(xp_eval *eval, const char *string, int64_t first, int64_t last)
{
    if (!string || first < 1 || last < first)
        return NULL;
    const char *start = string;
    for (int64_t place = 1; place <= last; place++) {
        if (!*string)
            return NULL;
        if (place == first)
            start = string;
        string = xp_next_character(string);
    }
    xp_steps(eval, last / 16);
    return join_runs(eval, start, (size_t)(string - start), "");
}

int64_t xp_skip_characters(xp_eval *eval, const char *string, int64_t place, uint64_t low,
                           uint64_t high)
{
    if (!string || place < 1)
        return place;
    int64_t passed = 0;
    for (; passed < place - 1 && *string; passed++)
        string = xp_next_character(string);
    const uint64_t bits[4] = {low, high, 0, 0};
    int64_t skipped = 0;
    for (const uint8_t *next = (const uint8_t *)string; bits[*next / 64] >> *next % 64 & 1; next++)
        skipped++;
    xp_steps(eval, (passed + skipped) / 16);
    return place + skipped;
}

int64_t xp_bit_length(const char *binary)
{
    return binary ? 4 * (int64_t)strlen(binary + 1) - (binary[0] - '0') : XP_NO_INTEGER;
}

const char *xp_bits_of(xp_eval *eval, const char *binary)
{
    size_t digits = binary ? strlen(binary + 1) : 0;
    char *bits = binary ? xp_scratch(eval, digits + 1, 4) : NULL;
    if (!bits)
        return NULL;
    memset(bits + digits * 4, 0, 4);
    for (size_t i = 0; i < digits * 4; i++) {
        char digit = binary[1 + i / 4];
        int value = digit <= '9' ? digit - '0' : digit - 'A' + 10;
        bits[i] = (char)('0' + (value >> (3 - i % 4) & 1));
    }
    return bits + (binary[0] - '0');
}

static const char *binary_of_bits(xp_eval *eval, const char *bits)
{
    size_t count = bits ? strlen(bits) : 0;
    size_t padding = -count % 4;
    char *binary = bits ? xp_scratch(eval, (count + padding) / 4 + 2, 1) : NULL;
    if (!binary)
        return NULL;
    char *next = binary;
    *next++ = (char)('0' + padding);
    for (size_t i = 0, value = 0; i < count; i++) {
        value = value * 2 + (bits[i] == '1');
        if ((i + padding) % 4 == 3)
            *next++ = "0123456789ABCDEF"[value % 16];
    }
    *next = '\0';
    return binary;
}

const char *xp_join_binaries(xp_eval *eval, const char *a, const char *b)
{
    return binary_of_bits(eval, xp_join_strings(eval, xp_bits_of(eval, a), xp_bits_of(eval, b)));
}

const char *xp_subbinary(xp_eval *eval, const char *binary, int64_t first, int64_t last)
{
    return binary_of_bits(eval, xp_substring(eval, xp_bits_of(eval, binary), first, last));
}

xp_value xp_slice(xp_eval *eval, xp_value whole, int64_t first, int64_t last)
{
    return whole.kind == XP_BINARY
               ? xp_binary(xp_subbinary(eval, whole.as.text, first, last))
               : xp_string(xp_substring(eval, xp_string_of(whole), first, last));
}

xp_value xp_with_substring(xp_eval *eval, xp_value whole, int64_t first, int64_t last,
                           xp_value part)
{
    bool binary = whole.kind == XP_BINARY;
    const char *text = xp_text_of(whole);
    int64_t length = binary ? xp_bit_length(text) : xp_length(text);
    if (first < 1 || first > last || last > length || part.kind != whole.kind)
        return whole;
    const char *(*cut)(xp_eval *, const char *, int64_t, int64_t) =
        binary ? xp_subbinary : xp_substring;
    const char *(*join)(xp_eval *, const char *, const char *) =
        binary ? xp_join_binaries : xp_join_strings;
    const char *result = part.as.text;
    if (first > 1)
        result = join(eval, cut(eval, text, 1, first - 1), result);
    if (last < length)
        result = join(eval, result, cut(eval, text, last + 1, length));
    return binary ? xp_binary(result) : xp_string(result);
}
