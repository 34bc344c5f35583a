/* What the programs that expressc builds and runs need at their start. */
#include "support/posix.h"

#include "common/program.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

void let_writes_fail(void)
{
#ifndef _WIN32
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
}

bool has_flag(int argc, char **argv, const char *flag)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], flag) == 0)
            return true;
    return false;
}

char **operands_of(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        if (strcmp(argv[i], "--") == 0)
            return argv + i + 1;
    return argv + argc;
}

const char **all_rule_sets(const xp_schema *schema)
{
    size_t count = 0;
    while (xp_rule_set_name(schema, count))
        count++;
    const char **names = (const char **)calloc(count + 1, sizeof *names);
    for (size_t i = 0; names && i < count; i++)
        names[i] = xp_rule_set_name(schema, i);
    return names;
}
