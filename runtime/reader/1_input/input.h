/* The input as a window of bytes, with any byte order mark removed and UTF-16 turned into UTF-8.
 * Memory and mapped files are one window; a stream's window moves on. */
#ifndef XP_READER_INPUT_INPUT_H
#define XP_READER_INPUT_INPUT_H

#include "system/mapping.h"
#include "system/memory.h"

enum { XP_MARK_SIZE = 4 };

/* The part of the input that is in memory. */
typedef struct xp_window {
    const char *start, *end;
    const char *direct_end; /* a ';' with XP_OVERREAD readable bytes after it, or else `start` */
    bool final;             /* the input ends with it */
} xp_window;

/* Starts with `allocator`, `step`, and either `source` or `bytes`. */
typedef struct xp_input {
    const xp_allocator *allocator;
    xp_source *source;
    void *context;
    const char *bytes;
    size_t size;
    const xp_mapping *mapping; /* of `bytes`, or NULL */
    uint64_t expected_size;    /* 0 if it is not known */
    size_t step;               /* the most that a window grows by, unless a statement needs more */

    xp_window window;
    uint64_t passed; /* bytes before the window */
    unsigned forms;  /* a bit for each xp_odd_form */
    bool is_xml;

    char first[XP_MARK_SIZE]; /* of a source, read to tell its encoding */
    char *buffer;
    size_t capacity;
    bool source_ended;
    bool big_endian;
    char *units; /* UTF-16 that waits for conversion */
    size_t unit_bytes;
} xp_input;

xp_status xp_open_input(xp_input *input, xp_error *error);
/* Drops what is before `keep`, and reads on. The window must not be final. */
xp_status xp_move_window(xp_input *input, const char *keep, xp_error *error);
/* Says that part of the window will hardly be read again. */
void xp_input_done_with(const xp_input *input, const char *from, const char *to);
void xp_close_input(xp_input *input);

#endif
