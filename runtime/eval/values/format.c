/* The FORMAT function (ISO 10303-11, 15.9). */
#include <stdio.h>

#include "eval/values/numbers.h"
#include "eval/values/strings.h"
#include "system/real_text.h"

/* The digits buffer holds the largest real with the most decimals. */
enum { XP_WIDEST_FORMAT = 200, XP_FORMAT_DIGITS = 320 + XP_WIDEST_FORMAT };

/* Of the magnitude. An exact half rounds away from zero, where printf would round to even. */
static void format_digits(char *digits, xp_value number, char style, int decimals)
{
    if (number.kind == XP_INTEGER && style == 'f') {
        snprintf(digits, XP_FORMAT_DIGITS, "%lld%s%.*d",
                 (long long)xp_abs_integer(number.as.integer), decimals ? "." : "", decimals, 0);
        return;
    }
    double magnitude = fabs(xp_number_of(number));
    if (style == 'f' && decimals < 20 && fmod(ldexp(magnitude, decimals), 1) == 0.5)
        magnitude = nextafter(magnitude, INFINITY);
    xp_print_real(digits, XP_FORMAT_DIGITS, style, decimals, magnitude);
}

static int read_format_number(const char **format)
{
    int number = 0;
    for (; **format >= '0' && **format <= '9' && number <= XP_WIDEST_FORMAT; ++*format)
        number = number * 10 + **format - '0';
    return number;
}

/* [sign] width [.decimals] I|F|E */
static const char *format_symbolic(xp_eval *eval, xp_value number, const char *format)
{
    const char *sign = xp_number_of(number) < 0 ? "-" : *format == '+' ? "+" : "";
    format += *format == '+' || *format == '-';
    bool zeros = *format == '0';
    int width = read_format_number(&format);
    int decimals = -1;
    if (*format == '.') {
        format++;
        decimals = read_format_number(&format);
    }
    if (width > XP_WIDEST_FORMAT || decimals > XP_WIDEST_FORMAT || !*format ||
        !strchr("IFE", *format) || format[1])
        return NULL;
    if (*format == 'I')
        decimals = 0;
    else if (decimals < 0) /* as many as fit beside a sign, a digit, the point and an exponent */
        decimals = *format == 'F' ? 2 : width > 8 ? width - 7 : 1;

    char digits[XP_FORMAT_DIGITS];
    format_digits(digits, number, *format == 'E' ? 'E' : 'f', decimals);
    int padding = width - (int)(strlen(sign) + strlen(digits));
    if (padding < 0)
        padding = 0;
    size_t size = (size_t)padding + strlen(digits) + 2;
    char *text = xp_scratch(eval, size, 1);
    if (text)
        snprintf(text, size, "%*s%s%.*d%s", zeros ? 0 : padding, "", sign, zeros ? padding : 0, 0,
                 digits);
    return text;
}

/* With both `.` and `,` the later one starts the decimals; alone, only a single `.` does. */
static size_t picture_point(const char *picture)
{
    const char *point = strrchr(picture, '.');
    const char *comma = strrchr(picture, ',');
    if (point && comma)
        return (size_t)((point > comma ? point : comma) - picture);
    return point && point == strchr(picture, '.') ? (size_t)(point - picture) : strlen(picture);
}

static char picture_mark(char mark, bool negative)
{
    if (mark == '+' || mark == '-')
        return (char)(negative ? '-' : mark == '+' ? '+' : ' ');
    return (char)((mark == '(' || mark == ')') && !negative ? ' ' : mark);
}

/* Fills the picture from the right. Digits that have no `#` go in before the first. */
static const char *format_picture(xp_eval *eval, xp_value number, const char *picture)
{
    size_t length = strlen(picture);
    size_t point = picture_point(picture);
    size_t first = strcspn(picture, "#");
    int decimals = 0;
    for (size_t i = point; i < length; i++)
        decimals += picture[i] == '#';
    char *text =
        decimals > XP_WIDEST_FORMAT ? NULL : xp_scratch(eval, length + XP_FORMAT_DIGITS, 1);
    if (!text)
        return NULL;

    char digits[XP_FORMAT_DIGITS];
    format_digits(digits, number, 'f', decimals);
    size_t left = strlen(digits);
    bool negative = xp_number_of(number) < 0;
    bool owes_sign = negative && !strpbrk(picture, "(+-");
    char *next = text + length + XP_FORMAT_DIGITS - 1;
    *next = '\0';
    for (size_t i = length; i-- > 0;) {
        bool groups = i < point && (picture[i] == '.' || picture[i] == ',');
        if (i == point && decimals)
            left--;
        if (picture[i] == '#' && left) {
            *--next = digits[--left];
        } else if (picture[i] == '#' || (groups && !left)) {
            *--next = owes_sign ? '-' : ' ';
            owes_sign = false;
        } else {
            *--next = picture_mark(picture[i], negative);
        }
        while (i == (first < point ? first : point) && left)
            *--next = digits[--left];
    }
    if (owes_sign)
        *--next = '-';
    return next;
}

const char *xp_format(xp_eval *eval, xp_value number, const char *format)
{
    if (!format || !isfinite(xp_number_of(number)))
        return NULL;
    if (!*format)
        format = number.kind == XP_INTEGER ? "7I" : "10E";
    return strchr(format, '#') ? format_picture(eval, number, format)
                               : format_symbolic(eval, number, format);
}
