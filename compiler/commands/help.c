/* `expressc help` and --help. */
#include "commands/invocation/command.h"

void print_overview(FILE *stream)
{
    fputs("usage: expressc COMMAND [OPTION...]\n\n"
          "Compiles EXPRESS schemas (ISO 10303-11) to C, and checks STEP physical files\n"
          "(ISO 10303-21) and XML (ISO 10303-28) against them.\n\n",
          stream);
    for (const command *const *entry = commands; *entry; entry++)
        fprintf(stream, "  %-12s%s\n", (*entry)->name, (*entry)->summary);
    fputs("\n'expressc COMMAND --help' lists its options, and 'expressc --version' the version.\n"
          "Exit status: 0 no errors, 1 errors found, 2 could not do the job.\n",
          stream);
}

void print_command_help(arena *memory, const command *command)
{
    printf("expressc %s: %s\n\n", command->name, command->summary);
    printf("usage: expressc %s %s\n", command->name, command->usage);
    if (command->details)
        printf("\n%s\n", command->details);
    const option *options = options_of(memory, command);
    if (options->name)
        putchar('\n');
    validator_print_options(stdout, options);
}

static int run_help(const invocation *call)
{
    if (call->operands.count > 1)
        return usage_error(call, "name one command");
    if (call->operands.count == 0) {
        print_overview(stdout);
        return STATUS_OK;
    }
    const command *subject = command_named(call->operands.items[0]);
    if (!subject)
        return STATUS_FAILED;
    print_command_help(call->memory, subject);
    return STATUS_OK;
}

const command help_command = {
    .name = "help",
    .usage = "[COMMAND]",
    .summary = "list the commands, or the options of one",
    .run = run_help,
};
