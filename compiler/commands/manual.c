/* `expressc manual`: the manual page, from the table of commands. */
#include "commands/invocation/command.h"
#include "expressc.h"

static const option variables[] = {
    {"CC", NULL, "the C compiler, which may be several words (default: cc)"},
    {"CFLAGS, LDFLAGS", NULL, "further flags for compiling and for linking"},
    {"XDG_CACHE_HOME", NULL, "the cache is its folder expressc (default: ~/.cache)"},
    {"EXPRESSC_CACHE_MB", NULL, "the size to which the cache is trimmed (default: 512)"},
    {"NO_COLOR", NULL, "turns colour off"},
    {0},
};

static const option statuses[] = {
    {"0", NULL, "no errors"},
    {"1", NULL, "errors were found"},
    {"2", NULL, "the job could not be done: wrong usage, an unreadable file or a faulty schema"},
    {0},
};

static void print_roff(const char *text)
{
    fputs("\\&", stdout);
    for (; *text; text++) {
        const char *escape = *text == '-'    ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\'' ? "\\(aq"
                             : *text == '\n' ? "\n\\&"
                                             : NULL;
        if (escape)
            fputs(escape, stdout);
        else
            putchar(*text);
    }
}

static void print_line(const char *before, const char *text)
{
    fputs(before, stdout);
    print_roff(text);
    putchar('\n');
}

static void print_list(const option *entries)
{
    for (; entries->name; entries++) {
        fputs(".TP\n\\fB", stdout);
        print_roff(entries->name);
        print_line("\\fR ", entries->value_name ? entries->value_name : "");
        print_line("", entries->help);
    }
}

static void print_usage(const command *command)
{
    printf(".B expressc %s\n", command->name);
    print_line("", command->usage);
}

static int run_manual(const invocation *call)
{
    if (call->operands.count)
        return usage_error(call, "unexpected argument '%s'", call->operands.items[0]);
    puts(".TH EXPRESSC 1 \"\" \"expressc " XP_VERSION "\"\n"
         ".nh\n.ad l\n"
         ".SH NAME\n"
         "expressc \\- compile EXPRESS schemas to C, and validate STEP physical files and XML\n"
         ".SH SYNOPSIS");
    for (const command *const *entry = commands; *entry; entry++) {
        print_usage(*entry);
        puts(".br");
    }
    puts(".SH COMMANDS\nEach takes \\-\\-help and \\-\\-version.");
    for (const command *const *entry = commands; *entry; entry++) {
        print_line(".SS ", arena_format(call->memory, "%s: %s", (*entry)->name, (*entry)->summary));
        print_usage(*entry);
        if ((*entry)->details)
            print_line(".PP\n", (*entry)->details);
        print_list(options_of(call->memory, *entry));
    }
    puts(".SH ENVIRONMENT");
    print_list(variables);
    puts(".SH EXIT STATUS");
    print_list(statuses);
    return STATUS_OK;
}

const command manual_command = {
    .name = "manual",
    .usage = "> expressc.1",
    .summary = "write the manual page",
    .run = run_manual,
};
