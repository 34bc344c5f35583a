/* Messages on standard error. */
#include "commands/system/terminal.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum { MESSAGE_SIZE = 4096 };

/* Allocates nothing, as it also reports that memory ran out. */
PRINTF_LIKE(2, 0) static void print_message(const char *label, const char *format, va_list values)
{
    char message[MESSAGE_SIZE], shown[MESSAGE_SIZE * 4], *end = shown;
    vsnprintf(message, sizeof message, format, values);
    for (const unsigned char *c = (const unsigned char *)message; *c; c++) {
        bool is_c1_control = c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0;
        if (*c < ' ' || *c == 0x7F || is_c1_control)
            end += snprintf(end, sizeof "\\x00", "\\x%02X", is_c1_control ? *++c : *c);
        else
            *end++ = (char)*c;
    }
    fprintf(stderr, "expressc: %s%.*s\n", label, (int)(end - shown), shown);
}

bool complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message("error: ", format, values);
    va_end(values);
    return false;
}

bool complain_of_errno(const char *action, const char *path)
{
    return complain("%s %s: %s", action, path, strerror(errno));
}

void inform(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message("", format, values);
    va_end(values);
}
