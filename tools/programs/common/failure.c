/* Recording why a job cannot be done, and telling the user. */
#include "common/failure.h"

#include <errno.h>
#include <stdarg.h>

#include "support/escape.h"
#include "support/pen.h"

bool fail_with(xp_error *error, xp_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_for_memory(xp_error *error)
{
    return fail_with(error, XP_OUT_OF_MEMORY, "out of memory");
}

bool fail_to(xp_error *error, const char *action)
{
    if (errno == ENOMEM)
        return fail_for_memory(error);
    return fail_with(error, XP_IO_ERROR, "cannot %s: %s", action, strerror(errno));
}

static void print_notice(const char *subject, const char *style, const char *label,
                         const char *message)
{
    text_writer out = {.file = stderr};
    pen p = {&out, wants_colour(stderr)};
    pen_place(p, subject, 0, 0);
    pen_text(p, style, label);
    writer_text(&out, " ");
    write_terminal_text(&out, message);
    writer_text(&out, "\n");
    if (!writer_flush(&out))
        (void)fputs("error: out of memory\n", stderr);
    writer_free(&out);
}

void print_failure(const char *subject, const char *message)
{
    print_notice(subject, RED, "error:", message);
}

void print_warning(const char *subject, const char *message)
{
    print_notice(subject, YELLOW, "warning:", message);
}

bool flush_report(text_writer *out, const char *program)
{
    if (writer_flush(out))
        return true;
    xp_error error;
    errno = out->error;
    fail_to(&error, "write the report");
    print_failure(program, error.message);
    return false;
}
