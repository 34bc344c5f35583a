/* Has Graphviz draw many graphs at once. */
#ifndef EXPRESSC_COMMANDS_OUTPUT_DIAGRAMS_H
#define EXPRESSC_COMMANDS_OUTPUT_DIAGRAMS_H

#include "base/arena.h"

/* An SVG element for each text in DOT. If Graphviz is missing or fails, says so and gives none. */
string_vector draw_diagrams(arena *memory, string_vector graphs);

#endif
