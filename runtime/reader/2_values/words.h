/* Keywords and enumeration items. A file uses few, so a parser remembers what they mean. */
#ifndef XP_READER_VALUES_WORDS_H
#define XP_READER_VALUES_WORDS_H

#include "reader/1_input/lanes.h"
#include "reader/2_values/parser.h"

enum { XP_KNOWN_WORDS = 512, XP_WORD_SIZE = 3 * XP_LANES };

/* What a word means where `context` is expected: an enumeration or a select, or 0 for a record. */
typedef struct xp_known_word {
    char text[XP_WORD_SIZE];
    const xp_shape *shape; /* of a record, unless no instance may have it */
    uint32_t key;          /* from the context and the length; 0 matches nothing */
    xp_id meaning;         /* an entity, an item, or a type of the select; 0 for none */
    bool is_unlisted;      /* the type belongs to the select, but another must be written */
} xp_known_word;

/* For a word that is not at its `place`, or is too long to be. */
const xp_known_word *xp_learn_word(xp_parser *parser, size_t place, const char *text, xp_id context,
                                   size_t *length);

/* Keywords are capitals, digits and '_'. The marks between those in ASCII become part of a word
 * that then means nothing. */
XP_INLINE uint64_t xp_word_bytes(const char *text, unsigned offset)
{
    return (uint64_t)xp_bytes_within(text + offset, '0', '_') << offset;
}

XP_INLINE uint32_t xp_word_key(xp_id context, size_t length)
{
    return (uint32_t)context << 8 | (uint32_t)(length + 1);
}

XP_INLINE bool xp_is_known_word(const xp_known_word *entry, const char *text, uint32_t key,
                                size_t length)
{
    return entry->key == key && xp_lowest_bit(~xp_48_bytes_alike(text, entry->text)) >= length;
}

/* `length` gets the word's. The result lasts until the next call. */
XP_INLINE const xp_known_word *xp_read_word(xp_parser *parser, const char *text, xp_id context,
                                            size_t *length)
{
    size_t count = xp_lowest_bit(~(xp_word_bytes(text, 0) | xp_word_bytes(text, XP_LANES) |
                                   xp_word_bytes(text, 2 * XP_LANES)));
    uint32_t key = xp_word_key(context, count);
    size_t place = xp_place_of_text(text, count, key, XP_KNOWN_WORDS);
    const xp_known_word *entry = &parser->known_words[place];
    if (XP_UNLIKELY(!xp_is_known_word(entry, text, key, count))) {
        size_t learnt = count;
        entry = xp_learn_word(parser, place, text, context, &learnt);
        count = learnt;
    }
    *length = count;
    return entry;
}

#endif
