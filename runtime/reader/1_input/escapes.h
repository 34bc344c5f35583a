/* The text of a string token to UTF-8 (ISO 10303-21, 6.4.3). */
#ifndef XP_READER_INPUT_ESCAPES_H
#define XP_READER_INPUT_ESCAPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct xp_decoding {
    size_t length;     /* of the result, which has no terminator */
    unsigned forms;    /* a bit for each xp_odd_form */
    const char *fault; /* what is wrong, or NULL */
    const char *fault_at;
    bool may_be_half; /* the backslash there follows a raw byte that is not UTF-8 */
} xp_decoding;

/* The length of the escape that starts at a backslash, as far as it bears on where the string
 * ends; 1 if it is none. Looks at four bytes at most. */
size_t xp_escape_length(const char *text);

/* Decodes what stands between the apostrophes into `out`, which has room for twice as much. The
 * closing apostrophe and three more bytes can be read. */
xp_decoding xp_decode_string(const char *text, const char *end, char *out);

/* Of a code from 0xA0 in a part from 1 to 9; 0 if the part has none there. */
uint32_t xp_iso_8859_character(unsigned part, unsigned code);

#endif
