/* Reals as text, with a point whatever the locale. */
#include "system/real_text.h"

#include <stdio.h>
#include <string.h>

#include "system/number.h"

void xp_print_real(char *text, size_t size, char style, int precision, double real)
{
    if (style == 'f')
        snprintf(text, size, "%.*f", precision, real);
    else if (style == 'E')
        snprintf(text, size, "%.*E", precision, real);
    else
        snprintf(text, size, "%.*G", precision, real);

    /* The locale's separator may be several bytes long. */
    char *separator = text + strspn(text, "-0123456789");
    size_t length = strcspn(separator, "0123456789E");
    if (length && separator[length]) {
        *separator = '.';
        memmove(separator + 1, separator + length, strlen(separator + length) + 1);
    }
}

void xp_real_token(char text[XP_REAL_TEXT_SIZE], double real)
{
    for (int digits = 15; digits <= 17; digits++) {
        xp_print_real(text, XP_REAL_TEXT_SIZE - 1, 'G', digits, real);
        double again = 0;
        if (xp_parse_real(text, text + strlen(text), &again) && again == real)
            break;
    }
    if (!strchr(text, '.')) {
        char *exponent = text + strcspn(text, "E");
        memmove(exponent + 1, exponent, strlen(exponent) + 1);
        *exponent = '.';
    }
}
