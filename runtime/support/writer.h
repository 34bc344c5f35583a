/* Buffered output to a file or to memory, which remembers its first error. Needs no runtime. */
#ifndef XP_SUPPORT_WRITER_H
#define XP_SUPPORT_WRITER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "system/portable.h"

/* Starts as `{.file = stdout}`, or zeroed to collect the text in memory. */
typedef struct text_writer {
    char *bytes;
    size_t length, capacity;
    FILE *file;
    size_t limit; /* on `capacity`; 0 for none */
    int error;    /* an errno value; once it is set, the text is incomplete */
} text_writer;

/* Makes room for more than `count` further bytes. False after an error. */
bool writer_reserve(text_writer *out, size_t count);

static inline void writer_bytes(text_writer *out, const char *bytes, size_t count)
{
    if (count == 0 || (count >= out->capacity - out->length && !writer_reserve(out, count)))
        return;
    memcpy(out->bytes + out->length, bytes, count);
    out->length += count;
}

static inline void writer_text(text_writer *out, const char *text)
{
    writer_bytes(out, text, strlen(text));
}

void writer_number(text_writer *out, uint64_t number);
/* "1 error" or "2 errors". */
void writer_count(text_writer *out, uint64_t count, const char *noun);
void writer_spaces(text_writer *out, size_t count);
void writer_format(text_writer *out, const char *format, ...) XP_PRINTF(2, 3);

static inline void writer_take_error(text_writer *out, const text_writer *from)
{
    if (!out->error)
        out->error = from->error;
}

/* Adds what a writer to memory holds, and takes over its error. */
void writer_append(text_writer *out, const text_writer *from);

/* What a writer to memory holds, valid until the next write; "" after an error. */
const char *writer_string(text_writer *out);
/* False if anything written so far was lost. */
bool writer_flush(text_writer *out);
/* Does not flush. */
void writer_free(text_writer *out);

#endif
