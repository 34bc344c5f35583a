/* The program behind `expressc convert`, and its steps. */
#ifndef CONVERT_CONVERT_H
#define CONVERT_CONVERT_H

#include "expressc.h"
#include "support/writer.h"

/* Takes [--strict] [--lossy] -- MODEL OUTPUT. Returns the exit status. */
int convert_main(int argc, char **argv, const xp_schema *schema);

typedef struct conversion {
    const char *source, *output;
    bool may_lose;
    xp_xml_options options;
    text_writer messages;
    size_t count; /* of the messages of the current kind */
} conversion;

/* Reads the model that those arguments name, and shows its faults. NULL after an error. */
xp_model *begin_conversion(conversion *job, int argc, char **argv, const xp_schema *schema);
/* False after an error. */
bool write_converted(conversion *job, const xp_model *model);
void end_conversion(conversion *job, xp_model *model);

bool names_xml(const char *path);

enum { MOST_SHOWN = 10 };

/* "path:line: kind: message". The line may be 0. */
void say(conversion *job, const char *path, uint64_t line, const char *kind, const char *message);
/* Says how far `count` went past MOST_SHOWN, and resets it. */
void end_list(conversion *job);

#endif
