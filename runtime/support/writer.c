/* Buffered output to a file or to memory, which remembers its first error. */
#include "support/writer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

enum { FILE_BUFFER_SIZE = 64 * 1024, FIRST_MEMORY_SIZE = 1024 };

static void send_to_file(text_writer *out, const char *bytes, size_t count)
{
    errno = 0;
    if (count && !out->error && (fwrite(bytes, 1, count, out->file) != count || fflush(out->file)))
        out->error = errno ? errno : EIO;
}

bool writer_flush(text_writer *out)
{
    if (out->file) {
        send_to_file(out, out->bytes, out->length);
        out->length = 0;
    }
    return !out->error;
}

bool writer_reserve(text_writer *out, size_t count)
{
    if (count >= out->capacity - out->length)
        writer_flush(out);
    if (out->error || count < out->capacity - out->length)
        return !out->error;

    size_t capacity = out->file ? FILE_BUFFER_SIZE : FIRST_MEMORY_SIZE;
    while (capacity && (capacity <= out->length || count >= capacity - out->length))
        capacity *= 2;
    bool allowed = capacity && (!out->limit || capacity <= out->limit);
    char *bytes = allowed ? realloc(out->bytes, capacity) : NULL;
    if (!bytes) {
        out->error = ENOMEM;
        return false;
    }
    out->bytes = bytes;
    out->capacity = capacity;
    return true;
}

void writer_number(text_writer *out, uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + (number % 10));
        number /= 10;
    } while (number);
    writer_bytes(out, digits + start, sizeof digits - start);
}

void writer_count(text_writer *out, uint64_t count, const char *noun)
{
    writer_number(out, count);
    writer_text(out, " ");
    writer_text(out, noun);
    writer_text(out, count == 1 ? "" : "s");
}

void writer_spaces(text_writer *out, size_t count)
{
    for (size_t i = 0; i < count; i++)
        writer_text(out, " ");
}

void writer_format(text_writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0 || !writer_reserve(out, (size_t)length))
        return;
    va_start(arguments, format);
    (void)vsnprintf(out->bytes + out->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    out->length += (size_t)length;
}

void writer_append(text_writer *out, const text_writer *from)
{
    writer_take_error(out, from);
    if (out->file && from->length >= FILE_BUFFER_SIZE) {
        writer_flush(out);
        send_to_file(out, from->bytes, from->length);
    } else {
        writer_bytes(out, from->bytes, from->length);
    }
}

const char *writer_string(text_writer *out)
{
    if (!writer_reserve(out, 0))
        return "";
    out->bytes[out->length] = '\0';
    return out->bytes;
}

void writer_free(text_writer *out)
{
    free(out->bytes);
    out->bytes = NULL;
    out->length = out->capacity = 0;
}
