/* Reals as text, with a point whatever the locale. */
#ifndef XP_SYSTEM_REAL_TEXT_H
#define XP_SYSTEM_REAL_TEXT_H

#include <stddef.h>

enum { XP_REAL_TEXT_SIZE = 40 };

/* As printf's %f, %E or %G, which `style` names. */
void xp_print_real(char *text, size_t size, char style, int precision, double real);

/* A token of ISO 10303-21, such as "1." or "2.5E-07", that reads back as the same finite real. */
void xp_real_token(char text[XP_REAL_TEXT_SIZE], double real);

#endif
