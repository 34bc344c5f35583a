/* The tokens of ISO 10303-21 (6.4). */
#include <math.h>

#include "system/number.h"
#include "system/real_text.h"
#include "system/utf8.h"
#include "write/writer.h"

void xp_put_keyword(xp_writer *writer, const char *name)
{
    for (; *name; name++)
        xp_put_byte(writer, xp_upper(*name));
}

/* With zeros in front, up to `width`, which is at most 24. */
static void put_digits(xp_writer *writer, uint64_t number, size_t width)
{
    char digits[24];
    size_t count = 0;
    for (; number || count < width; number /= 10)
        digits[count++] = (char)('0' + number % 10);
    while (count)
        xp_put_byte(writer, digits[--count]);
}

void xp_put_unsigned(xp_writer *writer, uint64_t number)
{
    put_digits(writer, number, 1);
}

void xp_put_integer(xp_writer *writer, int64_t integer)
{
    if (integer < 0)
        xp_put_byte(writer, '-');
    put_digits(writer, integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer, 1);
}

/* Most reals have at most 15 digits, which one exact division confirms without printf. */
static bool put_short_real(xp_writer *writer, double real)
{
    double size = fabs(real);
    if (size != 0 && !(size >= 1e-4 && size < 1e15))
        return false;
    unsigned places = 18;
    while (size * xp_powers_of_ten[0][places] >= 1e15)
        places--;
    uint64_t digits = (uint64_t)(size * xp_powers_of_ten[0][places] + 0.5);
    if (!xp_divides_exactly(digits, places) || (double)digits / xp_powers_of_ten[0][places] != size)
        return false;
    for (; places && digits % 10 == 0; places--)
        digits /= 10;
    uint64_t unit = (uint64_t)xp_powers_of_ten[0][places];
    if (signbit(real))
        xp_put_byte(writer, '-');
    put_digits(writer, digits / unit, 1);
    xp_put_byte(writer, '.');
    put_digits(writer, digits % unit, places);
    return true;
}

void xp_put_real(xp_writer *writer, double real)
{
    char token[XP_REAL_TEXT_SIZE];
    if (put_short_real(writer, real))
        return;
    xp_real_token(token, real);
    xp_put_text(writer, token);
}

static void put_hexadecimal(xp_writer *writer, uint32_t code, unsigned digits)
{
    while (digits-- > 0)
        xp_put_byte(writer, "0123456789ABCDEF"[code >> 4 * digits & 15]);
}

/* All but printable ASCII is escaped, which every edition of the standard allows. */
void xp_put_string(xp_writer *writer, const char *text)
{
    unsigned run = 0; /* the digits of each character in the open escape, or 0 */
    xp_put_byte(writer, '\'');
    while (*text) {
        uint32_t code = xp_take_character(&text);
        unsigned digits = code > 0xFFFF ? 8 : code < ' ' || code > '~' ? 4 : 0;
        if (run && digits != run)
            xp_put_text(writer, "\\X0\\");
        if (digits && digits != run)
            xp_put_text(writer, digits == 4 ? "\\X2\\" : "\\X4\\");
        run = digits;
        if (code == '\'' || code == '\\')
            xp_put_byte(writer, (char)code);
        if (digits)
            put_hexadecimal(writer, code, digits);
        else
            xp_put_byte(writer, (char)code);
    }
    xp_put_text(writer, run ? "\\X0\\'" : "'");
}
