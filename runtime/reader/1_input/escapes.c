/* The text of a string token to UTF-8 (ISO 10303-21, 6.4.3). */
/* Hot: runs for every record. */
#include "reader/1_input/escapes.h"

#include "reader/1_input/odd_forms.h"
#include "system/ascii.h"
#include "system/utf8.h"

typedef struct xp_decoder {
    const char *at, *end;
    char *out;
    unsigned part; /* of ISO 8859 */
    unsigned forms;
} xp_decoder;

size_t xp_escape_length(const char *text)
{
    char letter = text[1];
    if (letter == '\\')
        return 2;
    if (text[2] == '\\')
        return letter == 'S' ? 4 : letter == 'X' || letter == 'N' || letter == 'F' ? 3 : 1;
    bool names_part = letter == 'P' && text[2] >= 'A' && text[2] <= 'I';
    bool bounds_run = letter == 'X' && (text[2] == '0' || text[2] == '2' || text[2] == '4');
    return (names_part || bounds_run) && text[3] == '\\' ? 4 : 1;
}

static void put_decoded(xp_decoder *decoder, uint32_t code)
{
    decoder->out = xp_put_string_character(decoder->out, code);
}

static bool is_scalar_value(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* The closing apostrophe ends a character that is cut short. */
static bool is_utf8_text(const char *text, const char *end)
{
    uint32_t code = 1;
    while (text && code && text < end)
        text = xp_decode_character(text, &code);
    return text && code;
}

/* The closing apostrophe stops it. */
static bool take_hex(xp_decoder *decoder, unsigned digits, uint32_t *code)
{
    for (*code = 0; digits > 0; digits--) {
        int c = (uint8_t)*decoder->at;
        if (c >= 'a' && c <= 'f') {
            decoder->forms |= 1U << XP_FORM_LOWER_CASE;
            c -= 'a' - 'A';
        }
        if (!xp_is_digit(c) && (c < 'A' || c > 'F'))
            return false;
        *code = *code << 4 | (uint32_t)(c <= '9' ? c - '0' : c - 'A' + 10);
        decoder->at++;
    }
    return true;
}

/* Each of these returns a fault or NULL. */
static const char *decode_run(xp_decoder *decoder, unsigned digits)
{
    do {
        uint32_t code;
        uint32_t low;
        if (!take_hex(decoder, digits, &code))
            return digits == 4
                       ? "\\X2\\ needs one or more groups of 4 hexadecimal digits, then \\X0\\"
                       : "\\X4\\ needs one or more groups of 8 hexadecimal digits, then \\X0\\";
        if (code >> 10 == 0xD800 >> 10 && take_hex(decoder, digits, &low) &&
            low >> 10 == 0xDC00 >> 10)
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        if (!is_scalar_value(code))
            return "the escape holds a code that is no Unicode character";
        put_decoded(decoder, code);
    } while (memcmp(decoder->at, "\\X0\\", 4) != 0);
    decoder->at += 4;
    return NULL;
}

static const char *decode_shifted(xp_decoder *decoder, unsigned c)
{
    uint32_t code = c >= ' ' && c <= '~' ? xp_iso_8859_character(decoder->part, c + 0x80) : 0;
    if (!code)
        return "\\S\\ names no character of the part of ISO 8859 in force";
    put_decoded(decoder, code);
    return NULL;
}

static const char *decode_escape(xp_decoder *decoder)
{
    const char *escape = decoder->at;
    size_t length = xp_escape_length(escape);
    uint32_t code = '\\';
    decoder->at += length;
    if (length == 1)
        return "this backslash starts no escape; a plain one is written \\\\";
    if (escape[1] == 'S')
        return decode_shifted(decoder, (uint8_t)escape[3]);
    if (escape[1] == 'X' && length == 4)
        return escape[2] == '0' ? "\\X0\\ ends a run that no \\X2\\ or \\X4\\ started"
                                : decode_run(decoder, escape[2] == '2' ? 4 : 8);
    if (escape[1] == 'X' && !take_hex(decoder, 2, &code))
        return "\\X\\ needs two hexadecimal digits";
    if (escape[1] == 'P')
        decoder->part = (unsigned)(escape[2] - 'A' + 1);
    else if (escape[1] != 'N' && escape[1] != 'F')
        put_decoded(decoder, code);
    return NULL;
}

xp_decoding xp_decode_string(const char *text, const char *end, char *out)
{
    const unsigned latin1 = 1U << XP_FORM_RAW_LATIN1;
    const unsigned utf8 = 1U << XP_FORM_RAW_UTF8;
    xp_decoder decoder = {text, end, out, 1, 0};
    while (decoder.at < end) {
        const char *at = decoder.at;
        char *next = decoder.out;
        while ((uint8_t)*at < 0x80 && *at != '\\' && *at != '\'')
            *next++ = *at++;
        decoder.at = at;
        decoder.out = next;
        if (at == end)
            break;
        if (*at == '\\') {
            const char *fault = decode_escape(&decoder);
            if (fault)
                return (xp_decoding){.fault = fault,
                                     .fault_at = at,
                                     .may_be_half = (decoder.forms & latin1) && (at[-1] & 0x80)};
            continue;
        }
        if ((*at & 0x80) && !(decoder.forms & (latin1 | utf8)))
            decoder.forms |= is_utf8_text(at, end) ? utf8 : latin1;
        if (decoder.forms & latin1)
            put_decoded(&decoder, (uint8_t)*at);
        else
            *decoder.out++ = *at;
        decoder.at += *at == '\'' ? 2 : 1;
    }
    return (xp_decoding){.length = (size_t)(decoder.out - out), .forms = decoder.forms};
}
