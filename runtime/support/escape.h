/* Writes any bytes as valid UTF-8 that stays text in JSON, XML or a terminal. Needs no runtime. */
#ifndef XP_SUPPORT_ESCAPE_H
#define XP_SUPPORT_ESCAPE_H

#include "support/writer.h"

/* Returns the length of the character at `text`. A byte that is not UTF-8 reads as U+FFFD. */
size_t read_character(const char *text, const char *end, uint32_t *code);
/* Whether it steers a terminal, reorders text or is no character. */
bool is_control(uint32_t code);

/* With its quotes, or null for NULL. A byte that is not UTF-8 becomes U+FFFD. */
void write_json_string(text_writer *out, const char *text);

/* For an attribute's value or an element's content. What XML forbids is spelled out: \x1B. */
void write_xml_text(text_writer *out, const char *text);

/* Spells out stray bytes, controls (line ends too) and marks that reorder text: \x1B, \u202E. */
void write_terminal_text(text_writer *out, const char *text);
void write_terminal_bytes(text_writer *out, const char *bytes, size_t length);

/* What a reader of write_json_string's output gets back. */
void write_valid_utf8(text_writer *out, const char *text);

/* A path as a URI reference: relative, or with the scheme `file` if it is absolute. */
void write_path_as_uri(text_writer *out, const char *path);

/* Whether `file` is a terminal that takes control sequences. */
bool is_capable_terminal(FILE *file);
/* Whether it is, and NO_COLOR does not object. */
bool wants_colour(FILE *file);

#endif
