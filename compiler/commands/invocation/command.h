/* What a command of expressc is, and what it is given. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_COMMAND_H
#define EXPRESSC_COMMANDS_INVOCATION_COMMAND_H

#include <stdbool.h>
#include <stdio.h>

#include "base/output_file.h"
#include "support/options.h"

enum { STATUS_OK, STATUS_FOUND_ERRORS, STATUS_FAILED };

/* The shell completes a value named DIR with folders, one named FORMAT with the words that its
 * help lists outside parentheses, one named N, NAME, RULE or ENTITY with nothing, and others with
 * files. */
typedef validator_option option;

typedef struct given_option {
    const option *option;
    const char *value; /* NULL for a flag */
} given_option;

typedef struct invocation {
    arena *memory;
    const char *started_as; /* argv[0]; may be NULL */
    const struct command *command;
    VECTOR(given_option) options; /* in the order given */
    string_vector operands;
    const char *flags_path; /* the expressc.flags that gave some of them, or NULL */
    output_files unsaved;   /* an editor's texts, which are read in place of their files */
} invocation;

enum { MAX_OPTION_GROUPS = 10 };

/* Help, the manual page and shell completion are all made from this. */
typedef struct command {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* a line, in lower case */
    const char *details; /* sentences, with line breaks; may be NULL */
    /* Each group ends with a NULL name. An option hides later ones of the same name. */
    const option *options[MAX_OPTION_GROUPS];
    int (*run)(const invocation *call); /* returns the exit status */
    bool reads_flags_itself; /* so the expressc.flags of the current folder is not read for it */
} command;

/* Ends with NULL. To add a command, define it in a file of its own and list it in dispatch.c. */
extern const command *const commands[];

const command *command_named(const char *name);
int run_command_line(int argc, char **argv);

/* ---- Options ---- */

/* All of a command's options but --help, in one list that ends with a NULL name. */
const option *options_of(arena *memory, const command *command);

/* Fills `call->options` and `call->operands` from a list that ends with NULL, and from
 * expressc.flags. */
bool parse_arguments(invocation *call, const char *const *arguments);

bool option_given(const invocation *call, const char *name);
/* The last value, or NULL. */
const char *option_value(const invocation *call, const char *name);
string_vector option_values(const invocation *call, const char *name);

/* Reports a wrong command line, and returns STATUS_FAILED. */
int usage_error(const invocation *call, const char *format, ...) PRINTF_LIKE(2, 3);

/* ---- Help ---- */

void print_overview(FILE *stream);
void print_command_help(arena *memory, const command *command);

#endif
