/* Filling in an xp_error. */
#include "system/error.h"

#include <stdarg.h>
#include <stdio.h>

xp_status xp_fail(xp_error *error, xp_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
        error->status = status;
    }
    return status;
}

xp_status xp_fail_out_of_memory(xp_error *error)
{
    return xp_fail(error, XP_OUT_OF_MEMORY, "out of memory");
}
