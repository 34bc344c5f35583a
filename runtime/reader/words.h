/* Keywords and enumeration items. A file uses few, so a parser remembers what they mean. */
#ifndef XP_READER_WORDS_H
#define XP_READER_WORDS_H

#include "reader/parser.h"

enum { XP_KNOWN_WORDS = 512, XP_WORD_PIECES = 6 };

/* What a word means where `context` is expected: an enumeration or a select, or 0 for a record. */
typedef struct xp_known_word {
    uint64_t pieces[XP_WORD_PIECES]; /* its text, then zeros */
    const xp_shape *shape;           /* of a record */
    uint16_t length;
    xp_id context;
    xp_id meaning; /* an entity, an item, or a type of the select; 0 for none */
} xp_known_word;

/* Looks the word at `text` up in the schema. The result lasts until the next call. */
const xp_known_word *xp_learn_word(xp_parser *parser, xp_known_word *entry, const char *text,
                                   size_t length, xp_id context);

/* Keywords are capitals, digits and '_'; what ends one in a sound record is below '0'. A stray ';'
 * or '=' becomes part of a word that then means nothing. */
XP_INLINE uint64_t xp_word_ends(uint64_t piece)
{
    return (piece - XP_EACH_BYTE('0')) & XP_EACH_BYTE(0x80);
}

/* `length` gets the word's. */
XP_INLINE const xp_known_word *xp_read_word(xp_parser *parser, const char *text, xp_id context,
                                            size_t *length)
{
    uint64_t hash = context;
    uint64_t last;
    size_t whole = 0;
    for (;; whole++) {
        last = xp_load_word(text + 8 * whole);
        if (xp_word_ends(last) || (whole >= XP_WORD_PIECES && text + 8 * whole > parser->limit))
            break;
        hash = (hash + last) * 0x9E3779B97F4A7C15U;
    }
    unsigned bits = xp_lowest_bit(xp_word_ends(last) | UINT64_C(1) << 63) & ~7U;
    last &= (UINT64_C(1) << bits) - 1;
    *length = 8 * whole + bits / 8;
    hash = (hash + last) * 0x9E3779B97F4A7C15U;

    xp_known_word *entry = &parser->known_words[(hash >> 40) % XP_KNOWN_WORDS];
    bool same = whole < XP_WORD_PIECES && entry->length == *length && entry->context == context &&
                entry->pieces[whole] == last;
    for (size_t i = 0; same && i < whole; i++)
        same = entry->pieces[i] == xp_load_word(text + 8 * i);
    return XP_LIKELY(same) ? entry : xp_learn_word(parser, entry, text, *length, context);
}

#endif
