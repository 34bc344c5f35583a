/* Writes for a person: in colour on a terminal, and plainly elsewhere. */
#ifndef XP_SUPPORT_PEN_H
#define XP_SUPPORT_PEN_H

#include "support/writer.h"

#define PLAIN "\033[0m"
#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define YELLOW "\033[1;33m"
#define CYAN "\033[36m"

typedef struct pen {
    text_writer *out;
    bool colour;
} pen;

void pen_style(pen p, const char *style);
/* Escapes the text, and leaves the style plain. */
void pen_text(pen p, const char *style, const char *text);
/* "path:line:column: ", or "path: " for line 0. */
void pen_place(pen p, const char *path, uint64_t line, uint64_t column);
/* "schema.exp:12", without the folder. */
void pen_declaration(pen p, const char *file, uint32_t line);

/* "<stdin>" for "-". */
const char *shown_path(const char *path);

#endif
